use serde_json::{Value, json};

use super::Page;

impl Page {
    pub(super) fn restarted(&self) -> Self {
        let mut next = Self::new();
        next.studio.restore(self.studio.kept().as_bytes()).unwrap();
        next.ask("look", json!({}));
        next
    }
}

#[test]
fn the_work_survives_a_restart() {
    let mut page = Page::nested(&["disc 40 x3", "rect 70 20 x2"]);
    page.ask("material.set_spacing", json!({ "length": "4" }));
    page.ask("cutting.choose_machine", json!({ "name": "grbl-laser" }));
    page.nest();
    let next = page.restarted();
    for section in ["parts", "material", "layout"] {
        assert_eq!(next.view[section], page.view[section], "{section}");
    }
    assert_eq!(next.studio.kept(), page.studio.kept());
}

#[test]
fn the_stamp_moves_only_with_the_project() {
    let mut page = Page::nested(&["disc 40"]);
    let before = page.studio.kept_stamp();
    page.ask("look", json!({}));
    assert_eq!(page.studio.kept_stamp(), before);
    page.ask("history.undo", json!({}));
    assert_ne!(page.studio.kept_stamp(), before);
}

#[test]
fn a_text_that_cannot_be_restored_is_told_of_once() {
    let text = Page::nested(&["disc 40 x2"]).studio.kept();
    let mut overlapping: Value = serde_json::from_str(&text).unwrap();
    let placements = &mut overlapping["layout"]["layouts"][0]["placements"];
    placements[1] = placements[0].clone();
    for (text, cause) in [
        (&text[..text.len() / 2], "damaged"),
        ("", "damaged"),
        (r#"{"studio": 2, "job": []}"#, "newer"),
        (&overlapping.to_string(), "overlap"),
    ] {
        let mut page = Page::new();
        assert!(page.studio.restore(text.as_bytes()).is_err());
        let news = page.ask("project.take_news", json!({}));
        assert!(news[0]["message"].as_str().unwrap().contains(cause), "{news}");
        assert_eq!(page.ask("project.take_news", json!({})), json!([]));
        assert_eq!(page.view["parts"], Page::new().view["parts"]);
    }
}

/// The sample is never written anew: it stands for the texts that users already have.
#[test]
fn a_text_of_the_first_format_still_opens() {
    let (text, mut page) = (include_bytes!("kept-1.json"), Page::new());
    page.studio.restore(text).unwrap();
    let project = &page.studio.project;
    assert_eq!(project.layout.as_ref().unwrap().fingerprint(), "28c168a12806cf1a");
    assert!(project.job.stock_list.is_some() && project.cutting.machine().unwrap().is_some());
    let old: Value = serde_json::from_slice(text).unwrap();
    assert_holds(&serde_json::from_str(&page.studio.kept()).unwrap(), &old);
}

/// All that the `old` text says, beside any new fields.
fn assert_holds(new: &Value, old: &Value) {
    match old {
        Value::Object(fields) => fields.iter().for_each(|(key, it)| assert_holds(&new[key], it)),
        Value::Array(all) => {
            (0..).zip(all).for_each(|(at, it): (usize, _)| assert_holds(&new[at], it))
        }
        _ => assert_eq!(new, old),
    }
}
