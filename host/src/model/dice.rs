//! Random choices that are the same everywhere.

/// A linear congruential generator, of which only the high bits are used.
#[derive(Default)]
pub struct Dice(u64);

impl Dice {
    /// From 0 up to 1.
    pub fn share(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 32) as f64 / (1_u64 << 32) as f64
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.share() * limit as f64) as usize
    }
}
