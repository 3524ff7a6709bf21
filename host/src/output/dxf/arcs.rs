//! Free curves as arcs, since many laser programs misread splines.

use std::f64::consts::FRAC_PI_3;

use crate::model::{Curve, Path, Role, Segment, Vector};

const MOST_HALVINGS: u32 = 12;
const SAMPLES: u32 = 16;

/// Lines and arcs within `tolerance` of the path. Those of a part's edge never leave the part, so
/// they keep the spacing.
pub fn fitted(path: &Path, tolerance: f64) -> Path {
    let is_part_on_left = match path.role {
        Role::Outline => path.area() > 0.0,
        Role::Hole => path.area() < 0.0,
        Role::Slit | Role::Engrave | Role::Pocket => return path.without_cubics(tolerance),
    };
    let mut fitter = Fitter { tolerance, is_part_on_left, segments: Vec::new() };
    for curve in path.curves() {
        match curve.segment {
            Segment::Cubic(_) => fitter.fit(&curve, MOST_HALVINGS),
            segment => fitter.segments.push(segment),
        }
    }
    path.redrawn(path.start, fitter.segments)
}

struct Fitter {
    tolerance: f64,
    is_part_on_left: bool,
    segments: Vec<Segment>,
}

impl Fitter {
    fn fit(&mut self, cubic: &Curve, halvings: u32) {
        match self.arc_for(cubic) {
            Some(arc) => self.segments.push(arc),
            None if halvings == 0 => self.segments.push(Segment::Line(cubic.to())),
            None => {
                [0.0, 0.5].iter().for_each(|&t| self.fit(&cubic.between(t, t + 0.5), halvings - 1))
            }
        }
    }

    /// Each point of the cubic lies on one arc between its ends. This is the one that is furthest
    /// into the part, if it is near enough.
    fn arc_for(&self, cubic: &Curve) -> Option<Segment> {
        let (from, to) = (cubic.from, cubic.to());
        let samples = || (1..SAMPLES).map(|n| cubic.point(f64::from(n) / f64::from(SAMPLES)));
        let turn = |a: Vector, b: Vector| Vector(a.dot(b), a.cross(b)).angle();
        let ends = [turn(cubic.tangent(0.0), to - from), turn(to - from, cubic.tangent(1.0))];
        let half_sweeps = samples().map(|point| turn(point - from, to - point)).chain(ends);
        let half_sweep =
            half_sweeps.reduce(if self.is_part_on_left { f64::min } else { f64::max })?;
        let arc = Curve { from, segment: Segment::Arc { to, bulge: libm::tan(half_sweep / 2.0) } };
        let is_near = samples().all(|point| arc.distance_to(point) <= self.tolerance);
        let segment = arc.arc().map_or(Segment::Line(to), |_| arc.segment);
        (is_near && half_sweep.abs() <= FRAC_PI_3).then_some(segment)
    }
}
