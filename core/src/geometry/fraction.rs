//! Exact places along a segment.

use bytemuck::{Pod, Zeroable};
use core::hint::select_unpredictable;

use crate::numbers::{Coord, floor_div_rem};

/// A place on a segment's line, from 0 at the segment's start to 1 at its end.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Fraction {
    numerator: i64,
    denominator: i64,
}

impl Fraction {
    pub const ZERO: Self = Self::new(0, 1);
    pub const ONE: Self = Self::new(1, 1);

    /// The denominator is positive.
    #[inline(always)]
    pub const fn new(numerator: i64, denominator: i64) -> Self {
        Self { numerator, denominator }
    }

    #[inline(always)]
    pub fn is_below(self, other: Self) -> bool {
        i128::from(self.numerator) * i128::from(other.denominator)
            < i128::from(other.numerator) * i128::from(self.denominator)
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        select_unpredictable(self.is_below(other), other, self)
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        select_unpredictable(other.is_below(self), other, self)
    }

    /// Whether it is 0, and whether it is 1.
    #[inline(always)]
    pub fn is_end(self) -> [bool; 2] {
        [self.numerator == 0, self.numerator == self.denominator]
    }

    /// This much of a length, rounded down and up. The fraction is from 0 to 1.
    #[inline(always)]
    pub fn of(self, length: Coord) -> [Coord; 2] {
        match self.is_end() {
            [true, _] => [0; 2],
            [_, true] => [length; 2],
            _ if length == 0 => [0; 2],
            _ => {
                let (down, remainder) = self.divide(length);
                [down, down + Coord::from(remainder > 0)]
            }
        }
    }

    /// This much of a length, to the nearest step. Halves go up. The fraction is from 0 to 1.
    #[inline]
    pub fn nearest_of(self, length: Coord) -> Coord {
        let (down, remainder) = self.divide(length);
        down + Coord::from(remainder >= self.denominator - remainder)
    }

    /// This much of a length, rounded down, and the remainder over the denominator.
    ///
    /// The terms' top 31 bits come within a few steps, with no 128-bit division.
    #[inline(never)]
    fn divide(self, length: Coord) -> (Coord, i64) {
        let Self { numerator, denominator } = self;
        let shift = denominator.ilog2().saturating_sub(30);
        let (mut down, _) =
            floor_div_rem((numerator >> shift) * i64::from(length), (denominator >> shift) as i32);
        let denominator = i128::from(denominator);
        let mut rest = i128::from(numerator) * i128::from(length) - denominator * i128::from(down);
        while rest < 0 {
            (down, rest) = (down - 1, rest + denominator);
        }
        while rest >= denominator {
            (down, rest) = (down + 1, rest - denominator);
        }
        (down, rest as i64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::MAX_COORD;
    use crate::testing::Dice;

    #[test]
    fn a_fraction_of_a_length_is_rounded_as_by_wide_division() {
        let mut dice = Dice::new(4);
        for round in 0..50_000 {
            let [a, b, c] = [(); 3].map(|()| dice.point(MAX_COORD) - dice.point(MAX_COORD));
            let denominator = (a.cross(b).abs() >> (round % 61)).max(2);
            let numerator =
                [c.cross(a).abs() % denominator, denominator / 2, denominator - 1][round % 3];
            let (fraction, wide) = (Fraction::new(numerator, denominator), i128::from(denominator));
            let exact = i128::from(numerator) * i128::from(c.x);
            let down = |value: i128| value.div_euclid(wide) as Coord;
            assert_eq!(fraction.of(c.x), [down(exact), -down(-exact)]);
            assert_eq!(fraction.nearest_of(c.x), (2 * exact + wide).div_euclid(2 * wide) as Coord);
        }
    }
}
