//! Steps for a parameter that wraps round. It and its steps are in 2⁻³² of a cycle.

use bytemuck::{Pod, Zeroable};

use super::Random;

/// A uniform step whose range follows its own success (Martins and Tsuzuki 2008, "Generation of
/// placement solutions"). It starts at half a cycle each way.
#[cfg(feature = "rotational")]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Stride {
    /// How much narrower than a whole cycle the range is.
    lost: u32,
}

#[cfg(feature = "rotational")]
impl Stride {
    /// Below this, a step changes nothing that a layout could show.
    const LEAST_RANGE: u32 = 1 << 16;

    pub fn draw(self, random: &mut Random) -> u32 {
        random.below(!self.lost).wrapping_sub(!self.lost / 2)
    }

    /// Multiplies the range by a factor in millionths.
    pub fn scale(&mut self, factor: u64) {
        let range = u64::from(!self.lost) * factor / 1_000_000;
        self.lost = !u32::try_from(range).unwrap_or(u32::MAX).max(Self::LEAST_RANGE);
    }
}

/// A step that is the mean of as many uniform draws as the crystallization factor says (Martins
/// and Tsuzuki 2009, section 4.1).
#[cfg(feature = "crystal")]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Crystallization {
    /// The factor, less one.
    rejections: u32,
}

#[cfg(feature = "crystal")]
impl Crystallization {
    /// It bounds the time that a draw takes.
    const MOST_FACTOR: u32 = 4_096;

    /// `reach` is the most that one draw moves either way, in millionths of a cycle.
    pub fn draw(self, reach: u64, random: &mut Random) -> u32 {
        let sum: i64 = (0..=self.rejections).map(|_| i64::from(random.bits() as i32)).sum();
        (sum / i64::from(self.rejections + 1) * reach as i64 / 500_000) as u32
    }

    pub fn record(&mut self, is_accepted: bool) {
        self.rejections =
            if is_accepted { 0 } else { (self.rejections + 1).min(Self::MOST_FACTOR - 1) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In cycles.
    fn deviation(mut draw: impl FnMut(&mut Random) -> u32) -> f64 {
        let mut random = Random::new(1, 0);
        let squares = (0..5_000).map(|_| (f64::from(draw(&mut random) as i32) / 2e9).powi(2));
        (squares.sum::<f64>() / 5_000.0).sqrt() * 2e9 / 2f64.powi(32)
    }

    fn assert_is_uniform_over(cycles: f64, deviation: f64) {
        assert!((deviation * 12f64.sqrt() / cycles - 1.0).abs() < 0.04, "{deviation}");
    }

    #[test]
    #[cfg(feature = "rotational")]
    fn a_stride_narrows_and_widens_again_up_to_a_whole_cycle() {
        let mut stride = Stride::default();
        stride.scale(100_000);
        assert_is_uniform_over(0.1, deviation(|random| stride.draw(random)));
        stride.scale(50_000_000);
        assert_is_uniform_over(1.0, deviation(|random| stride.draw(random)));
    }

    #[test]
    #[cfg(feature = "crystal")]
    fn each_rejection_adds_a_draw_to_the_mean_and_an_acceptance_leaves_one() {
        let mut factor = Crystallization::default();
        (0..3).for_each(|_| factor.record(false));
        assert_is_uniform_over(0.5, deviation(|random| factor.draw(500_000, random)));
        factor.record(true);
        assert_is_uniform_over(0.2, deviation(|random| factor.draw(100_000, random)));
    }
}
