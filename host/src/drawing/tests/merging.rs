//! Loops that touch or cross become one clean rim.

use std::f64::consts::{PI, TAU};

use super::*;
use crate::diagnostic::Wording;

fn radii(path: &Path) -> Vec<f64> {
    path.curves().filter_map(|curve| Some(curve.arc()?.radius)).collect()
}

/// A rectangle that is turned about the origin, and saved to three decimals.
fn turned(x: f64, y: f64, width: f64, height: f64) -> Vec<[f64; 2]> {
    let way = Vector::at_angle(0.7);
    let turn = |[x, y]: [f64; 2]| (way * x + way.left() * y).map(|at| (at * 1e3).round() / 1e3);
    corners(x, y, width, height).map(turn).map(|Vector(x, y)| [x, y]).to_vec()
}

#[test]
fn holes_that_share_a_side_are_one_hole_however_they_are_rounded() {
    let rings = [
        turned(0.0, 0.0, 100.0, 50.0),
        turned(27.0, 10.0, 6.0, 14.0),
        turned(24.0, 24.0, 12.0, 4.0),
    ];
    for draw in [lines, |ring: &[[f64; 2]]| polygon(&ring[..4])] {
        let drawing = read(&rings.each_ref().map(|ring| draw(ring)));
        drawing.assert_parts(&[(1, 1, 4868.0)]);
        assert!(drawing.warnings[0].text(Wording::Command).contains("merged 2 holes"));
        assert_eq!(drawing.parts[0].paths[1].segments.len(), 8);
    }
}

#[test]
fn dogbones_keep_their_arcs() {
    let bones =
        corners(20.0, 20.0, 30.0, 10.0)[..4].iter().map(|&[x, y]| circle(x, y, 2.0)).collect();
    let drawing =
        read(&[plate(), rectangle(20.0, 20.0, 30.0, 10.0), bones, circle(80.0, 20.0, 3.0)]);
    drawing.assert_parts(&[(1, 2, 4700.0 - 21.0 * PI)]).assert_warns(&["merged 5 holes"]);
    let slot = &drawing.parts[0].paths[1];
    assert_eq!(slot.segments.len() - radii(slot).len(), 4);
    assert!((4..=8).contains(&radii(slot).len()));
    radii(slot).into_iter().for_each(|radius| assert_near(radius, 2.0, 0.001));
}

#[test]
fn loop_on_or_across_the_outline_is_a_notch() {
    let flush = read(&[plate(), rectangle(20.0, 0.0, 10.0, 5.0)]);
    flush.assert_parts(&[(1, 0, 4950.0)]).assert_warns(&["merged 1 hole"]);
    let across = read(&[plate(), circle(50.0, 0.0, 5.0), circle(100.0, 50.0, 6.0)]);
    across.assert_parts(&[(1, 0, 5000.0 - 21.5 * PI)]).assert_warns(&["cut out as a notch"]);
    assert_eq!(across.parts[0].paths.len(), 1);
    read(&[plate(), circle(30.0, 5.0, 5.0)]).assert_parts(&[(1, 0, 5000.0 - 25.0 * PI)]);
}

#[test]
fn notch_in_loose_lines_is_told_from_a_part_that_shares_its_sides() {
    let loose = |x, y, width, height| lines(&corners(x, y, width, height));
    let (plate, stem) = (loose(0.0, 0.0, 100.0, 50.0), loose(27.0, 0.0, 6.0, 14.0));
    let t_slot = read(&[plate.clone(), stem.clone(), loose(24.0, 14.0, 12.0, 4.0)]);
    t_slot.assert_parts(&[(1, 0, 4868.0)]).assert_warns(&["merged 2 holes", "doubled"]);
    assert_eq!(t_slot.parts[0].paths.len(), 1);
    read(&[plate.clone(), loose(90.0, 40.0, 10.0, 10.0)]).assert_parts(&[(1, 0, 4900.0)]);
    let beside = [plate, loose(100.0, 10.0, 10.0, 10.0)];
    read(&beside).assert_parts(&[(1, 0, 5000.0), (1, 0, 100.0)]);
}

#[test]
fn pieces_that_holes_cut_apart_keep_their_own_holes() {
    let drawing = read(&[plate(), rectangle(60.0, 0.0, 5.0, 50.0), circle(80.0, 20.0, 5.0)]);
    drawing.assert_parts(&[(1, 0, 3000.0), (1, 1, 1750.0 - 25.0 * PI)]);
    drawing.assert_warns(&["merged", "1 piece"]);
    let round =
        corners(20.0, 20.0, 9.0, 9.0)[..4].iter().map(|&[x, y]| circle(x, y, 5.0)).collect();
    let drawing = read(&[plate(), round]);
    assert_eq!(drawing.assert_warns(&["merged 4 holes", "1 crumb"]).parts.len(), 1);
}

#[test]
fn hair_thin_overshoots_and_spikes_are_cleaned() {
    let with = |extra: &[[f64; 2]]| {
        read(&[polygon(&[&[[0.0, 50.0], [0.0, 0.0]], extra, &[[100.0, 50.0]]].concat())])
    };
    let overshot = with(&[[100.0004, 0.0], [100.0, -0.0004]]);
    let spiked = with(&[[103.0, 0.0], [100.0, 0.001]]);
    for (drawing, warnings) in [(overshot, &[][..]), (spiked, &["doubles back"])] {
        drawing.assert_parts(&[(1, 0, 5000.0)]).assert_box([0.0, 0.0, 100.0, 50.0]);
        assert_eq!(drawing.assert_warns(warnings).parts[0].paths[0].segments.len(), 4);
    }
}

#[test]
fn sliver_along_an_edge_is_material() {
    for (entities, area) in [
        ([plate(), rectangle(30.0, 50.0, 40.0, 0.4)], 5016.0),
        ([plate(), rectangle(30.0, 49.6, 40.0, 0.4)], 5000.0),
        ([lines(&corners(0.0, 0.0, 100.0, 50.0)), line([0.0, 49.7], [100.0, 49.7])], 5000.0),
    ] {
        let drawing = read(&entities);
        drawing.assert_parts(&[(1, 0, area)]).assert_warns(&["1 sliver"]);
        assert_eq!(drawing.parts[0].paths.len(), 1);
    }
}

#[test]
fn fine_facets_become_arcs_and_a_polygon_stays_one() {
    let hole = |sides: u32| {
        let corners = (0..sides).map(|n| Vector::at_angle(TAU * f64::from(n) / f64::from(sides)));
        let corners = corners.map(|way| way.map(|at| (20e3 + 4e3 * at).round() / 1e3));
        let drawing =
            read(&[plate(), polygon(&corners.map(|at| [at.0, at.1]).collect::<Vec<_>>())]);
        drawing.parts[0].paths[1].clone()
    };
    assert_eq!((hole(720).segments.len(), radii(&hole(720)).len()), (2, 2));
    radii(&hole(720)).into_iter().for_each(|radius| assert_near(radius, 4.0, 0.003));
    assert_eq!((hole(24).segments.len(), radii(&hole(24)).len()), (24, 0));
}
