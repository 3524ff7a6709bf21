//! Real drawings give their parts, and `inspect` shows them.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{Sandbox, assert_refused, data};

/// For the files whose values are open to judgement: parts, holes, and what a warning says.
const JUDGED: &[(&str, u64, u64, &str)] = &[
    ("overlapping-pockets.dxf", 1, 2, "Pocket is kept as pockets"),
    ("owl-drawn-dimensions.dxf", 22, 16, "21 tiny or thin parts"),
    ("qcad-engraved-panel.dxf", 1, 54, "--engrave texte"),
    ("tangent-hole.dxf", 1, 1, "touching the outline"),
    ("illustrator-common-line.svg", 6, 16, "common line"),
    ("maslow-sled.svg", 7, 12, "counterbore"),
    ("support-off-page.svg", 2, 18, "off-page"),
];

pub fn dxf(blocks: &str, entities: &str) -> String {
    let tags = format!(
        "0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    tags.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

fn inspect(file: &Path, options: &str) -> Value {
    let sandbox = Sandbox::new();
    let output = sandbox.command(&format!("inspect --json {options}")).arg(file).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

/// Parts, holes and area, over all copies.
pub fn totals(report: &Value) -> [f64; 3] {
    let parts = report["parts"].as_array().unwrap();
    [None, Some("holes"), Some("area")].map(|field| {
        let each = |part: &Value| field.map_or(1.0, |field| part[field].as_f64().unwrap());
        parts.iter().map(|part| each(part) * part["quantity"].as_f64().unwrap()).sum()
    })
}

#[test]
fn real_drawings_give_their_parts_holes_and_area() {
    let Some(list) = data::find("drawings/expected.json") else { return };
    let files: Vec<Value> = serde_json::from_slice(&fs::read(&list).unwrap()).unwrap();
    assert_eq!(files.len(), 34);
    for expected in files {
        let name = expected["file"].as_str().unwrap();
        let report = inspect(&list.with_file_name(name), "");
        let [parts, holes, area] = totals(&report);
        let fields = [("parts", parts, 0.0), ("holes", holes, 0.0), ("area_mm2", area, 0.01)];
        for (field, found, share) in fields {
            let is_right = |wanted: f64| (found - wanted).abs() <= share * wanted;
            assert!(expected[field].as_f64().is_none_or(is_right), "{name}: {field} is {found}");
        }
        if expected["parts"].is_null() {
            let judged = JUDGED.iter().find(|row| row.0 == name).expect(name);
            assert_eq!((parts as u64, holes as u64), (judged.1, judged.2), "{name}");
            assert!(report["warnings"].to_string().contains(judged.3), "{name}: {report}");
        }
    }
}

#[test]
fn wrong_units_are_doubted_and_the_option_mends_them() {
    let Some(file) = data::find("drawings/iris-wrong-units.dxf") else { return };
    assert!(inspect(&file, "")["warnings"][0].as_str().unwrap().contains("--units mm"));
    let mended = inspect(&file, "--units mm");
    assert!((totals(&mended)[2] / 14276.56 - 1.0).abs() < 0.01);
    assert!(!mended["warnings"].to_string().contains("--units"));
}

#[test]
fn table_lists_a_drawing_whatever_its_name() {
    let sandbox = Sandbox::new();
    for name in ["a.dxf", "B.DXF", "c.dxf.txt", "d.svg"] {
        sandbox.write(name, dxf("", "0 CIRCLE 40 10 0 CIRCLE 40 5"));
        let (table, warnings) = sandbox.succeed(&format!("inspect {name}"));
        let row: Vec<_> = table.lines().nth(1).unwrap().split_whitespace().collect();
        assert_eq!(row[..7], ["part", "1", "1", "1", "20", "20", "235.619"]);
        assert!(warnings.contains(name) && warnings.contains("--units"), "{warnings}");
    }
}

#[test]
fn picture_marks_the_gap_that_leaves_no_parts_and_keeps_names_as_text() {
    let sandbox = Sandbox::new();
    let open = "0 LWPOLYLINE 8 <b>& 10 0 20 0 10 94 20 0 10 94 20 47 10 0 20 47 10 0 20 1";
    sandbox.write("a.dxf", dxf("", open));
    assert_refused(&sandbox.run("inspect a.dxf --units mm -o a.svg"), 2, &["1 mm gap"]);
    let picture = sandbox.read("a.svg");
    let picture = roxmltree::Document::parse(&picture).unwrap();
    let mut spots = picture.descendants().filter(|node| node.has_tag_name("circle"));
    assert!(
        spots.any(|spot| (spot.attribute("cx"), spot.attribute("cy")) == (Some("30"), Some("500")))
    );
    let mut texts = picture.descendants().filter_map(|node| node.text());
    assert!(texts.any(|text| text.contains("on layer <b>& has a 1 mm gap")));
}
