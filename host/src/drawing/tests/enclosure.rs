//! The polygon that is nested covers the true part, closely and within the same box.

use std::f64::consts::TAU;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::*;
use crate::model::Shape;

/// The rounding of the grid on which a polygon that touches itself is mended.
const SLACK: f64 = 2e-6;

fn rings(shape: &Shape) -> Vec<Vec<Vector>> {
    let polygons = match shape {
        Shape::SimplePolygon(ring) => return vec![ring.clone()],
        Shape::Polygon(polygon) => std::slice::from_ref(polygon),
        Shape::MultiPolygon(polygons) => polygons,
        _ => unreachable!(),
    };
    polygons.iter().flat_map(|p| p.inner.iter().chain([&p.outer])).cloned().collect()
}

/// `tolerance` is `None` where the polygon may close gaps, and so stand further off.
#[track_caller]
fn assert_encloses(part: &Part, tolerance: Option<f64>) {
    let rings = rings(&part.shape);
    let sides = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let sides: Vec<_> = sides.map(|(&from, &to)| (from, to)).collect();
    let curves: Vec<_> = part.paths.iter().flat_map(Path::curves).collect();
    for at in curves.iter().flat_map(|curve| (0..12).map(|n| curve.point(f64::from(n) / 12.0))) {
        let crossed = sides.iter().filter(|&&(from, to)| {
            (from.1 > at.1) != (to.1 > at.1) && ((from - at).cross(to - at) > 0.0) == (to.1 > at.1)
        });
        let is_on = || sides.iter().any(|&(from, to)| at.distance_to_line(from, to) <= SLACK);
        assert!(crossed.count() % 2 == 1 || is_on(), "{at:?} is not covered");
    }
    for at in sides.iter().flat_map(|&(from, to)| [from, from.towards(to, 0.5)]) {
        let is_near = |most| curves.iter().any(|curve| curve.distance_to(at) <= most);
        assert!(tolerance.is_none_or(is_near), "{at:?} stands too far off");
    }
    let (nested, drawn) = (part.shape.bounds(), part.paths[0].bounds());
    assert!((nested.min - drawn.min).reach().max((nested.max - drawn.max).reach()) <= SLACK);
}

/// A closed curve of arcs or of cubics, whose corners lie between 0.8 and 1 times the radius.
fn blob(random: &mut impl Rng, radius: f64) -> String {
    let count = 5 + random.next_u32() % 8;
    let is_spline = random.next_u32().is_multiple_of(2);
    let mut share = || f64::from(random.next_u32()) / f64::from(u32::MAX);
    let corners = (0..count).map(|n| {
        let way = Vector::at_angle(TAU * (f64::from(n) + 0.4 * share()) / f64::from(count));
        let Vector(x, y) = way * radius * (0.8 + 0.2 * share());
        match is_spline {
            true => format!("11 {x} 21 {y} "),
            false => format!("10 {x} 20 {y} 42 {} ", (share() * 4.0).round() / 10.0 - 0.2),
        }
    });
    let corners: String = corners.collect();
    format!("0 {} 70 1 {corners}", if is_spline { "SPLINE" } else { "LWPOLYLINE" })
}

#[test]
fn outlines_are_enclosed_outward_and_holes_inward() {
    let mut random = Xoshiro128PlusPlus::seed_from_u64(3);
    for round in 0..60 {
        let (radius, tolerance) = ([3.0, 30.0, 300.0][round % 3], [0.02, 0.1, 0.5, 2.0][round % 4]);
        let entities = blob(&mut random, radius) + &blob(&mut random, radius / 4.0);
        let options = Options { tolerance: Some(tolerance), ..Options::default() };
        let drawing = read_with("", &entities, &options).unwrap();
        assert_eq!(drawing.parts[0].count(Role::Hole), 1);
        assert_encloses(&drawing.parts[0], Some(tolerance));
    }
}

#[test]
fn what_is_narrower_than_the_tolerance_is_still_covered() {
    let crescent = |bulge| format!("0 LWPOLYLINE 70 1 10 20 20 25 42 0.5 10 60 20 25 42 {bulge} ");
    for entities in [
        vec![crescent(-0.498)],
        vec![plate(), crescent(-0.498)],
        vec![plate(), crescent(-0.49)],
        vec![plate(), circle(25.0, 25.0, 25.0)],
        vec![plate(), circle(25.0, 25.0, 0.04)],
    ] {
        assert_encloses(&read(&entities).parts[0], None);
    }
}

#[test]
fn straight_sides_are_nested_as_drawn_and_a_disc_has_few() {
    assert_eq!(rings(&read(&[plate()]).parts[0].shape)[0].len(), 4);
    // A regular polygon needs 50 sides to stay within 0.1 of this circle.
    assert!(rings(&read(&[circle(0.0, 0.0, 50.0)]).parts[0].shape)[0].len() <= 60);
}
