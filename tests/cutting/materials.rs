//! A profile's settings for single materials.

use std::fs;

use serde_json::Value;

use crate::support::{Sandbox, assert_refused, in_project};

const NEST: &str = "nest list.csv --sheet 300x200 --machine own.toml --work 0 -o result.json";

/// One square of 100 mm of each material, such as `oak,18`.
fn order(materials: &[&str], profile: &str) -> Sandbox {
    let rows: String = materials.iter().map(|material| format!("100,100,{material}\n")).collect();
    let sandbox = Sandbox::new();
    sandbox.write("list.csv", format!("length,width,material,thickness\n{rows}"));
    sandbox.write("own.toml", profile);
    sandbox
}

fn stored() -> String {
    fs::read_to_string(in_project("tests/stored_formats/profile-1-materials.toml")).unwrap()
}

fn figure(quote: &str, row: usize, name: &str) -> f64 {
    let cells = |line| quote.lines().nth(line).unwrap().split(',');
    let column = cells(0).position(|cell| cell.starts_with(name)).unwrap();
    cells(row).nth(column).unwrap().parse().unwrap()
}

#[test]
fn each_sheet_is_cut_and_priced_by_the_entry_that_says_most_of_its_material() {
    let materials = ["Birch ,18", "Birch,6", "Acrylic,3.175", "Birch,3.175", "Oak,18"];
    let sandbox = order(&materials, &stored());
    let (_, warnings) = sandbox.succeed(&format!("{NEST} --spacing 3 -o a.nc -o quote.csv"));
    for (sheet, feed) in (1..).zip([762, 508, 1016, 508, 254]) {
        let program = sandbox.read(&format!("a-{sheet}.nc"));
        assert!(program.contains(&format!(" F{feed}\n")), "{program}");
        let texts = ["\nM8\n", "\nM9\n", "\nM7\n"].map(|text| program.contains(text));
        assert_eq!(texts, [sheet == 1, sheet == 1, sheet != 1], "{program}");
    }
    assert_eq!(warnings.matches("has no settings for").count(), 1, "{warnings}");
    assert!(warnings.contains("has no settings for Oak 18 mm"), "{warnings}");
    let quote = sandbox.read("quote.csv");
    for (row, hourly) in [(1, 72.0), (2, 36.0)] {
        let cost = figure(&quote, row, "machine_time") / 3600.0 * hourly;
        assert!((figure(&quote, row, "machine_cost") - cost).abs() < 0.015, "{quote}");
    }
}

#[test]
fn kerf_follows_the_material_unless_it_is_overridden() {
    let sandbox = order(&["Birch,18", "Birch,6"], &stored());
    let radii = |options: &str| {
        sandbox.succeed(&format!("{NEST} --spacing 3 -o a.nc {options}"));
        let has = |sheet, word: &str| sandbox.read(&format!("a-{sheet}.nc")).contains(word);
        [1, 2].map(|sheet| ["0.508", "0.1", "0.25"].map(|it| has(sheet, &format!(" I{it} "))))
    };
    assert_eq!(radii(""), [[true, false, false], [false, true, false]]);
    let result: Value = sandbox.judged(None);
    assert_eq!(result["job"]["margin"], 1.016);
    assert_eq!(radii("--kerf 0.5"), [[false, false, true]; 2]);
    let output = sandbox.run(&format!("{NEST} --spacing 0.5"));
    assert_refused(&output, 2, &["Birch 18 mm: the spacing of 0.5 mm", "kerf of 1.016 mm"]);
    order(&["Birch,6"], &stored()).succeed(&format!("{NEST} --spacing 0.5"));
}

#[test]
fn router_warns_of_a_depth_that_is_not_the_thickness() {
    let profile = "format = 1\nbase = 'grbl-router'\n[[material]]\nname = 'oak'\ndepth = 12.3";
    let sandbox = order(&["oak,12", "oak,18", "oak,9"], profile);
    let (_, warnings) = sandbox.succeed(&format!("{NEST} --spacing 12"));
    assert!(warnings.contains("12.3 mm does not cut through oak 18 mm"), "{warnings}");
    assert!(warnings.contains("goes 3.3 mm below oak 9 mm"), "{warnings}");
    assert!(!warnings.contains("oak 12 mm"), "{warnings}");
}

#[test]
fn bad_entry_is_refused_with_its_line() {
    for (entries, words) in [
        ("[[material]]\nfeed = 5", ["line 3", "`name`"]),
        ("[[material]]\nname = 'a'\nspeed = 5", ["line 5", "no setting `speed`"]),
        ("[[material]]\nname = 'a'\nunits = 'in'", ["line 5", "above the first"]),
        ("[[material]]\nthickness = '16 ga'", ["line 4", "`thickness` is a gauge"]),
        ("[[material]]\nname = 'a'\n[[material]]\nname = ' A'", ["line 5", "second"]),
        ("[[material]]\nname = 'a'\nstart = 'M8!'", ["line 3", "own.toml"]),
        ("[material.oak]\nfeed = 5", ["line 3", "[[material]]"]),
        ("material = 'oak'", ["line 3", "[[material]]"]),
    ] {
        let sandbox = order(&["oak,3"], &format!("format = 1\nbase = 'grbl-laser'\n{entries}"));
        assert_refused(&sandbox.run(&format!("{NEST} --spacing 3")), 2, &words);
    }
}

#[test]
fn common_lines_take_the_kerf_of_the_material_and_refuse_two() {
    let sandbox = order(&["Birch,18"], &stored());
    sandbox.succeed(&format!("{NEST} --common-line"));
    assert_eq!(sandbox.judged(None)["job"]["spacing"], 1.016);
    let output = order(&["Birch,18", "Birch,6"], &stored()).run(&format!("{NEST} --common-line"));
    assert_refused(&output, 2, &["one kerf", "1.016 mm for Birch 18 mm", "0.2 mm for Birch 6 mm"]);
}
