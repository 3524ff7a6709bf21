//! The studio's work outlasts its process.

use std::fs;

use serde_json::json;

use crate::support::Sandbox;
use crate::support::studio::{Studio, eventually};

const PROJECT: &str = "state/tightnest/studio-1/project.json";

fn add(studio: &Studio, words: &str) {
    studio.ask("parts.add_shape", json!({ "words": words }));
}

fn news(studio: &Studio) -> String {
    studio.ask("project.take_news", json!({})).to_string()
}

#[test]
fn the_work_is_there_after_a_kill_and_after_an_end_in_mid_search() {
    let sandbox = Sandbox::new();
    let studio = Studio::start(&sandbox, "");
    add(&studio, "disc 50 x9");
    eventually(|| sandbox.path(PROJECT).exists());
    drop(studio);

    let studio = Studio::start(&sandbox, "");
    assert_eq!(studio.part_count(), 1);
    studio.ask("material.add_sheet", json!({ "width": "300", "height": "200" }));
    studio.ask("nesting.start", json!({}));
    assert!(studio.signal("-TERM").status.success());
    assert!(Studio::start(&sandbox, "").view()["layout"].is_object());
}

#[test]
fn a_damaged_file_is_set_aside_and_never_written_over() {
    let sandbox = Sandbox::new();
    fs::create_dir_all(sandbox.path(PROJECT).parent().unwrap()).unwrap();
    for number in ["1", "2"] {
        sandbox.write(PROJECT, format!("{{ {number}"));
        let studio = Studio::start(&sandbox, "");
        assert!(news(&studio).contains(&format!("damaged-{number}-project.json")));
        add(&studio, "disc 50");
        studio.signal("-INT");
    }
    assert_eq!(sandbox.read(&PROJECT.replace("project", "damaged-1-project")), "{ 1");
    assert_eq!(sandbox.read(&PROJECT.replace("project", "damaged-2-project")), "{ 2");
}

#[test]
fn two_studios_keep_their_work_apart() {
    let sandbox = Sandbox::new();
    let first = Studio::start(&sandbox, "");
    add(&first, "disc 50");
    let second = Studio::start(&sandbox, "");
    assert!(news(&second).contains("another studio"));
    add(&second, "disc 10");
    add(&second, "disc 20");
    first.signal("-INT");
    second.signal("-INT");
    let again = [Studio::start(&sandbox, ""), Studio::start(&sandbox, "")];
    let mut counts = again.each_ref().map(Studio::part_count);
    counts.sort();
    assert_eq!(counts, [1, 2]);
}

#[test]
fn a_failure_to_store_is_shown_until_it_is_mended() {
    let sandbox = Sandbox::new();
    let studio = Studio::start(&sandbox, "");
    let unkept = || studio.tell("watch", json!({ "page": "" }))["unkept"]["message"].take();
    assert!(unkept().is_null());
    fs::create_dir(sandbox.path(PROJECT)).unwrap();
    add(&studio, "disc 50");
    eventually(|| unkept().as_str().is_some_and(|it| it.contains("not being kept")));
    fs::remove_dir(sandbox.path(PROJECT)).unwrap();
    eventually(|| unkept().is_null());
    assert!(sandbox.path(PROJECT).is_file());
}

#[test]
fn inputs_are_opened_and_a_broken_one_is_named() {
    let sandbox = Sandbox::new();
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="30mm" height="20mm"
        viewBox="0 0 30 20"><path d="M0 0H30L0 20Z" fill="none" stroke="black"/></svg>"#;
    sandbox.write("gusset.svg", svg);
    sandbox.write("broken.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\nx\n");
    let studio = Studio::start(&sandbox, "missing.dxf gusset.svg:3 broken.dxf");
    let parts = studio.view()["parts"].take();
    assert_eq!((studio.part_count(), &parts["items"][0]["quantity"]), (1, &json!(3)));
    assert!(news(&studio).contains("missing.dxf") && parts.to_string().contains("broken.dxf"));
    studio.signal("-INT");

    let result = sandbox.nest("gusset.svg", "--sheet 100x100 --work 10");
    let studio = Studio::start(&sandbox, "result.json");
    let placed = &studio.view()["layout"]["patterns"][0]["copies"];
    assert_eq!(placed.as_array().unwrap().len(), result["layouts"].as_array().unwrap().len());
    studio.ask("history.undo", json!({}));
    assert_eq!(studio.view()["parts"]["items"][0]["quantity"], 3);
}
