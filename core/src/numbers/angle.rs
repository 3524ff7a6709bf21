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

    /// Sine and cosine. `libm` gives the same bits on every target; the platform's library does not.
    pub(crate) fn sin_cos(self) -> (I2F62, I2F62) {
        let radians = f64::from(self.to_bits()) * (core::f64::consts::TAU / STEPS_PER_TURN);
        let (sin, cos) = libm::sincos(radians);
        (I2F62::saturating_from_num(sin), I2F62::saturating_from_num(cos))
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Angle {
    fn format(&self, formatter: defmt::Formatter) {
        defmt::write!(formatter, "Angle({=u32:#x})", self.to_bits());
    }
}
