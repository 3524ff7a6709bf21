//! Urgent parts lie on the first sheets, and are the last to be left over.

use serde_json::{Value, json};

use crate::support::jobs::{on_sheets, polygon, rectangle};
use crate::support::{Sandbox, assert_refused, in_project};

/// The urgent parts are items 3 and 4, and the smallest, which a search would place last.
fn order(priority: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let rows =
        format!("420,310,8,\n350,240,10,\n280,190,12,\n240,170,4,{priority}\n200,130,3,{priority}");
    sandbox.write("list.csv", format!("length,width,quantity,priority\n{rows}"));
    sandbox
}

/// For each sheet, its copies of the urgent items, and of the others.
fn counts(result: &Value) -> Vec<(usize, usize)> {
    let of_sheet = |layout: &Value| {
        let all = layout["placements"].as_array().unwrap();
        let urgent = all.iter().filter(|at| at["item"].as_u64() >= Some(3)).count();
        (urgent, all.len() - urgent)
    };
    result["layouts"].as_array().unwrap().iter().map(of_sheet).collect()
}

#[test]
fn seven_urgent_parts_among_thirty_lie_on_the_first_sheet_and_cost_no_sheet() {
    let options = "--sheet 1200x800 --spacing 4 --rotations 0,90 --work 3000";
    let plain = counts(&order("").nest_judged("list.csv", options));
    let rushed = counts(&order("1").nest_judged("list.csv", options));
    assert!(plain[0].0 < 7, "{plain:?}");
    assert!(rushed[0].0 == 7 && rushed[0].1 > 0, "{rushed:?}");
    assert!(rushed.len() <= plain.len(), "{rushed:?} {plain:?}");
}

#[test]
fn least_urgent_parts_are_left_over() {
    let sandbox = Sandbox::new();
    sandbox
        .write("list.csv", "length,width,quantity,priority\n100,100,2,\n100,90,2,2\n100,60,1,rush");
    let output = sandbox.run("nest list.csv --sheet 100x100:2 --work 200 -o result.json");
    assert_refused(&output, 3, &["lacks 3 parts"]);
    let result: Value = serde_json::from_str(&sandbox.read("result.json")).unwrap();
    let first_items = [0, 1].map(|sheet| &result["layouts"][sheet]["placements"][0]["item"]);
    assert_eq!(first_items, [&json!(2), &json!(1)]);
}

#[test]
fn resumed_order_keeps_its_layout() {
    let sandbox = order("1");
    let result = sandbox.nest_judged("list.csv", "--sheet 1200x800 --spacing 4 --work 1000");
    sandbox.succeed("nest --resume result.json --work 0 -o again.json");
    let again: Value = serde_json::from_str(&sandbox.read("again.json")).unwrap();
    assert_eq!(again["layouts"], result["layouts"]);
}

#[test]
fn priorities_on_a_strip_get_a_warning() {
    let (_, errors) = order("1").succeed("nest list.csv --strip 800 --work 0 -o result.json");
    assert!(errors.contains("priorities are not used"), "{errors}");
}

#[test]
fn later_parts_lie_in_the_gaps_of_begun_sheets_from_the_first_layout_on() {
    let first = counts(&order("1").nest_judged("list.csv", "--sheet 1200x800 --work 0"));
    assert!(first[0].0 == 7 && first[0].1 > 0, "{first:?}");
    // The steel fits the remnant, which is no rectangle, and one sheet.
    let (sandbox, rack) = (Sandbox::new(), in_project("examples/rack.csv"));
    for work in [0, 100, 1500] {
        let options = format!("--stock {} --spacing 4 --work {work}", rack.display());
        let result = sandbox.nest_judged(in_project("examples/week.csv"), &options);
        assert!(result["layouts"].as_array().unwrap().len() <= 4, "{work}");
    }
}

#[test]
fn twenty_priorities_take_at_most_a_quarter_more_sheets_than_none() {
    for seed in 1..=3_u64 {
        let mut state = seed;
        let mut between = |least: u64, most: u64| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            least + (state >> 33) % (most - least)
        };
        let row = |rank| {
            format!("\n{},{},{},{rank}", between(150, 650), between(120, 450), between(4, 16))
        };
        let rows: String = (1..=20).map(row).collect();
        let [plain, ranked] = ["remark", "priority"].map(|column| {
            let sandbox = Sandbox::new();
            sandbox.write("list.csv", format!("length,width,quantity,{column}{rows}"));
            let options = "--sheet 1200x800 --spacing 4 --threads 1 --work 1000";
            counts(&sandbox.nest_judged("list.csv", options)).len()
        });
        assert!(4 * ranked <= 5 * plain, "seed {seed}: {ranked} against {plain}");
    }
}

/// Packed to the left and pinned there, the urgent parts leave gaps that cost a fifth sheet.
#[test]
fn urgent_parts_move_about_their_sheet_to_make_room() {
    let parts = [
        (8, rectangle(279.0, 265.0)),
        (10, polygon(json!([[0, 0], [419, 0], [279, 313], [83, 313]]))),
        (12, rectangle(290.0, 287.0)),
        (4, polygon(json!([[0, 0], [290, 0], [193, 205], [58, 205]]))),
        (3, rectangle(237.0, 159.0)),
    ];
    let mut job = on_sheets([(None, rectangle(1200.0, 800.0))], parts);
    for (id, item) in job["items"].as_array_mut().unwrap().iter_mut().enumerate() {
        (item["id"], item["priority"]) = (json!(id), json!((id >= 3).then_some(1)));
    }
    let (sandbox, options) =
        (Sandbox::with_job(&job), "--spacing 4 --rotations step:90 --work 60000");
    let result = sandbox.nest_judged("job.json", options);
    let sheets = counts(&result);
    assert_eq!((sheets[0].0, sheets.len()), (7, 4), "{sheets:?}");
    assert_eq!(result, sandbox.nest("job.json", options));
}
