//! Starting from a saved result: `--pin` and `--resume`.

use serde_json::{Value, json};

use crate::support::jobs::{awkward, for_goal, on_sheets, rectangle, svg_plate, with};
use crate::support::results::bins_and_counts;
use crate::support::{Sandbox, assert_refused};

/// With the job nested as `saved.json`.
fn saved(job: &Value, options: &str) -> (Sandbox, Value) {
    let sandbox = Sandbox::with_job(job);
    let result = sandbox.nest("job.json", &format!("--threads 1 {options}"));
    sandbox.write("saved.json", sandbox.read("result.json"));
    (sandbox, result)
}

fn go_on(sandbox: &Sandbox, options: &str) -> Value {
    sandbox.succeed(&format!("nest -o result.json --threads 1 {options}"));
    sandbox.judged(None)
}

fn parts(demand: u32, width: f64, height: f64) -> String {
    let items = for_goal("strip", [(demand, rectangle(width, height))])["items"].take();
    json!({"units": "mm", "items": items}).to_string()
}

fn assert_kept(old: &Value, new: &Value) {
    let all = |result: &Value| -> Vec<_> {
        let layouts = result["layouts"].as_array().unwrap().iter();
        layouts.map(|layout| layout["placements"].as_array().unwrap().clone()).collect()
    };
    for pinned in all(old) {
        assert!(all(new).iter().any(|layout| layout.starts_with(&pinned)), "{pinned:?}");
    }
}

#[test]
fn added_parts_fill_the_room_around_pinned_ones_again_and_again() {
    // In one row, wherever the search leaves a part, the room beside it is whole.
    let job = on_sheets([(None, rectangle(610.0, 100.0))], [(8, rectangle(100.0, 100.0))]);
    let (sandbox, first) = saved(&with(&job, "/units", json!("mm")), "--work 2000");
    sandbox.write("more.json", parts(3, 100.0, 100.0));
    let second = go_on(&sandbox, "more.json --pin saved.json --work 2000");
    assert_eq!(bins_and_counts(&second), [(20, 6), (20, 5)]);
    assert_kept(&first, &second);
    sandbox.write("saved.json", sandbox.read("result.json"));
    let third = go_on(&sandbox, "more.json --pin saved.json --work 2000");
    assert_eq!(bins_and_counts(&third), [(20, 6), (20, 6), (20, 2)]);
    assert_kept(&second, &third);
}

#[test]
fn parts_that_touch_stay_pinned_when_far_larger_ones_are_added() {
    let mut job = with(&with(&awkward(), "/units", json!("mm")), "/strip_height", json!(200));
    // A strip of under 200 mm in length would get a finer grid.
    for item in job["items"].as_array_mut().unwrap() {
        let points = item["shape"]["data"].as_array_mut().unwrap().iter_mut();
        for number in points.flat_map(|point| point.as_array_mut().unwrap()) {
            *number = json!(14.0 * number.as_f64().unwrap());
        }
    }
    for (material, more) in [("", ""), ("--sheet 300x200", "--sheet 3000x1500")] {
        let options = format!("--work 1000 --rotations step:25 --spacing 0.7 {material}");
        let (sandbox, first) = saved(&job, &options);
        sandbox.write("more.json", parts(1, 2900.0, 150.0));
        assert_kept(
            &first,
            &go_on(&sandbox, &format!("more.json --pin saved.json --work 200 {more}")),
        );
    }
}

#[test]
fn pinned_part_that_is_moved_or_no_longer_valid_is_refused() {
    let job = on_sheets([(None, rectangle(300.0, 100.0))], [(2, rectangle(100.0, 100.0))]);
    let (sandbox, _) = saved(&job, "--work 0");
    let wider = sandbox.run("nest --pin saved.json --spacing 1 --work 0 -o result.json");
    assert_refused(&wider, 2, &["the pinned placement 1 (item 10)", "spacing"]);
    let pinned = go_on(&sandbox, "--pin saved.json --work 0");
    let moved = with(&pinned, "/layouts/0/placements/1/translation/0", json!(150));
    sandbox.write("moved.json", moved.to_string());
    assert_refused(&sandbox.run("check moved.json"), 1, &["a pinned part is not where"]);
}

#[test]
fn resumed_search_starts_at_the_saved_layout_and_is_replayed_from_its_own_job() {
    for material in ["", "--sheet 30x20 --spacing 0.2", "--goal box"] {
        let (sandbox, first) = saved(&awkward(), &format!("--work 150 {material}"));
        let unchanged = go_on(&sandbox, "--resume saved.json --work 0");
        assert_eq!(unchanged["fingerprint"], first["fingerprint"], "{material}");
        let better = go_on(&sandbox, "--resume saved.json --work 5000 --seed 2");
        assert_ne!(better["fingerprint"], first["fingerprint"], "{material}");
        assert!(better["density"].as_f64() >= first["density"].as_f64());
        sandbox.write("own.json", better["job"].to_string());
        assert_eq!(go_on(&sandbox, "own.json --work 5000 --seed 2"), better);
    }
}

#[test]
fn saved_result_is_neither_changed_nor_overwritten() {
    let (sandbox, _) = saved(&awkward(), "--work 0");
    for (options, cause) in [
        ("--resume saved.json --spacing 1 -o new.json", "--spacing"),
        ("--resume saved.json -o saved.json", "overwrite"),
        ("--pin saved.json --goal circle -o new.json", "no pinned parts"),
        ("--pin saved.json --sheet 50x50 -o new.json", "keep the goal"),
    ] {
        assert_refused(&sandbox.run(&format!("nest --work 0 {options}")), 2, &[cause]);
    }
}

#[test]
fn warnings_that_no_longer_hold_are_dropped() {
    let sandbox = Sandbox::new();
    sandbox.write("tiny.svg", svg_plate(1.0, 0.5));
    sandbox.succeed(
        "nest tiny.svg:2 --sheet 90x90 --spacing 5 --machine grbl-plasma --work 0 -o saved.json",
    );
    let warnings = |result: &str| serde_json::from_str::<Value>(result).unwrap()["warnings"].take();
    let first = warnings(&sandbox.read("saved.json"));
    let all = first.as_array().unwrap();
    assert!(all.len() > 1 && all[0].as_str().unwrap().starts_with("tiny.svg: "), "{first}");
    assert_eq!(go_on(&sandbox, "--resume saved.json --work 0")["warnings"], json!([all[0]]));
    sandbox.write("more.json", parts(1, 10.0, 10.0));
    assert_eq!(sandbox.succeed("nest more.json --pin saved.json --work 0 -o new.json").1, "");
    assert_eq!(warnings(&sandbox.read("new.json")), Value::Null);
}
