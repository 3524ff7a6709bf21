//! Seeded random numbers that are the same on every target.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use crate::geometry::{Point, Rect};
use crate::numbers::Coord;

/// Odd and unrelated to the seeding function's own increment, so that chains share no state.
const CHAIN_STRIDE: u64 = 0xd134_2543_de82_ef95;

#[derive(Clone)]
pub(crate) struct Random(Xoshiro128PlusPlus);

impl Random {
    pub fn new(seed: u64, chain: u32) -> Self {
        let seed = seed.wrapping_add(CHAIN_STRIDE.wrapping_mul(chain.into()));
        Self(Xoshiro128PlusPlus::seed_from_u64(seed))
    }

    /// Another stream, which leaves this one as it is.
    pub fn fork(&self) -> Self {
        Self(Xoshiro128PlusPlus::seed_from_u64(self.0.clone().next_u64()))
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn bits(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// From 0 up to but not including `limit`; 0 if that is 0.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn below(&mut self, limit: u32) -> u32 {
        ((u64::from(self.bits()) * u64::from(limit)) >> 32) as u32
    }

    /// An index into a slice of under 2³² values.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn index(&mut self, len: usize) -> usize {
        self.below(len as u32) as usize
    }

    /// From `low` to `high`, both included.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn between(&mut self, low: Coord, high: Coord) -> Coord {
        low.wrapping_add_unsigned(self.below(high.abs_diff(low) + 1))
    }

    pub fn point_in(&mut self, rect: Rect) -> Point {
        Point::new(self.between(rect.min.x, rect.max.x), self.between(rect.min.y, rect.max.y))
    }

    /// True with a chance of `percent` in 100.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn chance(&mut self, percent: u32) -> bool {
        self.below(100) < percent
    }

    /// Chooses between two things that are alike.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn coin(&mut self) -> bool {
        self.chance(50)
    }

    pub fn shuffle<T>(&mut self, values: &mut [T]) {
        for last in 1..values.len() {
            values.swap(last, self.index(last + 1));
        }
    }
}
