use serde_json::json;

use super::Page;

#[test]
fn equal_sheets_show_once_with_their_count() {
    let page = Page::nested(&["rect 300 100 x6"]);
    let patterns = page.view["layout"]["patterns"].as_array().unwrap();
    assert_eq!((patterns.len(), &patterns[0]["count"]), (1, &json!(3)));
}

#[test]
fn what_was_seen_is_not_sent_again() {
    let reply = Page::nested(&["disc 40"]).reply("look", json!({}));
    assert!(reply["view"].get("parts").is_none() && reply["view"].get("layout").is_none());
}

#[test]
fn a_message_that_fails_changes_nothing() {
    let mut page = Page::nested(&["disc 40"]);
    let before = page.view.clone();
    assert!(page.refused("parts.add_shape", json!({ "words": "blob 3" })).contains("blob"));
    assert!(page.refused("parts.fly", json!({})).contains("not understood"));
    assert_eq!(page.view, before);
}

#[test]
fn undo_and_redo_bring_back_the_very_project() {
    let mut page = Page::nested(&["disc 40 x3"]);
    let shown = |page: &Page| [page.view["parts"].clone(), page.view["layout"].clone()];
    let before = shown(&page);
    page.ask("parts.add_shape", json!({ "words": "rect 10 20" }));
    let after = shown(&page);
    assert_ne!(before, after);
    page.ask("history.undo", json!({}));
    assert_eq!(shown(&page), before);
    page.ask("history.redo", json!({}));
    assert_eq!(shown(&page), after);
}
