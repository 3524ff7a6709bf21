//! Finds the arcs and lines that a drawing program saved as cubics.

use crate::model::{Arc, Curve, Path, Segment, Transform, Vector};

/// How far an arc may stray from the cubic that it replaces, in millimetres. The usual cubic for a
/// quarter circle strays by 0.027 % of the radius, so larger ones than this allows stay as drawn.
const TOLERANCE: f64 = 0.008;
/// And as a share of the chord, so that a small free curve is not taken for an arc.
const SHARE_OF_CHORD: f64 = 0.002;
/// How far a cubic or an arc may move for no better reason than rounding.
const ROUNDING: f64 = 0.0005;
const SAMPLES: u32 = 16;

/// The path in millimetres. A map that is round but for its last digits keeps the arcs.
pub fn placed(path: &Path, map: &Transform) -> Path {
    let is_mirroring = map.x.cross(map.y) < 0.0;
    let skew = (map.y - map.x.left() * if is_mirroring { -1.0 } else { 1.0 }).length();
    let is_round = skew == 0.0 || skew * path.bounds().size().reach() <= ROUNDING;
    let path = if is_round { path.mapped(|p| map.point(p), is_mirroring) } else { map.path(path) };
    let segments = path.curves().map(|curve| simpler(curve).unwrap_or(curve.segment));
    path.redrawn(path.start, segments.collect())
}

fn simpler(curve: Curve) -> Option<Segment> {
    let (from, Segment::Cubic([first, second, to])) = (curve.from, curve.segment) else {
        return None;
    };
    if [first, second].iter().all(|control| control.distance_to_line(from, to) <= ROUNDING) {
        return Some(Segment::Line(to));
    }
    // An arc's handles are equal. Those of a piece of an ellipse or a free curve are not.
    let [lead, trail] = [(first - from).length(), (to - second).length()];
    if (lead - trail).abs() > 4.0 * ROUNDING + SHARE_OF_CHORD * lead {
        return None;
    }
    let middle = curve.point(0.5);
    let (before, after) = (middle - from, to - middle);
    // The path turns at any point of an arc by half of the sweep.
    let bulge = libm::tan(Vector(before.dot(after), before.cross(after)).angle() / 2.0);
    let arc = Arc::between(from, to, bulge)?;
    let tolerance = TOLERANCE.min(SHARE_OF_CHORD * (to - from).length());
    let is_on_arc = |sample| {
        let spoke = curve.point(f64::from(sample) / f64::from(SAMPLES)) - arc.centre;
        (spoke.length() - arc.radius).abs() <= tolerance && arc.share_at(spoke.angle()) <= 1.0
    };
    (1..SAMPLES).all(is_on_arc).then_some(Segment::Arc { to, bulge })
}
