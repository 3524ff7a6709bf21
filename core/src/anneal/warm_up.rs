//! Initial temperatures, from a walk on which every move is accepted.

use fixed::types::U16F16;

use super::Temperature;
use super::metropolis::negative_log;

/// Gives the temperature for the costs along a walk, which are under 2³¹, and a chance in
/// millionths. It may overwrite the costs.
pub(crate) type WarmUp = fn(&mut [u64], u64, &mut super::Random) -> Temperature;

/// The temperature at which a rise is accepted with the chance `fraction` / 2³².
fn to_accept(rise: u64, fraction: u32) -> u64 {
    (rise << U16F16::FRAC_NBITS) / u64::from(negative_log(fraction).to_bits()).max(1)
}

/// −3σ / ln(chance), for the standard deviation σ of the costs (Martins and Tsuzuki 2008,
/// "Simulated annealing parameters").
#[cfg(any(feature = "rotational", feature = "crystal"))]
pub(crate) fn from_spread(costs: &mut [u64], chance: u64, _: &mut super::Random) -> Temperature {
    let count = costs.len() as u64;
    let mean = costs.iter().sum::<u64>() / count;
    let variance: u64 = costs.iter().map(|cost| cost.abs_diff(mean).pow(2) / count).sum();
    Temperature::new(to_accept(3 * variance.isqrt(), ((chance << 32) / 1_000_000) as u32))
}

/// The temperature that would have accepted that share of the walk's moves (Sato, Martins and
/// Tsuzuki 2012, section 6.1).
#[cfg(feature = "exact-fit")]
pub(crate) fn from_acceptance(
    costs: &mut [u64],
    share: u64,
    random: &mut super::Random,
) -> Temperature {
    // With its draw made, each move has a least temperature that accepts it.
    let moves = costs.len() - 1;
    for index in 0..moves {
        costs[index] = to_accept(costs[index + 1].saturating_sub(costs[index]), random.bits());
    }
    let needs = &costs[..moves];
    let is_enough = |&temperature: &u64| {
        let accepted = needs.iter().filter(|&&need| need <= temperature).count();
        accepted as u64 * 1_000_000 >= share * moves as u64
    };
    // Where few moves change the cost, even no heat at all is enough, and would anneal nothing.
    let warm = needs.iter().copied().filter(|&need| need > 0);
    Temperature::new(warm.filter(is_enough).min().unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::anneal::Random;

    #[test]
    #[cfg(any(feature = "rotational", feature = "crystal"))]
    fn three_deviations_are_accepted_with_the_wanted_chance() {
        let temperature = from_spread(&mut [4_000, 6_000], 800_000, &mut Random::new(1, 0));
        assert!(((-3_000.0 / temperature.value() as f64).exp() - 0.8).abs() < 0.001);
    }

    #[test]
    #[cfg(feature = "exact-fit")]
    fn the_wanted_share_of_moves_is_accepted() {
        let mut random = Random::new(1, 0);
        let costs: Vec<u64> = (0..3_000).map(|_| random.below(1 << 30).into()).collect();
        let temperature = from_acceptance(&mut costs.clone(), 900_000, &mut random);
        let accepted =
            costs.windows(2).filter(|two| temperature.accepts(two[0], two[1], &mut random));
        assert!((2_640..2_760).contains(&accepted.count()));
    }
}
