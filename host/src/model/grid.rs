//! Between lengths and the core's whole steps.

use tightnest_core::Coord;
use tightnest_core::geometry::Point;

use super::Vector;

/// A grid whose step is a power of ten of the unit, or else a whole fraction of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub(crate) decimals: i32,
    /// The steps in that power of ten.
    pub(crate) divisor: u32,
}

impl Grid {
    /// One on which sizes with so many decimals are exact.
    pub fn decimal(decimals: i32) -> Self {
        Self { decimals, divisor: 1 }
    }

    /// One with so many steps in a unit.
    pub fn dividing(steps: u64) -> Option<Self> {
        let divisor = u32::try_from(steps).ok().filter(|&divisor| divisor > 0)?;
        let decimals = divisor.ilog10();
        Some(match 10_u32.pow(decimals) == divisor {
            true => Self::decimal(decimals as i32),
            false => Self { decimals: 0, divisor },
        })
    }

    /// The one with this step, if a whole number of them make a unit.
    pub fn with_step(step: f64) -> Option<Self> {
        Self::dividing((1.0 / step).round() as u64).filter(|grid| grid.step() == step)
    }

    /// If they are a whole number that [`Grid::dividing`] takes.
    pub fn steps_in_unit(self) -> Option<u64> {
        let steps = self.steps(1.0);
        (1.0..=f64::from(u32::MAX)).contains(&steps).then_some(steps as u64)
    }

    /// Its step, unless that is a power of ten.
    pub fn fractional_step(self) -> Option<f64> {
        (self.divisor > 1).then(|| self.step())
    }

    /// The length of one step.
    pub fn step(self) -> f64 {
        self.units(1.0)
    }

    /// A length in steps, not yet rounded.
    pub fn steps(self, units: f64) -> f64 {
        shift(units, self.decimals) * f64::from(self.divisor)
    }

    pub fn units(self, steps: f64) -> f64 {
        shift(steps, -self.decimals) / f64::from(self.divisor)
    }
}

pub fn vector(point: Point) -> Vector {
    Vector(point.x.into(), point.y.into())
}

/// The point at whole `steps`. What is out of range stays so, for the core to refuse.
pub fn point(steps: Vector) -> Point {
    Point::new(steps.0 as Coord, steps.1 as Coord)
}

/// Moves the decimal point. Only positive powers of ten are exact floats, hence the division.
fn shift(number: f64, places: i32) -> f64 {
    let power = (0..places.abs()).fold(1.0, |power, _| power * 10.0);
    if places < 0 { number / power } else { number * power }
}
