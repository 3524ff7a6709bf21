//! Parts one kerf apart, whose shared edges are cut once.

use serde_json::json;

use super::{item, on_sheets};
use crate::support::jobs::rectangle;
use crate::support::{Sandbox, assert_refused};

fn rectangles(count: u32) -> Sandbox {
    Sandbox::with_job(&on_sheets([1000.0, 500.0], [item(0, count, rectangle(90.0, 70.0))]))
}

#[test]
fn kerf_becomes_the_spacing() {
    let sandbox = rectangles(2);
    for (options, spacing) in [
        ("--machine grbl-plasma", 1.5),
        ("--machine grbl-laser --kerf 0.15 --spacing 0.15", 0.15),
        ("--spacing 0.3", 0.3),
    ] {
        let job = &sandbox.nest("job.json", &format!("--common-line --work 0 {options}"))["job"];
        assert_eq!((&job["spacing"], &job["common_line"]), (&json!(spacing), &json!(true)));
    }
    assert_eq!(sandbox.nest("job.json", "--work 0")["job"].get("common_line"), None);
}

#[test]
fn kerf_that_is_unknown_or_not_the_spacing_is_refused() {
    let sandbox = rectangles(2);
    let nest = "nest job.json --common-line --work 0 -o result.json";
    assert_refused(&sandbox.run(nest), 2, &["--common-line needs the width", "--machine"]);
    let conflict = sandbox.run(&format!("{nest} --machine grbl-laser --spacing 4"));
    assert_refused(&conflict, 2, &["the spacing is 4 mm and the kerf is 0.2 mm"]);
    let on_device = sandbox.run(&format!("{nest} --machine grbl-laser --device no-port"));
    assert_refused(&on_device, 2, &["a device plans no common lines"]);
    sandbox.succeed(&format!("{nest} --machine grbl-plasma"));
    for command in [
        "export result.json --machine grbl-laser -o out.nc",
        "export result.json --machine grbl-router -o out.nc",
        "nest --resume result.json --machine grbl-laser --work 0 -o out.nc",
    ] {
        assert_refused(&sandbox.run(command), 2, &["the spacing is 1.5 mm", "--kerf 1.5mm"]);
    }
}
