use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::Page;

const LASER: &str = include_str!("../../../../examples/my-laser.toml");
const CABINET: &[u8] = include_bytes!("../../../../examples/cabinet-side.dxf");

impl Page {
    /// These shapes, nested 8 apart on sheets of 300 x 200, and then given a machine.
    fn cut_on(machine: &str, shapes: &[&str]) -> Self {
        let mut page = Self::nested(shapes);
        page.ask("material.set_spacing", json!({ "length": "8" }));
        page.ask("cutting.choose_machine", json!({ "name": machine }));
        page.nest();
        page
    }

    fn set_machine(&mut self, name: &str, value: &str) {
        self.ask("cutting.set_machine", json!({ "name": name, "value": value }));
    }

    fn setting(&self, form: usize, name: &str) -> &str {
        let fields = self.view["cutting"]["machine"]["forms"][form]["fields"].as_array().unwrap();
        fields.iter().find(|field| field["name"] == name).unwrap()["value"].as_str().unwrap()
    }

    fn switch_cutting(&mut self, choice: &str, is_on: bool) {
        self.ask("cutting.switch", json!({ "choice": choice, "is_on": is_on }));
    }

    fn review(&mut self) -> Value {
        self.ask("cutting.review", json!({}))
    }

    fn output(&mut self, output: &str) -> String {
        text_of(&self.ask("cutting.download", json!({ "output": output })))
    }

    fn open_machine(&mut self, text: &str) -> Value {
        let file = json!({ "name": "shop.toml", "base64": BASE64_STANDARD.encode(text) });
        self.reply("cutting.open_machine", json!({ "file": file }))
    }

    /// The motions of the first sheet's last program, but for its rapid moves.
    fn motions(&mut self) -> Vec<String> {
        let paths = self.ask("cutting.tool_paths", json!({ "sheet": 0 }));
        let strokes = paths.as_array().unwrap().last().unwrap()["strokes"].as_array().unwrap();
        let motions = strokes.iter().map(|stroke| stroke[0].as_str().unwrap().to_owned());
        motions.filter(|motion| motion != "rapid").collect()
    }
}

fn text_of(download: &Value) -> String {
    String::from_utf8(BASE64_STANDARD.decode(download["base64"].as_str().unwrap()).unwrap())
        .unwrap()
}

#[test]
fn every_field_of_every_machine_takes_back_the_value_that_it_shows() {
    for name in ["grbl-laser", "grbl-plasma", "grbl-router", "linuxcnc-plasma"] {
        let mut page = Page::new();
        page.ask("cutting.choose_machine", json!({ "name": name }));
        let form = page.view["cutting"]["machine"]["forms"][0].clone();
        assert_eq!(form["fields"][0]["name"], "kerf");
        for field in form["fields"].as_array().unwrap() {
            page.set_machine(field["name"].as_str().unwrap(), field["value"].as_str().unwrap());
        }
        assert_eq!(page.view["cutting"]["machine"]["forms"][0], form, "{name}");
    }
}

#[test]
fn editing_a_profile_changes_one_line_and_keeps_its_materials() {
    let mut page = Page::new();
    page.open_machine(&format!("\u{feff}{}", LASER.replace('\n', "\r\n")));
    page.set_machine("kerf", "0.01in");
    page.ask("cutting.set_machine", json!({ "entry": 1, "name": "passes", "value": "2" }));
    page.ask("cutting.set_machine", json!({ "entry": 0, "name": "lead_in", "value": "" }));
    let expected = (LASER.replace("kerf = 0.2\n", "kerf = 0.254\n").replace("lead_in = 2\n", ""))
        .replace("thickness = 6\n", "thickness = 6\npasses = 2\n");
    let saved = page.ask("cutting.save_machine", json!({}));
    assert_eq!((&saved["name"], text_of(&saved)), (&json!("shop.toml"), expected));
    assert_eq!([0, 1, 2].map(|form| page.setting(form, "passes")), ["1", "1", "2"]);
}

#[test]
fn a_profile_in_inches_is_written_in_inches() {
    let mut page = Page::new();
    page.open_machine("format = 1\nbase = \"grbl-router\"\nunits = \"in\"");
    for (name, value) in [("kerf", "6.35"), ("feed", "2540"), ("bits", "3.175, 0.0625in")] {
        page.set_machine(name, value);
    }
    let text = text_of(&page.ask("cutting.save_machine", json!({})));
    assert!(text.ends_with("bits = [0.125, 0.0625]\nfeed = 100\nkerf = 0.25\n"), "{text}");
    assert_eq!((page.setting(0, "kerf"), page.setting(0, "feed")), ("6.35", "2540"));
}

