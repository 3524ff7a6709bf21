//! Fillers are cut only where they cost no material.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_refused};

const HEAD: &str = "name,length,width,quantity,material,priority,angles";
const SHEET: &str = "--sheet 1000x600@60 --spacing 4 --margin 5 --work 300";
/// Item 0. Each sheet holds two side by side, so the second is half used.
const PANELS: &str = "panel,490,520,3,oak,,0";

fn order(rows: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("list.csv", format!("{HEAD}\n{rows}"));
    sandbox
}

fn nested(sandbox: &Sandbox, options: &str) -> Value {
    sandbox.nest("list.csv", options);
    sandbox.judged(None)
}

/// The layouts with only the copies of one item.
fn only(item: u64, result: &Value) -> Value {
    let mut layouts = result["layouts"].clone();
    for layout in layouts.as_array_mut().unwrap() {
        layout["placements"].as_array_mut().unwrap().retain(|placed| placed["item"] == item);
    }
    layouts
}

fn counts(item: u64, result: &Value) -> Vec<usize> {
    let count = |layout: &Value| layout["placements"].as_array().unwrap().len();
    only(item, result).as_array().unwrap().iter().map(count).collect()
}

#[test]
fn fillers_take_the_scrap_and_leave_the_other_parts_and_the_offcut_alone() {
    let plain = nested(&order(PANELS), SHEET);
    let sandbox = order(&format!("{PANELS}\ntab,60,60,500,Oak,Filler,0\nchip,9,9,5,ash,filler,"));
    let (summary, _) = sandbox.succeed(&format!("nest list.csv {SHEET} -o result.json -o a.html"));
    let result = sandbox.judged(None);
    assert_eq!(only(0, &result), plain["layouts"]);
    // One row above the panels, as far as they reach.
    assert_eq!((counts(1, &result), counts(2, &result)), (vec![15, 7], vec![0, 0]));
    assert!(summary.contains("3 parts and 22 of 505 fillers on 2 sheets"), "{summary}");
    assert_eq!(result["unplaced"][0], json!({"item": 1, "count": 478, "reason": "filler"}));
    let report = sandbox.read("a.html");
    assert!(report.contains("fillers placed") && !report.contains("Not placed"));
    assert_eq!(result, nested(&sandbox, SHEET));
}

#[test]
fn fillers_do_not_enlarge_a_strip_or_a_box_or_displace_a_part() {
    let steps = "tall,100,300,1,,,0\nlow,200,100,1,,,0";
    for goal in ["--strip 310", "--goal box", "--goal fill --sheet 310x310"] {
        let options = format!("{goal} --spacing 2 --margin 1 --work 300");
        let plain = nested(&order(steps), &options);
        let result = nested(&order(&format!("{steps}\ntab,90,90,30,,filler,0")), &options);
        assert_eq!([0, 1].map(|it| only(it, &result)), [0, 1].map(|it| only(it, &plain)), "{goal}");
        assert!(counts(2, &result)[0] > 0 || goal.ends_with("box"), "{goal}: {result}");
    }
    let sandbox = order(&format!("{steps}\ntab,9,9,3,,filler,0"));
    assert_eq!(counts(2, &nested(&sandbox, "--goal box --spacing 2 --aspect 1 --work 300")), [3]);
    let (_, warnings) = sandbox.succeed("nest list.csv --goal circle --work 100 -o result.json");
    assert!(warnings.contains("fillers are left out"), "{warnings}");
}

#[test]
fn fillers_are_cut_but_bear_none_of_the_sheets_price() {
    let sandbox = order(&format!("{PANELS}\ntab,60,60,9,oak,filler,0"));
    sandbox.succeed(&format!("nest list.csv {SHEET} --machine grbl-laser -o a.nc -o quote.csv"));
    let quote = sandbox.read("quote.csv");
    let cells = |row| quote.lines().nth(row).unwrap().split(',');
    let cell = |name| cells(2).nth(cells(0).position(|head| head == name).unwrap()).unwrap();
    let figures = ["quantity", "pierces", "material_cost", "waste_cost"].map(cell);
    assert_eq!(figures, ["9", "9", "0.00", "0.00"]);
    assert!(!quote.contains("not placed"), "{quote}");
}

#[test]
fn result_with_fillers_can_be_resumed_and_pinned() {
    let sandbox = order(&format!("{PANELS}\ntab,60,60,500,oak,filler,0\nlid,50,50,1,oak,rush,0"));
    let first = nested(&sandbox, SHEET);
    for way in ["--resume", "--pin", "--resume"] {
        sandbox.write("old.json", sandbox.read("result.json"));
        sandbox.succeed(&format!("nest {way} old.json --work 0 -o result.json"));
        let again = sandbox.judged(None);
        assert_eq!(only(0, &again), only(0, &first), "{way}");
        assert_eq!(counts(1, &again), [7, 7], "{way}");
    }
}

#[test]
fn fillers_alone_are_no_job() {
    let output = order("tab,60,60,9,,filler,").run(&format!("nest list.csv {SHEET} -o a.json"));
    assert_refused(&output, 2, &["only fillers"]);
}

#[test]
fn fillers_come_after_the_rearranging_for_common_lines() {
    let options = "--sheet 400x260 --machine grbl-laser --common-line --work 300 -o a.nc";
    let tiles = "tile,90,70,12,oak,,0";
    let plain = nested(&order(tiles), options);
    let result = nested(&order(&format!("{tiles}\ntab,20,20,99,oak,filler,0")), options);
    assert_eq!(only(0, &result), plain["layouts"]);
    assert!(counts(1, &result)[0] > 0);
}
