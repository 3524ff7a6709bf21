//! Whatever reads, cuts: contours that touch, overlap or are faceted, at any kerf.

use std::ops::Range;

use serde_json::json;

use super::readers::{cut, read_back};
use super::sketches::Sketcher;
use super::{circle, item, lines, on_sheets};
use crate::drawings::dxf;
use crate::support::Sandbox;
use crate::support::jobs::{rectangle, with};

const NEST: &str = "--sheet 900x900 --spacing 10 --margin 10 --work 0 --threads 1 -o result.json";

/// `None` if the drawing does not read.
fn faults(seed: u64) -> Option<Vec<String>> {
    let (sandbox, mut sketcher) = (Sandbox::new(), Sketcher::new(seed));
    let entities = sketcher.plate(0.0) + &sketcher.plate(300.0);
    sandbox.write("plates.dxf", dxf("", &entities));
    if sandbox.run("inspect plates.dxf --units mm").status.code() == Some(2) {
        return None;
    }
    let mut kerf = |least, most| (sketcher.between(least, most) * 10.0).round() / 10.0;
    let machines = [
        ("grbl-laser", kerf(0.1, 0.5)),
        ("grbl-plasma", kerf(0.5, 3.0)),
        ("grbl-router", kerf(3.0, 8.0)),
    ];
    let exports = machines.map(|(machine, kerf)| {
        format!("export result.json --machine {machine} --kerf {kerf} -o {machine}.nc")
    });
    for command in [format!("nest plates.dxf --units mm {NEST}")].iter().chain(&exports) {
        let output = sandbox.run(command);
        let said = String::from_utf8_lossy(&output.stderr);
        if !output.status.success() || said.contains("`paths`") || said.contains("`shape`") {
            return Some(vec![format!("seed {seed}, {command}: {said}")]);
        }
    }
    let reports = machines.iter().zip(read_back(&sandbox, &machines));
    let faults = reports.filter_map(|(machine, report)| {
        Some(format!("seed {seed}, {machine:?}: {}", report.get("fault")?))
    });
    Some(faults.collect())
}

fn assert_all_are_cut(seeds: Range<u64>) {
    let tried = seeds.clone().count();
    let read: Vec<_> = seeds.filter_map(faults).collect();
    println!("{} of {tried} drawings read", read.len());
    assert!(read.concat().is_empty(), "{}", read.concat().join("\n"));
    assert!(read.len() * 100 >= tried * 95);
}

#[test]
fn random_drawings_that_read_are_cut_true_at_any_kerf() {
    assert_all_are_cut(0..12);
}

#[test]
#[ignore = "takes minutes"]
fn many_more_random_drawings_are_cut_true() {
    assert_all_are_cut(12..700);
}

/// A result may hold edges as they were drawn, and a job may hold any.
#[test]
fn edges_that_were_never_cleaned_are_cut() {
    let hole = |[x, y, right, top]: [i32; 4]| {
        lines("hole", &[[x, y], [right, y], [right, top], [x, top], [x, y]])
    };
    let corner = |n: u32| {
        let (sin, cos) = (f64::from(n % 720) / 2.0).to_radians().sin_cos();
        [cos, sin].map(|part| (10_000.0 + 4000.0 * part).round() / 1000.0)
    };
    let facets: Vec<_> = (1..=720).map(|n| json!({"line": corner(n)})).collect();
    let outline = lines("outline", &[[0, 0], [60, 0], [60, 40], [0, 40], [0, 0]]);
    let parts = [
        json!([outline, hole([27, 10, 33, 24]), hole([24, 24, 36, 28]), hole([45, 0, 55, 10])]),
        json!([outline, circle("hole", [30.0, 20.0], 20.0)]),
        json!([outline, {"role": "hole", "start": corner(0), "segments": facets}]),
    ];
    let part = |(id, paths)| with(&item(id, 1, rectangle(60.0, 40.0)), "/paths", paths);
    let sandbox = Sandbox::with_job(&on_sheets([300.0, 100.0], (0..).zip(parts).map(part)));
    sandbox.nest("job.json", "--work 0 --threads 1");
    let reports =
        cut(&sandbox, &[("grbl-laser", 0.1), ("grbl-plasma", 3.175), ("grbl-router", 7.9)]);
    assert_eq!(reports[0]["loops"], 6);
}

#[test]
fn shallow_slot_narrower_than_the_tool_gets_a_warning() {
    let sandbox = Sandbox::new();
    let plate = "0 LWPOLYLINE 70 1 10 0 20 0 10 40 20 0 10 40 20 30 10 0 20 30";
    let slot = "0 LWPOLYLINE 70 1 10 9 20 0 10 12 20 0 10 12 20 3 10 9 20 3";
    sandbox.write("a.dxf", dxf("", &format!("{plate} {slot}")));
    for (kerf, is_too_wide) in [(3.175, true), (2.98, false), (2.0, false)] {
        let machine = format!("--machine grbl-router --kerf {kerf} -o a.nc");
        let (_, warnings) = sandbox.succeed(&format!("nest a.dxf --units mm {NEST} {machine}"));
        assert_eq!(warnings.contains("too narrow for the kerf"), is_too_wide, "{kerf}: {warnings}");
    }
}
