//! The two hot loops, once for each kind of processor. All builds give the same integers.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;

use bytemuck::{Pod, Zeroable};

use crate::geometry::Point;
use crate::numbers::Coord;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use avx2::Avx2 as Vector;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) use neon::Neon as Vector;
pub(crate) use portable::Portable;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
pub(crate) use portable::Portable as Vector;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) use simd128::Simd128 as Vector;

pub(crate) const LANES: usize = 8;

/// The fraction bits of an edge's unit normal.
pub(crate) const NORMAL_BITS: u32 = 14;

/// Eight open intervals.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Intervals {
    pub low: [Coord; LANES],
    pub high: [Coord; LANES],
}

impl Intervals {
    /// Intervals that hold nothing and are further from any point of a no-fit polygon than its rim.
    pub const EMPTY: Self =
        Self { low: [crate::MAX_COORD; LANES], high: [-crate::MAX_COORD; LANES] };
}

/// Eight edges of a no-fit polygon. Arrays of two hold x, then y.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct EdgeBlock {
    /// The grid columns and rows that an edge meets.
    pub extent: [Intervals; 2],
    pub normal: [[i16; 2]; LANES],
    /// The polygon is on the left.
    pub direction: [[Coord; LANES]; 2],
    /// `direction` × (2·p − `low` − `high`) for every point p of the edge's exact line.
    pub residual: [i32; LANES],
}

/// Proof that the processor has a set of instructions, and the loops written with them.
pub(crate) trait Lanes: Copy {
    /// Asks the processor.
    fn detect() -> Option<Self>;

    /// Whether a block takes only a few instructions, too few to lengthen a step.
    #[inline(always)]
    fn has_vectors(self) -> bool {
        true
    }

    /// Runs `work`, and all that is inlined into it, with these instructions.
    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// A bit for each interval with `low` < `to` and `from` < `high`.
    fn meeting(self, intervals: &Intervals, from: Coord, to: Coord) -> u32;

    /// About the distance from `point` to the nearest edge, in units of 2^`shift` grid steps.
    ///
    /// An edge is as far away as its line or its box, whichever is further. `shift` must bring
    /// the size of the polygon's box, which holds the point, within 15 bits.
    fn distance(self, edges: &[EdgeBlock], point: Point, shift: u32) -> i32;
}

/// The blocks whose lanes fit one mask. Looping over a wide mask spares the processor most of its
/// wrong guesses about branches.
pub(crate) const BLOCKS_PER_MASK: usize = u64::BITS as usize / LANES;

/// The masks of up to [`BLOCKS_PER_MASK`] blocks, side by side.
#[inline(always)]
pub(crate) fn wide_mask<T>(blocks: &[T], mask_of: impl Fn(&T) -> u32) -> u64 {
    let mut mask = 0;
    for block in blocks.iter().rev() {
        mask = mask << LANES | u64::from(mask_of(block));
    }
    mask
}

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn set_bits(mut mask: u64) -> impl Iterator<Item = usize> + Clone {
    core::iter::from_fn(move || {
        let position = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(position)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn vector_loops_give_the_portable_integers() {
        let Some(vector) = Vector::detect() else {
            return eprintln!("skipped: this processor has no vector build");
        };
        let mut dice = Dice::new(5);
        for round in 0..3000 {
            let shift = round % 15;
            let reach = 16_000 << shift;
            let mut blocks = [EdgeBlock { extent: [Intervals::EMPTY; 2], ..Zeroable::zeroed() }; 2];
            for edge in 0..=dice.below(16) as usize {
                let (block, lane) = (&mut blocks[edge / LANES], edge % LANES);
                for extent in &mut block.extent {
                    let ends = dice.point(reach);
                    (extent.low[lane], extent.high[lane]) =
                        (ends.x.min(ends.y), ends.x.max(ends.y));
                }
                let normal = dice.point(1 << NORMAL_BITS);
                block.normal[lane] = [normal.x as i16, normal.y as i16];
            }
            let (point, columns) = (dice.point(reach), &blocks[0].extent[0]);
            assert_eq!(
                vector.distance(&blocks, point, shift),
                Portable.distance(&blocks, point, shift)
            );
            for (from, to) in
                [(point.x, point.y), (columns.high[0], point.y), (point.x, columns.low[0])]
            {
                assert_eq!(vector.meeting(columns, from, to), Portable.meeting(columns, from, to));
            }
        }
    }
}
