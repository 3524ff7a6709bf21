//! Several inputs at once: drawings, folders and jobs, and their units.

use std::fs;

use serde_json::{Value, json};

use crate::support::jobs::{rectangle, strip, svg_plate, with};
use crate::support::results::item_fields;
use crate::support::{Sandbox, assert_refused, in_project};

fn with_plates(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("parts")).unwrap();
    names.iter().for_each(|name| sandbox.write(name, svg_plate(254.0, 127.0)));
    sandbox
}

fn nest(sandbox: &Sandbox, arguments: &str) -> Value {
    sandbox.succeed(&format!("nest {arguments} --work 0 -o result.json"));
    sandbox.judged(None)
}

#[test]
fn readme_starts_with_a_job_that_works() {
    let readme = fs::read_to_string(in_project("README.md")).unwrap();
    let line = readme.lines().find_map(|line| line.strip_prefix("    cargo run --release -- "));
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("");
    for word in line.unwrap().split(' ') {
        command.arg(if word.starts_with("examples/") { in_project(word) } else { word.into() });
    }
    let output = command.args(["--work", "300", "-o", "result.json"]).output().unwrap();
    assert_eq!(
        (String::from_utf8(output.stderr).unwrap(), output.status.code()),
        ("".into(), Some(0))
    );
    assert_eq!(item_fields(&sandbox.judged(None), "demand"), json!([4, 4, 4, 4, 12]));
    assert_eq!(sandbox.file_names(), ["nest.dxf", "report.html", "result.json"]);
}

#[test]
fn sample_cut_list_goes_on_the_sample_remnant_and_a_sheet() {
    let sandbox = Sandbox::new();
    fs::copy(in_project("examples/remnant.dxf"), sandbox.path("remnant.dxf")).unwrap();
    let options = "--sheet remnant.dxf@0 --sheet 1000x500 --spacing 4 --margin 5 --work 300";
    let result = sandbox.nest_judged(in_project("examples/order.csv"), options);
    let remnant = &result["job"]["bins"][0];
    assert_eq!((&remnant["name"], &remnant["stock"]), (&json!("remnant"), &json!(1)));
    assert_eq!(remnant["zones"].as_array().unwrap().len(), 1);
    assert_eq!(result["layouts"][0]["bin"], 0);
}

#[test]
fn folder_is_read_in_the_order_of_its_names_and_says_what_it_passes_over() {
    let sandbox = with_plates(&["parts/c.svg", "parts/B.SVG", "parts/a.svg", "d.svg"]);
    for other in ["parts/._a.svg", "parts/notes.txt", "parts/old.dwg"] {
        sandbox.write(other, "no drawing");
    }
    let result = nest(&sandbox, "d.svg:5 parts:2 --sheet 1000x1000");
    assert_eq!(item_fields(&result, "name"), json!(["d", "a", "B", "c"]));
    assert_eq!(item_fields(&result, "demand"), json!([5, 2, 2, 2]));
    assert_eq!(result["job"]["items"][0]["allowed_orientations"], json!([0.0, 90.0, 180.0, 270.0]));
    let warnings = result["warnings"].as_array().unwrap();
    assert!(warnings.len() == 1 && warnings[0].as_str().unwrap().starts_with("old.dwg: passed"));
}

#[test]
fn every_input_and_length_comes_to_the_jobs_unit() {
    let sandbox = with_plates(&["plate.svg"]);
    let inches = with(&strip(5.0, [(1, rectangle(10.0, 5.0))]), "/units", json!("in"));
    sandbox.write("job.json", inches.to_string());
    for (arguments, units, length) in [
        ("job.json plate.svg", "in", 20.0),
        ("plate.svg job.json", "mm", 508.0),
        ("job.json plate.svg --spacing 25.4mm", "in", 21.0),
        ("plate.svg:2 --strip 5in --spacing 1cm", "mm", 518.0),
        ("plate.svg:2 --units in --strip 5 --spacing 1", "in", 21.0),
    ] {
        let job = nest(&sandbox, arguments);
        assert_eq!(job["job"]["units"], units);
        assert_eq!(job["layouts"][0]["length"], length, "{arguments}");
    }
    let size = &nest(&sandbox, "plate.svg --units in --sheet 8x4ft")["job"]["bins"][0]["shape"];
    assert_eq!(size, &rectangle(96.0, 48.0));
    let doubtful = nest(&sandbox, "job.json --units in --sheet 2500x1250")["warnings"].to_string();
    assert!(doubtful.contains("--sheet 2500x1250mm"), "{doubtful}");
    let relabelled = nest(&sandbox, "job.json --units mm")["warnings"].take();
    assert_eq!(relabelled, json!(["job.json: its `units` are in, but --units takes it as mm"]));
}

#[test]
fn jobs_keep_the_widest_spacing_and_the_first_material() {
    let sandbox = Sandbox::with_job(&strip(5.0, [(1, rectangle(4.0, 4.0))]));
    let other = with(&strip(9.0, [(1, rectangle(3.0, 4.0))]), "/spacing", json!(2));
    sandbox.write("other.json", other.to_string());
    let result = nest(&sandbox, "job.json other.json:2");
    assert_eq!(item_fields(&result, "id"), json!([10, 11]));
    assert_eq!(item_fields(&result, "name"), json!([null, "other 10"]));
    assert_eq!(result["layouts"][0]["length"], 14.0);
    assert!(result["warnings"][0].as_str().unwrap().starts_with("other.json: its goal"));
}

