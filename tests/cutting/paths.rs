//! Where the tool goes, as found by a reader of its own.

use serde_json::{Value, json};

use super::readers::{cut, programs, read_back};
use super::{MACHINES, frame, hook, item, lines, on_sheets, plate};
use crate::support::Sandbox;
use crate::support::jobs::{polygon, rectangle, rectangle_at, with};

const PLASMA: [(&str, f64); 1] = [("grbl-plasma", 1.2)];

fn nested(job: &Value, options: &str) -> Sandbox {
    let sandbox = Sandbox::with_job(job);
    sandbox.nest("job.json", &format!("--threads 1 {options}"));
    sandbox
}

/// Copies as (item, translation), all on the first sheet.
fn pinned(job: &Value, copies: &[(u32, [f64; 2])]) -> Value {
    let copy = |&(item, at): &_| json!({"item": item, "rotation": 0, "translation": at});
    with(
        job,
        "/pinned",
        json!([{"bin": 0, "placements": copies.iter().map(copy).collect::<Value>()}]),
    )
}

#[test]
fn every_machine_cuts_turned_and_mirrored_parts_true() {
    let mut job = on_sheets([400.0, 300.0], [plate(0, 3), hook(1, 2)]);
    let copies = [(0, true, 33.0, 80), (0, false, 200.5, 220), (0, true, 90.0, 300)];
    let copy = |(item, mirrored, rotation, x)| json!({"item": item, "mirrored": mirrored, "rotation": rotation, "translation": [x, 150]});
    job["pinned"] = json!([{"bin": 0, "placements": copies.map(copy)}]);
    let reports = cut(&nested(&job, "--work 0 --rotations any --mirror"), &MACHINES);
    let counts = |key: &str| reports.iter().map(|report| report[key].clone()).collect::<Value>();
    assert_eq!(counts("loops"), json!([11, 11, 11, 11]));
    assert_eq!(counts("lead_ins"), json!([11, 11, 0, 11]));
    assert_eq!(counts("marks"), json!([3, 0, 3, 0]));
}

#[test]
fn part_in_a_hole_is_cut_before_that_hole() {
    let job = on_sheets([300.0, 140.0], [frame(0, 1), plate(1, 2)]);
    let job = pinned(&job, &[(0, [10.0, 10.0]), (1, [40.0, 50.0]), (1, [150.0, 50.0])]);
    let sandbox = nested(&job, "--work 0");
    cut(&sandbox, &MACHINES);
    let program = sandbox.read("grbl-plasma.nc");
    assert!(program.find("(part plate)").unwrap() < program.find("(part 0)").unwrap());
}

#[test]
fn job_in_inches_is_cut_in_millimetres() {
    let mut job = on_sheets([10.0, 5.0], [item(0, 1, rectangle(2.0, 1.0))]);
    (job["units"], job["spacing"], job["margin"]) = ("in".into(), 0.25.into(), 0.5.into());
    let sandbox = nested(&job, "--work 0 --machine grbl-router --kerf 0.125 -o grbl-router.nc");
    let length = read_back(&sandbox, &[("grbl-router", 3.175)])[0]["cut_length"].as_f64().unwrap();
    let lap = 6.0 * 25.4 + std::f64::consts::PI * 3.175;
    assert!((length - 3.0 * lap).abs() < 0.1, "{length}");
}

#[test]
fn each_sheet_has_its_program_and_export_gives_the_same_bytes() {
    let job = on_sheets([135.0, 135.0], [frame(0, 3)]);
    let sandbox = nested(&job, "--work 0 --machine grbl-plasma --kerf 1.2 -o job.nc");
    assert_eq!(programs(&sandbox, "job"), ["job-1.nc", "job-2.nc", "job-3.nc"]);
    assert_eq!(cut(&sandbox, &PLASMA)[0]["loops"], 6);
    assert_eq!(sandbox.read("job-2.nc"), sandbox.read("grbl-plasma-2.nc"));
}

#[test]
fn lead_ins_shorten_between_close_parts_and_go_where_there_is_no_scrap() {
    let copies = |pitch: f64| -> Vec<_> {
        let at = |step: u32| 10.0 + f64::from(step) * pitch;
        (0..9).map(|index| (0, [at(index % 3), at(index / 3)])).collect()
    };
    let job = on_sheets([120.0, 120.0], [item(0, 9, rectangle(20.0, 20.0))]);
    for (spacing, lead_ins) in [(2.5, 9), (1.2, 8)] {
        let job = pinned(&with(&job, "/spacing", spacing.into()), &copies(20.0 + spacing));
        let sandbox = nested(&job, "--work 0");
        let found = cut(&sandbox, &PLASMA)[0]["lead_ins"].as_u64().unwrap();
        assert!(found >= lead_ins, "{found} at a spacing of {spacing}");
    }
}

