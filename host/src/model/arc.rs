//! A circular arc by its centre.

use std::f64::consts::{PI, TAU};

use super::{Segment, Vector};

/// Angles are in radians, and positive anticlockwise.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub centre: Vector,
    pub radius: f64,
    pub start: f64,
    pub sweep: f64,
}

impl Arc {
    /// Below this bulge, the centre is too far away to compute with.
    pub const LEAST_BULGE: f64 = 1e-7;

    /// The arc of a segment, unless it is as good as straight.
    pub fn between(from: Vector, to: Vector, bulge: f64) -> Option<Self> {
        if bulge.abs() < Self::LEAST_BULGE || from == to {
            return None;
        }
        let centre = from.towards(to, 0.5) + (to - from).left() * ((1.0 / bulge - bulge) / 4.0);
        let spoke = from - centre;
        let sweep = 4.0 * libm::atan(bulge);
        Some(Self { centre, radius: spoke.length(), start: spoke.angle(), sweep })
    }

    /// The point after a share of the sweep.
    pub fn point(&self, share: f64) -> Vector {
        self.centre + Vector::at_angle(self.start + self.sweep * share) * self.radius
    }

    /// The share of the sweep at which the spoke first has an angle. Over one, it never has.
    pub fn share_at(&self, angle: f64) -> f64 {
        ((angle - self.start) * self.sweep.signum()).rem_euclid(TAU) / self.sweep.abs()
    }

    /// Segments from `point(0.0)`. A bulge cannot hold a whole turn, and holds most of one badly.
    pub fn segments(&self) -> Vec<Segment> {
        let pieces = if self.sweep.abs() > 1.5 * PI { 2 } else { 1 };
        let bulge = libm::tan(self.sweep / f64::from(4 * pieces));
        let end = |piece| self.point(f64::from(piece) / f64::from(pieces));
        (1..=pieces).map(|piece| Segment::Arc { to: end(piece), bulge }).collect()
    }

    /// Cubics from `point(0.0)`, which stray by under a ten-millionth of the radius.
    pub fn cubics(&self) -> Vec<[Vector; 3]> {
        let pieces = (self.sweep.abs() / (PI / 8.0) - 1e-9).ceil().max(1.0);
        let handle = 4.0 / 3.0 * libm::tan(self.sweep / pieces / 4.0);
        let cubic = |piece: u32| {
            let [from, to] = [piece, piece + 1].map(|end| self.point(f64::from(end) / pieces));
            let lead = |point: Vector| (point - self.centre).left() * handle;
            [from + lead(from), to - lead(to), to]
        };
        (0..pieces as u32).map(cubic).collect()
    }
}
