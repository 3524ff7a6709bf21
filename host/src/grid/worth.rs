//! Values, costs, masses and aspects as the whole numbers that the core takes.

const MOST: f64 = u32::MAX as f64;
/// An aspect is met to about one part in the square of this.
const LARGEST_TERM: f64 = 1e7;

/// Values in proportion. The factor is a power of ten, so that equal sums of prices stay equal.
pub fn whole_values(values: &[f64]) -> Vec<u32> {
    let largest = values.iter().copied().fold(0.0, f64::max);
    let digits = format!("{largest:e}").split('e').next().and_then(|digits| digits.parse().ok());
    let top = digits.unwrap_or(1.0) * 1e9;
    in_proportion(values, if top > MOST { top / 10.0 } else { top })
}

/// From each sheet's cost and area. One without a cost is as dear for its area as the others are.
pub fn costs(sheets: &[(Option<f64>, f64)]) -> Vec<f64> {
    let priced = sheets.iter().filter_map(|&(cost, area)| Some((cost.filter(|&c| c > 0.0)?, area)));
    let all = priced.reduce(|sum, sheet| (sum.0 + sheet.0, sum.1 + sheet.1));
    let (all_cost, all_area) = all.unwrap_or((1.0, 1.0));
    let at_that_rate = |area: f64| (area / all_area * all_cost).min(f64::MAX);
    sheets.iter().map(|&(cost, area)| cost.unwrap_or(at_that_rate(area))).collect()
}

/// Masses in proportion, as finely as they can be, since their rounding moves the centre.
pub fn whole_masses(masses: &[f64]) -> Vec<u32> {
    in_proportion(masses, MOST)
}

/// The largest becomes `top`, and only zero becomes zero.
fn in_proportion(amounts: &[f64], top: f64) -> Vec<u32> {
    let largest = amounts.iter().copied().fold(0.0, f64::max);
    let whole =
        |&amount: &f64| ((amount / largest * top).round() as u32).max((amount > 0.0).into());
    amounts.iter().map(whole).collect()
}

/// The nearest fraction with modest terms, by continued fractions: 1.333… is 4 to 3 exactly.
pub fn whole_aspect(aspect: f64) -> [u32; 2] {
    let (mut previous, mut fraction, mut rest) = ([0.0, 1.0], [1.0, 0.0], aspect);
    loop {
        let next = [0, 1].map(|side| rest.floor() * fraction[side] + previous[side]);
        if !next.iter().all(|&term| term <= LARGEST_TERM) {
            return fraction.map(|term| term as u32);
        }
        (previous, fraction, rest) = (fraction, next, rest.fract().recip());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prices_keep_their_sums() {
        assert_eq!(whole_values(&[0.1, 0.2, 0.3, 0.0]), [1e9 as u32, 2e9 as u32, 3e9 as u32, 0]);
        assert_eq!(whole_values(&[7e300, 1e-300]), [700_000_000, 1]);
        assert_eq!(whole_values(&[0.0]), [0]);
    }

    #[test]
    fn aspects_become_their_simplest_fractions() {
        let aspects = [1.0, 4.0 / 3.0, 0.7, 0.001, 1000.0];
        assert_eq!(aspects.map(whole_aspect), [[1, 1], [4, 3], [7, 10], [1, 1000], [1000, 1]]);
        let [wide, high] = whole_aspect(2f64.sqrt()).map(f64::from);
        assert!((wide / high - 2f64.sqrt()).abs() < 1e-12);
    }
}
