//! Makes one edge again of the pieces that a lead, a tab or a quadrant leaves of it.
//!
//! Without that, copies of a part that are pierced at different places would differ.

use crate::model::{Curve, Path, Segment, Vector, furthest};

/// In mm: what rounding to micrometres leaves between the pieces and the whole.
const ROUNDING: f64 = 0.003;
/// A steeper arc is nearly a circle, and its ends say too little of its centre.
const MOST_BULGE: f64 = 5.0;

pub fn closed(path: &Path) -> Path {
    if !path.is_edge() {
        return path.clone();
    }
    let pieces: Vec<_> = path.curves().collect();
    if let Some(circle) = circle(path, &pieces) {
        return circle;
    }
    let mut curves = joined(&pieces);
    // The rim's start is a seam too.
    curves.rotate_right(1);
    let curves = joined(&curves);
    path.redrawn(curves[0].from, curves.iter().map(|curve| curve.segment).collect())
}

/// As two halves, if it is one. The longest chord tells the centre best.
fn circle(path: &Path, pieces: &[Curve]) -> Option<Path> {
    let chord = |piece: &&Curve| (piece.to() - piece.from).length();
    let arc = pieces.iter().max_by(|a, b| chord(a).total_cmp(&chord(b)))?.arc()?;
    let is_on = |point: Vector| ((point - arc.centre).length() - arc.radius).abs() <= ROUNDING;
    let ends = [-arc.radius, arc.radius].map(|x| arc.centre + Vector(x, 0.0));
    let halves = ends.map(|to| Segment::Arc { to, bulge: arc.sweep.signum() });
    (pieces.iter().all(|piece| is_on(piece.from) && is_on(piece.point(0.5))))
        .then(|| path.redrawn(ends[1], halves.into()))
}

fn joined(mut rest: &[Curve]) -> Vec<Curve> {
    let mut curves = Vec::new();
    while let [first, ..] = *rest {
        let found = furthest(rest.len() - 1, |more| whole(&rest[..=more]));
        let (more, curve) = found.unwrap_or((0, first));
        curves.push(curve);
        rest = &rest[more + 1..];
    }
    curves
}

fn whole(pieces: &[Curve]) -> Option<Curve> {
    let (from, to) = (pieces[0].from, pieces[pieces.len() - 1].to());
    let quarter_sweep = |piece: &Curve| match piece.segment {
        Segment::Arc { bulge, .. } => libm::atan(bulge),
        _ => 0.0,
    };
    let angle: f64 = pieces.iter().map(quarter_sweep).sum();
    let segment = match libm::tan(angle) {
        0.0 => Segment::Line(to),
        _ if angle.abs() > libm::atan(MOST_BULGE) => return None,
        bulge => Segment::Arc { to, bulge },
    };
    let whole = Curve { from, segment };
    let mut points = pieces.iter().flat_map(|piece| [piece.from, piece.point(0.5)]);
    (from != to && points.all(|point| whole.distance_to(point) <= ROUNDING)).then_some(whole)
}
