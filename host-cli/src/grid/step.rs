//! The choice of the grid.

use std::fmt::Display;

use tightnest_core::{MAX_COORD, MAX_PART_COORD};

use crate::failure::{Failure, Result};
use crate::model::{Goal, Job, Shape, Vector};

/// No number in a job is further from zero than this.
const MAX_NUMBER: f64 = 1e15;
/// Up to this many steps from the origin, the error of a float stays well below half a step.
const MAX_STEPS_FROM_ORIGIN: f64 = 1e14;
/// Recentring and rounding each move a point by up to half a step.
const ROUNDING_ROOM: f64 = 2.0;
/// A product of floats that is this near to a whole number of steps stands for that number.
pub const FLOAT_NOISE: f64 = 1e-3;
const MAX_DECIMALS: i32 = 18;
/// Enough for the most copies of the largest part to lie in one row.
const COARSER_GRIDS: i32 = 5;

/// A grid whose step is a power of ten of the job's unit, so that decimal sizes stay exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    decimals: i32,
}

impl Grid {
    /// The finest grid that holds each part and sheet, and leaves room for a layout.
    pub fn finest(job: &Job) -> Result<Self> {
        let (mut largest, mut furthest) = (0.0_f64, 0.0_f64);
        let mut include = |owner: &dyn Display, shape: &Shape, centre_of_mass: Option<Vector>| {
            let bounds = shape.bounds();
            let lever = centre_of_mass.map_or(0.0, |at| (at - bounds.centre()).reach());
            largest = largest.max(bounds.size().reach()).max(2.0 * lever);
            furthest = furthest.max(bounds.min.reach()).max(bounds.max.reach());
            if furthest.max(lever) > MAX_NUMBER {
                let cause = format!("{owner}: a coordinate is beyond {MAX_NUMBER:e}");
                return Err(Failure::input(cause)
                    .help("draw it nearer to the origin, or use a larger unit"));
            }
            Ok(())
        };
        job.wanted_items().try_for_each(|item| include(item, &item.shape, item.centre_of_mass))?;
        job.bins.iter().try_for_each(|bin| include(bin, &bin.shape, None))?;
        let room = match job.goal() {
            Goal::Circle | Goal::Box => loose_width(job),
            _ => useful_height(job),
        };
        let mut grid = Self { decimals: MAX_DECIMALS };
        while grid.steps(largest / 2.0) > f64::from(MAX_PART_COORD) - ROUNDING_ROOM
            || grid.steps(room) > f64::from(MAX_COORD)
            || grid.steps(furthest) > MAX_STEPS_FROM_ORIGIN
        {
            grid.decimals -= 1;
        }
        Ok(grid)
    }

    /// This grid, then those to fall back on when a layout is too long for it.
    pub fn and_coarser(self) -> impl Iterator<Item = Self> {
        (0..=COARSER_GRIDS).map(move |less| Self { decimals: self.decimals - less })
    }

    /// The length of one step, in the job's units.
    pub fn step(self) -> f64 {
        self.units(1.0)
    }

    /// A length in steps, not yet rounded.
    pub fn steps(self, units: f64) -> f64 {
        shift(units, self.decimals)
    }

    pub fn units(self, steps: f64) -> f64 {
        shift(steps, -self.decimals)
    }

    /// The nearest grid point, in steps from the origin.
    pub fn nearest(self, point: Vector) -> Vector {
        point.map(|units| self.steps(units).round())
    }

    /// Whether the point is on the grid as it stands.
    pub fn holds(self, point: Vector) -> bool {
        (point.map(|units| self.steps(units)) - self.nearest(point)).reach() < FLOAT_NOISE
    }
}

/// The strip's height, but no more than all the parts can fill, one above another at any angle.
///
/// The rest is of no use to a layout, and would only make the grid coarse.
pub fn useful_height(job: &Job) -> f64 {
    let stacked = job.wanted_items().map(|item| {
        let Vector(width, height) = item.shape.bounds().size();
        (width + height) * item.demand as f64
    });
    job.strip_height.unwrap_or(0.0).min(stacked.sum())
}

/// A width in which all the parts have ample room, for goals that have no material to start from.
fn loose_width(job: &Job) -> f64 {
    let squares = job.wanted_items().map(|item| {
        let Vector(width, height) = item.shape.bounds().size();
        (width * width + height * height) * item.demand as f64
    });
    2.0 * squares.sum::<f64>().sqrt()
}

/// Moves the decimal point. Only positive powers of ten are exact floats, hence the division.
fn shift(number: f64, places: i32) -> f64 {
    let power = (0..places.abs()).fold(1.0, |power, _| power * 10.0);
    if places < 0 { number / power } else { number * power }
}
