//! A fit with no clearance is found in any unit, and stays as it is when it is saved.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use crate::support::jobs::{on_sheets, rectangle, rectangle_at, strip, svg_plate, with};
use crate::support::results::bins_and_counts;
use crate::support::{Sandbox, assert_refused, data};

/// The job's unit, and how many times it holds the length that all sizes are multiples of.
const MEASURES: [(&str, f64); 9] = [
    ("in", 25.4),
    ("in", 254.0),
    ("in", 25.4 * 3.0),
    ("in", 64.0),
    ("in", 12.0),
    ("mm", 64.0 / 25.4),
    ("mm", 12.0 / 25.4),
    ("mm", 3.0),
    ("mm", 7.0),
];

/// Six squares of 250 mm, 40 apart, that fill a sheet.
fn metric_job_in_inches() -> Value {
    let inches = |mm: f64| mm / 25.4;
    let sheet = rectangle(inches(830.0), inches(540.0));
    let mut job = on_sheets([(None, sheet)], [(6, rectangle(inches(250.0), inches(250.0)))]);
    (job["units"], job["spacing"]) = (json!("in"), json!(inches(40.0)));
    job
}

#[test]
fn rows_that_fill_the_material_fit_whatever_they_are_measured_in() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut below = |limit: u32| random.next_u32() % limit;
    for (case, &(units, measures)) in MEASURES.iter().cycle().take(4 * MEASURES.len()).enumerate() {
        let [width, height] = [(); 2].map(|()| 50 + below(300));
        let [spacing, margin] = [(); 2].map(|()| below(2) * below(20));
        let [columns, rows] = [1 + below(4), 1 + below(25)];
        let length = |count: u32| f64::from(count) / measures;
        let row = |parts: u32, side: u32| length(parts * (side + spacing) - spacing + 2 * margin);
        let (long, high) = (row(columns, width), row(rows, height));
        let corner = [(); 2].map(|()| f64::from(below(1000)) / 11.0);
        let parts = [(columns * rows, rectangle_at(corner, length(width), length(height)))];
        let mut job = match case % 2 {
            0 => on_sheets([(None, rectangle(long, high))], parts),
            _ => strip(high, parts),
        };
        (job["units"], job["spacing"], job["margin"]) =
            (json!(units), json!(length(spacing)), json!(length(margin)));

        let result = Sandbox::with_job(&job).nest_judged("job.json", "--work 300 --threads 1");
        let [layout] = &result["layouts"].as_array().unwrap()[..] else { panic!("{job}") };
        let used = layout["length"].as_f64().unwrap_or(long);
        assert!((used - long).abs() < 1e-9, "{used} for {long}: {job}");
    }
}

#[test]
fn shared_metric_job_in_inches_takes_one_sheet() {
    let Some(job) = data::find("layouts/metric_fit_in_inches.json") else { return };
    assert_eq!(bins_and_counts(&Sandbox::new().nest_judged(job, "--work 300")), [(0, 6)]);
}

#[test]
fn metric_options_fit_a_job_in_inches() {
    let sandbox = Sandbox::with_job(&metric_job_in_inches());
    let options = "--units in --sheet 784x527mm --spacing 7mm --margin 10mm --work 300";
    assert_eq!(bins_and_counts(&sandbox.nest_judged("job.json", options)), [(0, 6)]);
}

#[test]
fn metric_drawing_fits_in_inches() {
    let sandbox = Sandbox::new();
    sandbox.write("plate.svg", svg_plate(250.0, 250.0));
    let options = "--units in --sheet 830x540mm --spacing 40mm --rotations 0 --work 300";
    sandbox.succeed(&format!("nest plate.svg:6 {options} -o result.json"));
    assert_eq!(bins_and_counts(&sandbox.judged(None)), [(0, 6)]);
}

#[test]
fn sheet_that_is_a_micrometre_short_is_no_fit() {
    let sandbox = Sandbox::with_job(&metric_job_in_inches());
    let result = sandbox.nest_judged("job.json", "--sheet 829.999x540mm --work 300");
    assert_eq!(bins_and_counts(&result).len(), 2);
}

#[test]
fn fit_is_kept_when_it_is_resumed_or_other_fractions_are_added() {
    let sandbox = Sandbox::with_job(&metric_job_in_inches());
    let first = sandbox.nest("job.json", "--work 300");
    sandbox.write("saved.json", sandbox.read("result.json"));
    let thirds = json!([{"id": 0, "demand": 1, "shape": rectangle(10.0 / 3.0, 5.0)}]);
    sandbox.write("more.json", json!({"units": "in", "items": thirds}).to_string());
    for inputs in ["--resume saved.json", "more.json --pin saved.json"] {
        sandbox.succeed(&format!("nest {inputs} --work 100 -o result.json"));
        let next = sandbox.judged(None);
        assert_eq!((&next["grid"], &next["layouts"][0]), (&first["grid"], &first["layouts"][0]));
        sandbox.write("own.json", next["job"].to_string());
        assert_eq!(sandbox.nest("own.json", "--work 100")["fingerprint"], next["fingerprint"]);
    }
}

#[test]
fn fit_in_inches_is_cut_as_in_millimetres() {
    let program = |units: &str, length: f64| {
        let sheet = rectangle(850.0 / length, 560.0 / length);
        let job = on_sheets([(None, sheet)], [(6, rectangle(250.0 / length, 250.0 / length))]);
        let sandbox = Sandbox::with_job(&with(&job, "/units", json!(units)));
        let options = "--spacing 40mm --margin 10mm --rotations 0 --machine grbl-laser --work 0";
        sandbox.nest("job.json", &format!("{options} -o job.nc"));
        sandbox.read("job.nc")
    };
    assert_eq!(program("in", 25.4), program("mm", 1.0));
}

#[test]
fn grid_that_is_no_fraction_of_the_unit_is_refused() {
    let sandbox = Sandbox::with_job(&with(&metric_job_in_inches(), "/grid", json!(0.3)));
    assert_refused(&sandbox.run("nest job.json -o out.json"), 2, &["`grid` is 0.3"]);
    sandbox.write("job.json", metric_job_in_inches().to_string());
    let result = sandbox.nest("job.json", "--work 0");
    sandbox.write("result.json", with(&result, "/grid", json!(0.3)).to_string());
    assert_refused(&sandbox.run("export result.json -o out.dxf"), 2, &["`grid`"]);
}
