use std::path::Path;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::Page;

const RACK: &[u8] = include_bytes!("../../../../examples/rack.csv");
const REMNANT: &[u8] = include_bytes!("../../../../examples/remnant.dxf");

pub fn upload(name: &str, bytes: impl AsRef<[u8]>) -> Value {
    json!({ "name": name, "base64": BASE64_STANDARD.encode(bytes) })
}

impl Page {
    /// That field of each sheet.
    pub(super) fn of_sheets(&self, field: &str) -> Value {
        let sheets = self.view["material"]["sheets"].as_array().unwrap();
        sheets.iter().map(|sheet| sheet[field].clone()).collect()
    }

    pub(super) fn zone_counts(&self) -> Vec<usize> {
        self.studio.project.job.bins.iter().map(|bin| bin.zones.len()).collect()
    }

    fn edit_sheet(&mut self, id: u64, change: Value) {
        self.ask("material.edit_sheet", json!({ "id": id, "change": change }));
    }

    fn make_parts_of(&mut self, material: &str, thickness: f64) {
        for item in &mut Arc::make_mut(&mut self.studio.project.job).items {
            (item.material, item.thickness) = (Some(material.into()), Some(thickness));
        }
        self.studio.stamps.renew_all();
        self.ask("look", json!({}));
    }

    fn load_rack(&mut self, list: impl AsRef<[u8]>) {
        let files = [upload("rack.csv", list), upload("remnant.dxf", REMNANT)];
        self.ask("material.load_stock_list", json!({ "files": files }));
    }

