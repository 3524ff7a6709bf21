//! The hot loops in plain integer code, with the early exits that suit a microcontroller.

use super::{EdgeBlock, Intervals, LANES, Lanes, NORMAL_BITS};
use crate::geometry::Point;
use crate::numbers::Coord;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lanes for Portable {
    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn has_vectors(self) -> bool {
        false
    }

    #[inline(always)]
    fn meeting(self, intervals: &Intervals, from: Coord, to: Coord) -> u32 {
        // Unrolled by hand, because firmware is optimised for size.
        macro_rules! mask_of {
            ($($lane:literal)*) => {{
                let mut mask = 0;
                $(if intervals.low[$lane] < to && from < intervals.high[$lane] {
                    mask |= 1 << $lane;
                })*
                mask
            }};
        }
        const { assert!(LANES == 8) };
        mask_of!(0 1 2 3 4 5 6 7)
    }

    fn distance(self, edges: &[EdgeBlock], point: Point, shift: u32) -> i32 {
        let mut least = i32::MAX;
        for EdgeBlock { extent: [columns, rows], normal, .. } in edges {
            for (lane, [normal_x, normal_y]) in normal.iter().enumerate() {
                let (left, right) = (columns.low[lane] - point.x, point.x - columns.high[lane]);
                if left.max(right) >> shift >= least {
                    continue;
                }
                let (below, above) = (rows.low[lane] - point.y, point.y - rows.high[lane]);
                let to_box = left.max(right).max(below).max(above) >> shift;
                if to_box >= least {
                    continue;
                }
                let along = |doubled: i32, normal: &i16| {
                    i32::from((doubled >> (shift + 1)) as i16) * i32::from(*normal)
                };
                let to_line = along(right - left, normal_x) + along(above - below, normal_y);
                least = least.min(to_box.max(to_line.abs() >> NORMAL_BITS));
            }
        }
        least
    }
}