#[test]
fn input_that_cannot_be_used_is_named() {
    let sandbox = with_plates(&["plate.svg"]);
    sandbox.write("plan.dwg", b"AC1032\0\0\0\0\0\0");
    sandbox.write("plan.pdf", "%PDF-1.7\n");
    for (arguments, words) in [
        ("plan.dwg", ["plan.dwg", "DWG", "DXF"]),
        ("plan.pdf:2", ["plan.pdf", "PDF", "DXF"]),
        ("plate.svg --sheet plan.pdf", ["plan.pdf", "PDF", "DXF"]),
        ("parts", ["parts", "no .dxf or .svg", "help"]),
        ("plate.svg:1.5", ["plate.svg", "`1.5`", "whole number"]),
        ("plate.svg:1000000000000", ["plate.svg", "60000 parts", "help"]),
        ("absent.dxf:3", ["absent.dxf", "cannot be read", ""]),
        ("plate.svg --keep-out 5x5@900,0", ["--keep-out", "no sheet", "corner"]),
    ] {
        let output = sandbox.run(&format!("nest {arguments} --sheet 500x500 -o out.json"));
        assert_refused(&output, 2, &words);
    }
}

#[test]
fn no_file_that_was_read_is_overwritten() {
    let sandbox = with_plates(&["parts/a.svg", "b.svg", "sheet.svg"]);
    sandbox.write("list.csv", "file\nb.svg");
    for output in ["parts/a.svg", "b.svg", "sheet.svg"] {
        let arguments = format!("nest parts list.csv --sheet sheet.svg:2 --work 0 -o {output}");
        assert_refused(&sandbox.run(&arguments), 2, &[output, "overwrite"]);
    }
}

#[test]
fn output_of_sparrow_or_jagua_is_read_as_its_job() {
    let job = with(&strip(50.0, [(3, rectangle(20.0, 10.0))]), "/items/0/min_quality", Value::Null);
    let sandbox = Sandbox::with_job(&job);
    let placed = json!({"item_id": 10, "transformation": {"rotation": 0, "translation": [0, 0]}});
    let layout = json!({"container_id": 0, "placed_items": [placed], "density": 0.2});
    let solution = json!({"strip_width": 20, "layout": layout, "density": 0.2, "run_time_sec": 1});
    let sparrow = with(&job, "/solution", solution);
    let jagua = with(&sparrow, "/config", json!({"n_samples": 5000}));
    for output in [sparrow, jagua] {
        sandbox.write("final.json", output.to_string());
        assert_eq!(nest(&sandbox, "final.json"), nest(&sandbox, "job.json"));
        assert_refused(&sandbox.run("check final.json"), 2, &["another program's `solution`"]);
    }
    sandbox.write("odd.json", with(&job, "/config", json!({})).to_string());
    assert_refused(&sandbox.run("nest odd.json -o out.json"), 2, &["unknown field `config`"]);
}

#[test]
fn warning_that_holds_for_many_files_is_given_once() {
    let sandbox = with_plates(&[]);
    let names: Vec<_> = (10..22).map(|number| format!("parts/{number}.svg")).collect();
    names.iter().for_each(|name| sandbox.write(name, svg_plate(1.0, 0.5)));
    sandbox.write("list.csv", "file\nparts/10.svg\nparts/11.svg\nparts/10.svg\n");
    for (input, files) in
        [("list.csv", "10.svg and 11.svg: "), ("parts", "12 files, among them 10.svg, 11.svg")]
    {
        let said = sandbox.succeed(&format!("nest {input} --strip 9 --work 0 -o result.json")).1;
        assert_eq!(said.matches("the largest part").count(), 1, "{said}");
        let inspected = sandbox.succeed(&format!("inspect {input} --json")).0;
        for text in [inspected, sandbox.read("result.json")] {
            assert!(
                text.matches("the largest part").count() == 1 && text.contains(files),
                "{text}"
            );
        }
    }
}

#[test]
fn quantities_come_from_file_names_only_on_request() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("parts")).unwrap();
    for name in ["5x knife", "lid 20x10", "plate_QTY-4"] {
        sandbox.write(&format!("parts/{name}.svg"), crate::support::jobs::svg_plate(20.0, 10.0));
    }
    sandbox.write("list.csv", "file,quantity\nparts/5x knife.svg,3");
    let demands = |options: &str| {
        let result = sandbox.nest("parts:2", &format!("list.csv --strip 100 --work 0 {options}"));
        let items = result["job"]["items"].as_array().unwrap().iter();
        items.map(|item| item["demand"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(demands(""), [3, 2, 2, 2]);
    assert_eq!(demands("--quantity-from-names"), [3, 10, 2, 8]);
    let names = item_fields(&sandbox.judged(None), "name");
    assert_eq!(names, json!(["5x knife", "knife", "lid 20x10", "plate"]));
    assert!(sandbox.read("result.json").contains("lid 20x10.svg: its name gives no quantity"));
}
