//! Each kind of entity gives its true curve.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use super::*;

const FLIPPED: &str = "210 0 220 0 230 -1 ";

fn one(entity: &str) -> Drawing {
    read(&[entity.to_owned()])
}

fn points(code: u32, points: &[[f64; 2]]) -> String {
    points.iter().map(|[x, y]| format!("{code} {x} {} {y} ", code + 10)).collect()
}

fn numbers(code: u32, numbers: &[f64]) -> String {
    numbers.iter().map(|number| format!("{code} {number} ")).collect()
}

#[test]
fn circle_stays_arcs() {
    let disc = read(&[circle(5.0, 7.0, 20.0)]);
    disc.assert_parts(&[(1, 0, 400.0 * PI)]).assert_box([-15.0, -13.0, 25.0, 27.0]);
    assert!(disc.assert_warns(&[]).parts[0].has_only_arcs());
}

#[test]
fn arc_runs_anticlockwise_however_its_angles_are_written() {
    for (start, end) in [(270, 90), (-90, 90), (270, 450), (630, -270)] {
        let arc = format!("0 ARC 10 0 20 0 40 10 50 {start} 51 {end} ");
        let half = read(&[arc, line([0.0, -10.0], [0.0, 10.0])]);
        half.assert_parts(&[(1, 0, 50.0 * PI)]).assert_box([0.0, -10.0, 10.0, 10.0]);
    }
    for angles in ["50 0 51 360", "50 360 51 0", "50 -180 51 180", "50 0 51 359.99999"] {
        one(&format!("0 ARC 40 10 {angles}")).assert_parts(&[(1, 0, 100.0 * PI)]);
    }
}

#[test]
fn bulges_bend_both_kinds_of_polyline() {
    let corners = ["10 0 20 0", "10 40 20 0 42 1", "10 40 20 20", "10 0 20 20 42 -1"];
    let light = format!("0 LWPOLYLINE 90 4 70 1 {}", corners.join(" "));
    let heavy =
        format!("0 POLYLINE 66 1 10 0 20 0 70 1 0 VERTEX {} 0 SEQEND", corners.join(" 0 VERTEX "));
    for polyline in [light, heavy] {
        one(&polyline).assert_parts(&[(1, 0, 800.0)]).assert_box([0.0, 0.0, 50.0, 20.0]);
    }
}

#[test]
fn polyline_closes_by_flag_by_repeating_its_start_or_by_both() {
    let corners = points(10, &corners(0.0, 0.0, 30.0, 20.0));
    for flags in [0, 1, 128, 129] {
        let drawing = one(&format!("0 LWPOLYLINE 70 {flags} {corners}"));
        drawing.assert_parts(&[(1, 0, 600.0)]).assert_warns(&[]);
    }
}

#[test]
fn smoothed_polyline_leaves_out_its_frame() {
    let frame = "0 VERTEX 10 -50 20 -50 70 16";
    let curve = "0 VERTEX 10 0 20 0 70 8 0 VERTEX 10 20 20 0 70 8 0 VERTEX 10 0 20 20 70 8";
    one(&format!("0 POLYLINE 70 5 {frame} {curve} 0 SEQEND")).assert_parts(&[(1, 0, 200.0)]);
}

#[test]
fn ellipse_follows_its_axis_and_its_parameters() {
    let whole = one("0 ELLIPSE 10 5 20 0 11 0 21 30 40 0.5 41 0 42 6.283185");
    whole.assert_parts(&[(1, 0, 450.0 * PI)]).assert_box([-10.0, -30.0, 20.0, 30.0]);
    for (normal, expected) in [("", [-30.0, 0.0, 30.0, 15.0]), (FLIPPED, [-30.0, -15.0, 30.0, 0.0])]
    {
        let half = format!("0 ELLIPSE 11 30 21 0 40 0.5 41 0 42 {PI} {normal}");
        read(&[half, line([-30.0, 0.0], [30.0, 0.0])]).assert_box(expected);
    }
}

#[test]
fn rational_spline_of_a_circle_becomes_arcs() {
    let square = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]];
    let controls = points(10, &square.map(|point| point.map(|part| f64::from(part) * 20.0)));
    let knots = numbers(40, &[0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 4.0, 4.0, 4.0]);
    let weights = numbers(41, &[1.0, FRAC_1_SQRT_2].repeat(5)[..9]);
    let disc = one(&format!("0 SPLINE 70 4 71 2 {knots}{weights}{controls}"));
    assert!(disc.assert_parts(&[(1, 0, 400.0 * PI)]).parts[0].has_only_arcs());
}

#[test]
fn parabola_is_the_same_at_every_degree() {
    for degree in 2..=7 {
        let n = f64::from(degree);
        let control = |i: f64| [60.0 * i / n, 120.0 * i * (n - i) / (n * (n - 1.0))];
        let controls: Vec<_> = (0..=degree).map(|i| control(i.into())).collect();
        let knots = [0.0, 1.0].map(|knot| numbers(40, &vec![knot; controls.len()])).concat();
        let spline = format!("0 SPLINE 71 {degree} {knots}{}", points(10, &controls));
        let arch = read(&[spline, line([0.0, 0.0], [60.0, 0.0])]);
        arch.assert_parts(&[(1, 0, 1200.0)]).assert_box([0.0, 0.0, 60.0, 30.0]);
    }
}

