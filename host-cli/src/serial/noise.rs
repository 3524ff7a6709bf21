//! A bad line.

use std::iter::{RepeatN, repeat_n};
use std::num::NonZero;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

pub struct Noise {
    one_in: Option<NonZero<u32>>,
    random: Xoshiro128PlusPlus,
}

impl Noise {
    /// Damages one byte in `one_in`, or none.
    pub fn new(one_in: Option<NonZero<u32>>, seed: u64) -> Self {
        Self { one_in, random: Xoshiro128PlusPlus::seed_from_u64(seed) }
    }

    /// What arrives for `byte`. Damage is a flipped bit, a loss or a double, with equal chances.
    pub fn carry(&mut self, byte: u8) -> RepeatN<u8> {
        if self.one_in.is_none_or(|one_in| self.random.next_u32() % one_in != 0) {
            return repeat_n(byte, 1);
        }
        match self.random.next_u32() % 3 {
            0 => repeat_n(byte ^ (1 << (self.random.next_u32() % u8::BITS)), 1),
            1 => repeat_n(byte, 0),
            _ => repeat_n(byte, 2),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_byte_in_so_many_is_flipped_dropped_or_doubled() {
        let mut noise = Noise::new(NonZero::new(1000), 1);
        let arrivals: Vec<Vec<_>> = (0..300_000).map(|_| noise.carry(0).collect()).collect();
        let count = |test: fn(&[u8]) -> bool| arrivals.iter().filter(|bytes| test(bytes)).count();
        let damaged =
            [count(|b| matches!(b, [1..=255])), count(|b| b.is_empty()), count(|b| b == [0, 0])];
        assert!(damaged.iter().all(|count| (70..130).contains(count)), "{damaged:?}");
    }
}