    fn next_stock_list(&self) -> String {
        let layout = self.studio.project.layout.as_ref().unwrap();
        let (export, mut bytes) = (layout.export(), Vec::new());
        let files = export.stock_list(Path::new("next.csv")).unwrap();
        files.last().unwrap().1.write(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }
}

#[test]
fn a_new_user_can_start_at_once_on_any_machine() {
    for name in ["grbl-laser", "grbl-plasma", "grbl-router", "linuxcnc-plasma"] {
        let mut page = Page::of_new_user();
        page.ask("parts.add_shape", json!({ "words": "ring 200 80 x3" }));
        page.ask("cutting.choose_machine", json!({ "name": name }));
        page.nest();
        assert_eq!(page.studio.programs().unwrap().files.len(), 1, "{name}");
    }
}

#[test]
fn the_first_sheet_gives_way_unless_it_was_changed() {
    let add = |page: &mut Page| page.ask("material.add_sheet", json!({ "width": "2500" }));
    let mut page = Page::new();
    add(&mut page);
    add(&mut page);
    assert_eq!(page.of_sheets("id"), json!([0, 1]));
    let mut page = Page::new();
    page.edit_sheet(0, json!({ "price": "30" }));
    add(&mut page);
    assert_eq!(page.of_sheets("price"), json!(["30", ""]));
}

#[test]
fn every_field_of_a_sheet_is_set_and_cleared() {
    let mut page = Page::new();
    let typed = json!({
        "width": "8ft", "height": "1.220", "name": " <b>Big ", "material": "steel",
        "thickness": "16 ga", "count": "4 pcs", "price": "38,50 €",
    });
    page.edit_sheet(0, typed);
    let fields = ["width", "height", "name", "material", "thickness", "count", "price"];
    let shown = |page: &Page| fields.map(|field| page.of_sheets(field)[0].clone());
    assert_eq!(shown(&page), ["2438.4", "1220", "<b>Big", "steel", "1.51892", "4", "38.5"]);
    page.edit_sheet(0, fields[2..].iter().map(|&field| (field, "")).collect());
    assert_eq!(shown(&page), ["2438.4", "1220", "", "", "", "", ""]);
    for (field, text) in [("width", "0"), ("height", ""), ("count", "1.5"), ("price", "-3")] {
        let refusal =
            page.refused("material.edit_sheet", json!({ "id": 0, "change": { field: text } }));
        assert!(refusal.starts_with(&format!("the {field} “{text}” is not")), "{refusal}");
    }
}

#[test]
fn lengths_are_read_as_a_shop_types_them() {
    let mut page = Page::new();
    for (length, meant) in [("1/4\"", "6.35"), ("6,5", "6.5"), ("1.125", "1.125"), ("", "0")] {
        page.ask("material.set_spacing", json!({ "length": length }));
        assert_eq!(page.view["material"]["spacing"], meant);
    }
    for length in ["-1", "wide", "1e99", "1/0 in", "1,250"] {
        assert!(page.refused("material.set_margin", json!({ "length": length })).contains(length));
    }
}

#[test]
fn another_unit_keeps_every_true_size() {
    let mut page = Page::nested(&["rect 127 50.8"]);
    page.edit_sheet(0, json!({ "width": "254", "thickness": "6.35" }));
    page.ask("material.set_spacing", json!({ "length": "2.54" }));
    page.ask("material.add_clamp", json!({}));
    page.ask("material.edit_clamp", json!({ "index": 0, "change": { "x": "25.4" } }));
    page.nest();
    let before = page.view["material"].clone();
    page.ask("material.set_units", json!({ "units": "in" }));
    let (material, job) = (&page.view["material"], &page.studio.project.job);
    let [sheet, clamp] = [&material["sheets"][0], &material["clamps"][0]];
    let shown = [&material["spacing"], &sheet["width"], &sheet["thickness"], &clamp["x"]];
    assert_eq!(shown, ["0.1", "10", "0.25", "1"]);
    assert!((job.items[0].shape.bounds().size().0 - 5.0).abs() < 1e-9);
    assert!((job.bins[0].zones[0].shape.bounds().min.0 - 1.0).abs() < 1e-9);
    assert_eq!(page.studio.project.layout.as_ref().unwrap().nesting.tally()[0], (1, 1));
    page.ask("material.set_units", json!({ "units": "mm" }));
    assert_eq!(page.view["material"]["clamps"], before["clamps"]);
    assert_eq!(page.of_sheets("title")[0], before["sheets"][0]["title"]);
}

#[test]
fn a_clamp_for_all_is_on_later_sheets_too_and_keeps_parts_off() {
    let mut page = Page::nested(&["rect 300 100"]);
    page.ask("material.add_clamp", json!({}));
    page.ask("material.add_clamp", json!({}));
    page.ask("material.edit_clamp", json!({ "index": 1, "change": { "on": { "sheet": 0 } } }));
    page.nest();
    let layout = page.studio.project.layout.clone().unwrap();
    let outlines = layout.sheets()[0].parts().next().unwrap().outlines();
    assert!(outlines[0].outer.iter().all(|point| point[1] >= 40.0));
    page.ask("material.add_sheet", json!({}));
    assert_eq!(page.zone_counts(), [2, 1]);
    let beyond = json!({ "index": 0, "change": { "x": "300" } });
    assert!(page.refused("material.edit_clamp", beyond).contains("no sheet"));
    page.ask("material.remove_sheet", json!({ "id": 0 }));
    page.ask("material.remove_clamp", json!({ "index": 0 }));
    assert_eq!((page.zone_counts(), &page.view["material"]["clamps"]), (vec![0], &json!([])));
}

#[test]
fn a_material_without_stock_is_pointed_out_and_gets_a_sheet() {
    let mut page = Page::nested(&["disc 40"]);
    page.edit_sheet(0, json!({ "material": "Oak" }));
    assert_eq!(page.view["material"]["lacking"], json!([]));
    page.make_parts_of("Birch", 6.0);
    assert_eq!(page.view["material"]["lacking"], json!([{ "label": "Birch 6 mm", "item": 0 }]));
    page.ask("material.add_sheet_for", json!({ "item": 0 }));
    assert_eq!(page.view["material"]["lacking"], json!([]));
    assert_eq!(page.of_sheets("width"), json!(["300", "300"]));
    page.nest();
    assert!(page.studio.project.layout.as_ref().unwrap().left_over().is_empty());
}

#[test]
fn a_remnant_is_read_again_in_another_unit() {
    let (mut page, files) = (Page::new(), [upload("remnant.dxf", REMNANT)]);
    let added = page.ask("material.add_remnants", json!({ "files": files }));
    let width = |page: &Page| page.studio.project.job.bins[0].shape.bounds().size().0;
    let drawn = width(&page);
    assert_eq!(
        [page.of_sheets("name"), page.of_sheets("count")],
        [json!(["remnant"]), json!(["1"])]
    );
    let again = json!({ "files": files, "units": "in", "replaces": added["sheets"] });
    page.ask("material.add_remnants", again);
    assert_eq!(page.studio.project.job.bins.len(), 1);
    assert!((width(&page) / drawn - 25.4).abs() < 0.01);
    let broken = json!({ "files": [upload("torn.dxf", "0\nSECTION")] });
    assert!(page.refused("material.add_remnants", broken).contains("torn.dxf"));
}

#[test]
fn a_stock_list_gives_all_its_sheets_and_the_next_list_even_after_a_restart() {
    let mut page = Page::new();
    page.ask("material.add_sheet", json!({ "name": "own", "material": "Oak" }));
    page.load_rack(RACK);
    page.load_rack(String::from_utf8_lossy(RACK).replace("remnant.dxf", "old\\Remnant"));
    let names = ["own", "steel sheet", "steel remnant", "birch sheet", "birch remnant"];
    assert_eq!(page.of_sheets("name"), json!(names));
    page.edit_sheet(3, json!({ "count": "9" }));
    page.ask("parts.add_shape", json!({ "words": "rect 1100 550 x2" }));
    page.make_parts_of("Birch", 6.0);
    page.nest();
    let next = page.next_stock_list();
    assert!(next.contains("birch sheet,Birch,6,1220,610,,7,24"), "{next}");
    assert_eq!(page.restarted().next_stock_list(), next);
    let alone = json!({ "files": [upload("rack.csv", RACK)] });
    assert!(page.refused("material.load_stock_list", alone).contains("remnant.dxf"));
}

#[test]
fn a_strip_has_a_height_and_a_box_an_aspect() {
    let mut page = Page::nested(&["rect 30 20 x2"]);
    page.ask("material.set_strip", json!({ "height": "2 cm" }));
    page.nest();
    assert!(page.studio.project.layout.as_ref().unwrap().summary().contains("60 x 20 mm"));
    page.ask("material.set_aspect", json!({ "aspect": "3:4" }));
    assert_eq!([&page.view["material"]["goal"], &page.view["material"]["aspect"]], ["box", "0.75"]);
    assert!(page.refused("material.set_aspect", json!({ "aspect": "1e9" })).contains("aspect"));
}

#[test]
fn the_users_stock_outlasts_a_sample_and_another_goal() {
    let mut page = Page::new();
    page.load_rack(RACK);
    page.ask("material.add_clamp", json!({}));
    page.ask("parts.add_sample", json!({ "name": "Ornaments" }));
    let stock = page.view["material"]["sheets"].clone();
    assert_eq!(page.zone_counts().len(), 5);
    for goal in ["fill", "circle"] {
        page.ask("nesting.choose_goal", json!({ "goal": goal }));
        page.ask("project.new", json!({}));
        assert_eq!(page.view["material"]["sheets"], stock, "{goal}");
    }
}
