//! A polygon of few points that covers all that lies on a closed path's left, within a tolerance
//! and within the path's own box.
//!
//! A fine polygon of tangents and chords comes first. Chords then bridge its hollows, and sides are
//! lengthened to meet beyond its bulges. Each step only adds material.

use crate::model::{Bounds, Curve, Path, Segment, Vector, furthest};

/// The share of the tolerance that the fine polygon uses.
const FINE_SHARE: f64 = 1.0 / 64.0;
/// A straight side of this share of the box's diagonal stays where it is, so that parts can mate.
const LONG_SIDE: f64 = 0.03;
/// The rounding of coordinates.
const NOISE: f64 = 1e-9;

#[derive(Clone, Copy)]
struct Side {
    from: Vector,
    to: Vector,
    /// How far it stands off the fine polygon.
    error: f64,
    is_fixed: bool,
}

/// It may touch or cross itself where the path leaves a gap narrower than the tolerance.
pub fn enclose(path: &Path, tolerance: f64) -> Vec<Vector> {
    let bounds = path.bounds();
    let long = (LONG_SIDE * bounds.size().length()).max(10.0 * tolerance);
    let mut sides = Vec::new();
    for curve in path.curves() {
        let is_fixed = matches!(curve.segment, Segment::Line(_)) && curve.length() >= long;
        let mut from = curve.from;
        for to in fine_corners(&curve, tolerance * FINE_SHARE) {
            push(&mut sides, Side { from, to, error: 0.0, is_fixed });
            from = to;
        }
    }
    let Some(&last) = sides.last() else { return Vec::new() };
    if sides.len() > 2 && is_straight_on(&last, &sides[0]) {
        sides[0] =
            Side { from: last.from, is_fixed: last.is_fixed || sides[0].is_fixed, ..sides[0] };
        sides.pop();
    }
    // The side that comes first survives, so it is one that must.
    let is_on_box = |at: Vector| at.0 <= bounds.min.0 + NOISE;
    let rank = |side: &Side| (side.is_fixed, is_on_box(side.from), is_on_box(side.to));
    let first = (0..sides.len()).max_by_key(|&number| rank(&sides[number])).unwrap_or(0);
    sides.rotate_left(first);
    let tolerance = tolerance * (1.0 - FINE_SHARE);
    let corners = lengthened(&bridged(&sides, tolerance), tolerance, bounds.grown(NOISE));
    let clamped = |Vector(x, y): Vector| {
        Vector(x.clamp(bounds.min.0, bounds.max.0), y.clamp(bounds.min.1, bounds.max.1))
    };
    corners.into_iter().map(clamped).collect()
}

fn push(sides: &mut Vec<Side>, side: Side) {
    match sides.last_mut() {
        _ if side.from == side.to => {}
        Some(last) if is_straight_on(last, &side) => {
            last.to = side.to;
            last.is_fixed |= side.is_fixed;
        }
        _ => sides.push(side),
    }
}

fn is_straight_on(first: &Side, second: &Side) -> bool {
    second.from.distance_to_line(first.from, second.to) <= NOISE
}

/// The corners after the curve's start: on tangents where it bends left, and on it elsewhere.
fn fine_corners(curve: &Curve, tolerance: f64) -> Vec<Vector> {
    let mut stops = [vec![0.0, 1.0], curve.extremes(), curve.inflections()].concat();
    stops.sort_by(f64::total_cmp);
    let mut corners = Vec::new();
    for piece in stops.windows(2).map(|stops| curve.between(stops[0], stops[1])) {
        // Tangents stand off further than chords do, and most where the bend is uneven.
        let steps = piece.chords(tolerance / 2.0);
        let at = |step: u32| f64::from(step) / f64::from(steps);
        for step in 0..steps {
            let [from, to] = [step, step + 1].map(|end| piece.point(at(end)));
            let [leaving, arriving] = [step, step + 1].map(|end| piece.tangent(at(end)));
            let is_bulging =
                leaving.cross(to - from) > NOISE && (to - from).cross(arriving) > NOISE;
            if is_bulging {
                corners.push(meeting(from, leaving, to, arriving));
            }
            corners.push(to);
        }
    }
    corners
}

fn meeting(from: Vector, leaving: Vector, to: Vector, arriving: Vector) -> Vector {
    from + leaving * ((to - from).cross(arriving) / leaving.cross(arriving))
}

/// Replaces runs of sides by chords that pass on their right.
fn bridged(sides: &[Side], tolerance: f64) -> Vec<Side> {
    let mut bridges = Vec::new();
    let mut rest = sides;
    while let Some(&first) = rest.first() {
        let bridge = |extra: usize| {
            let (run, from, to) = (&rest[..=extra], first.from, rest[extra].to);
            let mut error = 0.0_f64;
            for side in run {
                error = error.max(side.to.distance_to_line(from, to));
                let is_passed = (to - from).unit().cross(side.to - from) >= -NOISE;
                if side.is_fixed || !is_passed || error > tolerance || from == to {
                    return None;
                }
            }
            Some(Side { from, to, error, is_fixed: false })
        };
        let (extra, side) = furthest(rest.len() - 1, bridge).unwrap_or((0, first));
        bridges.push(side);
        rest = &rest[extra + 1..];
    }
    bridges
}

/// Drops runs of sides where the two around them can meet instead. Gives the corners.
fn lengthened(sides: &[Side], tolerance: f64, bounds: Bounds) -> Vec<Vector> {
    let closed = [sides, &sides[..1]].concat();
    let mut corners = Vec::new();
    let mut rest = &closed[..];
    while let [first, _, ..] = rest {
        let apex = |dropped: usize| {
            let (run, last) = (&rest[1..=dropped], rest[dropped + 1]);
            let (leaving, arriving) =
                ((first.to - first.from).unit(), (last.to - last.from).unit());
            let apex = meeting(first.to, leaving, last.from, arriving);
            let is_ahead =
                (apex - first.to).dot(leaving) > 0.0 && (last.from - apex).dot(arriving) > 0.0;
            if leaving.cross(arriving) < 1e-6 || !is_ahead || !bounds.holds(apex) {
                return None;
            }
            let (mut nearest, mut error) = (f64::INFINITY, 0.0_f64);
            let mut heading = leaving;
            for side in run.iter().chain([&last]) {
                let along = (side.to - side.from).unit();
                let is_convex = heading.cross(along) >= 0.0 && leaving.cross(along) >= 0.0;
                heading = along;
                if !is_convex {
                    return None;
                }
            }
            for side in run {
                nearest = nearest.min(apex.distance_to_line(side.from, side.to));
                error = error.max(side.error);
            }
            (nearest + error <= tolerance && !run.iter().any(|side| side.is_fixed)).then_some(apex)
        };
        let (dropped, corner) = furthest(rest.len() - 2, apex).unwrap_or((0, first.to));
        corners.push(corner);
        rest = &rest[dropped + 1..];
    }
    corners
}
