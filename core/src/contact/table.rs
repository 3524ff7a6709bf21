//! Questions to a contact table, asked in the sheet's own directions.

use core::cmp::Ordering;

use crate::geometry::{Axis, Point};
use crate::lanes::{EdgeBlock, LANES, Lanes, set_bits};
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
    #[inline(always)]
    fn at(block: &EdgeBlock, lane: usize, axis: Axis, level: Coord) -> Self {
        let doubled_centre =
            |axis: Axis| block.extent[axis].low[lane] + block.extent[axis].high[lane];
        let (run, rise) = (block.direction[axis][lane], block.direction[axis.other()][lane]);
        let residual = if axis == Axis::X { -block.residual[lane] } else { block.residual[lane] };
        let dividend = i64::from(run) * i64::from(2 * level - doubled_centre(axis.other()))
            + i64::from(rise) * i64::from(doubled_centre(axis))
            + i64::from(residual);
        let divisor = 2 * rise.abs();
        let (floor, remainder) =
            floor_div_rem(if rise < 0 { -dividend } else { dividend }, divisor);
        Self { floor, remainder, divisor: divisor as u32, enters: (rise < 0) == (axis == Axis::X) }
    }

    #[inline(always)]
    fn ceiling(&self) -> Coord {
        self.floor + Coord::from(self.remainder != 0)
    }

    /// Along the line; at an exact fit, leaving comes before entering again.
    #[inline(always)]
    fn compare(&self, other: &Self) -> Ordering {
        let scaled = |a: &Self, b: &Self| u64::from(a.remainder) * u64::from(b.divisor);
        self.floor.cmp(&other.floor).then_with(|| {
            (scaled(self, other), self.enters).cmp(&(scaled(other, self), other.enters))
        })
    }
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
        let level = stored_axis.other().of(axis.point(0, level).turned(self.quarter_turns));
        let mut visit = |low: Coord, high: Coord| {
            if is_reversed { visit(-high, -low) } else { visit(low, high) }
        };

        let mut crossings = heapless::Vec::<Crossing, MOST_CROSSINGS>::new();
        for block in self.blocks {
            for lane in set_bits(lanes.meeting(&block.extent[stored_axis.other()], level, level)) {
                if block.direction[stored_axis.other()][lane] != 0
                    && crossings.push(Crossing::at(block, lane, stored_axis, level)).is_err()
                {
                    let (low, high) = self.whole_extent(stored_axis);
                    return visit(low, high);
                }
            }
        }
        if let [first, second] = &crossings[..] {
            let (entry, exit) = if first.enters { (first, second) } else { (second, first) };
            return visit(entry.floor, exit.ceiling());
        }
        for sorted in 1..crossings.len() {
            let mut index = sorted;
            while index > 0 && crossings[index].compare(&crossings[index - 1]).is_lt() {
                crossings.swap(index, index - 1);
                index -= 1;
            }
        }
        // Edges that meet on the line repeat each other's news.
        let mut entry = None;
        for crossing in &crossings {
            if crossing.enters {
                entry.get_or_insert(crossing.floor);
            } else if let Some(low) = entry.take() {
                visit(low, crossing.ceiling());
            }
        }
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
    #[inline(always)]
    pub fn depth(&self, lanes: impl Lanes, point: Point) -> u32 {
        let distance = lanes.distance(self.blocks, point.turned(self.quarter_turns), self.shift);
        (distance as u32) << self.shift
    }

    /// The start of an edge chosen by `random`. Exact fits and the ends of slides are among these.
    pub fn corner(&self, random: u32) -> Point {
        let Some(block) = self.blocks.get((random >> 8) as usize % self.blocks.len().max(1)) else {
            return Point::default();
        };
        let used = block.normal.iter().position(|normal| *normal == [0; 2]).unwrap_or(LANES);
        let lane = (random & 0xff) as usize % used.max(1);
        let [x, y] = Axis::BOTH.map(|axis| match block.direction[axis][lane] {
            0.. => block.extent[axis].low[lane] + 1,
            _ => block.extent[axis].high[lane] - 1,
        });
        Point::new(x, y).turned(self.quarter_turns.wrapping_neg())
    }
}
