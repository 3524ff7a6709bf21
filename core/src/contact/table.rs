//! Questions to a contact table, asked in the sheet's own directions.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use crate::geometry::{Axis, Point};
use crate::lanes::{BLOCKS_PER_MASK, EdgeBlock, LANES, Lanes, Portable, set_bits, wide_mask};
use crate::numbers::{Coord, floor_div_rem};

/// A line that crosses more edges than this is taken as blocked from the first to the last.
const MOST_CROSSINGS: usize = 32;

/// The no-fit polygon of a moving part about a fixed one. Points are the moving part's origin,
/// seen from the fixed part's.
#[derive(Clone, Copy)]
pub(crate) struct Table<'a> {
    pub(super) blocks: &'a [EdgeBlock],
    /// Takes a point into the frame in which the table is stored.
    pub(super) quarter_turns: u32,
    /// Brings the polygon's size within 15 bits.
    pub(super) shift: u32,
}

/// Where a grid line meets an edge: at `floor` + `remainder` / `divisor`.
#[derive(Clone, Copy, Default)]
struct Crossing {
    floor: Coord,
    remainder: u32,
    divisor: u32,
    enters: bool,
}

impl Crossing {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn at(blocks: &[EdgeBlock], edge: usize, axis: Axis, level: Coord) -> Self {
        let (block, lane) = (&blocks[edge / LANES], edge % LANES);
        let (along, across) = (&block.extent[axis], &block.extent[axis.other()]);
        let (run, rise) = (block.direction[axis][lane], block.direction[axis.other()][lane]);
        let residual = block.residual[lane] * (2 * axis as i32 - 1);
        let dividend = i64::from(run)
            * i64::from(2 * level - (across.low[lane] + across.high[lane]))
            + i64::from(rise) * i64::from(along.low[lane] + along.high[lane])
            + i64::from(residual);
        let divisor = 2 * rise.abs();
        let (floor, remainder) =
            floor_div_rem(select_unpredictable(rise < 0, -dividend, dividend), divisor);
        Self { floor, remainder, divisor: divisor as u32, enters: (rise < 0) == (axis == Axis::X) }
    }

    #[inline(always)]
    fn ceiling(&self) -> Coord {
        self.floor + Coord::from(self.remainder != 0)
    }

    /// Along the line; at an exact fit, leaving comes before entering again.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn compare(&self, other: &Self) -> Ordering {
        let scaled = |a: &Self, b: &Self| u64::from(a.remainder) * u64::from(b.divisor);
        self.floor.cmp(&other.floor).then_with(|| {
            (scaled(self, other), self.enters).cmp(&(scaled(other, self), other.enters))
        })
    }
}

#[inline(always)]
fn crossed_edges(lanes: impl Lanes, blocks: &[EdgeBlock], axis: Axis, level: Coord) -> u64 {
    let across = axis.other();
    wide_mask(
        blocks,
        #[inline(always)]
        |block| lanes.meeting(&block.extent[across], level, level),
    )
}

impl Table<'_> {
    /// Calls `visit` with the ends of each open interval in which the parts overlap, on the line
    /// along `axis` whose other coordinate is `level`. The ends are rounded outward.
    #[inline(always)]
    pub fn spans(
        &self,
        lanes: impl Lanes,
        axis: Axis,
        level: Coord,
        mut visit: impl FnMut(Coord, Coord),
    ) {
        let is_reversed = (axis as u32 + self.quarter_turns) & 2 != 0;
        let stored_axis = axis.turned(self.quarter_turns);
        let is_level_reversed = (axis.other() as u32 + self.quarter_turns) & 2 != 0;
        let level = select_unpredictable(is_level_reversed, -level, level);
        let as_asked =
            |low: Coord, high: Coord| select_unpredictable(is_reversed, (-high, -low), (low, high));

        if self.blocks.len() <= BLOCKS_PER_MASK {
            let crossed = crossed_edges(lanes, self.blocks, stored_axis, level);
            let but_first = crossed & crossed.wrapping_sub(1);
            if crossed == 0 {
                return;
            }
            if but_first.is_power_of_two() {
                let crossing = |mask: u64| {
                    Crossing::at(self.blocks, mask.trailing_zeros() as usize, stored_axis, level)
                };
                let (first, second) = (crossing(crossed), crossing(but_first));
                let (low, high) =
                    as_asked(first.floor.min(second.floor), first.ceiling().max(second.ceiling()));
                return visit(low, high);
            }
        }
        let mut crossings = heapless::Vec::<Crossing, MOST_CROSSINGS>::new();
        for blocks in self.blocks.chunks(BLOCKS_PER_MASK) {
            for edge in set_bits(crossed_edges(lanes, blocks, stored_axis, level)) {
                if crossings.push(Crossing::at(blocks, edge, stored_axis, level)).is_err() {
                    let (low, high) = self.whole_extent(stored_axis);
                    let (low, high) = as_asked(low, high);
                    return visit(low, high);
                }
            }
        }
        for sorted in 1..crossings.len() {
            let (mut index, crossing) = (sorted, crossings[sorted]);
            while index > 0 && crossing.compare(&crossings[index - 1]).is_lt() {
                crossings[index] = crossings[index - 1];
                index -= 1;
            }
            crossings[index] = crossing;
        }
        // Edges that meet on the line repeat each other's news.
        let mut entry = None;
        for crossing in &crossings {
            if crossing.enters {
                entry.get_or_insert(crossing.floor);
            } else if let Some(low) = entry.take() {
                let (low, high) = as_asked(low, crossing.ceiling());
                visit(low, high);
            }
        }
    }

    /// [`Table::spans`] outside the hot loops, where one copy of it serves all.
    #[inline(never)]
    pub fn visit_spans(&self, axis: Axis, level: Coord, visit: &mut dyn FnMut(Coord, Coord)) {
        self.spans(Portable, axis, level, visit);
    }

    #[cold]
    fn whole_extent(&self, axis: Axis) -> (Coord, Coord) {
        let extents = self.blocks.iter().map(|block| &block.extent[axis]);
        let low = extents.clone().flat_map(|extent| extent.low).min();
        (low.unwrap_or(0), extents.flat_map(|extent| extent.high).max().unwrap_or(0))
    }

    #[inline(always)]
    pub fn overlaps_at(&self, lanes: impl Lanes, point: Point) -> bool {
        let mut overlaps = false;
        self.spans(lanes, Axis::X, point.y, |low, high| {
            overlaps |= low < point.x && point.x < high
        });
        overlaps
    }

    /// About how far the moving part must go from a point at which it overlaps.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn depth(&self, lanes: impl Lanes, point: Point) -> u32 {
        let distance = lanes.distance(self.blocks, point.turned(self.quarter_turns), self.shift);
        (distance as u32) << self.shift
    }

    #[inline(always)]
    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// The start of an edge chosen by `random`. Exact fits and the ends of slides are among these.
    pub fn corner(&self, random: u32) -> Point {
        let Some(block) = self.blocks.get((random >> 8) as usize % self.blocks.len().max(1)) else {
            return Point::default();
        };
        let used = block.normal.iter().position(|normal| *normal == [0; 2]).unwrap_or(LANES);
        let lane = (random & 0xff) as usize % used.max(1);
        let [x, y] = Axis::BOTH.map(|axis| match block.direction[axis][lane] {
            0 => block.extent[axis].low[lane],
            1.. => block.extent[axis].low[lane] + 1,
            _ => block.extent[axis].high[lane] - 1,
        });
        Point::new(x, y).turned(self.quarter_turns.wrapping_neg())
    }
}
