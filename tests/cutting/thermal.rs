//! What a beam or a torch asks for: gaps for tabs, lead-outs, an order that spares the head and
//! spreads heat, and a marker.

use std::process::Command;

use serde_json::{Value, json};

use super::readers::{interpret, programs};
use super::{MACHINES, frame, hook, item, on_sheets, plate};
use crate::support::jobs::{rectangle, rectangle_at};
use crate::support::{Sandbox, assert_refused, in_project, judge};

pub type Machine = (&'static str, f64);

pub const LASER: Machine = MACHINES[0];
pub const PLASMA: Machine = MACHINES[1];
pub const QTPLASMAC: Machine = MACHINES[3];
const MARKER: &str = "marker = true\nmarker_left = 12\nmarker_back = 3.5\nmarker_height = 8";

fn nested(job: &Value) -> Sandbox {
    let sandbox = Sandbox::with_job(job);
    sandbox.nest("job.json", "--work 0 --threads 1");
    sandbox
}

fn mixed(spacing: f64) -> Sandbox {
    let mut job = on_sheets([420.0, 300.0], [plate(0, 8), frame(1, 1), hook(2, 9)]);
    job["bins"][0]["zones"] =
        json!([{"quality": 0, "shape": rectangle_at([400.0, 280.0], 20.0, 20.0)}]);
    (job["spacing"], job["margin"]) = (spacing.into(), 8.into());
    nested(&job)
}

/// Writes `own.nc`, and gives the warnings.
fn export(sandbox: &Sandbox, (base, _): Machine, settings: &str) -> String {
    sandbox.write("own.toml", format!("format = 1\nbase = '{base}'\n{settings}"));
    sandbox.succeed("export result.json --machine own.toml -o own.nc").1
}

/// What is found in `own.nc`, for a marker at this offset.
pub fn read(sandbox: &Sandbox, (base, kerf): Machine, [x, y]: [f64; 2]) -> Value {
    let mut reader = Command::new(&*judge::PYTHON);
    reader.arg(in_project("tests/read_back/thermal.py")).args(["result.json", base]);
    reader.args([kerf, x, y].map(|number| number.to_string())).args(programs(sandbox, "own"));
    let output = reader.current_dir(sandbox.path("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn cut(sandbox: &Sandbox, machine: Machine, settings: &str) -> Value {
    export(sandbox, machine, settings);
    let found = read(sandbox, machine, [0.0; 2]);
    assert_eq!(found["fault"], Value::Null, "{machine:?} with {settings}");
    found
}

fn list(found: &Value, name: &str) -> Vec<f64> {
    found[name].as_array().unwrap().iter().map(|it| it.as_f64().unwrap()).collect()
}

fn count_near(values: &[f64], wanted: f64) -> usize {
    values.iter().filter(|value| (*value - wanted).abs() < 0.06).count()
}

#[track_caller]
fn assert_spoiled(
    sandbox: &Sandbox,
    machine: Machine,
    offset: [f64; 2],
    text: String,
    fault: &str,
) {
    sandbox.write("own.nc", text);
    let found = read(sandbox, machine, offset);
    assert!(found["fault"].as_str().is_some_and(|said| said.contains(fault)), "{found}");
}

/// The figure in a column of the quote's last row.
pub fn quoted(sandbox: &Sandbox, column: &str) -> f64 {
    let quote = sandbox.read("quote.csv");
    let index = quote.lines().next().unwrap().split(',').position(|it| it.starts_with(column));
    quote.lines().last().unwrap().split(',').nth(index.unwrap()).unwrap().parse().unwrap()
}

#[test]
fn tabs_are_gaps_after_which_the_torch_pierces_in_scrap() {
    let sandbox = mixed(8.0);
    for (machine, width) in [(LASER, 0.5), (PLASMA, 2.0), (QTPLASMAC, 2.0)] {
        assert_eq!(cut(&sandbox, machine, "")["gaps"], json!([]));
        let found = cut(&sandbox, machine, "tabs = 3\nsmall_hole = 32\nlead_out = 2\novercut = 50");
        // Eighteen outlines and the frame's window. The plates have two holes and a slit each.
        let gaps = list(&found, "gaps");
        assert_eq!((gaps.len(), count_near(&gaps, width + machine.1)), (57, 57), "{gaps:?}");
        assert_eq!(found["pierces"], 19 + 57 + 24);
        let pierces = list(&found, "pierce_clearances");
        assert!(pierces.iter().all(|&off| off > 0.6 * machine.1.max(1.0)), "{pierces:?}");

        sandbox.succeed("export result.json --machine own.toml -o quote.csv");
        assert_eq!(quoted(&sandbox, "pierces"), 100.0);
    }
    // A gap that is no tab.
    let program = sandbox.read("own.nc");
    let (before, last) = program.rsplit_once("M3 $0 S1").unwrap();
    let text = format!("{before}{}", &last[last.find("M5").unwrap()..]);
    assert_spoiled(&sandbox, QTPLASMAC, [0.0; 2], text, "an edge is missed");
}

#[test]
fn torch_leaves_no_gap_where_it_could_only_pierce_the_edge() {
    let mut job = on_sheets([43.0, 43.0], [item(0, 1, rectangle(40.0, 40.0))]);
    job["margin"] = 1.5.into();
    let sandbox = nested(&job);
    assert!(export(&sandbox, PLASMA, "tabs = 4").contains("comes loose"));
    assert_eq!(read(&sandbox, PLASMA, [0.0; 2])["pierces"], 1);
}

#[test]
fn cuts_lead_out_into_scrap_and_small_holes_are_overburnt() {
    let sandbox = mixed(10.0);
    for (machine, more) in
        [(PLASMA, ""), (PLASMA, "clockwise = false"), (QTPLASMAC, "curved_lead_in = false")]
    {
        let found = cut(&sandbox, machine, &format!("lead_out = 2\novercut = 3\n{more}"));
        let (ends, overcuts) = (list(&found, "end_clearances"), list(&found, "overcuts"));
        assert_eq!(ends.iter().filter(|&&off| off > 1.0).count(), 19, "{ends:?}");
        assert_eq!((count_near(&ends, 0.0), count_near(&overcuts, 3.0)), (16, 16), "{overcuts:?}");
    }
    let overcuts = list(&cut(&sandbox, PLASMA, "overcut = 3"), "overcuts");
    assert_eq!(count_near(&overcuts, 3.0), 35, "{overcuts:?}");

    // One that goes too far.
    export(&sandbox, PLASMA, "lead_out = 2");
    let mut program = sandbox.read("own.nc");
    program.insert_str(program.rfind("M5").unwrap(), "G1 X20 Y20\n");
    assert_spoiled(&sandbox, PLASMA, [0.0; 2], program, "enters a part");
}

#[test]
fn lead_outs_shorten_where_the_scrap_is_narrow() {
    let ends = list(&cut(&mixed(2.5), PLASMA, "lead_in = 30\nlead_out = 30"), "end_clearances");
    assert!(
        ends.iter().any(|&off| off > 10.0) && ends.iter().any(|&off| (0.1..5.0).contains(&off)),
        "{ends:?}"
    );
}

#[test]
fn rapid_moves_keep_off_what_is_free_unless_that_is_switched_off() {
    for (machine, spacing) in [(LASER, 2.0), (PLASMA, 8.0), (QTPLASMAC, 5.0)] {
        let sandbox = mixed(spacing);
        let [direct, wary] = ["avoid_free_parts = false", ""].map(|it| cut(&sandbox, machine, it));
        assert!(direct["crossings"].as_u64() > Some(10), "{direct}");
        assert!(wary["crossings"].as_u64() <= Some(1) && wary["rapids_over_zones"] == 0, "{wary}");
        assert!(wary["travel"].as_f64().unwrap() < 1.4 * direct["travel"].as_f64().unwrap());
        let told = export(&sandbox, machine, "");
        assert_eq!(told.contains("cut free for 1 rapid"), wary["crossings"] == 1, "{told}");
    }
}

#[test]
fn rapid_move_with_no_way_round_a_free_part_is_warned_of() {
    // Bars that span the sheet bar the way, and the spread of heat jumps over them.
    let mut job = on_sheets([400.0, 101.5], [item(0, 8, rectangle(40.0, 100.0))]);
    (job["margin"], job["items"][0]["allowed_orientations"]) = (0.75.into(), json!([0]));
    let sandbox = nested(&job);
    let told = export(&sandbox, PLASMA, "heat_distance = 50");
    let crossings = read(&sandbox, PLASMA, [0.0; 2])["crossings"].as_u64().unwrap();
    assert!(crossings > 0 && told.contains("no way round what is cut free"), "{crossings}: {told}");
}

#[test]
fn pierces_keep_away_from_the_last_three_parts() {
    let sandbox = nested(&on_sheets([500.0, 500.0], [item(0, 100, rectangle(40.0, 40.0))]));
    let hot = |settings| {
        let heat = list(&cut(&sandbox, PLASMA, settings), "heat");
        heat.iter().position(|&distance| distance < 60.0).unwrap_or(heat.len())
    };
    assert_eq!(hot(""), 0);
    // Only the last few have no choice.
    assert!(hot("heat_distance = 60") >= 90);
}

#[test]
fn marker_engraves_at_its_offset_and_the_torch_never_does() {
    let sandbox = Sandbox::with_job(&on_sheets([300.0, 200.0], [plate(0, 3)]));
    sandbox.nest("job.json", "--work 0 --threads 1 --label");
    assert!(export(&sandbox, PLASMA, "").contains("does not engrave"));
    let plain = read(&sandbox, PLASMA, [0.0; 2]);
    assert!(plain["marks"] == 0 && plain["pierces"] == 12, "{plain}");

    for (machine, settings, offset, on, faults) in [
        (
            PLASMA,
            MARKER,
            [-12.0, 3.5],
            "G1 Z8 F1500\nM8\nG4 P0.5\n",
            [("M8\n", "M3 S1000\n", ""), ("M9\nG0 Z20\nG0 X", "G0 Z20\nG0 X", "")],
        ),
        (
            QTPLASMAC,
            "marker = true",
            [0.0; 2],
            "M3 $1 S1\n",
            [("M3 $1", "M3 $0", "offset"), ("T0 M6\n", "", "offset")],
        ),
    ] {
        let told = export(&sandbox, machine, settings);
        assert!(!told.contains("does not engrave"), "{told}");
        assert_eq!(
            told.contains("torch may be 7 mm off the material"),
            machine == PLASMA,
            "{told}"
        );
        let (program, found) = (sandbox.read("own.nc"), read(&sandbox, machine, offset));
        assert!(found["marks"].as_u64() > Some(15) && found["pierces"] == 12, "{found}");
        assert_eq!(found["marks"], program.matches(on).count());
        sandbox.succeed("export result.json --machine own.toml -o quote.csv");
        assert_eq!(quoted(&sandbox, "pierces"), 12.0);
        assert_spoiled(
            &sandbox,
            machine,
            [offset[0] + 1.0, offset[1]],
            program.clone(),
            "engraving",
        );
        for (right, wrong, fault) in faults {
            assert_spoiled(&sandbox, machine, offset, program.replace(right, wrong), fault);
        }
    }
    sandbox
        .write("own.toml", "format = 1\nbase = 'grbl-plasma'\nmarker = true\nmarker_height = 25");
    let refused = sandbox.run("export result.json --machine own.toml -o own.nc");
    assert_refused(&refused, 2, &["`marker_height` must be less than `safe_height`"]);
}

#[cfg(unix)]
#[test]
fn sender_counts_marks_and_gaps_and_goes_on_after_them() {
    let sandbox = nested(&on_sheets([200.0, 100.0], [plate(0, 2)]));
    export(&sandbox, PLASMA, &format!("{MARKER}\ntabs = 2"));
    let found = read(&sandbox, PLASMA, [-12.0, 3.5]);
    assert!(found["marks"] == 2 && found["pierces"] == 12, "{found}");
    let send = |from: u32| {
        let machine = crate::support::machine::Machine::new(grbl_double::Dialect::Grbl);
        machine.double().settings.is_laser_mode = false;
        machine.double().move_milliseconds = 1;
        let output = sandbox.run(&format!("send own.nc --port {} --from {from}", machine.port));
        let lit = grbl_double::contours(&machine.double().record.strokes).len();
        (output, lit)
    };
    for (from, cuts) in [(1, 12), (2, 12), (3, 12), (4, 11), (14, 1)] {
        let (output, lit) = send(from);
        assert!(output.status.success() && lit == cuts, "from {from}, {lit}: {output:?}");
    }
    assert_refused(&send(15).0, 2, &["14"]);
}

#[test]
#[ignore = "needs rs274"]
fn rs274_accepts_gaps_leads_and_marks() {
    let sandbox = mixed(8.0);
    for (machine, marker) in [(LASER, "passes = 2"), (PLASMA, MARKER), (QTPLASMAC, "marker = true")]
    {
        for settings in ["tabs = 3", "lead_out = 2\novercut = 3\nheat_distance = 50"] {
            export(&sandbox, machine, &format!("{marker}\n{settings}"));
            let moves = interpret(&sandbox, "own.nc").unwrap();
            assert_eq!(moves.contains("START_SPINDLE_CLOCKWISE(1)"), machine == QTPLASMAC);
        }
    }
}
