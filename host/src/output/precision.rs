//! Numbers without the digits that only rounding put there.

#[derive(Clone, Copy)]
pub struct Precision {
    /// Ten to the power of the decimals that are written.
    factor: f64,
}

impl Precision {
    /// Keeps `digits` significant digits of `size`, and as many decimals of any other number.
    pub fn new(digits: u8, size: f64) -> Self {
        let whole_digits = if size > 0.0 { libm::log10(size).ceil() } else { 0.0 };
        Self { factor: libm::exp10(f64::from(digits) - whole_digits) }
    }

    pub fn round(self, number: f64) -> f64 {
        // Adding zero turns -0 into 0.
        (number * self.factor).round() / self.factor + 0.0
    }
}
