//! Finds the lines and arcs that many short lines stand for.

use super::{Curve, Path, Ring, Segment, Vector};

/// A longer line, in millimetres, is a side in its own right,
const LONGEST_FACET: f64 = 3.0;
/// and so are fewer in a row.
const FEWEST_FACETS: usize = 4;
/// Three quarters of a turn.
const MOST_BULGE: f64 = 2.42;

impl Path {
    /// With runs of short lines replaced by arcs and lines within `tolerance` of them.
    pub fn smoothed(&self, tolerance: f64) -> Self {
        let is_facet =
            |c: &Curve| matches!(c.segment, Segment::Line(_)) && c.length() <= LONGEST_FACET;
        let curves: Vec<_> = self.curves().collect();
        let mut segments = Vec::new();
        for run in curves.chunk_by(|a, b| is_facet(a) && is_facet(b)) {
            let mut rest = run;
            while let Some(first) = rest.first() {
                let found = furthest(rest.len(), |count| fitted(&rest[..count], tolerance));
                let found = found.filter(|&(count, _)| count >= FEWEST_FACETS);
                let (count, segment) = found.unwrap_or((1, first.segment));
                segments.push(segment);
                rest = &rest[count..];
            }
        }
        self.redrawn(self.start, segments)
    }
}

fn fitted(facets: &[Curve], tolerance: f64) -> Option<Segment> {
    let (from, to) = (facets[0].from, facets[facets.len() - 1].to());
    let points = || facets.iter().flat_map(|f| [f.from, f.from.towards(f.to(), 0.5)]);
    let is_straight =
        |most: f64| from != to && points().all(|p| p.distance_to_line(from, to) <= most);
    if is_straight(tolerance / 4.0) {
        return Some(Segment::Line(to));
    }
    let bent = Curve::arc_through(from, facets[facets.len() / 2].from, to);
    let is_near = |point| bent.distance_to(point) <= tolerance;
    match bent.segment {
        Segment::Arc { bulge, .. } if bulge.abs() <= MOST_BULGE && points().all(is_near) => {
            Some(bent.segment)
        }
        _ => is_straight(tolerance).then_some(Segment::Line(to)),
    }
}

/// Some of a ring's points, whose sides pass within `tolerance` of the others.
pub fn thinned(ring: &Ring, tolerance: f64) -> Ring {
    let closed = [&ring[..], &ring[..1]].concat();
    let (mut kept, mut rest) = (Vec::new(), &closed[..]);
    while let [from, _, ..] = *rest {
        let skips = |count: usize| {
            let is_near = |at: &Vector| at.distance_to_line(from, rest[count]) <= tolerance;
            (from != rest[count] && rest[1..count].iter().all(is_near)).then_some(())
        };
        kept.push(from);
        rest = &rest[furthest(rest.len() - 1, skips).map_or(1, |(count, ())| count)..];
    }
    kept
}

/// A high number from 1 to `most` that passes a test, found by doubling and then halving the step.
pub fn furthest<T>(most: usize, test: impl Fn(usize) -> Option<T>) -> Option<(usize, T)> {
    let (mut best, mut step, mut is_growing) = (None, 1, true);
    while step > 0 {
        let next = step + best.as_ref().map_or(0, |(number, _)| *number);
        match (next <= most).then(|| test(next)).flatten() {
            Some(found) => best = Some((next, found)),
            None => is_growing = false,
        }
        step = if is_growing { step * 2 } else { step / 2 };
    }
    best
}
