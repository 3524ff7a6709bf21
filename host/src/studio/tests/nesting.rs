use serde_json::{Value, json};

use super::Page;
use crate::{Method, Order, Progress, Search, Session, Work};

const SHAPES: [&str; 2] = ["disc 60 x7", "rect 70 30 x9"];

fn figure<'a>(page: &'a Page, list: &str, name: &str) -> &'a str {
    let mut all = page.view["figures"][list].as_array().unwrap().iter();
    all.find(|it| it[0] == name).unwrap_or_else(|| panic!("no {name}"))[1].as_str().unwrap()
}

fn finish(page: &mut Page) {
    while page.studio.work(0.0) {}
    page.ask("look", json!({}));
}

#[test]
fn the_choices_give_the_library_s_very_layout() {
    let mut page = Page::nested(&SHAPES);
    page.ask("material.set_spacing", json!({ "length": "2" }));
    page.ask("nesting.choose", json!({ "seed": " 7", "chains": 2, "work": "150" }));
    page.ask("nesting.start", json!({}));
    finish(&mut page);

    let job = Order::upon(&page.studio.project.job).build().unwrap();
    let mut session =
        Session::new(&job, Search::default().seed(7).chains(2).work(Work(150))).unwrap();
    while session.step(Work(1_000)) == Progress::Running {}
    assert_eq!(figure(&page, "course", "Fingerprint"), session.finish().fingerprint());
    assert_eq!(figure(&page, "main", "Parts"), "16");
}

#[test]
fn a_search_ends_by_the_carrier_s_clock_or_when_it_is_stopped() {
    let mut page = Page::nested(&SHAPES);
    page.ask("nesting.choose", json!({ "seconds": "3" }));
    page.ask("nesting.start", json!({}));
    assert!(page.studio.work(2.9) && !page.studio.work(3.0));
    page.ask("nesting.choose", json!({ "seconds": "" }));
    page.ask("nesting.start", json!({}));
    assert!(page.studio.work(1e9));
    page.ask("nesting.stop", json!({}));
    assert_eq!(page.view["run"]["is_running"], false);
    assert!(page.ask("nesting.trace", json!({})).as_str().unwrap().contains("<svg"));
}

#[test]
fn going_on_keeps_what_was_gained_and_tries_something_new() {
    let mut page = Page::nested(&SHAPES);
    let end = |page: &Page| page.studio.project.layout.as_ref().unwrap().used_length().unwrap();
    page.ask("nesting.start", json!({ "work": 2_000 }));
    finish(&mut page);
    let before = end(&page);
    for seed in ["2", "3"] {
        page.ask("nesting.go_on", json!({ "work": 1 }));
        finish(&mut page);
        assert!(end(&page) <= before);
        assert_eq!(figure(&page, "course", "Seed"), seed);
    }
}

#[test]
fn every_goal_and_method_can_be_chosen_and_the_sheets_come_back() {
    let mut page = Page::nested(&["rect 70 30 x3"]);
    page.ask("material.set_spacing", json!({ "length": "0" }));
    let job = std::sync::Arc::make_mut(&mut page.studio.project.job);
    job.margin = 0.0;
    let (sheets, mut tried) = (job.bins.clone(), Vec::new());
    for goal in ["strip", "box", "circle", "fill", "sheets"] {
        page.ask("nesting.choose_goal", json!({ "goal": goal }));
        for method in page.view["search"]["methods"].as_array().unwrap().clone() {
            page.ask("nesting.choose", json!({ "method": method }));
            page.ask("nesting.start", json!({ "work": 5 }));
            finish(&mut page);
            assert_eq!(figure(&page, "course", "Method"), method);
            assert_eq!(page.view["search"]["goal"], goal);
            tried.push(method);
        }
    }
    assert!(Method::all().all(|method| tried.contains(&Value::from(method.to_string()))));
    assert_eq!(page.studio.project.job.bins, sheets);
}

#[test]
fn a_bad_choice_is_named_and_not_taken() {
    let mut page = Page::new();
    let before = page.view["search"].clone();
    assert!(page.refused("nesting.choose", json!({ "seed": "-1" })).contains("the seed"));
    assert!(page.refused("nesting.choose", json!({ "chains": "0" })).contains("0 chains"));
    let unknown = json!({ "parameters": { "luck": "7" } });
    assert!(page.refused("nesting.choose", unknown).contains("luck"));
    assert!(page.refused("nesting.start", json!({})).contains("nothing to nest"));
    assert_eq!(page.view["search"], before);
}

#[test]
fn the_cost_is_that_of_the_sheets_in_use() {
    let mut page = Page::nested(&["rect 200 160 x3"]);
    std::sync::Arc::make_mut(&mut page.studio.project.job).bins[0].cost = Some(12.5);
    page.nest();
    assert_eq!(
        [figure(&page, "main", "Sheets"), figure(&page, "main", "Sheets cost")],
        ["3", "37.50"]
    );
}
