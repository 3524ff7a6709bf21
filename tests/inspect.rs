//! `inspect` shows what was read, and everything that looks wrong.

use serde_json::{Value, json};

use crate::support::Sandbox;
use crate::support::jobs::{ESICUP, polygon, rectangle, square_ring, strip, with, with_holes};

fn report(sandbox: &Sandbox, arguments: &str) -> Value {
    serde_json::from_str(&sandbox.succeed(&format!("inspect --json {arguments}")).0).unwrap()
}

#[test]
fn parts_come_with_their_sizes_net_of_holes() {
    let plate = with_holes(square_ring(0, 10), json!([square_ring(1, 2), square_ring(5, 3)]));
    let sandbox = Sandbox::with_job(&strip(10.0, [(3, plate), (1, rectangle(0.3, 1.1))]));
    let expected = json!({"units": "in", "warnings": [], "parts": [
        {"quantity": 3, "holes": 2, "area": 87.0, "width": 10.0, "height": 10.0},
        {"quantity": 1, "holes": 0, "area": 0.33, "width": 0.3, "height": 1.1},
    ]});
    assert_eq!(report(&sandbox, "job.json --units in"), expected);
}

#[test]
fn table_names_parts_and_angles() {
    let sandbox = Sandbox::new();
    sandbox.write("job.xml", ESICUP);
    let table = sandbox.succeed("inspect job.xml").0;
    let row: Vec<_> = table.lines().nth(1).unwrap().split_whitespace().collect();
    assert_eq!(row, ["item", "0", "(wedge)", "3", "0", "4", "3", "6", "0,180"]);
    assert!(table.ends_with("a strip 10 high; their area alone needs a length of 1.8\n"));
}

#[test]
fn drawing_has_the_angles_that_nest_gives_it() {
    let sandbox = Sandbox::new();
    let page =
        r#"xmlns="http://www.w3.org/2000/svg" width="90mm" height="90mm" viewBox="0 0 90 90""#;
    let plate = r#"<rect x="5" y="5" width="30" height="20" fill="none" stroke="black"/>"#;
    sandbox.write("plate.svg", format!("<svg {page}>{plate}</svg>"));
    let table = sandbox.succeed("inspect plate.svg").0;
    assert!(table.lines().nth(1).unwrap().ends_with("  0,90,180,270"), "{table}");
    let result = sandbox.nest("plate.svg", "--strip 100 --work 1");
    assert_eq!(result["job"]["items"][0]["allowed_orientations"], json!([0.0, 90.0, 180.0, 270.0]));
}

#[test]
fn every_faulty_part_gets_a_warning() {
    let bow_tie = polygon(json!([[0, 0], [4, 4], [4, 0], [0, 4]]));
    let shapes = [rectangle(1.0, 0.0), rectangle(1.0, 1.0), rectangle(1.0, 11.0), bow_tie];
    let job = strip(10.0, shapes.map(|shape| (1, shape)));
    let assert_warns = |job: &Value, starts: [&str; 3]| {
        let report = report(&Sandbox::with_job(job), "job.json");
        let warnings = report["warnings"].as_array().unwrap();
        assert_eq!(warnings.len(), starts.len(), "{warnings:?}");
        for (warning, start) in warnings.iter().zip(starts) {
            assert!(warning.as_str().unwrap().starts_with(start), "{warning}");
        }
    };
    let (no_area, crossing) = ("item 10 has no area", "item 13 has an outline that touches");
    assert_warns(&job, [no_area, "item 12 fits at no allowed angle", crossing]);
    let without_strip = with(&job, "/strip_height", Value::Null);
    assert_warns(&without_strip, [no_area, crossing, "the job names no material"]);
}
