//! Each material is nested on its own stock.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_refused};

const LIST: &str = "name;length;width;quantity;material;thickness\n\
    door;400;300;5;Birch;18\nback;400;300;2;Birch;6\nshelf;300;200;4;birch ;18,0 mm\nlid;200;200;3;Acrylic;3";

fn with_list() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("list.csv", LIST);
    sandbox
}

fn with_stock(bins: &[(Option<&str>, Option<f64>, u64)]) -> Sandbox {
    let size = json!({"x_min": 0, "y_min": 0, "width": 1000, "height": 600});
    let bin = |(id, (material, thickness, stock)): (usize, _)| {
        json!({"id": id, "material": material, "thickness": thickness, "stock": stock,
            "shape": {"type": "rectangle", "data": size}})
    };
    let bins: Vec<_> = bins.iter().copied().enumerate().map(bin).collect();
    let sandbox = with_list();
    sandbox.write("rack.json", json!({"units": "mm", "bins": bins, "items": []}).to_string());
    sandbox
}

/// The material and thickness of the parts on each sheet, which must agree.
fn sheets(result: &Value) -> Vec<String> {
    let of_sheet = |layout: &Value| {
        let placements = layout["placements"].as_array().unwrap().iter();
        let items =
            placements.map(|at| &result["job"]["items"][at["item"].as_u64().unwrap() as usize]);
        let mut all: Vec<_> = items
            .map(|it| format!("{} {}", it["material"].as_str().unwrap(), it["thickness"]))
            .collect();
        all.dedup();
        assert_eq!(all.len(), 1, "{all:?}");
        all.remove(0)
    };
    result["layouts"].as_array().unwrap().iter().map(of_sheet).collect()
}

#[test]
fn sheet_without_a_material_serves_each_in_turn_and_outputs_say_which() {
    let sandbox = with_list();
    let (summary, _) =
        sandbox.succeed("nest list.csv --sheet 1000x600 --work 300 -o result.json -o report.html");
    assert_eq!(
        sheets(&sandbox.judged(None)),
        ["Birch 18.0", "Birch 18.0", "Birch 6.0", "Acrylic 3.0"]
    );
    assert!(summary.contains("2 of 1000 x 600 mm (Birch 18 mm)"), "{summary}");
    assert!(sandbox.read("report.html").contains("Acrylic 3 mm, 1000"));
}

#[test]
fn materials_share_a_limited_stock() {
    let sandbox = with_stock(&[(None, None, 1), (Some("BIRCH"), None, 3)]);
    let result = sandbox.nest_judged("list.csv", "--sheet rack.json --work 300");
    let bins = result["layouts"].as_array().unwrap().iter().map(|layout| &layout["bin"]);
    let on_any: Vec<_> = bins.zip(sheets(&result)).filter(|(bin, _)| **bin == 0).collect();
    assert_eq!(on_any, [(&json!(0), "Acrylic 3.0".to_owned())]);
}

#[test]
fn material_without_stock_is_named_and_the_others_are_nested() {
    let sandbox = with_stock(&[(Some("birch"), Some(18.0), 2), (Some("acrylic"), Some(3.0), 1)]);
    let output = sandbox.run("nest list.csv --sheet rack.json --work 300 -o result.json");
    assert_refused(&output, 3, &["no stock for Birch 6 mm", "2 of item 1 (back) in Birch 6 mm"]);
    let result: Value = serde_json::from_str(&sandbox.read("result.json")).unwrap();
    assert_eq!(result["unplaced"], json!([{"item": 1, "count": 2, "reason": "no_stock"}]));
    assert_eq!(sheets(&result), ["Birch 18.0", "Birch 18.0", "Acrylic 3.0"]);
    sandbox.succeed("check result.json");
}

#[test]
fn parts_without_a_material_take_the_only_one_in_stock() {
    let sandbox = with_stock(&[(Some("Oak"), Some(20.0), 1)]);
    sandbox.write("list.csv", "length,width,quantity\n100,100,2");
    assert_eq!(
        sheets(&sandbox.nest_judged("list.csv", "--sheet rack.json --work 0")),
        ["Oak 20.0"]
    );
}

#[test]
fn check_refuses_a_sheet_of_two_thicknesses() {
    let sandbox = with_list();
    let mut result = sandbox.nest("list.csv", "--sheet 2000x1000 --work 0");
    result["job"]["items"][2]["thickness"] = json!(12);
    sandbox.write("result.json", result.to_string());
    let output = sandbox.run("check result.json");
    assert_refused(&output, 1, &["sheet 1 mixes", "Birch 12 mm", "Birch 18 mm"]);
}

#[test]
fn strip_takes_one_material() {
    let output = with_list().run("nest list.csv --strip 600 --work 0 -o result.json");
    assert_refused(&output, 2, &["Birch 18 mm, Birch 6 mm and Acrylic 3 mm"]);
}

#[test]
fn run_repeats_and_can_be_resumed_and_pinned() {
    let (sandbox, options) = (with_list(), "--sheet 1000x600 --spacing 3 --threads 2 --work 2600");
    let result = sandbox.nest_judged("list.csv", options);
    assert_eq!(result, sandbox.nest("list.csv", options));
    for way in ["--resume", "--pin"] {
        sandbox.succeed(&format!("nest {way} result.json --work 0 -o again.json"));
        let again: Value = serde_json::from_str(&sandbox.read("again.json")).unwrap();
        assert_eq!(sheets(&again), sheets(&result), "{way}");
    }
}

#[test]
fn program_and_drawing_name_their_material_in_signs_that_do_no_harm() {
    let sandbox = Sandbox::new();
    sandbox.write("list.csv", "length,width,quantity,material,thickness\n90,60,1,Stahl (öl)!,1.5");
    sandbox.succeed(
        "nest list.csv --sheet 200x100 --spacing 2 --machine grbl-laser --work 0 -o a.nc -o a.svg -o a.dxf",
    );
    assert_eq!(sandbox.read("a.nc").lines().nth(1), Some("(material Stahl __l__ 1.5 mm)"));
    assert!(sandbox.read("a.svg").contains("<title>Stahl (öl)! 1.5 mm</title>"));
    assert!(sandbox.read("a.dxf").contains("999\r\nmaterial Stahl (\\U+00F6l)! 1.5 mm\r\n"));
    sandbox.succeed("inspect a.dxf");
}

#[test]
fn each_row_has_its_own_unit_and_grain() {
    let sandbox = Sandbox::new();
    let square = "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n90\n4\n70\n1\n\
        10\n0\n20\n0\n10\n2\n20\n0\n10\n2\n20\n2\n10\n0\n20\n2\n0\nENDSEC\n0\nEOF\n";
    sandbox.write("square.dxf", square);
    let rows = ",10,5,1,1.27,cm,width\nsquare.dxf,,,1,1/2,in,yes\n,30,20,1,12.7,pcs,none";
    sandbox.write("list.csv", format!("file,length,width,quantity,thickness,unit,grain\n{rows}"));
    let result = sandbox.nest("list.csv", "--sheet 300x300 --work 0");
    let items = result["job"]["items"].as_array().unwrap();
    let angles: Vec<_> = items.iter().map(|item| &item["allowed_orientations"]).collect();
    assert_eq!(angles[..2], [&json!([90.0, 270.0]), &json!([0.0, 180.0])]);
    let area = 100.0 * 50.0 + 50.8 * 50.8 + 30.0 * 20.0;
    assert!((result["density"].as_f64().unwrap() - area / 90_000.0).abs() < 1e-9);
}
