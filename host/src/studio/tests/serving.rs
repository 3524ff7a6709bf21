use serde_json::json;

use super::Page;
use crate::files::Input;

#[test]
fn a_page_that_has_missed_a_change_is_refused_once_and_brought_up_to_date() {
    let mut page = Page::nested(&["rect 50 40 x2"]);
    let other_tab = page.view.clone();
    page.ask("parts.add_shape", json!({ "words": "disc 30" }));
    page.view = other_tab;
    assert!(page.refused("history.undo", json!({})).contains("another tab"));
    assert_eq!(page.view["parts"]["items"].as_array().unwrap().len(), 2);
    page.ask("history.undo", json!({}));
    assert_eq!(page.view["parts"]["items"].as_array().unwrap().len(), 1);
}

#[test]
fn a_page_is_not_stale_for_missing_what_its_search_has_found() {
    let mut page = Page::nested(&["rect 50 40 x2", "disc 30 x9"]);
    page.ask("nesting.start", json!({ "work": 100 }));
    while page.studio.work(0.0) {}
    assert_ne!(json!(page.studio.stamps()), page.view["stamps"]);
    page.ask("parts.add_shape", json!({ "words": "disc 20" }));
}

#[test]
fn inputs_replace_the_project_in_one_step_unless_all_fail() {
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="30mm" height="20mm"
        viewBox="0 0 30 20"><path d="M0 0H30L0 20Z" fill="none" stroke="black"/></svg>"#;
    let mut page = Page::nested(&["rect 50 40 x2"]);
    let (before, broken) = (page.studio.kept(), Input::new("broken.json", "{"));
    let missing = broken.with_name("missing.dxf");
    assert_eq!(page.studio.open_inputs(&[missing.clone(), broken]).len(), 2);
    assert_eq!(page.studio.kept(), before);

    let inputs = [Input::new("a.svg", svg), missing, Input::new("b.svg", svg.replace("L0", "L9"))];
    let failures = page.studio.open_inputs(&inputs);
    assert_eq!(Vec::from_iter(failures.iter().flat_map(|it| it.file())), [inputs[1].name()]);
    page.ask("look", json!({}));
    let items = page.view["parts"]["items"].as_array().unwrap();
    assert_eq!(Vec::from_iter(items.iter().map(|item| &item["name"])), ["a", "b"]);
    page.ask("history.undo", json!({}));
    assert_eq!(page.studio.kept(), before);
}
