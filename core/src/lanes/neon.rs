//! The hot loops for 64-bit ARM processors.

#![allow(unsafe_code)]

use bytemuck::cast;
use core::arch::aarch64::*;

use super::{EdgeBlock, Intervals, LANES, Lanes, NORMAL_BITS};
use crate::geometry::Point;
use crate::numbers::Coord;

/// This file is built only for targets that always have NEON.
#[derive(Clone, Copy)]
pub(crate) struct Neon;

impl Lanes for Neon {
    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn meeting(self, intervals: &Intervals, from: Coord, to: Coord) -> u32 {
        // SAFETY: the target has NEON.
        unsafe { meeting(intervals, from, to) }
    }

    #[inline(always)]
    fn distance(self, edges: &[EdgeBlock], point: Point, shift: u32) -> i32 {
        // SAFETY: the target has NEON.
        unsafe { distance(edges, point, shift) }
    }
}

#[inline(always)]
fn halves(values: [i32; LANES]) -> [int32x4_t; 2] {
    cast(values)
}

#[inline]
#[target_feature(enable = "neon")]
fn meeting(intervals: &Intervals, from: Coord, to: Coord) -> u32 {
    let bits: [uint32x4_t; 2] = cast([1u32, 2, 4, 8, 16, 32, 64, 128]);
    let half = |half: usize| {
        let starts_before = vcltq_s32(halves(intervals.low)[half], vdupq_n_s32(to));
        let ends_after = vcgtq_s32(halves(intervals.high)[half], vdupq_n_s32(from));
        vandq_u32(vandq_u32(starts_before, ends_after), bits[half])
    };
    vaddvq_u32(vorrq_u32(half(0), half(1)))
}

#[inline]
#[target_feature(enable = "neon")]
fn distance(edges: &[EdgeBlock], point: Point, shift: u32) -> i32 {
    // NEON shifts right by shifting left by a negative count.
    let (shift, doubled_shift) = (vdupq_n_s32(-(shift as i32)), vdupq_n_s32(-(shift as i32) - 1));
    let mut least = vdupq_n_s32(i32::MAX);
    for block in edges {
        for (half, normals) in cast::<_, [int32x4_t; 2]>(block.normal).into_iter().enumerate() {
            let gap_and_offset = |extent: &Intervals, at: Coord| {
                let before = vsubq_s32(halves(extent.low)[half], vdupq_n_s32(at));
                let after = vsubq_s32(vdupq_n_s32(at), halves(extent.high)[half]);
                let from_centre = vshlq_s32(vsubq_s32(after, before), doubled_shift);
                (vmaxq_s32(before, after), vmovn_s32(from_centre))
            };
            let (gap_x, x) = gap_and_offset(&block.extent[0], point.x);
            let (gap_y, y) = gap_and_offset(&block.extent[1], point.y);
            let to_box = vshlq_s32(vmaxq_s32(gap_x, gap_y), shift);
            let product =
                vmlal_s16(vmull_s16(x, vmovn_s32(normals)), y, vshrn_n_s32::<16>(normals));
            let to_line = vshrq_n_s32::<{ NORMAL_BITS as i32 }>(vabsq_s32(product));
            least = vminq_s32(least, vmaxq_s32(to_box, to_line));
        }
    }
    vminvq_s32(least)
}
