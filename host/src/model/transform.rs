//! Affine maps of paths.

use super::{Path, Segment, Vector};

/// A map by the images of the unit vectors and of the origin.
#[derive(Clone, Copy, Debug)]
pub struct Transform {
    pub x: Vector,
    pub y: Vector,
    pub origin: Vector,
}

impl Transform {
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    pub const fn scale(x: f64, y: f64) -> Self {
        Self { x: Vector(x, 0.0), y: Vector(0.0, y), origin: Vector::ZERO }
    }

    pub const fn shift(origin: Vector) -> Self {
        Self { origin, ..Self::IDENTITY }
    }

    /// This map, and then the other.
    pub fn then(self, outer: Self) -> Self {
        let linear = Self { origin: Vector::ZERO, ..outer };
        Self { x: linear.point(self.x), y: linear.point(self.y), origin: outer.point(self.origin) }
    }

    pub fn point(&self, Vector(x, y): Vector) -> Vector {
        self.x * x + self.y * y + self.origin
    }

    pub fn keeps_circles_round(&self) -> bool {
        let round_y = self.x.left() * 1.0_f64.copysign(self.x.cross(self.y));
        (self.y - round_y).reach() <= 1e-9 * self.x.reach()
    }

    /// Arcs stay arcs where circles stay round, and become cubics elsewhere.
    pub fn path(&self, path: &Path) -> Path {
        let is_mirroring = self.x.cross(self.y) < 0.0;
        if self.keeps_circles_round() {
            return path.mapped(|point| self.point(point), is_mirroring);
        }
        let segments = path.curves().flat_map(|curve| match curve.arc().map(|arc| arc.cubics()) {
            Some(mut cubics) => {
                cubics.last_mut().into_iter().for_each(|last| last[2] = curve.to());
                cubics.into_iter().map(Segment::Cubic).collect()
            }
            None => vec![curve.segment],
        });
        path.redrawn(path.start, segments.collect()).mapped(|point| self.point(point), is_mirroring)
    }
}
