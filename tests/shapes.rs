//! Parts from their dimensions: `--part`, and cut lists with sizes.

use std::process::Output;

use serde_json::{Value, json};

use crate::support::jobs::svg_plate;
use crate::support::results::item_fields;
use crate::support::{Sandbox, assert_refused};

fn run(sandbox: &Sandbox, parts: &[&str], options: &str) -> Output {
    let mut command =
        sandbox.command(&format!("nest --work 0 --threads 1 -o result.json {options}"));
    command.args(parts.iter().flat_map(|words| ["--part", words])).output().unwrap()
}

#[track_caller]
fn nest(sandbox: &Sandbox, parts: &[&str], options: &str) -> Value {
    let output = run(sandbox, parts, options);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    sandbox.judged(None)
}

/// The quantity, width and height of each part, and the warnings.
#[track_caller]
fn listed(sandbox: &Sandbox, list: &str, options: &str) -> (Value, Value) {
    sandbox.write("list.csv", list);
    let (report, _) = sandbox.succeed(&format!("inspect list.csv --json {options}"));
    let mut report: Value = serde_json::from_str(&report).unwrap();
    let sizes = |part: &Value| json!([part["quantity"], part["width"], part["height"]]);
    (report["parts"].as_array().unwrap().iter().map(sizes).collect(), report["warnings"].take())
}

#[test]
fn shapes_are_named_by_their_words_and_keep_their_arcs() {
    let sandbox = Sandbox::new();
    let parts = ["flange 200 80 150 8 14 x2", "rect 120x80 10", "ubracket 100 60 20 5 X3"];
    let options = "--sheet 900x500 --spacing 8 --machine grbl-plasma -o a.nc -o a.dxf -o a.svg";
    let result = nest(&sandbox, &parts, options);
    let names = ["flange 200 80 150 8 14", "rect 120x80 10", "ubracket 100 60 20 5"];
    assert_eq!(item_fields(&result, "name"), json!(names));
    assert_eq!(item_fields(&result, "demand"), json!([2, 1, 3]));
    let program = sandbox.read("a.nc");
    let count = |start| program.lines().filter(|line| line.starts_with(start)).count();
    assert!(count("G2 ") + count("G3 ") >= 2 * 20 + 4 + 3 * 2 && count("G1 X") < 80, "{program}");
    // Read again, a polygon for a circle would have another area.
    let flange = std::f64::consts::PI / 4.0 * (200.0 * 200.0 - 80.0 * 80.0 - 8.0 * 14.0 * 14.0);
    for file in ["a.dxf", "a.svg"] {
        let (report, _) = sandbox.succeed(&format!("inspect {file} --json"));
        let area = serde_json::from_str::<Value>(&report).unwrap()["parts"][0]["area"].as_f64();
        assert!((area.unwrap() - flange).abs() < 0.5, "{file}: {area:?}");
    }
}

#[test]
fn sixteenths_of_an_inch_fit_exactly() {
    let options = "--units in --sheet 48x10:1 --spacing 0.125 --rotations 0";
    let result = nest(&Sandbox::new(), &["rect 23.9375 10 x2"], options);
    assert_eq!((&result["job"]["units"], &result["unplaced"]), (&json!("in"), &json!([])));
}

#[test]
fn shape_joins_other_inputs_and_a_wrong_one_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("lid.svg", svg_plate(60.0, 20.0));
    let result = nest(&sandbox, &["disc 30"], "lid.svg:2 --strip 100");
    assert_eq!(item_fields(&result, "name"), json!(["lid", "disc 30"]));
    for (words, cause) in [
        ("ring 100 150", "INNER must be less than OUTER; usage: ring OUTER INNER"),
        ("star 5", "no such shape"),
        ("disc 5 x0", "a quantity is"),
    ] {
        assert_refused(&run(&sandbox, &[words], "lid.svg --strip 100"), 2, &[words, cause]);
    }
}

#[test]
fn sizes_in_a_cut_list_are_read_however_they_are_spelled() {
    let sandbox = Sandbox::new();
    let expected = json!([[4, 1270.0, 565.15], [1, 304.8, 127.0]]);
    for list in [
        "length,width,quantity\n1270,565.15,4\n304.8,127,1",
        "Küche\n\nBezeichnung;Länge [mm];Breite [mm];Anzahl\nSeite;1.270;565,15;4\n#2;304,8;127;1",
        "Name,W (cm),H (cm),Qty\nside,127,56.515,4\ntop,30.48,12.7,1\nTotal,157.48,69.215,5",
        "qty\tcut_length_in\tWidth (\")\n4\t50\t22 1/4\n1\t1'\t5",
        "file,Length in mm,width,qty\n,1 270,22-1/4in,4\n-,1 ft,0.127 m,1",
        "No.;Designation;Quantity;Length - raw;Width - raw;Length;Width;Thickness\n\
         A;Side;4;1280 mm;575 mm;4' 2\";~ 565,15 mm;18 mm\nB;Top;1;314 mm;137 mm;304,8 mm;127 mm;18 mm",
    ] {
        assert_eq!(listed(&sandbox, list, "").0, expected, "{list}");
    }
    assert_eq!(listed(&sandbox, "length,width\n12,1/2", "--units in").0, json!([[1, 12.0, 0.5]]));
    sandbox.write("list.csv", "label,length,width\nshelf,30,20\n,40,2in");
    let result = nest(&sandbox, &[], "list.csv --strip 100");
    assert_eq!(item_fields(&result, "name"), json!(["shelf", "rect 40 2in"]));
}

#[test]
fn row_with_a_file_means_the_file_whatever_its_sizes() {
    let sandbox = Sandbox::new();
    sandbox.write("lid.svg", svg_plate(60.0, 20.0));
    let (lid, plain) = (json!([2, 60.0, 20.0]), json!([1, 9.0, 8.0]));
    let (parts, warnings) = listed(&sandbox, "name,qty,length,Length,width\nlid,2,70,n/a,30", "");
    assert_eq!(parts, json!([lid]));
    assert_eq!(warnings[0], "list.csv: columns that are not read: `length`, `Length` and `width`");
    let (parts, warnings) = listed(&sandbox, "name,qty,length,width\nlid,2,70,30\nlit,1,9,8", "");
    assert_eq!(parts, json!([lid, plain]));
    assert!(warnings[0].as_str().unwrap().contains("the others are rectangles"));
    let list = "Length,Width,Qty\n2440,1220,3\n\nfile,qty\nlid.svg,2";
    assert_eq!(listed(&sandbox, list, "").0, json!([lid]));
}

#[test]
fn doubtful_size_is_refused_with_its_row() {
    let sandbox = Sandbox::new();
    for (list, cause) in [
        ("length,width\n500,", "`width` is empty"),
        ("length,width\n500,0", "`0` is not from 0.01 mm"),
        ("length,width\n500,-3", "`-3` is not a length"),
        ("length,width\n500,N/A", "`N/A` is not a length"),
        ("length,width\n500,12 5", "`12 5` is not a length"),
        ("length,width\n24,11 1/2", "--units in"),
        ("length;width\n9.250;500", "`9.250` may have a decimal mark"),
        ("length,l,width,qty\n1,2,3,4", "mean the same"),
        ("file,length,width\ngone,500,300", "`gone` does not exist"),
        ("name,length,width\ngone.dxf,500,300", "`gone.dxf` does not exist"),
    ] {
        sandbox.write("list.csv", list);
        assert_refused(&sandbox.run("inspect list.csv"), 2, &["row 2", cause]);
    }
}