#[test]
fn a_bad_setting_is_refused_and_changes_nothing() {
    let mut page = Page::new();
    page.ask("cutting.choose_machine", json!({ "name": "grbl-router" }));
    let before = page.view["cutting"].clone();
    for (name, value, cause) in [
        ("kerf", "51", "from 0 to 50"),
        ("kerf", "0,2", "expected a length"),
        ("feed", "2.500", "two ways"),
        ("feed", "1\nkerf = 9", "not a number"),
        ("depth", "1", "must be less than"),
        ("start", "M8\n$H", "line 2"),
        ("passes", "2", "no setting"),
    ] {
        let said = page.refused("cutting.set_machine", json!({ "name": name, "value": value }));
        assert!(said.contains(cause), "{said}");
    }
    page.refused("cutting.set_machine", json!({ "entry": 0, "name": "kerf", "value": "1" }));
    assert!(page.open_machine("kerf = ")["problem"]["message"].to_string().contains("shop.toml"));
    assert_eq!(page.view["cutting"], before);
}

#[test]
fn a_feed_that_is_typed_reaches_a_linuxcnc_program() {
    let mut page = Page::cut_on("linuxcnc-plasma", &["rect 50 40"]);
    page.set_machine("feed", "1234");
    assert!(page.output("program").contains(" F1234\n"));
}

#[test]
fn a_machine_leaves_the_layout_and_offers_the_spacing_that_it_needs() {
    let mut page = Page::nested(&["rect 50 40 x4"]);
    page.ask("material.set_spacing", json!({ "length": "1" }));
    page.nest();
    let layout = page.view["layout"].clone();
    page.ask("cutting.choose_machine", json!({ "name": "grbl-plasma" }));
    assert_eq!(page.view["layout"], layout);
    assert_eq!(page.review()["refusal"]["fix"], json!(["spacing", "Set the spacing to 7 mm"]));
    assert!(page.refused("cutting.download", json!({ "output": "program" })).contains("kerf"));
    assert!(page.studio.programs().is_err() && page.output("dxf").contains("ENTITIES"));

    page.ask("cutting.fix", json!({ "fix": "spacing" }));
    page.nest();
    assert_eq!(page.review()["refusal"], Value::Null);
    assert!(page.output("program").starts_with("(tightnest: grbl-plasma, kerf 1.5 mm)"));
}

#[test]
fn parts_that_are_left_over_are_warned_of() {
    let mut page = Page::cut_on("grbl-laser", &["rect 50 40", "rect 900 900"]);
    assert_eq!(page.review()["warnings"][0]["kind"], "left_over");
}

#[test]
fn common_lines_follow_the_kerf_and_give_the_spacing_back() {
    let mut page = Page::cut_on("grbl-laser", &["rect 50 40 x4"]);
    let spacing = |page: &Page| page.studio.project.job.spacing;
    page.switch_cutting("common_lines", true);
    assert_eq!(spacing(&page), 0.2);
    page.set_machine("kerf", "0.3");
    assert_eq!(spacing(&page), 0.3);
    page.nest();
    assert_eq!(page.review()["refusal"], Value::Null);
    page.switch_cutting("common_lines", false);
    assert_eq!(spacing(&page), 8.0);
}

#[test]
fn labels_are_engraved_once_and_go_again() {
    let mut page = Page::cut_on("grbl-laser", &["rect 120 60"]);
    let mut strokes = |is_on| {
        page.switch_cutting("labels", is_on);
        page.nest();
        page.motions().iter().filter(|motion| *motion == "engraving").count()
    };
    let once = strokes(true);
    assert!(once > 0);
    assert_eq!([true, false, true].map(strokes), [once, 0, once]);
}

#[test]
fn the_tool_path_tells_leads_from_cuts_and_passes_over_the_users_text() {
    for machine in ["grbl-laser", "grbl-plasma", "linuxcnc-plasma"] {
        let mut page = Page::cut_on(machine, &["ring 120 60"]);
        page.set_machine("start", "G0 X5 Y5\nG1 X9 Y9 F100");
        page.set_machine("end", "G0 X1 Y1\nG1 X0 Y0");
        assert_eq!(page.motions(), ["lead", "cut", "lead", "cut"], "{machine}");
        page.set_machine("lead_out", "1");
        assert_eq!(page.motions()[..3], ["lead", "cut", "lead"], "{machine}");
        page.set_machine("lead_in", "0");
        assert_eq!(page.motions(), ["cut", "cut"], "{machine}");
    }
}

