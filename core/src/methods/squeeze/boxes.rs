//! The broad phase: which spots' boxes meet a given one.

use bytemuck::{Pod, Zeroable};

use crate::geometry::{Axis, Point, Rect};
use crate::job::SheetId;
use crate::lanes::{BLOCKS_PER_MASK, Intervals, LANES, Lanes, wide_mask};
use crate::memory::Arena;
use crate::numbers::Coord;

/// The spots that share a mask, and one box around them all.
pub(super) const GROUP: usize = BLOCKS_PER_MASK * LANES;

/// An open box, and the open range of the ranks of the sheets that it is on.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Footprint {
    pub bounds: Rect,
    pub sheets: [Coord; 2],
}

impl Footprint {
    /// It meets no other.
    pub const NOWHERE: Self = Self {
        bounds: Rect {
            min: Point::new(Coord::MAX, Coord::MAX),
            max: Point::new(Coord::MIN, Coord::MIN),
        },
        sheets: [Coord::MAX, Coord::MIN],
    };

    #[inline(always)]
    pub fn on(bounds: Rect, sheet: SheetId) -> Self {
        let rank = sheet.rank() as Coord;
        Self { bounds, sheets: [rank - 1, rank + 1] }
    }

    /// On every sheet of the kind that starts with `first`.
    pub fn on_all_of_kind(bounds: Rect, first: SheetId) -> Self {
        let rank = first.rank() as Coord;
        Self { bounds, sheets: [rank - 1, rank + Coord::from(u16::MAX)] }
    }

    #[inline(always)]
    fn include(&mut self, Self { bounds, sheets }: Self) {
        self.bounds.min = Rect::spanning(self.bounds.min, bounds.min).min;
        self.bounds.max = Rect::spanning(self.bounds.max, bounds.max).max;
        self.sheets = [self.sheets[0].min(sheets[0]), self.sheets[1].max(sheets[1])];
    }
}

pub(super) struct Boxes<'m> {
    /// Eight to a block.
    extents: &'m mut [[Intervals; 2]],
    /// None if there is only one sheet.
    sheets: &'m mut [Intervals],
    /// They only grow, until [`Boxes::clear_from`].
    groups: &'m mut [Footprint],
}

impl<'m> Boxes<'m> {
    pub fn new(arena: &mut Arena<'m>, capacity: usize, has_sheets: bool) -> Self {
        let blocks = capacity.div_ceil(LANES);
        let boxes = Self {
            extents: arena.take_dirty(blocks),
            sheets: arena.take_dirty(if has_sheets { blocks } else { 0 }),
            groups: arena.take_dirty(capacity.div_ceil(GROUP)),
        };
        boxes.extents.fill([Intervals::EMPTY; 2]);
        boxes.sheets.fill(Intervals::EMPTY);
        boxes.groups.fill(Footprint::NOWHERE);
        boxes
    }

    pub fn set(&mut self, spot: usize, footprint: Footprint) {
        let (block, lane) = (spot / LANES, spot % LANES);
        for axis in Axis::BOTH {
            let extent = &mut self.extents[block][axis];
            extent.low[lane] = axis.of(footprint.bounds.min);
            extent.high[lane] = axis.of(footprint.bounds.max);
        }
        if let Some(sheets) = self.sheets.get_mut(block) {
            [sheets.low[lane], sheets.high[lane]] = footprint.sheets;
        }
        self.groups[spot / GROUP].include(footprint);
    }

    /// Forgets the spots from `first` up to `end`, which is the last.
    pub fn clear_from(&mut self, first: usize, end: usize) {
        (first..end).for_each(|spot| self.set(spot, Footprint::NOWHERE));
        self.groups[first.div_ceil(GROUP)..].fill(Footprint::NOWHERE);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn bounds(&self, spot: usize) -> Rect {
        let ([columns, rows], lane) = (&self.extents[spot / LANES], spot % LANES);
        Rect {
            min: Point::new(columns.low[lane], rows.low[lane]),
            max: Point::new(columns.high[lane], rows.high[lane]),
        }
    }

    #[inline(always)]
    pub fn group_count(&self) -> usize {
        self.groups.len()
    }

    #[inline(always)]
    pub fn may_meet(&self, group: usize, bounds: &Rect, sheet: Coord) -> bool {
        let Footprint { bounds: around, sheets: [before, after] } = self.groups[group];
        before < sheet && sheet < after && around.overlaps(bounds)
    }

    /// A bit for each spot of the group that does more than touch `bounds` on the sheet of that rank.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn meeting(&self, lanes: impl Lanes, group: usize, bounds: &Rect, sheet: Coord) -> u64 {
        if !self.may_meet(group, bounds, sheet) {
            return 0;
        }
        let blocks = group * BLOCKS_PER_MASK..self.extents.len().min((group + 1) * BLOCKS_PER_MASK);
        let near = wide_mask(&self.extents[blocks.clone()], |[columns, rows]| {
            lanes.meeting(columns, bounds.min.x, bounds.max.x)
                & lanes.meeting(rows, bounds.min.y, bounds.max.y)
        });
        match self.sheets.get(blocks) {
            Some(sheets) => near & wide_mask(sheets, |ranks| lanes.meeting(ranks, sheet, sheet)),
            None => near,
        }
    }

    /// Invariant: each spot has the expected footprint, within its group's box, or else is empty.
    pub fn hold_exactly(&self, expected: impl Fn(usize) -> Option<Footprint>) -> bool {
        (0..self.extents.len() * LANES).all(|spot| {
            let (bounds, lane, group) =
                (self.bounds(spot), spot % LANES, self.groups[spot / GROUP]);
            let Some(footprint) = expected(spot) else { return bounds.min.x > bounds.max.x };
            let sheets = self.sheets.get(spot / LANES).map(|it| [it.low[lane], it.high[lane]]);
            let mut grown = group;
            grown.include(footprint);
            bounds == footprint.bounds
                && sheets.is_none_or(|sheets| sheets == footprint.sheets)
                && grown == group
        })
    }
}
