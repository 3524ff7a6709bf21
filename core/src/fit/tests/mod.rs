//! Tests of the fits, and the helpers that they share.

mod cases;
mod properties;
mod searching;

use super::*;
use crate::boolean::Region;
use crate::geometry::predicates::side;
use crate::geometry::{Point, Polygon, Rect};
use crate::numbers::MAX_COORD;
use crate::testing::{Dice, Outline, ring};

fn memory() -> Vec<u8> {
    vec![0xa5; 1 << 21]
}

fn times(point: Point, scale: i32) -> Point {
    Point::new(point.x * scale, point.y * scale)
}

fn lattice(reach: i32) -> impl Iterator<Item = Point> {
    (-reach..=reach).flat_map(move |x| (-reach..=reach).map(move |y| Point::new(x, y)))
}

fn block(x: i32, y: i32, width: i32, height: i32) -> Outline {
    Outline::of_rings(&[&[(x, y), (x + width, y), (x + width, y + height), (x, y + height)]])
}

/// Whether an edge of the rim or a slide comes within half a step in x and y.
fn is_near(polygon: Polygon, slides: &[[Point; 2]], point: Point) -> bool {
    polygon.edges().chain(slides.iter().map(|&[a, b]| (a, b))).any(|(from, to)| {
        let reach = i64::from(to.x - from.x).abs() + i64::from(to.y - from.y).abs();
        Rect::spanning(from, to).contains(point) && side(from, to, point).abs() <= reach / 2
    })
}

fn region_of<'m>(scene: &[Outline], moving: &Outline, memory: &'m mut [u8]) -> Region<'m> {
    let polygons: Vec<_> = scene.iter().map(Outline::polygon).collect();
    free_region(polygons[0], &polygons[1..], moving.polygon(), memory).unwrap()
}
