//! What is not cut through, from a drawing to each output.

use serde_json::{Value, json};

use super::MACHINES;
use super::readers::cut;
use crate::drawings::dxf;
use crate::support::Sandbox;

const SHEET: &str = "--sheet 900x600 --spacing 8 --margin 5 --work 0";

/// With a hinge cup, a groove from edge to edge, and a number.
fn door() -> Sandbox {
    let sandbox = Sandbox::new();
    let entities = "0 LWPOLYLINE 70 1 10 0 20 0 10 300 20 0 10 300 20 200 10 0 20 200 \
        0 CIRCLE 8 Cups_depth_12.7 10 60 20 30 40 17.5 \
        0 LWPOLYLINE 8 Groove 70 1 10 250 20 -5 10 260 20 -5 10 260 20 205 10 250 20 205 \
        0 TEXT 10 20 20 100 40 8 1 Door-08.g";
    sandbox.write("door.dxf", dxf("", entities));
    sandbox
}

/// The depths of the first item's pockets, the known ones first.
fn depths(result: &Value) -> Vec<Option<f64>> {
    let paths = result["job"]["items"][0]["paths"].as_array().unwrap();
    let pockets = paths.iter().filter(|path| path["role"] == "pocket");
    let mut depths: Vec<_> = pockets.map(|pocket| pocket["depth"].as_f64()).collect();
    depths.sort_by_key(Option::is_none);
    depths
}

#[test]
fn pockets_read_back_from_every_output_with_their_depths() {
    let sandbox = door();
    let result = sandbox.nest("door.dxf:2", &format!("{SHEET} -o out.dxf -o out.svg"));
    assert_eq!(depths(&result), [Some(12.7), None]);
    sandbox.succeed("export result.json -o again.dxf");
    assert_eq!(sandbox.read("again.dxf"), sandbox.read("out.dxf"));
    for name in ["out.dxf", "out.svg"] {
        assert!(sandbox.read(name).contains("POCKET_12.7MM"));
        let again = sandbox.nest(name, SHEET);
        assert_eq!(depths(&again), [Some(12.7), None], "{name}");
        assert_eq!(again["job"]["items"][0]["demand"], 2, "{name}");
    }
    let in_inches = sandbox.nest("door.dxf", "--units in --sheet 900x600 --work 0 -o inches.dxf");
    assert!((depths(&in_inches)[0].unwrap() - 12.7).abs() < 1e-9);
    assert!(sandbox.read("inches.dxf").contains("POCKET_322.58MM"));
}

#[test]
fn laser_leaves_pockets_out_and_says_so() {
    let sandbox = door();
    sandbox.nest("door.dxf", SHEET);
    let (_, warnings) = sandbox.succeed("export result.json --machine grbl-laser -o door.nc");
    assert!(warnings.contains("leaves out 2 pockets"), "{warnings}");
    let reports = cut(&sandbox, &MACHINES);
    assert!(reports.iter().all(|report| report["pierces"] == 1), "{reports:?}");
    assert!(reports[0]["marks"].as_u64() >= Some(9));
}

#[test]
fn piece_of_a_garment_turns_only_along_its_grain_unless_told() {
    let sandbox = Sandbox::new();
    let block = "0 BLOCK 2 YOKE 0 LWPOLYLINE 8 1 70 1 10 0 20 0 10 80 20 0 10 0 20 200 \
        0 LINE 8 7 10 9 20 9 11 9 21 90 0 ENDBLK";
    sandbox.write("shirt.dxf", dxf(block, "0 INSERT 8 1 2 YOKE"));
    for (option, angles) in [("", json!([0.0, 180.0])), ("--rotations 0,90", json!([0.0, 90.0]))] {
        let item = &sandbox.nest("shirt.dxf", &format!("{SHEET} {option}"))["job"]["items"][0];
        let found: Vec<_> =
            item["allowed_orientations"].as_array().unwrap().iter().map(Value::as_f64).collect();
        assert_eq!((json!(found), &item["name"]), (angles, &json!("YOKE")));
    }
}