#[test]
fn periodic_spline_closes_with_or_without_its_repeated_points() {
    let square = &corners(0.0, 0.0, 40.0, 40.0)[..4];
    let knots = |count: u8| numbers(40, &(0..count).map(f64::from).collect::<Vec<_>>());
    let repeated = format!("{}{}{}", knots(9), points(10, square), points(10, &square[..2]));
    let as_if_open = numbers(40, &[0.0, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0]);
    for data in [repeated, knots(5) + &points(10, square), as_if_open + &points(10, square)] {
        let rounded = one(&format!("0 SPLINE 70 3 71 2 {data}"));
        rounded.assert_parts(&[(1, 0, 1600.0 * 5.0 / 6.0)]).assert_warns(&[]);
    }
}

#[test]
fn spline_of_fit_points_passes_through_them() {
    let fit = [[20.0, 0.0], [0.0, 20.0], [-20.0, 0.0], [0.0, -20.0]];
    let drawing = one(&format!("0 SPLINE 70 1 71 3 {}", points(11, &fit)));
    drawing.assert_parts(&[(1, 0, 1220.0)]).assert_box([-20.0, -20.0, 20.0, 20.0]);
}

#[test]
fn flipped_extrusion_mirrors_only_what_lies_in_its_own_plane() {
    let disc = one(&(circle(30.0, 0.0, 10.0) + FLIPPED));
    disc.assert_box([-40.0, -10.0, -20.0, 10.0]).assert_warns(&[]);
    one(&(plate() + FLIPPED)).assert_box([-100.0, 0.0, 0.0, 50.0]);
    let arc = format!("0 ARC 10 30 20 0 40 10 50 270 51 90 {FLIPPED}");
    let half = read(&[arc, line([-30.0, -10.0], [-30.0, 10.0]) + FLIPPED]);
    half.assert_box([-40.0, -10.0, -30.0, 10.0]);
}

#[test]
fn tilted_entity_is_seen_from_above_with_a_warning() {
    let tilted = one(&(circle(0.0, 0.0, 10.0) + "210 0 220 0.6 230 0.8"));
    tilted.assert_box([-10.0, -8.0, 10.0, 8.0]).assert_warns(&["1 tilted object"]);
}

#[test]
fn hatch_is_a_part_only_where_nothing_else_is_drawn() {
    let outer =
        format!("92 3 72 0 73 1 93 4 {} 97 0", points(10, &corners(0.0, 0.0, 100.0, 50.0)[..4]));
    let arc = "72 2 10 50 20 20 40 10 50 180 51 360 73 0";
    let inner = format!("92 0 93 2 {arc} 72 1 10 60 20 20 11 40 21 20 97 0");
    let hatch = format!("0 HATCH 10 0 20 0 2 SOLID 70 1 91 2 {outer} {inner} 75 0 98 1 10 1 20 1 ");
    let alone = one(&hatch);
    alone.assert_parts(&[(1, 1, 5000.0 - 50.0 * PI)]).assert_warns(&[]);
    assert_near(alone.parts[0].paths[1].bounds().max.1, 30.0, 1e-9);
    read(&[hatch, plate()]).assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["1 hatched area"]);
}

#[test]
fn what_is_skipped_is_named_with_its_place() {
    for (entity, phrase) in [
        ("0 MTEXT 8 A 10 3 20 4 1 note", "1 text on layer A at (3, 4)"),
        ("0 DIMENSION 2 *D1 10 3 20 4", "1 annotation on layer 0 at (3, 4)"),
        ("0 INSERT 2 *D1 10 3 20 4", "1 annotation"),
        ("0 REGION 70 1", "1 unreadable REGION object"),
        ("0 SPLINE 71 3 10 3 20 4", "1 unreadable SPLINE object on layer 0 at (3, 4)"),
        ("0 POLYLINE 70 64 0 VERTEX 10 3 20 4 0 SEQEND", "unreadable POLYLINE"),
        ("0 CIRCLE 67 1 10 9 20 9 40 3", "in paper space"),
        ("0 CIRCLE 60 1 10 9 20 9 40 3", "1 invisible object"),
    ] {
        read(&[plate(), entity.to_owned()]).assert_parts(&[(1, 0, 5000.0)]).assert_warns(&[phrase]);
    }
}

#[test]
fn units_are_declared_chosen_or_warned_of() {
    let inches = Options { units: Some(crate::model::Units::In), ..Options::default() };
    for (header, options, side, phrases) in [
        ("9 $INSUNITS 70 1", &Options::default(), 254.0, &[][..]),
        ("9 $INSUNITS 70 5", &Options::default(), 100.0, &[]),
        (MILLIMETRES, &inches, 254.0, &["without it, that is 10 mm"]),
        ("", &inches, 254.0, &[]),
        ("9 $INSUNITS 70 0", &Options::default(), 10.0, &["declares no units"]),
        ("9 $INSUNITS 70 7", &Options::default(), 10.0, &["a unit that parts are not drawn in"]),
        ("9 $INSUNITS 70 6", &Options::default(), 1e4, &["--units mm makes that 10 mm"]),
    ] {
        let file = text(&tags(header, "", &rectangle(0.0, 0.0, 10.0, 10.0)));
        read_bytes(file, options).unwrap().assert_box([0.0, 0.0, side, side]).assert_warns(phrases);
    }
    read(&[rectangle(0.0, 0.0, 4.0, 2.0)]).assert_warns(&["--units in makes that 101.6 mm"]);
}
