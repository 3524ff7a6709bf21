//! Holes, bays and gaps are used, however many there are and however close the fit.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::support::jobs::{for_goal, on_sheets, polygon, rectangle, strip, with, with_holes};
use crate::support::results::bins_and_counts;
use crate::support::{Sandbox, data};

type Ring = Vec<[f64; 2]>;

fn circle(radius: f64, corners: u32) -> Ring {
    let angles = (0..corners).map(|corner| TAU * f64::from(corner) / f64::from(corners));
    angles.map(|angle| [radius * angle.cos(), radius * angle.sin()]).collect()
}

/// About the origin.
fn oblong(width: f64, height: f64, degrees: f64) -> Ring {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let corners = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]];
    let corners = corners.map(|[x, y]| [x * width, y * height]);
    corners.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).to_vec()
}

/// Rounded, so that equal rings stay equal on the grid wherever they lie.
fn shifted(ring: &Ring, by: [f64; 2]) -> Value {
    let shift = |point: &[f64; 2]| [0, 1].map(|axis| (point[axis] * 1e3).round() / 1e3 + by[axis]);
    json!(ring.iter().map(shift).collect::<Vec<_>>())
}

fn solid(ring: &Ring) -> Value {
    polygon(shifted(ring, [0.0; 2]))
}

/// A square of 600 with 25 such holes.
fn plate(hole: &Ring) -> Value {
    let centres = (0..25).map(|index| [index % 5, index / 5].map(|at| f64::from(60 + 120 * at)));
    let holes = centres.map(|centre| shifted(hole, centre));
    with_holes(shifted(&oblong(600.0, 600.0, 0.0), [300.0; 2]), holes.collect())
}

/// A bar of 4,800 x 20 with 40 teeth of 60 x 200 on it, and a gap of 60 before each.
fn comb() -> Value {
    let tooth = |x| [[x + 120, 220], [x + 60, 220], [x + 60, 20], [x, 20]];
    let teeth = (0..40).rev().flat_map(|index| tooth(120 * index));
    polygon(json!([[0, 0], [4800, 0]].into_iter().chain(teeth).collect::<Vec<_>>()))
}

fn on_squares(side: f64, items: impl IntoIterator<Item = (u32, Value)>) -> Value {
    on_sheets([(None, rectangle(side, side))], items)
}

fn nest(job: &Value, options: &str) -> Value {
    Sandbox::with_job(job).nest_judged("job.json", &format!("--threads 2 {options}"))
}

fn counts(result: &Value) -> Vec<usize> {
    bins_and_counts(result).into_iter().map(|(_, count)| count).collect()
}

#[test]
fn the_plain_layouts_take_one_sheet() {
    let names = "bars_in_40_bays disc_in_close_ring disc_in_internal_gear discs_in_36_holes \
                 squares_in_100_windows";
    for job in names.split(' ').filter_map(|name| data::find(&format!("layouts/{name}.json"))) {
        let result = Sandbox::new().nest_judged(&job, "--threads 2 --work 1000");
        assert_eq!(counts(&result).len(), 1, "{}", job.display());
    }
}

#[test]
fn plugs_with_no_play_fill_every_hole_under_every_goal() {
    let items = || [(1, plate(&circle(50.0, 40))), (25, solid(&circle(50.0, 40)))];
    let filled = with(&on_squares(600.0, items()), "/bins/0/stock", json!(1));
    let filled = with(&filled, "/goal", json!("fill"));
    for job in [on_squares(600.0, items()), filled, strip(600.0, items()), for_goal("box", items())]
    {
        let result = nest(&job, "--work 1000 --rotations any");
        assert!((result["density"].as_f64().unwrap() - 1.0).abs() < 1e-9, "{}", result["goal"]);
    }
}

#[test]
fn holes_stay_empty_where_that_is_asked_for() {
    let job = on_squares(600.0, [(1, plate(&circle(50.0, 40))), (25, solid(&circle(45.0, 40)))]);
    assert_eq!(counts(&nest(&job, "--work 4000 --no-parts-in-holes")), [1, 25]);
}

#[test]
fn guests_of_several_kinds_share_holes_on_many_sheets() {
    let guests = [(310, rectangle(100.0, 100.0)), (1_150, rectangle(48.5, 48.5))];
    let items = guests.into_iter().chain([(24, plate(&oblong(106.0, 106.0, 0.0)))]);
    let result = nest(&on_squares(600.0, items), "--work 2000 --spacing 3");
    assert_eq!(counts(&result).len(), 24);
}

#[test]
fn guests_turn_and_flip_to_fit() {
    let job =
        on_squares(600.0, [(1, plate(&oblong(90.0, 50.0, 17.0))), (25, rectangle(43.9, 83.9))]);
    let listed = with(&job, "/items/1/allowed_orientations", json!([0, 107]));
    assert_eq!(counts(&nest(&listed, "--work 1000 --spacing 3")), [26]);
    let free = with(&job, "/items/1/allowed_orientations", Value::Null);
    assert_eq!(counts(&nest(&free, "--work 1000 --spacing 3")), [26]);

    let wedge = |flip: f64| vec![[-40.0, -30.0 * flip], [50.0, -30.0 * flip], [-20.0, 40.0 * flip]];
    let job = on_squares(600.0, [(1, plate(&wedge(1.0))), (25, solid(&wedge(-1.0)))]);
    assert_eq!(counts(&nest(&job, "--work 1000 --mirror")), [26]);
}

#[test]
fn rings_lie_in_rings_in_rings() {
    let ring = |radius| {
        let [outer, inner] = [radius, radius - 20.0].map(|it| shifted(&circle(it, 120), [0.0; 2]));
        (3, with_holes(outer, json!([inner])))
    };
    let job = on_squares(490.0, [240.0, 216.5, 193.0, 169.5].map(ring));
    assert_eq!(counts(&nest(&job, "--work 1500 --spacing 3 --rotations any")), [4; 3]);
}

#[test]
fn bars_lie_in_the_bays_of_a_part_even_if_they_stick_out() {
    for length in [190.0, 230.0] {
        let items = [(1, comb()), (40, rectangle(56.0, length))];
        let job = on_sheets([(None, rectangle(4800.0, 255.0))], items);
        assert_eq!(counts(&nest(&job, "--work 10000 --spacing 2")), [41]);
    }
}

#[test]
fn the_bays_of_a_detailed_remnant_are_used_before_a_part_is_left_out() {
    let tooth = |x| [[x + 60, 220], [x, 220], [x, 20], [x - 60, 20]];
    let teeth = (1..=80).rev().flat_map(|index| tooth(120 * index));
    let remnant = json!([[60, 0], [9660, 0]].into_iter().chain(teeth).collect::<Vec<_>>());
    let job = on_sheets([(Some(1), polygon(remnant))], [(80, rectangle(60.0, 220.0))]);
    assert_eq!(counts(&nest(&job, "--work 8000")), [80]);
}

#[test]
fn a_pinned_host_takes_guests() {
    let sandbox = Sandbox::with_job(&on_squares(600.0, [(1, plate(&circle(50.0, 40)))]));
    sandbox.succeed("nest job.json --work 0 --spacing 3 -o plate.json");
    sandbox.write("discs.json", on_squares(600.0, [(25, solid(&circle(46.0, 40)))]).to_string());
    sandbox.nest("discs.json", "--pin plate.json --spacing 3 --threads 2 --work 10000");
    assert_eq!(counts(&sandbox.judged(None)), [26]);
}
