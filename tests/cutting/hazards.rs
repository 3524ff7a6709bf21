//! Tabs hold, craters are named, and rapid moves go round clamps.

use serde_json::{Value, json};

use super::readers::{cut, moves};
use super::{MACHINES, frame, item, on_sheets, plate};
use crate::support::Sandbox;
use crate::support::jobs::{polygon, rectangle, rectangle_at, square_ring, with, with_holes};

const ROUTER: [(&str, f64); 1] = [("grbl-router", 3.175)];

/// Squares in rows, from (`first`, `first`) on.
fn grid(side: f64, count: u32, first: f64, spacing: f64, sheet: f64) -> Value {
    let mut job = on_sheets([sheet; 2], [item(0, count * count, rectangle(side, side))]);
    let at = |step: u32| first + f64::from(step) * (side + spacing);
    let copy = |n| json!({"item": 0, "rotation": 0, "translation": [at(n % count), at(n / count)]});
    let placements: Value = (0..count * count).map(copy).collect();
    (job["spacing"], job["margin"]) = (spacing.into(), 0.into());
    with(&job, "/pinned", json!([{"bin": 0, "placements": placements}]))
}

/// The warnings, and what is read back.
fn routed(job: &Value) -> (String, Value) {
    let sandbox = Sandbox::with_job(job);
    let nest = "nest job.json --work 300 --threads 1 --machine grbl-router -o result.json";
    (sandbox.succeed(nest).1, cut(&sandbox, &ROUTER).remove(0))
}

#[test]
fn default_margin_leaves_scrap_for_tabs_at_the_edge_and_beside_a_hole() {
    let job = on_sheets([0.0; 2], [item(0, 7, rectangle(60.0, 50.0))]);
    let remnant = with_holes(square_ring(0, 260), json!([square_ring(70, 60)]));
    let (told, found) =
        routed(&with(&with(&job, "/bins/0/shape", remnant), "/margin", Value::Null));
    assert!(told.contains("the margin is 6.35 mm") && !told.contains("loose"), "{told}");
    assert!(found["tabs"] == 28 && found["tabs_that_hold"] == 28, "{found}");
}

#[test]
fn tabs_move_to_where_there_is_scrap() {
    // Two sides of the first square lie at the sheet's edge, and two of each beside another's cut.
    for (job, tabs) in [(grid(80.0, 1, 3.2, 8.0, 200.0), 4), (grid(80.0, 2, 15.0, 5.0, 200.0), 16)]
    {
        let (told, found) = routed(&job);
        assert!(!told.contains("comes loose"), "{told}");
        assert!(found["tabs"] == tabs && found["tabs_that_hold"] == tabs, "{found}");
    }
}

#[test]
fn part_that_no_tab_can_hold_is_warned_of() {
    let (told, found) = routed(&grid(50.0, 3, 15.0, 4.0, 200.0));
    assert!(told.contains("tabs of 1 cut") && told.contains("comes loose"), "{told}");
    assert_eq!(found["tabs"].as_u64().unwrap() - found["tabs_that_hold"].as_u64().unwrap(), 4);
}

#[test]
fn crater_that_reaches_a_part_is_warned_of() {
    for (spacing, machine, is_warned) in [
        (1.5, "grbl-plasma", true),
        (1.5, "linuxcnc-plasma", true),
        (0.2, "grbl-laser", true),
        (5.0, "grbl-plasma", false),
        (1.5, "grbl-laser", false),
    ] {
        let sandbox = Sandbox::with_job(&grid(40.0, 9, 10.0, spacing, 450.0));
        let (_, told) =
            sandbox.succeed(&format!("nest job.json --work 0 --machine {machine} -o a.nc"));
        assert_eq!(told.contains("crater"), is_warned, "{machine} at {spacing}: {told}");
    }
}

fn clamped(zones: &[Value]) -> Sandbox {
    let mut job = on_sheets([720.0, 300.0], [plate(0, 14), frame(1, 1)]);
    job["bins"][0]["zones"] =
        zones.iter().map(|zone| json!({"quality": 0, "shape": zone})).collect();
    let sandbox = Sandbox::with_job(&job);
    sandbox.nest("job.json", "--work 0 --threads 1 --machine grbl-router -o report.html");
    sandbox
}

#[test]
fn rapid_moves_go_round_clamps_and_stay_over_the_sheet() {
    let sandbox = clamped(&[
        rectangle_at([80.0, -10.0], 15.0, 250.0),
        rectangle_at([180.0, 60.0], 15.0, 240.0),
        rectangle_at([190.0, 100.0], 40.0, 20.0),
        polygon(json!([[10, 12], [40, 5], [25, 30]])),
    ]);
    assert!(sandbox.read("report.html").contains("Rapid moves go round"));
    for ((machine, _), found) in MACHINES.iter().zip(cut(&sandbox, &MACHINES)) {
        assert_eq!(found["rapids_over_zones"], 0, "{machine}");
        let program = sandbox.read(&format!("{machine}.nc"));
        let rapids: Vec<_> = moves(&program).map(|(is_rapid, _)| is_rapid).collect();
        assert!(rapids.windows(2).any(|pair| pair == [true; 2]), "{machine} has no detour");
        let is_over = |[x, y]: [f64; 2]| (0.0..=720.0).contains(&x) && (0.0..=300.0).contains(&y);
        assert!(moves(&program).all(|(_, to)| is_over(to)), "{machine}");
    }
}

#[test]
fn rapid_move_with_no_way_round_is_warned_of() {
    for zone in [rectangle_at([80.0, 0.0], 15.0, 300.0), rectangle_at([0.0, 0.0], 30.0, 30.0)] {
        let sandbox = clamped(&[zone]);
        let crossings = cut(&sandbox, &ROUTER)[0]["rapids_over_zones"].as_u64().unwrap();
        let report = sandbox.read("report.html");
        assert!(report.contains(&format!("keep-out zones for {crossings} rapid move")));
        assert!(crossings > 0 && !report.contains("Rapid moves go round"));
    }
}

#[test]
fn offcut_keeps_the_clamps_that_stand_beside_it() {
    for kind in ["dxf", "svg", "json"] {
        let sandbox =
            Sandbox::with_job(&on_sheets([500.0, 120.0], [item(0, 1, rectangle(100.0, 100.0))]));
        sandbox.nest("job.json", &format!("--work 0 --keep-out 3x50@1,0 --offcut rest.{kind}"));
        let next = sandbox.nest("job.json", &format!("--work 0 --sheet rest.{kind}"));
        assert_eq!(next["job"]["bins"][0]["zones"].as_array().map(Vec::len), Some(1), "{kind}");
        assert_eq!(next.get("warnings"), None, "{kind}");
        assert_eq!(cut(&sandbox, &MACHINES[..1])[0]["rapids_over_zones"], 0);
    }
}
