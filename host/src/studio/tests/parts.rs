use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::Page;
use crate::{Input, MemoryFiles, Order};

const BRACKET: &str = include_str!("../../../../examples/bracket.dxf");
const LIST: &str = "name,file,length,width,quantity,material,angles\n\
    ,parts/lid.svg,,,3,Oak,any\nshelf,,80,40,2,Oak,\n,bracket,,,4,Oak,\n";

/// In mm, with a path for each colour.
fn svg(paths: &[(&str, &str)]) -> String {
    let path = |(colour, data): &(&str, &str)| format!(r#"<path stroke="{colour}" d="{data}"/>"#);
    let paths: String = paths.iter().map(path).collect();
    let page = r#"width="300mm" height="300mm" viewBox="0 0 300 300" fill="none""#;
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {page}>{paths}</svg>"#)
}

fn lid() -> String {
    svg(&[("black", "M0 0H100L0 50Z")])
}

impl Page {
    fn drop_in(&mut self, files: &[(&str, &str)]) -> Value {
        let parcel = |(name, text): &(&str, &str)| json!({ "name": name, "base64": BASE64_STANDARD.encode(text) });
        self.ask(
            "parts.add_files",
            json!({ "files": files.iter().map(parcel).collect::<Vec<_>>() }),
        )
    }

    fn of_parts(&self, field: &str) -> Value {
        self.view["parts"]["items"].as_array().unwrap().iter().map(|it| it[field].clone()).collect()
    }

    fn edit_part(&mut self, id: impl Into<Value>, field: &str, text: &str) {
        self.ask("parts.edit", json!({ "id": id.into(), "field": field, "text": text }));
    }

    fn choose_reading(&mut self, name: &str, setting: &str, text: &str) {
        self.ask("parts.choose", json!({ "name": name, "setting": setting, "text": text }));
    }

    fn items(&self) -> Value {
        json!(self.studio.project.job.items)
    }
}

fn among(files: &[(&str, &str)], name: &str) -> Input {
    let files =
        files.iter().fold(MemoryFiles::default(), |all, (name, text)| all.with(name, *text));
    Input::among(Arc::new(files), name)
}

fn ordered(files: &[(&str, &str)], name: &str, quantity: u64) -> Value {
    json!(Order::new().add(&among(files, name), quantity).build().unwrap().model.items)
}

#[test]
fn a_dropped_folder_or_list_gives_the_job_of_the_command() {
    let lid = lid();
    let folder = [("kit/Lid.svg", &*lid), ("kit/old/a.svg", &*lid), ("kit/bracket.dxf", BRACKET)];
    let mut page = Page::new();
    let remarks = page.drop_in(&folder)["remarks"].to_string();
    assert_eq!(page.items(), ordered(&folder, "kit", 1));
    assert!(remarks.contains("kit/old: passed over"), "{remarks}");

    let listed = [("k/bracket.dxf", BRACKET), ("k/list.csv", LIST), ("k/parts/lid.svg", &*lid)];
    let mut page = Page::new();
    assert_eq!(page.drop_in(&listed)["remarks"], json!([]));
    assert_eq!(page.items(), ordered(&listed, "k/list.csv", 1));

    let mut page = Page::new();
    page.studio.add_inputs(&[among(&listed, "k/list.csv:2")]).unwrap();
    assert_eq!(page.items(), ordered(&listed, "k/list.csv", 2));
}

#[test]
fn a_list_waits_for_its_drawings_however_it_is_saved() {
    let lid = lid();
    let all = [("bracket.dxf", BRACKET), ("list.csv", LIST), ("parts/lid.svg", &*lid)];
    let from_windows = format!("\u{feff}{}", LIST.replace('\n', "\r\n").replace('/', "\\"));
    for list in [LIST, &from_windows] {
        let mut page = Page::new();
        page.drop_in(&[("list.csv", list)]);
        assert_eq!(page.view["parts"]["files"][0]["missing"], json!(["bracket", "parts/lid.svg"]));
        assert_eq!(page.of_parts("name"), json!(["shelf"]));
        page.drop_in(&[("bracket.dxf", BRACKET)]);
        page.drop_in(&[("lid.svg", &lid)]);
        assert_eq!(page.items(), ordered(&all, "list.csv", 1));
    }
}

#[test]
fn one_drawing_does_not_stand_for_two_of_its_name() {
    let mut page = Page::new();
    page.drop_in(&[
        ("list.csv", "file,quantity\nleft/a.svg,2\nright/a.svg,3\n"),
        ("a.svg", &lid()),
    ]);
    assert_eq!(page.view["parts"]["files"][1]["missing"], json!(["left/a.svg", "right/a.svg"]));
}

#[test]
fn a_broken_file_is_named_and_the_other_parts_stay() {
    let mut page = Page::new();
    page.drop_in(&[("lid.svg", &lid()), ("torn.dxf", "%PDF-1.4"), ("bracket.dxf", BRACKET)]);
    assert_eq!(page.of_parts("name"), json!(["lid", "bracket"]));
    let torn = page.view["parts"]["files"][2].clone();
    assert!(torn["name"] == "torn.dxf" && torn["failure"].to_string().contains("PDF"));
    page.drop_in(&[("torn.dxf", BRACKET)]);
    assert_eq!(page.of_parts("name"), json!(["lid", "torn", "bracket"]));
}

#[test]
fn edits_outlive_other_readings_a_failed_one_and_a_restart() {
    let open = svg(&[("black", "M0 0H100V50H0V0.5"), ("black", "M150 0h40l-40 30V0.5")]);
    let mut page = Page::new();
    page.drop_in(&[("open.svg", &open)]);
    let study = page.ask("parts.study", json!({ "name": "open.svg" }));
    let findings = study["findings"].as_array().unwrap();
    let gap = findings.iter().find(|it| it["problem"]["kind"] == "gap").unwrap();
    assert_eq!(gap["problem"]["remedies"][0]["label"], "Close gaps up to 0.6 mm");
    let spots = gap["spots"].as_array().unwrap();
    assert!(spots.iter().any(|at| at[0] == 0.0 && at[1].as_f64().unwrap() < 0.6), "{spots:?}");
    page.choose_reading("open.svg", "join", "0,6");
    page.edit_part(1, "quantity", "7");
    page.edit_part(1, "width", "2 in");
    page.edit_part(Value::Null, "material", "Oak");
    page.ask("parts.remove", json!({ "id": 0 }));
    let edited = ["name", "quantity", "width", "material"].map(|field| page.of_parts(field));
    assert_eq!(json!(edited), json!([["open 2"], [7], ["50.8"], ["Oak"]]));
    page.choose_reading("open.svg", "join", "");
    assert_eq!(page.of_parts("id"), json!([]));
    page.studio.restore(page.studio.kept().as_bytes()).unwrap();
    page.choose_reading("open.svg", "join", "1");
    assert_eq!(["name", "quantity", "width", "material"].map(|it| page.of_parts(it)), edited);
    page.edit_part(page.of_parts("id")[0].clone(), "width", "");
    assert_eq!(page.of_parts("width"), json!(["40"]));
}

#[test]
fn one_colour_changes_its_purpose_and_the_others_keep_theirs() {
    let plate = svg(&[("black", "M0 0H100V50H0Z"), ("#123456", "M10 10h20v20h-20Z")]);
    let mut page = Page::new();
    page.drop_in(&[("plate.svg", &plate)]);
    let pens = page.ask("parts.study", json!({ "name": "plate.svg" }))["pens"].take();
    assert_eq!(pens[1]["label"], "#123456");
    for (mark, role) in [("pocket", "pocket"), ("engrave", "engrave"), ("cut", "hole")] {
        let wish =
            json!({ "name": "plate.svg", "target": pens[1]["target"], "mark": mark, "depth": "4" });
        page.ask("parts.assign", wish);
        let paths = page.items()[0]["paths"].take();
        assert_eq!([&paths[0]["role"], &paths[1]["role"]], ["outline", role]);
        assert_eq!(paths[1]["depth"].as_f64(), (mark == "pocket").then_some(4.0));
    }
}

#[test]
fn one_drawing_can_say_how_all_are_read() {
    let open = svg(&[("black", "M0 0H100V50H0V0.5")]);
    let mut page = Page::new();
    page.drop_in(&[("a.svg", &open), ("b.svg", &open)]);
    page.choose_reading("a.svg", "join", "1");
    assert_eq!(page.of_parts("name"), json!(["a"]));
    page.ask("parts.share_choices", json!({ "name": "a.svg" }));
    assert_eq!(page.of_parts("name"), json!(["a", "b"]));
    page.ask("parts.accept", json!({ "name": "b.svg" }));
    let is_calm = |at: usize| page.view["parts"]["files"][at]["warnings"] == json!([]);
    assert_eq!([is_calm(0), is_calm(1)], [false, true]);
}

#[test]
fn a_stock_list_a_profile_and_a_job_go_to_their_areas() {
    let rack = include_str!("../../../../examples/rack.csv");
    let remnant = include_str!("../../../../examples/remnant.dxf");
    let profile = include_str!("../../../../examples/my-laser.toml");
    let mut page = Page::new();
    let intake = page.drop_in(&[("remnant.dxf", remnant), ("rack.csv", rack)]);
    assert_eq!((&intake["step"], page.of_parts("id")), (&json!("Material"), json!([])));
    assert_eq!(page.studio.project.job.bins.len(), 4);
    assert_eq!(page.drop_in(&[("my-laser.toml", profile)])["step"], "Cut");
    let intake = page.drop_in(&[("bad.toml", "kerf ="), ("lid.svg", &lid())]);
    assert!(intake["problems"].to_string().contains("bad.toml"), "{intake}");
    assert_eq!(page.of_parts("name"), json!(["lid"]));

    let job = Order::new().part("disc 40").sheet(99.0, 99.0).build().unwrap().to_json();
    page.drop_in(&[("job.json", &job)]);
    assert_eq!(page.of_parts("name"), json!(["lid", "disc 40"]));
    assert_eq!(page.studio.project.job.bins.len(), 4);
    page.ask("parts.remove", json!({}));
    page.drop_in(&[("job.json", &job)]);
    assert_eq!(page.studio.project.job.bins.len(), 1);
}

#[test]
fn parts_keep_their_size_in_another_unit() {
    let mut page = Page::new();
    page.ask("parts.add_shape", json!({ "words": "rect 254 127" }));
    page.drop_in(&[("lid.svg", &lid())]);
    page.edit_part(1, "width", "50.8");
    page.ask("material.set_units", json!({ "units": "in" }));
    page.choose_reading("lid.svg", "no_text", "on");
    assert_eq!(page.of_parts("width"), json!(["10", "2"]));
    assert_eq!(page.of_parts("shape")[0]["dimensions"][1]["text"], "5");
    let flange = page.ask("parts.offers", json!({}))["shapes"][3].take();
    assert_eq!(flange["picture"]["frame"][2].as_f64().map(f64::round), Some(8.0));
}

#[test]
fn names_give_quantities_only_if_that_is_chosen() {
    let mut page = Page::new();
    page.drop_in(&[("lid_QTY-4.svg", &lid()), ("bracket.dxf", BRACKET)]);
    assert_eq!(page.view["parts"]["reads_quantities"], false);
    page.ask("parts.read_quantities", json!({ "is_on": true }));
    assert_eq!(
        [page.of_parts("name"), page.of_parts("quantity")],
        [json!(["lid", "bracket"]), json!([4, 1])]
    );
}

#[test]
fn every_shape_starts_from_possible_sizes_and_can_be_changed() {
    let mut page = Page::new();
    for shape in page.ask("parts.offers", json!({}))["shapes"].as_array().unwrap() {
        let dimensions = shape["form"]["dimensions"].as_array().unwrap();
        let sizes: Vec<_> = dimensions.iter().map(|it| &it["text"]).collect();
        let wish = json!({ "kind": shape["form"]["kind"], "sizes": sizes, "quantity": "3" });
        let words = page.ask("parts.preview_shape", wish)["words"].take();
        page.ask("parts.add_shape", json!({ "words": words }));
        assert_eq!(page.of_parts("shape").as_array().unwrap().last(), Some(&shape["form"]));
    }
    page.ask("parts.reshape", json!({ "id": 0, "sizes": ["1 1/2 in", "20", ""] }));
    let first = &page.view["parts"]["items"][0];
    assert_eq!(json!([first["width"], first["quantity"]]), json!(["38.1", 3]));
    let refusal = page.refused("parts.reshape", json!({ "id": 2, "sizes": ["50", "60"] }));
    assert_eq!(refusal, "inner must be less than outer");
}

#[test]
fn every_sample_is_read_without_a_warning_and_nests_whole() {
    for sample in Page::new().ask("parts.offers", json!({}))["samples"].as_array().unwrap() {
        let mut page = Page::new();
        page.ask("parts.add_sample", json!({ "name": sample["name"] }));
        for file in page.view["parts"]["files"].as_array().unwrap() {
            assert_eq!(json!([file["warnings"], file["failure"]]), json!([[], null]));
        }
        page.ask("nesting.start", json!({ "work": 1 }));
        assert!(page.studio.project.layout.as_ref().unwrap().nesting.unplaced.is_empty());
    }
}

#[test]
fn a_grain_tells_apart_the_copies_that_are_drawn_turned() {
    let paths = ["M0 0H200L0 70Z", "M0 100h100v40h-100Z", "M150 100h40v100h-40Z"];
    let mut page = Page::new();
    page.drop_in(&[("doors.svg", &svg(&paths.map(|data| ("black", data))))]);
    let kinds = |page: &Page| {
        let items = page.studio.project.job.items.iter();
        items.map(|it| (it.demand, it.angles().map_or(0, <[_]>::len))).collect::<Vec<_>>()
    };
    assert_eq!(kinds(&page), [(1, 4), (2, 4)]);
    page.edit_part(1, "angles", "0,180");
    assert_eq!(kinds(&page), [(1, 4), (1, 2), (1, 2)]);
    page.edit_part(Value::Null, "angles", "0,90,180,270");
    assert_eq!(kinds(&page), [(1, 4), (2, 4)]);
}
