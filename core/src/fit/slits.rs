//! Cuts that open the holes of a polygon.
//!
//! An overlap that surrounds a hole has as many holes as pieces, so a convolution counts it as
//! none. But it must cross any line that leads out of that hole through the material. Convolving
//! such a slit as well adds one there, and nothing where the parts are apart.

use crate::geometry::predicates::{cross_properly, on_segment, side};
use crate::geometry::{Point, Polygon};

/// For each hole, a segment within the material from its least point to a lesser one. Slits that
/// always lead to lesser points cannot form a loop, so they reach the outside.
pub(super) fn slits(polygon: Polygon<'_>) -> impl Iterator<Item = [Point; 2]> {
    let holes = polygon.rings().filter(|ring| Polygon::new(ring).doubled_area() < 0);
    holes.filter_map(move |hole| {
        let (index, &start) = hole.iter().enumerate().min_by_key(|&(_, &point)| point)?;
        // With nothing lesser in sight the hole touches the outside there, and any edge will do.
        let along_the_hole = hole[(index + 1) % hole.len()];
        Some([start, nearest_lesser_in_sight(polygon, start).unwrap_or(along_the_hole)])
    })
}

fn nearest_lesser_in_sight(polygon: Polygon, start: Point) -> Option<Point> {
    let lesser = polygon.points().iter().filter(|&&point| point < start);
    let candidates = lesser.map(|&point| ((point - start).dot(point - start), point));
    let next_after = |tried: &(i64, Point)| candidates.clone().filter(|next| next > tried).min();
    core::iter::successors(candidates.clone().min(), next_after)
        .map(|(_, point)| point)
        .find(|&end| is_in_material(polygon, start, end))
}

/// Whether the segment is in the material or along one edge, with no vertex between its ends.
fn is_in_material(polygon: Polygon, start: Point, end: Point) -> bool {
    let doubled_middle_x = start.x + end.x;
    let mut is_inside = false;
    for (from, to) in polygon.edges() {
        let is_between = from != start && from != end && on_segment(start, end, from);
        if is_between || cross_properly((start, end), (from, to)) {
            return false;
        }
        let (left, right) = (from.min(to), from.max(to));
        let spans_the_middle = (2 * left.x..2 * right.x).contains(&doubled_middle_x);
        is_inside ^= spans_the_middle && side(left, right, start) > -side(left, right, end);
    }
    is_inside || polygon.edges().any(|(a, b)| on_segment(a, b, start) && on_segment(a, b, end))
}
