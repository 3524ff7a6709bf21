//! Grids for sizes that no power of ten holds: millimetres in inches, sixty-fourths, thirds.
//!
//! Such sizes are fractions of the unit. On a grid whose steps in a unit are a multiple of their
//! common denominator, nothing is rounded, so a row that fits at true size fits on the grid.

use super::misfit::candidates;
use super::step::{FLOAT_NOISE, useful_height};
use crate::model::{Grid, Job, Shape, Vector};

/// A grid may be so many times finer than the decimal one, at the cost of its range. The steps of
/// a job in millimetres, told in inches, are 2.54 times finer.
const MOST_FINER: u64 = 3;
/// And it may keep only this share of the steps, at the cost of rounding turned points further.
pub const LEAST_SHARE: f64 = 0.8;
/// Any number lies within `1 / q²` of some fractions `p / q`. One that is nearer by this factor is
/// no chance.
const COINCIDENCE: f64 = 1e-3;

impl Grid {
    /// The grids to try in place of this decimal one, the finest first.
    pub(super) fn fitted(self, job: &Job, is_in_range: impl Fn(Self) -> bool) -> Vec<Self> {
        let Some(steps) = self.steps_in_unit() else { return vec![self] };
        let dividing = |steps: u64| Self::dividing(steps).filter(|&grid| is_in_range(grid));
        let above = |denominator: u64| dividing(steps.next_multiple_of(denominator));
        let below = |denominator: u64| {
            let fewer = steps / denominator * denominator;
            dividing(fewer).filter(|_| fewer as f64 > LEAST_SHARE * steps as f64)
        };
        let denominator = common_denominator(job, steps, |denominator| {
            above(denominator).or(below(denominator)).is_some()
        });
        match steps % denominator {
            0 => vec![self],
            _ => above(denominator).into_iter().chain(below(denominator).or(Some(self))).collect(),
        }
    }
}

/// That of as many of the job's lengths as a grid can be found for. Those that `steps` in a unit
/// hold already come first, so that they stay exact, and then the simplest.
fn common_denominator(job: &Job, steps: u64, has_grid: impl Fn(u64) -> bool) -> u64 {
    let join = |first: u64, second: u64| {
        let multiple = (first / greatest_common_divisor(first, second)).checked_mul(second);
        multiple.filter(|&multiple| multiple <= MOST_FINER * steps)
    };
    let of_group = |lengths: Vec<f64>| {
        lengths.into_iter().try_fold(1, |all, length| join(all, denominator(length, steps)?))
    };
    let mut denominators: Vec<_> = groups(job).filter_map(of_group).collect();
    denominators
        .sort_unstable_by_key(|&denominator| (!steps.is_multiple_of(denominator), denominator));
    denominators.dedup();
    let add = |all, next| join(all, next).filter(|&more| has_grid(more)).unwrap_or(all);
    denominators.into_iter().fold(1, add)
}

/// The lengths that a fit can depend on, in groups that are worth holding only as a whole. The
/// sides of a shape's box count by themselves, as a shape with curves is never held.
fn groups(job: &Job) -> impl Iterator<Item = Vec<f64>> {
    let of_shape = |shape: &Shape, corner: Vector| {
        let Vector(width, height) = shape.bounds().size();
        let offsets = shape.points().into_iter().map(|point| point - corner);
        [vec![width], vec![height], offsets.flat_map(|Vector(x, y)| [x, y]).collect()]
    };
    let parts = (candidates(job).into_iter())
        .flat_map(move |(_, item)| of_shape(&item.shape, item.shape.bounds().min));
    let sheets = job.bins_in_stock().flat_map(move |(_, bin)| {
        let shapes = bin.zones.iter().map(|zone| &zone.shape).chain([&bin.shape]);
        let corner = bin.shape.bounds().min;
        shapes.flat_map(move |shape| of_shape(shape, corner))
    });
    let distances = [job.spacing, job.margin, useful_height(job)].map(|length| vec![length]);
    distances.into_iter().chain(sheets).chain(parts)
}

/// That of the fraction which a length stands for, if it is one, by its continued fraction.
fn denominator(length: f64, steps: u64) -> Option<u64> {
    let error = |denominator: f64| (length - (length * denominator).round() / denominator).abs();
    let noise = FLOAT_NOISE / steps as f64;
    if error(steps as f64) < noise {
        let whole = (length.abs() * steps as f64).round() as u64;
        return Some(steps / greatest_common_divisor(steps, whole));
    }
    let (mut rest, mut previous, mut latest) = (length.abs(), 0.0, 1.0);
    while latest <= (MOST_FINER * steps) as f64 {
        if error(latest) < noise.min(COINCIDENCE / (latest * latest)) {
            return Some(latest as u64);
        }
        rest = 1.0 / rest.fract();
        (previous, latest) = (latest, rest.floor() * latest + previous);
    }
    None
}

fn greatest_common_divisor(first: u64, second: u64) -> u64 {
    if second == 0 { first } else { greatest_common_divisor(second, first % second) }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{PI, SQRT_2};

    use super::denominator;

    #[test]
    fn fractions_are_told_from_other_numbers() {
        let of = |length| denominator(length, 100_000);
        let fractions = [0.0, 12.0, -0.35, 250.0 / 25.4, 830.01 / 25.4, 100.0 / 3.0, 1.0 / 64.0];
        assert_eq!(fractions.map(of), [1, 1, 20, 127, 2540, 3, 64].map(Some));
        assert_eq!([PI, SQRT_2, 9.842_519_7].map(of), [None; 3]);
    }
}