#[test]
fn cuts_and_lead_ins_keep_out_of_zones() {
    let mut job = on_sheets([200.0, 120.0], [hook(0, 3), plate(1, 1)]);
    job["bins"][0]["zones"] = json!([
        {"quality": 0, "shape": rectangle_at([0.0, 0.0], 40.0, 70.0)},
        {"quality": 1, "shape": rectangle_at([40.0, 0.0], 30.0, 30.0)},
    ]);
    for job in [with(&job, "/items/0/min_quality", 1.into()), job] {
        let sandbox = Sandbox::with_job(&job);
        sandbox.nest_judged("job.json", "--work 2000 --threads 1 --machine grbl-plasma --kerf 1.2");
        assert_eq!(cut(&sandbox, &PLASMA)[0]["lead_ins"], 6);
    }
}

#[test]
fn bay_whose_mouth_is_narrower_than_the_kerf_is_cut_first() {
    let bottle = json!([
        [0, 0],
        [60, 0],
        [60, 60],
        [30.4, 60],
        [30.4, 50],
        [50, 50],
        [50, 10],
        [10, 10],
        [10, 50],
        [29.6, 50],
        [29.6, 60],
        [0, 60]
    ]);
    let sandbox = nested(&on_sheets([100.0, 100.0], [item(0, 1, polygon(bottle))]), "--work 0");
    assert_eq!(cut(&sandbox, &PLASMA)[0]["loops"], 2);
    let (_, warnings) = sandbox.succeed("export result.json --machine grbl-plasma -o again.nc");
    assert!(warnings.contains("item 0 has a slot or corner too narrow"), "{warnings}");
}

#[test]
fn sharp_notch_looped_corner_and_slot_as_wide_as_the_kerf_are_cut() {
    // Box generators put such a loop into every inner corner.
    let outline = json!({"role": "outline", "start": [0, 0], "segments": [
        {"line": [60, 0]}, {"line": [60, 30]}, {"line": [50, 30]},
        {"cubic": [[49.9, 30], [50, 29.9], [50, 30]]}, {"line": [50, 40]},
        {"line": [32, 40]}, {"line": [32, 13]}, {"line": [30, 40]}, {"line": [0, 40]},
        {"line": [0, 0]},
    ]});
    let slot = lines("hole", &[[5, 5], [25, 5], [25, 7], [5, 7], [5, 5]]);
    let part = with(&plate(0, 2), "/paths", json!([outline, slot]));
    let sandbox = nested(&on_sheets([200.0, 100.0], [part]), "--work 0");
    cut(&sandbox, &[("grbl-laser", 0.2), ("grbl-plasma", 1.999), ("grbl-router", 2.0)]);
}

#[test]
fn travel_is_three_tenths_shorter_than_in_placement_order() {
    let mixed = on_sheets([1000.0, 800.0], [hook(0, 45), plate(1, 50), frame(2, 5)]);
    let alike = on_sheets([1000.0, 600.0], [item(0, 100, rectangle(60.0, 40.0))]);
    for (job, work) in [(&mixed, 0), (&mixed, 3000), (&alike, 0)] {
        let sandbox = nested(job, &format!("--work {work}"));
        let report = &cut(&sandbox, &PLASMA)[0];
        assert_eq!(programs(&sandbox, "grbl-plasma").len(), 1);
        let [ours, plain] =
            ["travel", "travel_in_placement_order"].map(|key| report[key].as_f64().unwrap());
        println!("{ours:.0} mm against {plain:.0} mm");
        assert!(ours <= 0.7 * plain, "{ours} against {plain}");
    }
}

#[test]
fn reader_finds_each_kind_of_fault() {
    let sandbox = nested(&on_sheets([100.0, 100.0], [plate(0, 1)]), "--work 0");
    let laser = [("grbl-laser", 0.2)];
    cut(&sandbox, &laser);
    let program = sandbox.read("grbl-laser.nc");
    // The header, the engraving, two holes and a slit in some order, and the outline with the end.
    let runs: Vec<_> = program.strip_suffix("M2\n").unwrap().split("G0 ").collect();
    let only = |order: &[usize]| order.iter().map(|&at| runs[at]).collect::<Vec<_>>().join("G0 ");
    let ended = |order: &[usize]| only(order) + "M2\n";
    for (spoilt, fault) in [
        (ended(&[0, 1, 5, 2, 3, 4]), "frees what is cut later"),
        (ended(&[0, 2, 1, 3, 4, 5]), "engraving is not first"),
        (ended(&[0, 1, 2, 3, 4]), "an edge is missed"),
        (ended(&[0, 2, 3, 4, 5]), "engraving is missed"),
        (program.replace("M5\nG0", "G0"), "torch is on for a rapid"),
        (program.replace("M5\nM2", "M2"), "on at the end"),
        (program.replace("G3", "G2"), "enters a part"),
        (program.replacen(" J0\n", " J0.5\n", 1), "radii differ"),
        (program.replace("G40", "G41"), "code is refused"),
        (program.replace("plate", "plate!"), "real-time byte"),
    ] {
        sandbox.write("grbl-laser.nc", spoilt);
        let found = read_back(&sandbox, &laser)[0]["fault"].to_string();
        assert!(found.contains(fault), "no {fault:?} in {found}");
    }
    sandbox.write("grbl-laser.nc", program);
    let reports = read_back(&sandbox, &[("grbl-laser", 0.32), ("grbl-laser", 0.08)]);
    assert!(reports.iter().all(|report| report["fault"].is_string()), "{reports:?}");
}