#[test]
fn the_tool_path_has_the_length_and_the_pierces_of_the_quote() {
    let mut page = Page::cut_on("grbl-plasma", &["flange 120 40 90 4 10", "rect 50 40 x2"]);
    let path = page.ask("cutting.tool_paths", json!({ "sheet": 0 }))[0].take();
    let points: Vec<f64> = serde_json::from_value(path["points"].clone()).unwrap();
    let strokes: Vec<(String, usize)> = serde_json::from_value(path["strokes"].clone()).unwrap();
    let side = |to: usize| {
        (points[3 * to] - points[3 * to - 3]).hypot(points[3 * to + 1] - points[3 * to - 2])
    };
    let cuts = strokes.windows(2).filter(|pair| pair[1].0 != "rapid");
    let length: f64 = cuts.flat_map(|pair| pair[0].1 + 1..=pair[1].1).map(side).sum();
    let seconds = crate::model::duration(points[points.len() - 1]);
    let figures = json!([
        ["cut length", format!("{:.1} m", length / 1e3)],
        ["pierces", "8"],
        ["machine time", seconds]
    ]);
    assert_eq!(page.review()["figures"], figures);
    assert_eq!(path["pierces"].as_array().unwrap().len(), 8);
}

#[test]
fn a_router_has_a_path_and_a_program_for_each_bit() {
    let mut page = Page::new();
    page.ask("material.add_sheet", json!({ "width": "1200", "height": "900" }));
    page.ask("material.set_spacing", json!({ "length": "20" }));
    let file = json!({ "name": "side.dxf", "base64": BASE64_STANDARD.encode(CABINET) });
    page.ask("parts.add_files", json!({ "files": [file] }));
    page.open_machine(include_str!("../../../../examples/my-router.toml"));
    page.nest();
    let files = page.studio.programs().unwrap().files;
    let names: Vec<_> = files.iter().map(|file| &*file.name).collect();
    assert_eq!(names, ["nest-bit-5mm.nc", "nest.nc"]);
    assert_eq!(page.ask("cutting.tool_paths", json!({ "sheet": 0 }))[0]["bit"], "5 mm");
    let mut motions = page.motions();
    motions.dedup();
    assert_eq!(motions, ["pocket", "cut"]);
}

#[test]
fn programs_are_named_for_sheets_or_patterns_and_planned_once() {
    let mut page = Page::cut_on("grbl-laser", &["rect 250 150 x3"]);
    let named = |page: &mut Page| {
        let files = page.studio.programs().unwrap().files.into_iter();
        files.map(|file| format!("{} {}", file.sheet, file.name)).collect::<Vec<_>>()
    };
    assert_eq!(named(&mut page), ["0 nest-1.nc", "1 nest-2.nc", "2 nest-3.nc"]);
    let first = page.studio.cut.clone().unwrap();
    assert_eq!(page.ask("cutting.download", json!({ "output": "program" }))["name"], "nest-nc.zip");
    assert!(std::sync::Arc::ptr_eq(&first, page.studio.cut.as_ref().unwrap()));
    page.switch_cutting("per_pattern", true);
    assert_eq!(named(&mut page), ["0 nest-1-x3.nc"]);
    assert_eq!(*page.studio.programs().unwrap().files[0].text, page.output("program"));
}

#[test]
fn the_new_stock_list_lacks_the_sheets_that_are_cut() {
    let mut page = Page::cut_on("grbl-laser", &["rect 290 190 x2"]);
    assert!(
        page.refused("cutting.download", json!({ "output": "stock_list" })).contains("no stock")
    );
    let list = BASE64_STANDARD.encode("name,width,height,quantity,cost\nply,300,200,5,0\n");
    page.ask("material.load_stock_list", json!({ "files": [{ "name": "a.csv", "base64": list }] }));
    page.nest();
    assert!(page.output("stock_list").contains("ply,300,200,3,0"));
}

#[test]
fn a_material_gets_settings_of_its_own() {
    let mut page = Page::cut_on("grbl-laser", &["rect 50 40"]);
    page.ask("parts.edit", json!({ "id": 0, "field": "material", "text": "Oak \"A\"" }));
    let name = page.view["cutting"]["machine"]["other_materials"][0].clone();
    page.ask("cutting.add_material", json!({ "name": name }));
    page.ask("cutting.set_machine", json!({ "entry": 0, "name": "feed", "value": "321" }));
    page.nest();
    assert!(page.output("program").contains(" F321\n"));
    assert_eq!(page.setting(0, "feed"), "600");
    assert_eq!(page.view["cutting"]["machine"]["other_materials"], json!([]));
}

#[test]
fn a_download_ends_the_search_and_a_review_does_not() {
    let mut page = Page::cut_on("grbl-laser", &["disc 40 x9"]);
    page.ask("nesting.start", json!({}));
    assert_eq!((page.review(), &page.view["run"]["is_running"]), (Value::Null, &json!(true)));
    page.output("program");
    assert_eq!(page.view["run"]["is_running"], false);
}
