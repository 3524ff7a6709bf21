//! The hot loops for x86-64 processors with AVX2.

#![allow(unsafe_code)]

use bytemuck::cast;
use core::arch::x86_64::*;

use super::{EdgeBlock, Intervals, Lanes, NORMAL_BITS};
use crate::geometry::Point;
use crate::numbers::Coord;

/// Exists only if the processor and the operating system support AVX2, and the instructions for
/// bits that came with it.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Lanes for Avx2 {
    // The standard library's detection is not in `core`, and it keeps a global.
    #[allow(unused_unsafe)]
    fn detect() -> Option<Self> {
        const OS_SAVES_STATE_AVX_AND_POPCNT: u32 = 0b11 << 27 | 1 << 23;
        const XMM_AND_YMM_STATE: u64 = 0b110;
        const AVX2_AND_BMI: u32 = 1 << 5 | 1 << 3 | 1 << 8;
        const LZCNT: u32 = 1 << 5;
        // SAFETY: every x86-64 processor has `cpuid`, and `xgetbv` runs only once it is reported.
        let is_supported = unsafe {
            __cpuid(0).eax >= 7
                && __cpuid(1).ecx & OS_SAVES_STATE_AVX_AND_POPCNT == OS_SAVES_STATE_AVX_AND_POPCNT
                && _xgetbv(0) & XMM_AND_YMM_STATE == XMM_AND_YMM_STATE
                && __cpuid_count(7, 0).ebx & AVX2_AND_BMI == AVX2_AND_BMI
                && __cpuid(0x8000_0001).ecx & LZCNT != 0
        };
        is_supported.then_some(Self(()))
    }

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves AVX2.
        unsafe { enable(work) }
    }

    #[inline(always)]
    fn meeting(self, intervals: &Intervals, from: Coord, to: Coord) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe { meeting(intervals, from, to) }
    }

    #[inline(always)]
    fn distance(self, edges: &[EdgeBlock], point: Point, shift: u32) -> i32 {
        // SAFETY: `self` proves AVX2.
        unsafe { distance(edges, point, shift) }
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn enable<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[inline]
#[target_feature(enable = "avx2")]
fn meeting(intervals: &Intervals, from: Coord, to: Coord) -> u32 {
    let starts_before = _mm256_cmpgt_epi32(_mm256_set1_epi32(to), cast(intervals.low));
    let ends_after = _mm256_cmpgt_epi32(cast(intervals.high), _mm256_set1_epi32(from));
    _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_and_si256(starts_before, ends_after))) as u32
}

#[inline]
#[target_feature(enable = "avx2")]
fn distance(edges: &[EdgeBlock], point: Point, shift: u32) -> i32 {
    const HIGH_HALVES: i32 = 0b1010_1010;
    let (shift, doubled_shift) =
        (_mm256_set1_epi32(shift as i32), _mm256_set1_epi32(shift as i32 + 1));
    let gap_and_offset = |extent: &Intervals, at: Coord| {
        let before = _mm256_sub_epi32(cast(extent.low), _mm256_set1_epi32(at));
        let after = _mm256_sub_epi32(_mm256_set1_epi32(at), cast(extent.high));
        let from_centre = _mm256_srav_epi32(_mm256_sub_epi32(after, before), doubled_shift);
        (_mm256_max_epi32(before, after), from_centre)
    };
    let mut least = _mm256_set1_epi32(i32::MAX);
    for block in edges {
        let (gap_x, x) = gap_and_offset(&block.extent[0], point.x);
        let (gap_y, y) = gap_and_offset(&block.extent[1], point.y);
        let to_box = _mm256_srav_epi32(_mm256_max_epi32(gap_x, gap_y), shift);
        let pairs = _mm256_blend_epi16::<HIGH_HALVES>(x, _mm256_slli_epi32::<16>(y));
        let product = _mm256_abs_epi32(_mm256_madd_epi16(pairs, cast(block.normal)));
        let to_line = _mm256_srli_epi32::<{ NORMAL_BITS as i32 }>(product);
        least = _mm256_min_epi32(least, _mm256_max_epi32(to_box, to_line));
    }
    let four = _mm_min_epi32(_mm256_castsi256_si128(least), _mm256_extracti128_si256::<1>(least));
    let two = _mm_min_epi32(four, _mm_shuffle_epi32::<0b1110>(four));
    _mm_cvtsi128_si32(_mm_min_epi32(two, _mm_shuffle_epi32::<0b01>(two)))
}
