//! The hot loops for WebAssembly with vector instructions.

use bytemuck::cast;
use core::arch::wasm32::*;

use super::{EdgeBlock, Intervals, LANES, Lanes, NORMAL_BITS};
use crate::geometry::Point;
use crate::numbers::Coord;

/// This file is built only with `simd128`. An engine without it refuses the whole module.
#[derive(Clone, Copy)]
pub(crate) struct Simd128;

impl Lanes for Simd128 {
    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn meeting(self, intervals: &Intervals, from: Coord, to: Coord) -> u32 {
        let half = |half: usize| {
            let starts_before = i32x4_gt(i32x4_splat(to), halves(intervals.low)[half]);
            let ends_after = i32x4_gt(halves(intervals.high)[half], i32x4_splat(from));
            u32::from(i32x4_bitmask(v128_and(starts_before, ends_after)))
        };
        half(0) | half(1) << (LANES / 2)
    }

    #[inline(always)]
    fn distance(self, edges: &[EdgeBlock], point: Point, shift: u32) -> i32 {
        let mut least = i32x4_splat(i32::MAX);
        for block in edges {
            for (half, normals) in cast::<_, [v128; 2]>(block.normal).into_iter().enumerate() {
                let gap_and_offset = |extent: &Intervals, at: Coord| {
                    let before = i32x4_sub(halves(extent.low)[half], i32x4_splat(at));
                    let after = i32x4_sub(i32x4_splat(at), halves(extent.high)[half]);
                    (i32x4_max(before, after), i32x4_shr(i32x4_sub(after, before), shift + 1))
                };
                let (gap_x, x) = gap_and_offset(&block.extent[0], point.x);
                let (gap_y, y) = gap_and_offset(&block.extent[1], point.y);
                let to_box = i32x4_shr(i32x4_max(gap_x, gap_y), shift);
                let pairs = i16x8_shuffle::<0, 9, 2, 11, 4, 13, 6, 15>(x, i32x4_shl(y, 16));
                let to_line = u32x4_shr(i32x4_abs(i32x4_dot_i16x8(pairs, normals)), NORMAL_BITS);
                least = i32x4_min(least, i32x4_max(to_box, to_line));
            }
        }
        cast::<_, [i32; 4]>(least).into_iter().fold(i32::MAX, i32::min)
    }
}

#[inline(always)]
fn halves(values: [i32; LANES]) -> [v128; 2] {
    cast(values)
}
