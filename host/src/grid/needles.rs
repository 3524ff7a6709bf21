//! Keeps the spikes of an outline that are thinner than the grid's step.

use tightnest_core::geometry::Point;

use super::repair::Region;
use super::step::FLOAT_NOISE;
use crate::model::{Grid, Ring, Shape, Vector, point};

/// Rounding can bring two edges together that are up to this many steps apart.
const CLOSING_STEPS: f64 = 1.5;

/// A thin region along both edges of each spike that rounding may have flattened.
///
/// However thin a spike is, its tip must keep the spacing. One with no width at all is no material.
pub fn needles(shape: &Shape, grid: Grid, centre: Vector) -> Vec<Region> {
    let snap = |at: Vector| grid.nearest(at) - centre;
    let polygons = shape.polygons();
    let rings = polygons.iter().flat_map(|at| std::iter::once(&at.outer).chain(&at.inner));
    let edges = rings.flat_map(|ring| needle_edges(ring, grid));
    edges
        .map(|[tip, foot]| Region { outer: around(snap(tip), snap(foot)), holes: vec![] })
        .collect()
}

fn needle_edges(ring: &Ring, grid: Grid) -> Vec<[Vector; 2]> {
    let mut corners = ring.to_vec();
    corners.dedup();
    if corners.first() == corners.last() {
        corners.pop();
    }
    let corner = |index: usize| corners[index % corners.len()];
    let turns = (0..corners.len()).map(|at| [corner(at), corner(at + 1), corner(at + 2)]);
    let is_needle = |&[before, tip, after]: &[Vector; 3]| {
        let (back, on) = (before - tip, after - tip);
        let width = grid.steps(back.cross(on).abs() / back.length().max(on.length()));
        let is_long = grid.steps(back.length().min(on.length())) > CLOSING_STEPS;
        back.dot(on) > 0.0 && is_long && (FLOAT_NOISE..CLOSING_STEPS).contains(&width)
    };
    turns.filter(is_needle).flat_map(|[before, tip, after]| [[tip, before], [tip, after]]).collect()
}

/// A triangle from the tip to a step on each side of the foot.
fn around(tip: Vector, foot: Vector) -> Vec<Point> {
    let Vector(x, y) = foot - tip;
    let aside = if x.abs() > y.abs() { Vector(0.0, 1.0) } else { Vector(1.0, 0.0) };
    [tip, foot + aside, foot - aside].map(point).to_vec()
}
