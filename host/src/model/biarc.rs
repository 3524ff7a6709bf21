//! Fits lines and arcs to cubics, for machines and formats that have no cubics.

use super::{Curve, Segment, Vector};

const MOST_HALVINGS: u32 = 12;
const SAMPLES: u32 = 16;
/// The share of the tolerance that a sample may use, which leaves room for what lies between.
const SAMPLED_SHARE: f64 = 0.9;

impl Curve {
    /// Lines and arcs within `tolerance` of the curve. The arcs keep its tangents.
    pub fn as_arcs(&self, tolerance: f64) -> Vec<Segment> {
        let mut fitted = Vec::new();
        match self.segment {
            Segment::Cubic(_) => fit(self, tolerance * SAMPLED_SHARE, MOST_HALVINGS, &mut fitted),
            _ => fitted.push(self.segment),
        }
        fitted
    }
}

fn fit(cubic: &Curve, tolerance: f64, halvings: u32, fitted: &mut Vec<Segment>) {
    let is_close = |curves: &[Curve], tolerance: f64| {
        let mut samples = (1..SAMPLES).map(|n| cubic.point(f64::from(n) / f64::from(SAMPLES)));
        samples.all(|sample| curves.iter().any(|curve| curve.distance_to(sample) <= tolerance))
    };
    let chord = Curve { from: cubic.from, segment: Segment::Line(cubic.to()) };
    // A chord makes corners, so it stands in only for what is nearly straight.
    if halvings == 0 || is_close(&[chord], tolerance / 8.0) {
        return fitted.push(chord.segment);
    }
    if let Some(arcs) = biarc(cubic).filter(|arcs| is_close(arcs, tolerance)) {
        return fitted.extend(arcs.map(|arc| arc.segment));
    }
    for half in [cubic.between(0.0, 0.5), cubic.between(0.5, 1.0)] {
        fit(&half, tolerance, halvings - 1, fitted);
    }
}

/// Two tangent arcs with chords of equal length, if neither end leaves the chord by over 60°.
fn biarc(cubic: &Curve) -> Option<[Curve; 2]> {
    let (from, to) = (cubic.from, cubic.to());
    let chord = to - from;
    let lean = |tangent: Vector| Vector(chord.dot(tangent), chord.cross(tangent)).angle();
    let (first, last) = (lean(cubic.tangent(0.0)), lean(cubic.tangent(1.0)));
    if from == to || first.abs().max(last.abs()) > std::f64::consts::FRAC_PI_3 {
        return None;
    }
    let rise = (first - last) / 4.0;
    let joint = from.towards(to, 0.5) + chord.left() * (libm::tan(rise) / 2.0);
    let arc = |from, to, half_sweep: f64| Curve {
        from,
        segment: Segment::Arc { to, bulge: libm::tan(half_sweep / 2.0) },
    };
    Some([arc(from, joint, rise - first), arc(joint, to, last + rise)])
}
