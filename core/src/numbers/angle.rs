//! Angles as wrapping fractions of a turn.

use bytemuck::{Pod, Zeroable};
use fixed::types::{I2F62, U0F32};

const QUARTER_SHIFT: u32 = 30;
const STEPS_PER_TURN: f64 = (1u64 << 32) as f64;

/// An anticlockwise angle, in 2⁻³² of a turn. Quarter turns are exact.
///
/// ```
/// use tightnest_core::Angle;
/// assert_eq!(Angle::from_degrees(-90.0), Angle::quarter_turns(3));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Angle(U0F32);

impl Angle {
    /// No turn at all.
    pub const ZERO: Self = Self::from_bits(0);
    pub(crate) const RADIAN: Self = Self::from_bits(683_565_276);

    /// The angle of `bits` / 2³² turns.
    pub const fn from_bits(bits: u32) -> Self {
        Self(U0F32::from_bits(bits))
    }

    /// The angle in 2⁻³² of a turn.
    pub const fn to_bits(self) -> u32 {
        self.0.to_bits()
    }

    /// A whole number of right angles.
    pub const fn quarter_turns(count: u32) -> Self {
        Self::from_bits(count << QUARTER_SHIFT)
    }

    /// The nearest angle to `degrees`; zero if that is not a finite number.
    pub fn from_degrees(degrees: f64) -> Self {
        let turns = libm::fmod(degrees, 360.0) / 360.0;
        Self::from_bits(libm::round(turns * STEPS_PER_TURN) as i64 as u32)
    }

    /// The angle in degrees, from 0 up to 360.
    pub fn to_degrees(self) -> f64 {
        f64::from(self.to_bits()) * 360.0 / STEPS_PER_TURN
    }

    /// The whole quarter turns, and what is left below a quarter turn.
    pub(crate) const fn split(self) -> (u32, Self) {
        let bits = self.to_bits();
        (bits >> QUARTER_SHIFT, Self::from_bits(bits & ((1 << QUARTER_SHIFT) - 1)))
    }

    /// The sum, less any whole turn.
    pub(crate) const fn plus(self, other: Self) -> Self {
        Self::from_bits(self.to_bits().wrapping_add(other.to_bits()))
    }

    /// The turn that undoes this one.
    pub(crate) const fn reversed(self) -> Self {
        Self::from_bits(self.to_bits().wrapping_neg())
    }

    /// The bits between two angles, the shorter way round.
    pub(crate) const fn distance(self, other: Self) -> u32 {
        (self.plus(other.reversed()).to_bits() as i32).unsigned_abs()
    }

    /// From 0 to 3.
    pub(crate) const fn nearest_quarter_turns(self) -> u32 {
        self.to_bits().wrapping_sub(self.off_square() as u32) >> QUARTER_SHIFT
    }

    /// The bits by which it is past the nearest quarter turn.
    pub(crate) const fn off_square(self) -> i32 {
        (self.to_bits() << 2) as i32 >> 2
    }

    /// Sine and cosine to about 12 decimals, by Taylor's series in integers.
    pub(crate) fn sin_cos(self) -> (I2F62, I2F62) {
        /// 1 / n! for n from 0.
        const TERMS: [I2F62; 14] = {
            let (mut terms, mut n) = ([I2F62::ONE; 14], 1);
            while n < terms.len() {
                terms[n] = I2F62::from_bits(terms[n - 1].to_bits() / n as i64);
                n += 1;
            }
            terms
        };
        // From the nearest quarter turn, the series needs few terms.
        let (nearest, rest) = (self.nearest_quarter_turns(), self.off_square());
        let radians = I2F62::from_bits(i64::from(rest) << 32).wrapping_mul(I2F62::FRAC_PI_2);
        let square = radians.wrapping_mul(radians);
        let series = |first: usize| {
            let terms = TERMS[first..].iter().step_by(2).rev();
            terms.fold(I2F62::ZERO, |sum, &term| term - square.wrapping_mul(sum))
        };
        let (sin, cos) = (radians.wrapping_mul(series(1)), series(0));
        match nearest {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        }
    }

    /// The direction of the vector (x, y), which is not zero.
    pub(crate) fn towards(x: i32, y: i32) -> Self {
        let is_below = y < 0 || (y == 0 && x < 0);
        let mut angle = Self::quarter_turns(2 * u32::from(is_below));
        for bit in (0..31).rev() {
            let further = angle.plus(Self::from_bits(1 << bit));
            let (sin, cos) = further.sin_cos();
            let product =
                |factor: I2F62, length: i32| i128::from(factor.to_bits()) * i128::from(length);
            if product(cos, y) >= product(sin, x) {
                angle = further;
            }
        }
        angle
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Angle {
    fn format(&self, formatter: defmt::Formatter) {
        defmt::write!(formatter, "Angle({=u32:#x})", self.to_bits());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sine_cosine_and_direction_agree_with_floats() {
        for step in 0..1000u32 {
            let angle = Angle::from_bits(step.wrapping_mul(0x9e37_79b9));
            let ((sin, cos), expected) =
                (angle.sin_cos(), angle.to_degrees().to_radians().sin_cos());
            assert!((sin.to_num::<f64>() - expected.0).abs() < 1e-12);
            assert!((cos.to_num::<f64>() - expected.1).abs() < 1e-12);
            let found = Angle::towards((expected.1 * 2e9) as i32, (expected.0 * 2e9) as i32);
            assert!((found.plus(angle.reversed()).to_bits() as i32).abs() <= 1);
        }
        for (turns, (x, y)) in (0..).zip([(5, 0), (0, 5), (-5, 0), (0, -5)]) {
            assert_eq!(Angle::towards(x, y), Angle::quarter_turns(turns));
        }
    }
}
