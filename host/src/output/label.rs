//! Where a part has the most room for its name.

use crate::model::{Item, Vector};

const ROWS: u32 = 15;
/// Of each row's spans of material, so many of the widest are tried.
const SPANS_PER_ROW: usize = 3;

/// A disc that lies on the part's material.
pub struct Label {
    pub centre: Vector,
    pub radius: f64,
}

impl Label {
    pub fn on(item: &Item) -> Self {
        let (polygons, bounds) = (item.shape.polygons(), item.shape.bounds());
        // It would hide the name that is engraved.
        let engraved = item.paths.iter().filter(|path| path.is_label());
        let engraved: Vec<_> = engraved.map(|stroke| (stroke.start, stroke.end())).collect();
        let rings = polygons.iter().flat_map(|polygon| polygon.rings());
        let edges: Vec<_> = rings
            .flat_map(|ring| ring.iter().copied().zip(ring.iter().copied().cycle().skip(1)))
            .collect();
        let disc = |centre: Vector| {
            let distances =
                edges.iter().chain(&engraved).map(|&(from, to)| centre.distance_to_line(from, to));
            Self { centre, radius: distances.fold(f64::MAX, f64::min) }
        };
        let heights = (0..ROWS).map(|row| (f64::from(row) + 0.5) / f64::from(ROWS));
        let rows = heights.map(|share| bounds.min.towards(bounds.max, share).1);
        // Of spots that are about as good, the one nearest to the middle looks best.
        let merit = |label: &Self| label.radius - 0.02 * (label.centre - bounds.centre()).length();
        let best = rows
            .flat_map(|y| spots(&edges, y))
            .map(disc)
            .max_by(|a, b| merit(a).total_cmp(&merit(b)));
        best.unwrap_or(Self { centre: bounds.centre(), radius: 0.0 })
    }
}

/// Points along a row's widest spans.
fn spots(edges: &[(Vector, Vector)], y: f64) -> Vec<Vector> {
    let crossed = edges.iter().filter(|(from, to)| (from.1 <= y) != (to.1 <= y));
    let mut ends: Vec<_> =
        crossed.map(|&(from, to)| from.towards(to, (y - from.1) / (to.1 - from.1))).collect();
    ends.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut spans: Vec<_> = ends.chunks_exact(2).collect();
    spans.sort_by(|a, b| (b[1].0 - b[0].0).total_cmp(&(a[1].0 - a[0].0)));
    let along =
        |span: &&[Vector]| [0.15, 0.3, 0.5, 0.7, 0.85].map(|at| span[0].towards(span[1], at));
    spans.iter().take(SPANS_PER_ROW).flat_map(along).collect()
}
