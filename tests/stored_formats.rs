//! Files that users have saved keep their meaning. The samples are never rewritten.

use std::fs;

use serde_json::{Value, json};

use crate::support::jobs::with;
use crate::support::results::item_fields;
use crate::support::{Sandbox, assert_refused, in_project};

const SAMPLES: &str = "tests/stored_formats";

fn sample(name: &str) -> String {
    fs::read_to_string(in_project(SAMPLES).join(name)).unwrap()
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// Every field of `old` has its value in `new`, which may have more.
#[track_caller]
fn assert_kept(old: &Value, new: &Value) {
    match (old, new) {
        (Value::Object(old), _) => old.iter().for_each(|(key, old)| assert_kept(old, &new[key])),
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            old.iter().zip(new).for_each(|(old, new)| assert_kept(old, new));
        }
        (Value::Number(old), Value::Number(new)) => assert_eq!(old.as_f64(), new.as_f64()),
        _ => assert_eq!(old, new),
    }
}

#[test]
fn job_is_nested_with_all_its_fields() {
    let sandbox = Sandbox::new();
    sandbox.write("job.json", sample("job-1.json"));
    let result = sandbox.nest_judged("job.json", "--work 200");
    assert_kept(&with(&parsed(&sample("job-1.json")), "/format", Value::Null), &result["job"]);
}

#[test]
fn cut_list_is_nested_with_all_its_columns() {
    let list = in_project(SAMPLES).join("cut-list-1.csv");
    let result = Sandbox::new().nest(list, "--goal fill --sheet 900x900 --work 0");
    assert_eq!(item_fields(&result, "demand"), json!([2, 3]));
    assert_eq!(item_fields(&result, "allowed_orientations"), json!([[0.0, 180.0], null]));
    assert_eq!(item_fields(&result, "mirror"), json!([true, null]));
    assert_eq!(item_fields(&result, "value"), json!([12.5, 4.0]));
}

#[test]
fn lists_of_materials_are_nested_with_all_their_columns() {
    let (sandbox, samples) = (Sandbox::new(), in_project(SAMPLES));
    let mut command = sandbox.command("nest --work 0 -o result.json --stock");
    command.args(["stock-list-1.csv", "cut-list-1-materials.csv"].map(|name| samples.join(name)));
    assert!(command.output().unwrap().status.success());
    let job = &sandbox.judged(None)["job"];
    let items = json!([
        {"name": "bracket", "demand": 2, "material": "Steel", "thickness": 3, "priority": 1},
        {"name": "shelf", "demand": 1, "material": "Birch", "thickness": 6, "priority": 2,
         "allowed_orientations": [90, 270]}]);
    let bins = json!([
        {"name": "corner", "material": "Steel", "thickness": 3, "stock": 1, "cost": 0},
        {"name": "board", "material": "Birch", "thickness": 6, "stock": 4, "cost": 24.5,
         "shape": {"data": {"width": 1220, "height": 610}}},
        {"name": "any", "material": null, "thickness": null, "stock": null, "cost": null}]);
    assert_kept(&json!({"items": items, "bins": bins}), job);
}

#[test]
fn job_and_result_keep_their_materials_priorities_texts_and_cut_sheets() {
    let (sandbox, job) = (Sandbox::new(), sample("job-1-materials.json"));
    sandbox.write("job.json", &job);
    let result = sandbox.nest_judged("job.json", "--work 50");
    assert_kept(&with(&parsed(&job), "/format", Value::Null), &result["job"]);
    let saved = sample("result-1-materials.json");
    sandbox.write("result.json", &saved);
    sandbox.judged(None);
    sandbox.succeed("export result.json -o copy.json copy.dxf copy.csv");
    assert_kept(&parsed(&saved), &parsed(&sandbox.read("copy.json")));
}

#[test]
fn result_of_each_goal_stays_valid_with_its_fingerprint_and_can_be_resumed() {
    // The last two hold millimetres in inches: rounded to a power of ten, and as fractions.
    for goal in ["strip", "sheets", "fill", "circle", "box", "rounded", "fractions"] {
        let status = if goal == "strip" { 3 } else { 0 };
        let (sandbox, saved) = (Sandbox::new(), sample(&format!("result-1-{goal}.json")));
        sandbox.write("result.json", &saved);
        sandbox.judged(None);
        sandbox.succeed("export result.json -o copy.json copy.dxf copy.svg copy.html");
        assert_kept(&parsed(&saved), &parsed(&sandbox.read("copy.json")));
        let resumed = sandbox.run("nest --resume result.json --work 10 -o resumed.json");
        assert_eq!(resumed.status.code(), Some(status), "{goal}: {resumed:?}");
    }
}

#[test]
fn result_with_common_lines_keeps_them() {
    let (sandbox, saved) = (Sandbox::new(), sample("result-1-common-line.json"));
    sandbox.write("result.json", &saved);
    sandbox.succeed("export result.json --machine grbl-laser -o copy.json copy.nc");
    assert_kept(&parsed(&saved), &parsed(&sandbox.read("copy.json")));
    let (summary, _) = sandbox.succeed("nest --resume result.json --work 0 -o resumed.json");
    assert!(summary.contains("common lines: 70 mm shared"), "{summary}");
}

#[test]
fn profile_of_each_kind_of_machine_sets_the_program() {
    let sandbox = Sandbox::new();
    sandbox.write("result.json", sample("result-1-sheets.json"));
    for kind in ["laser", "plasma", "router"] {
        sandbox.write("own.toml", sample(&format!("profile-1-{kind}.toml")));
        sandbox.succeed("export result.json --machine own.toml -o job.nc");
        let program = sandbox.read("job-1.nc");
        assert!(["F1234", "\nM8\n", "\nM9\n"].iter().all(|word| program.contains(word)), "{kind}");
    }
}

#[test]
fn file_of_a_newer_format_asks_for_a_newer_version() {
    let sandbox = Sandbox::new();
    sandbox.write("result.json", sample("result-1-sheets.json"));
    sandbox.write("job.json", sample("job-1.json"));
    sandbox.write("new.json", json!({"format": 2, "anything": "else"}).to_string());
    sandbox.write("new.toml", "format = 2\nanything = \"else\"");
    for command in [
        "nest new.json -o out.json",
        "nest job.json --sheet new.json -o out.json",
        "nest --resume new.json -o out.json",
        "inspect new.json",
        "check new.json",
        "export new.json -o out.dxf",
        "export result.json --machine new.toml -o out.nc",
    ] {
        assert_refused(&sandbox.run(command), 2, &["new.", "format 2", "use a newer tightnest"]);
    }
    sandbox.write("job.json", sample("job-1.json").replace("\"format\": 1", "\"format\": \"x\""));
    assert_refused(&sandbox.run("inspect job.json"), 2, &["`format` is \"x\"", "\"format\": 1"]);
}
