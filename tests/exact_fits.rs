//! Fits with no clearance are found, and the run then stops by itself.

use serde_json::{Value, json};

use crate::support::Sandbox;
use crate::support::jobs::{polygon, rectangle, rectangle_at, square_ring, strip, with_holes};

/// Under two seconds of moves on these jobs.
const WORK: u64 = 40_000;

#[track_caller]
fn assert_fills(job: &Value, length: f64) {
    let sandbox = Sandbox::with_job(job);
    for (seed, threads) in [(1, 1), (2, 2)] {
        let options = format!("--work {WORK} --seed {seed} --threads {threads}");
        let result = sandbox.nest_judged("job.json", &options);
        assert_eq!(result["layouts"][0]["length"], length);
        assert!((result["density"].as_f64().unwrap() - 1.0).abs() < 1e-12);
        assert!(result["work"].as_u64().unwrap() < WORK, "the optimum did not end the run");
    }
}

#[test]
fn squares_as_tall_as_the_strip_fit() {
    assert_fills(&strip(10.0, [(5, rectangle(10.0, 10.0))]), 50.0);
}

#[test]
fn decimal_heights_add_up_to_the_strip() {
    assert_fills(&strip(100.0, [(2, rectangle(50.0, 33.3)), (1, rectangle(50.0, 33.4))]), 50.0);
}

#[test]
fn plug_fills_a_hole_of_its_own_size() {
    let frame = with_holes(square_ring(0, 30), json!([square_ring(10, 10)]));
    assert_fills(&strip(30.0, [(1, frame), (1, rectangle(10.0, 10.0))]), 30.0);
}

#[test]
fn two_right_triangles_make_a_rectangle() {
    assert_fills(&strip(30.0, [(2, polygon(json!([[0, 0], [70, 0], [0, 30]])))]), 70.0);
}

#[test]
fn parts_drawn_far_from_the_origin_fit() {
    let far = [500_000.1, -500_000.7];
    let bars = [(2, rectangle_at(far, 50.0, 33.3)), (1, rectangle_at(far, 50.0, 33.4))];
    assert_fills(&strip(100.0, bars), 50.0);
    let wedge = json!([[500_000, 500_000], [500_007.3, 500_000], [500_000, 500_003.1]]);
    assert_fills(&strip(3.1, [(2, polygon(wedge))]), 7.3);
}

#[test]
fn part_as_tall_as_the_strip_fits_when_neither_is_on_the_grid() {
    let height = 10.0 / 3.0;
    let bars = (0..7).map(|shift| (1, rectangle_at([0.0, f64::from(shift) / 7.0], 2.0, height)));
    let result = Sandbox::with_job(&strip(height, bars)).nest_judged("job.json", "--work 100");
    assert_eq!(result["layouts"][0]["length"], 14.0);
}

#[test]
fn layout_too_long_for_the_finest_grid_takes_a_coarser_one() {
    let grid = |demand| {
        let sandbox = Sandbox::with_job(&strip(1.0, [(demand, rectangle(1.5, 1.0))]));
        let result = sandbox.nest_judged("job.json", "--work 100");
        assert_eq!(result["layouts"][0]["length"], 1.5 * f64::from(demand));
        result["grid"].as_f64().unwrap()
    };
    assert_eq!([grid(2), grid(100)], [1e-8, 1e-6]);
}

#[test]
fn rounding_to_a_coarse_grid_gets_a_warning() {
    let warnings = |width| {
        let sandbox = Sandbox::with_job(&strip(1.0, [(20, rectangle(width, 1.0))]));
        sandbox.succeed("nest job.json --work 0 -o out.json").1
    };
    assert_eq!(warnings(100.00001), "");
    assert!(warnings(100.000001).contains("item 10 are rounded to the nearest 0.00001"));
}

#[test]
fn absurdly_tall_strip_does_not_coarsen_the_grid() {
    let sandbox = Sandbox::with_job(&strip(1e12, [(4, rectangle(1.001, 2.0))]));
    assert_eq!(sandbox.nest_judged("job.json", "--work 2000")["layouts"][0]["length"], 1.001);
}
