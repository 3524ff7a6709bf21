//! The Metropolis rule in fixed point.

use fixed::types::{U1F31, U16F16};

use super::Random;
use crate::numbers::wide_div;

/// In the units of the cost that is annealed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Temperature(u64);

impl Temperature {
    pub fn new(value: u64) -> Self {
        Self(value)
    }

    pub fn value(self) -> u64 {
        self.0
    }

    /// One step of geometric cooling, by a factor in millionths.
    #[must_use]
    pub fn cooled(self, factor: u64) -> Self {
        let cooled = wide_div(u128::from(self.0) * u128::from(factor), 1_000_000);
        Self(cooled.try_into().unwrap_or(u64::MAX))
    }

    /// Accepts a fall always, and a rise with the chance exp(−rise / temperature).
    pub fn accepts(self, old_cost: u64, new_cost: u64, random: &mut Random) -> bool {
        u128::from(new_cost.saturating_sub(old_cost)) <= self.allowed_rise(random)
    }

    /// The same rule, drawn before the cost is known: the most that it may rise this time.
    pub fn allowed_rise(self, random: &mut Random) -> u128 {
        (u128::from(self.0) * u128::from(negative_log(random.bits()).to_bits()))
            >> U16F16::FRAC_NBITS
    }
}

/// −ln(u) for a u between 0 and 1, in 2⁻³².
pub(super) fn negative_log(fraction: u32) -> U16F16 {
    let uniform = fraction | 1;
    let whole = uniform.leading_zeros();
    // Squaring a number from 1 to 2 doubles its logarithm, and so shows the next bit.
    let mut mantissa = U1F31::from_bits(uniform << whole);
    let mut log2 = 0;
    for _ in 0..U16F16::FRAC_NBITS {
        let square = mantissa.wide_mul(mantissa).to_bits();
        let bit = (square >> 63) as u32;
        log2 = log2 << 1 | bit;
        mantissa = U1F31::from_bits((square >> (31 + bit)) as u32);
    }
    (U16F16::from_num(whole + 1) - U16F16::from_bits(log2)) * U16F16::LN_2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rises_are_accepted_with_the_boltzmann_chance() {
        let mut random = Random::new(1, 0);
        let temperature = Temperature::new(1_000_000);
        for rise in [0, 100_000, 1_000_000, 3_000_000] {
            let trials = (0..50_000).filter(|_| temperature.accepts(7, 7 + rise, &mut random));
            let expected = (-(rise as f64) / 1e6).exp();
            assert!((trials.count() as f64 / 50_000.0 - expected).abs() < 0.01, "{rise}");
        }
    }
}
