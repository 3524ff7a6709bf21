//! Remnants with very many holes.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::support::jobs::{on_sheets, rectangle, square_ring, strip, svg_plate, with_holes};
use crate::support::{Sandbox, assert_refused};

const RADIUS: f64 = 8.0;

/// They leave the top and the right of a sheet of 1,500 free.
fn centres(rows: u32) -> impl Iterator<Item = [f64; 2]> {
    (0..rows * rows).map(move |at| [at / rows, at % rows].map(|step| f64::from(20 + 25 * step)))
}

fn perforated(rows: u32) -> Value {
    let hole = |[x, y]: [f64; 2]| -> Value {
        let angles = (0..24).map(|step| TAU * f64::from(step) / 24.0);
        angles.map(|angle| json!([x + RADIUS * angle.cos(), y + RADIUS * angle.sin()])).collect()
    };
    with_holes(square_ring(0, 1500), centres(rows).map(hole).collect())
}

fn with_drawings(rows: u32) -> Sandbox {
    let holes: String = centres(rows)
        .map(|[x, y]| format!(r#"<circle cx="{x}" cy="{y}" r="{RADIUS}"/>"#))
        .collect();
    let sandbox = Sandbox::new();
    sandbox.write("plate.svg", svg_plate(100.0, 60.0));
    sandbox.write(
        "remnant.svg",
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="1500mm" height="1500mm" viewBox="0 0 1500 1500">
            <g fill="none" stroke="black"><rect width="1500" height="1500"/>{holes}</g></svg>"#
        ),
    );
    sandbox
}

#[test]
fn drawn_remnant_with_1521_round_holes_is_nested_on() {
    let sandbox = with_drawings(39);
    let result = sandbox.nest("plate.svg:3", "--sheet remnant.svg --work 0 --threads 1");
    assert_eq!(result["unplaced"], json!([]));
    assert_eq!(result["job"]["bins"][0]["shape"]["data"]["inner"].as_array().unwrap().len(), 1521);
    assert!(result["warnings"].to_string().contains("remnant.svg: the sheet's outline and holes"));
    sandbox.succeed("check result.json");
}

#[test]
fn coarsened_holes_cover_the_true_ones_and_little_more() {
    let sandbox =
        Sandbox::with_job(&on_sheets([(None, perforated(39))], [(1, rectangle(90.0, 60.0))]));
    let result = sandbox.nest("job.json", "--work 0 --threads 1");
    let holes: Vec<Vec<[f64; 2]>> =
        serde_json::from_value(result["job"]["bins"][0]["shape"]["data"]["inner"].clone()).unwrap();
    assert_eq!(holes.len(), 1521);
    for hole in holes {
        let centre = hole[0].map(|at| 20.0 + 25.0 * ((at - 20.0) / 25.0).round());
        let corners: Vec<_> = hole.iter().map(|[x, y]| [x - centre[0], y - centre[1]]).collect();
        for (&[x0, y0], &[x1, y1]) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            assert!(x0.hypot(y0) <= RADIUS + 2.0);
            // No true corner lies beyond this side.
            let side = |x: f64, y: f64| (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
            for angle in (0..24).map(|step| TAU * f64::from(step) / 24.0) {
                let within = side(RADIUS * angle.cos(), RADIUS * angle.sin());
                assert!(within * side(0.0, 0.0).signum() > -1e-3, "{hole:?}");
            }
        }
    }
}

#[test]
fn past_a_limit_the_holes_are_named_as_the_cause() {
    let output = with_drawings(45).run("nest plate.svg --sheet remnant.svg -o out.json");
    assert_refused(&output, 2, &["error: the sheets have 2026 holes", "2000", "(remnant)"]);
    let sieve = Sandbox::with_job(&strip(2000.0, [(1, perforated(39))]));
    assert_refused(&sieve.run("nest job.json -o out.json"), 2, &["20000 points", "in 1521 holes"]);
}
