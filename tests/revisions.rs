//! Choosing what is kept of a pinned result: `--done`, `--unpin` and `--drop`.

use serde_json::Value;

use crate::support::jobs::svg_plate;
use crate::support::{Sandbox, assert_refused};

const QUICK: &str = "--rotations 0 --work 200 --threads 1";

/// `first.json` has two full sheets of steel, and then the only sheet of birch.
fn shop() -> (Sandbox, Value) {
    let sandbox = Sandbox::new();
    sandbox.write("rack.csv", "material,width,height,quantity\nsteel,300,100,3\nbirch,300,100,1");
    sandbox.write(
        "week.csv",
        "name,material,length,width,quantity\n\
         lid,steel,200,100,2\nfoot,steel,100,100,2\n12,birch,100,100,1",
    );
    let first = go_on(&sandbox, "week.csv --stock rack.csv");
    assert_eq!(sheets(&first), ["foot lid", "foot lid", "12"]);
    sandbox.write("first.json", sandbox.read("result.json"));
    (sandbox, first)
}

fn go_on(sandbox: &Sandbox, options: &str) -> Value {
    sandbox.succeed(&format!("nest -o result.json {QUICK} {options}"));
    sandbox.judged(None)
}

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

/// The names of the parts on each.
fn sheets(result: &Value) -> Vec<String> {
    let name = |placed: &Value| {
        let item = each(&result["job"]["items"]).find(|item| item["id"] == placed["item"]);
        item.unwrap()["name"].as_str().unwrap()
    };
    let names = |layout: &Value| {
        let mut names: Vec<_> = each(&layout["placements"]).map(name).collect();
        names.sort();
        names.join(" ")
    };
    each(&result["layouts"]).map(names).collect()
}

#[test]
fn sheet_that_is_done_is_not_cut_again_and_takes_no_new_parts() {
    let (sandbox, first) = shop();
    let rest = go_on(&sandbox, "--pin first.json --done 1,3");
    assert_eq!(each(&rest["layouts"]).collect::<Vec<_>>(), [&first["layouts"][1]]);

    // The birch sheet had room, but it is gone, even when nothing is pinned and it is listed again.
    sandbox.write("more.csv", "name,material,length,width\nshelf,birch,100,100");
    let more = "more.csv --pin first.json --done 3 --unpin all --stock rack.csv -o result.json";
    assert_eq!(sandbox.run(&format!("nest {QUICK} {more}")).status.code(), Some(3));
    let more = sandbox.judged(None);
    assert_eq!(sheets(&more), ["foot lid", "foot lid"]);
    assert_eq!(more["unplaced"][0]["reason"], "no_stock");
}

#[test]
fn new_stock_list_counts_the_sheets_that_are_done_over_several_runs() {
    let (sandbox, _) = shop();
    go_on(&sandbox, "--pin first.json --done 3");
    sandbox.write("second.json", sandbox.read("result.json"));
    let last = "--pin second.json --done 1 --unpin all --stock rack.csv --new-stock next.csv";
    assert_eq!(sheets(&go_on(&sandbox, last)), ["foot lid"]);
    let next = sandbox.read("next.csv");
    let expected = ["steel,300,100,1", "birch,300,100,0", "birch,184.99,100,1"];
    assert_eq!(next.lines().skip(1).collect::<Vec<_>>(), expected);
}

#[test]
fn unpinned_parts_take_the_room_of_dropped_ones() {
    let (sandbox, first) = shop();
    let kept = go_on(&sandbox, "--pin first.json --drop LID --drop all:12");
    assert_eq!(sheets(&kept), ["foot", "foot"]);
    let moved = go_on(&sandbox, "--pin first.json --drop 1:foot --drop 2:lid --unpin foot");
    assert_eq!(sheets(&moved), ["foot lid", "12"]);
    let lid = &moved["job"]["pinned"][0]["placements"][0];
    assert!(each(&first["layouts"][0]["placements"]).any(|placed| placed == lid));
}

#[test]
fn wrong_choices_are_refused_with_the_cause() {
    let (sandbox, _) = shop();
    sandbox.write("rest.svg", svg_plate(300.0, 300.0));
    sandbox.write("one.csv", "length,width\n50,50");
    sandbox.succeed(&format!("nest one.csv {QUICK} --sheet rest.svg -o remnant.json"));
    sandbox.succeed(&format!("nest one.csv {QUICK} --strip 100 -o strip.json"));
    for (options, cause) in [
        ("--pin first.json --done 2-4", "first.json: there is no sheet 4: the result has 3 sheets"),
        ("--pin first.json --unpin 0", "there is no sheet 0"),
        ("--pin first.json --done 2-1", "run backwards"),
        ("--pin first.json --done 1:lid", "only whole sheets"),
        ("--pin first.json --drop lids", "choose `12`, `foot` or `lid`"),
        ("--pin first.json --drop 3:lid", "no part on the chosen sheets is named `lid`"),
        ("--pin first.json --drop 12", "`all:12` for the part"),
        ("--pin first.json --done all", "every part is done or dropped"),
        ("--pin strip.json --done 1", "a strip has no sheets"),
        ("one.csv --pin remnant.json --done 1 --sheet rest.svg", "is already cut"),
        ("--pin first.json --done 3 --sheet 300x100:1", "300 x 100 mm is offered again"),
        ("--resume first.json --done 1", "--done"),
        ("week.csv --stock rack.csv --drop lid", "--pin"),
    ] {
        assert_refused(&sandbox.run(&format!("nest --work 0 -o a.json {options}")), 2, &[cause]);
    }
}
