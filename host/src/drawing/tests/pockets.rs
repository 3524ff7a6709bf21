//! Pockets stay with their parts, and are not cut through.

use std::f64::consts::PI;

use super::*;
use crate::drawing::pocket_layer;

/// The area and the depth of each pocket of the first part.
fn pockets(drawing: &Drawing) -> Vec<(f64, Option<f64>)> {
    let all = drawing.parts[0].with_role(Role::Pocket);
    all.map(|pocket| (pocket.area().abs().round(), pocket.depth)).collect()
}

fn square(layer: &str, x: f64) -> String {
    on(layer, &rectangle(x, 10.0, 10.0, 10.0))
}

#[test]
fn depth_is_read_only_where_one_number_can_be_meant() {
    for (layer, depth) in [
        ("POCKET_13MM", Some(13.0)),
        ("Pocket 6,5 mm", Some(6.5)),
        ("pocket_0.25in", Some(6.35)),
        ("Pocket 1/4\"", Some(6.35)),
        ("POCKET_12", Some(12.0)),
        ("5_ANYTOOL_HALF_MILL_9MM_IN", Some(9.0)),
        ("Pocket 6mm tool 4mm deep", Some(4.0)),
        ("Pocket D35 Z-13", Some(13.0)),
        ("PocketDepth3", Some(3.0)),
        ("Holes 8 deep", Some(8.0)),
        ("4_ANYTOOL_9MMDEEP_INSIDE", Some(9.0)),
        ("POCKET", None),
        ("Pocket 1", None),
        ("2_POCKET", None),
        ("Pocket D35", None),
        ("Pocket 6mm 8mm", None),
        ("POCKET_6_5MM", None),
        ("Pocket 20x30", None),
    ] {
        assert_eq!(pockets(&read(&[plate(), square(layer, 10.0)])), [(100.0, depth)], "{layer}");
        let written = pocket_layer(Some(layer), depth);
        assert_eq!(
            pockets(&read(&[plate(), square(&written, 10.0)])),
            [(100.0, depth)],
            "{written}"
        );
    }
    let numbered = read(&[plate(), square("Pocket 1", 10.0), square("Pocket 2", 30.0)]);
    assert_eq!(pockets(&numbered), [(100.0, None); 2]);
}

#[test]
fn bare_depth_is_in_the_unit_of_the_drawing() {
    let file = text(&tags("9 $INSUNITS 70 1", "", &(plate() + &square("POCKET_0.5", 10.0))));
    assert_eq!(pockets(&read_bytes(file, &Options::default()).unwrap())[0].1, Some(12.7));
}

#[test]
fn deepest_of_layers_that_all_state_depths_goes_through() {
    let entities = [on("Depth 18", &plate()), square("Depth 18", 10.0), square("Depth 6", 30.0)];
    assert_eq!(pockets(read(&entities).assert_parts(&[(1, 1, 4900.0)])), [(100.0, Some(6.0))]);
}

#[test]
fn groove_ends_at_the_edge_and_divides_no_part() {
    for overshoot in [0.0, 4.0] {
        let groove = lines(&corners(40.0, -overshoot, 10.0, 50.0 + 2.0 * overshoot));
        let drawing = read(&[plate(), on("Groove", &groove)]);
        assert_eq!(pockets(drawing.assert_parts(&[(1, 0, 5000.0)])), [(500.0, None)]);
        assert!(drawing.parts[0].paths[1].is_closed());
    }
}

#[test]
fn counterbore_keeps_its_circle_and_its_hole() {
    let bore = on("Counterbore", &circle(20.0, 20.0, 10.0));
    let drawing = read(&[plate(), circle(20.0, 20.0, 5.0), bore]);
    drawing.assert_parts(&[(1, 1, 5000.0 - 25.0 * PI)]);
    assert_near(drawing.parts[0].length(Role::Pocket), 20.0 * PI, 1e-9);
}

#[test]
fn parts_that_differ_in_their_pockets_are_not_equal() {
    let second = rectangle(200.0, 0.0, 100.0, 50.0) + &square("POCKET_6MM", 210.0);
    assert_eq!(read(&[plate(), square("POCKET_3MM", 10.0), second]).parts.len(), 2);
}

#[test]
fn pocket_goes_with_each_copy_of_its_block() {
    let block = format!("0 BLOCK 2 B {}{} 0 ENDBLK", plate(), square("Hinge pocket 9mm", 10.0));
    let inserts = "0 INSERT 2 B 0 INSERT 2 B 10 300 50 90";
    let drawing = read_with(&section("BLOCKS", &block), inserts, &Options::default()).unwrap();
    assert_eq!(pockets(drawing.assert_parts(&[(2, 0, 5000.0)])), [(100.0, Some(9.0))]);
}

#[test]
fn options_make_and_unmake_pockets() {
    let names = |text: &str| vec![text.to_owned()];
    let cut = Options { cut: names("0,Pocket"), ..Options::default() };
    let drawing = read_with("", &(plate() + &square("Pocket", 10.0)), &cut).unwrap();
    drawing.assert_parts(&[(1, 1, 4900.0)]).assert_warns(&[]);
    let pocket = Options { pocket: names("Hinge 13mm"), ..Options::default() };
    let drawing = read_with("", &(plate() + &square("Hinge 13mm", 10.0)), &pocket).unwrap();
    assert_eq!(pockets(drawing.assert_warns(&[])), [(100.0, Some(13.0))]);
}

#[test]
fn faces_of_opencutlist_make_one_part_with_pockets() {
    let (cup, hole) = (circle(20.0, 20.0, 10.0), circle(80.0, 20.0, 5.0));
    let halves = rectangle(0.0, 0.0, 40.0, 50.0) + &rectangle(50.0, 0.0, 50.0, 50.0);
    let drawing = read(&[
        on("OCL_PART_DEPTH____0_000", &(halves + &cup + &hole)),
        on("OCL_PART_____6_500Z", &rectangle(40.0, 0.0, 10.0, 50.0)),
        on("OCL_PART_DEPTH___13_000", &cup),
        on("OCL_SHEET", &rectangle(-10.0, -10.0, 500.0, 300.0)),
    ]);
    drawing.assert_parts(&[(1, 1, 5000.0 - 25.0 * PI)]);
    assert_eq!(pockets(&drawing), [(314.0, Some(13.0)), (500.0, Some(6.5))]);
    assert_eq!(drawing.parts[0].count(Role::Slit), 0);

    let merged =
        [on("OCL_PART_DEPTH___18_000_OUTER", &plate()), on("OCL_PART_DEPTH___13_000", &cup)];
    assert_eq!(pockets(read(&merged).assert_parts(&[(1, 0, 5000.0)])), [(314.0, Some(13.0))]);
}
