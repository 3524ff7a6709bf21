//! Between lengths and the core's whole steps.

use tightnest_core::Coord;
use tightnest_core::geometry::Point;

use super::Vector;

/// A grid whose step is a power of ten of the unit, so that decimal sizes stay exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub(crate) decimals: i32,
}

impl Grid {
    /// The length of one step.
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
