//! The square inner corners, which a round bit cannot reach into.

use std::ops::RangeInclusive;

use crate::cutting::kerf::Chords;
use crate::model::{Path, Vector};

/// The cosine of the turn at a corner of about 60° to 150°. In a sharper one, a drilled dogbone
/// would leave a ridge between itself and the cut.
const SQUARE: RangeInclusive<f64> = -0.501..=0.865;
/// Curved walls may come this much nearer to the bit than straight ones, as a share of its radius.
const CURVATURE: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Corner {
    pub at: Vector,
    /// To where a bit of radius one touches both walls.
    inward: Vector,
}

impl Corner {
    /// Of loops that have what is taken away on their left.
    pub fn all(rims: &[Path]) -> Vec<Self> {
        let mut corners = Vec::new();
        for rim in rims {
            let curves: Vec<_> = rim.curves().filter(|curve| curve.from != curve.to()).collect();
            for (curve, next) in curves.iter().zip(curves.iter().cycle().skip(1)) {
                let (before, after) = (curve.tangent(1.0), next.tangent(0.0));
                if before.cross(after) > 0.0 && SQUARE.contains(&before.dot(after)) {
                    let inward = (after - before) * (1.0 / before.cross(after));
                    corners.push(Self { at: next.from, inward });
                }
            }
        }
        corners
    }

    /// Where the bit turns in it, if it finds room there between these walls.
    pub fn turn(&self, radius: f64, walls: &Chords) -> Option<Vector> {
        let centre = self.at + self.inward * radius;
        (!walls.is_near(centre, radius * (1.0 - CURVATURE))).then_some(centre)
    }

    /// The centre of the bit whose edge just touches the corner. As that lies within a radius of
    /// the part, the bit stays within the part's own kerf.
    pub fn dogbone(&self, radius: f64) -> Vector {
        self.at + self.inward.unit() * radius
    }
}
