use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use tightnest_core::Work;

use super::Page;
use super::material::upload;
use crate::files::Input;
use crate::model::Goal;
use crate::order::{Order, Stock};
use crate::search::{Search, Session};
use crate::solution::Solution;

impl Page {
    fn open(&mut self, text: impl AsRef<[u8]>) {
        self.ask("project.open", json!({ "file": upload("old.json", text) }));
    }

    fn save(&mut self) -> Vec<u8> {
        let file = self.ask("project.save", json!({}));
        BASE64_STANDARD.decode(file["base64"].as_str().unwrap()).unwrap()
    }

    fn saved_result(&mut self) -> Solution {
        Solution::read(&Input::new("saved.json", self.save())).unwrap()
    }
}

fn nested(order: Order) -> Solution {
    let mut session = Session::new(&order.build().unwrap(), Search::default()).unwrap();
    session.step(Work(20));
    session.finish()
}

fn parts() -> Order {
    Order::new().part("rect 300 90 x3").part("disc 40 x2").spacing(2.0)
}

fn file_of(result: &Solution) -> Input {
    Input::new("first.json", result.to_json().unwrap())
}

#[test]
fn a_result_of_any_kind_is_saved_as_it_was_opened_and_can_be_nested_again() {
    let on_sheets = || parts().stock(Stock::sized(310.0, 200.0).count(5));
    let first = file_of(&nested(on_sheets()));
    let square = json!({ "type": "rectangle", "data": { "width": 3, "height": 3 } });
    let bare = json!({ "strip_height": 7, "items": [{ "id": 4, "demand": 3, "shape": square }] });
    for order in [
        on_sheets(),
        on_sheets().goal(Goal::Fill),
        on_sheets().common_line(true),
        parts().strip(400.0),
        parts().goal(Goal::Circle),
        parts().goal(Goal::Box).aspect(2.0),
        Order::new().pin(&first).part("disc 10"),
        Order::new().pin(&first).done("1").part("disc 10"),
        Order::new().add(&Input::new("bare.json", bare.to_string()), 1),
    ] {
        let (result, mut page) = (nested(order), Page::new());
        page.open(result.to_json().unwrap());
        let mut saved: Value = serde_json::from_slice(&page.save()).unwrap();
        assert_eq!(saved["job"].as_object_mut().unwrap().remove("name").unwrap(), "old");
        assert_eq!(saved, serde_json::from_str::<Value>(&result.to_json().unwrap()).unwrap());
        assert_eq!(page.restarted().saved_result().fingerprint(), result.fingerprint());
        page.nest();
        let [(_, wanted), _] = result.nesting.tally();
        assert_eq!(page.saved_result().nesting.tally()[0], (wanted, wanted));
    }
}

#[test]
fn a_project_without_a_layout_is_a_job() {
    let mut page = Page::of_new_user();
    page.ask("parts.add_shape", json!({ "words": "disc 40 x3" }));
    page.ask("material.add_clamp", json!({}));
    page.ask("project.rename", json!({ "name": " Gate / <b>1 " }));
    assert_eq!(page.ask("project.save", json!({}))["name"], "Gate-b-1.json");
    let (text, mut next) = (page.save(), Page::new());
    assert!(nested(Order::new().add(&Input::new("a.json", &*text), 1)).left_over().is_empty());
    next.open(&text);
    assert_eq!((next.save(), &next.view["name"]), (text, &json!("Gate / <b>1")));
    assert_eq!(next.view["material"]["clamps"], page.view["material"]["clamps"]);
}

#[test]
fn the_pins_of_a_job_are_locked_in_its_first_layout() {
    let first = nested(parts().sheet(310.0, 200.0));
    let job = Order::new().pin(&file_of(&first)).part("disc 10").build().unwrap();
    let mut page = Page::new();
    page.open(job.to_json());
    assert_eq!(page.saved_result().nesting.job.pinned, first.nesting.layouts);
    assert!(page.studio.project.job.pinned.is_empty());
}

#[test]
fn a_job_of_parts_alone_goes_on_the_stock_at_hand() {
    let mut page = Page::nested(&["disc 40"]);
    page.open(parts().build().unwrap().to_json());
    assert_eq!((page.of_sheets("width"), page.studio.project.job.items.len()), (json!(["300"]), 2));
}

#[test]
fn the_room_that_machines_make_does_not_pile_up() {
    let mut page = Page::of_new_user();
    page.ask("parts.add_shape", json!({ "words": "disc 40" }));
    page.ask("material.add_clamp", json!({}));
    for name in ["grbl-router", "grbl-router", "grbl-plasma", "grbl-laser"] {
        page.ask("cutting.choose_machine", json!({ "name": name }));
        page.nest();
        assert_eq!(page.saved_result().nesting.job.bins[0].zones.len(), 2, "{name}");
        let text = page.save();
        page.open(text);
        assert_eq!(page.zone_counts(), [1], "{name}");
    }
}

#[test]
fn a_new_project_keeps_the_material_and_the_machine_and_can_be_undone() {
    let mut page = Page::nested(&["disc 40"]);
    page.ask("material.set_units", json!({ "units": "in" }));
    page.ask("material.set_spacing", json!({ "length": "1/4" }));
    page.ask("material.add_clamp", json!({}));
    page.ask("cutting.choose_machine", json!({ "name": "grbl-router" }));
    page.nest();
    let fingerprint = page.saved_result().fingerprint().to_owned();
    page.ask("project.rename", json!({ "name": "Gate" }));
    let (before, material) = (page.studio.kept(), page.view["material"].clone());
    page.ask("project.new", json!({}));
    let project = &page.studio.project;
    assert!(project.job.items.is_empty() && project.layout.is_none() && project.job.name.is_none());
    assert!(project.cutting.machine.is_some());
    assert_eq!(page.view["material"], material);
    page.open(include_bytes!("../../../../examples/turntable.json"));
    page.ask("history.undo", json!({}));
    page.ask("history.undo", json!({}));
    assert_eq!(page.studio.kept(), before);
    assert_eq!(page.saved_result().fingerprint(), fingerprint);
}

#[test]
fn a_file_that_does_not_open_is_named_and_changes_nothing() {
    let mut page = Page::nested(&["disc 40 x2"]);
    let (before, text) = (page.studio.kept(), page.save());
    let mut overlapping: Value = serde_json::from_slice(&text).unwrap();
    let placements = &mut overlapping["layouts"][0]["placements"];
    placements[1] = placements[0].clone();
    for (name, bytes, cause) in [
        ("torn.json", &text[..text.len() / 2], "not valid JSON"),
        ("bad.json", overlapping.to_string().as_bytes(), "overlap"),
        ("part.dxf", include_bytes!("../../../../examples/bracket.dxf"), "not a saved project"),
    ] {
        let refusal = page.refused("project.open", json!({ "file": upload(name, bytes) }));
        assert!(refusal.contains(name) && refusal.contains(cause), "{refusal}");
    }
    assert_eq!(page.studio.kept(), before);
}
