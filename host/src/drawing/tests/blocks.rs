//! Inserts place their blocks as a viewer does.

use std::f64::consts::PI;

use super::*;

pub fn block(name: &str, entities: &str) -> String {
    format!("0 BLOCK 2 {name} 10 0 20 0 {entities} 0 ENDBLK ")
}

pub fn inserted(blocks: &str, entities: &str) -> Result<Drawing> {
    read_with(&section("BLOCKS", blocks), entities, &Options::default())
}

#[test]
fn insert_shifts_by_the_base_then_scales_turns_and_moves() {
    let blocks = format!("0 BLOCK 2 Plate 10 10 20 0 {} 0 ENDBLK", plate());
    for (insert, expected) in [
        ("10 5 20 5", [-5.0, 5.0, 95.0, 55.0]),
        ("41 2 42 3 50 90", [-150.0, -20.0, 0.0, 180.0]),
        ("41 -1", [-90.0, 0.0, 10.0, 50.0]),
        ("10 5 230 -1", [-95.0, 0.0, 5.0, 50.0]),
    ] {
        let drawing = inserted(&blocks, &format!("0 INSERT 2 PLATE {insert}")).unwrap();
        drawing.assert_box(expected).assert_warns(&[]);
    }
}

#[test]
fn mirrored_arc_bulges_the_mirrored_way() {
    let half = block("A", "0 LWPOLYLINE 70 1 10 0 20 -10 42 1 10 0 20 10");
    let blocks = half + &block("B", "0 INSERT 2 A 10 5 41 -1");
    inserted(&blocks, "0 INSERT 2 B").unwrap().assert_box([-5.0, -10.0, 5.0, 10.0]);
    inserted(&blocks, "0 INSERT 2 B 41 -2 42 2").unwrap().assert_box([-10.0, -20.0, 10.0, 20.0]);
}

#[test]
fn stretched_circle_is_an_ellipse() {
    let drawing = inserted(&block("A", &circle(0.0, 0.0, 10.0)), "0 INSERT 2 A 41 3").unwrap();
    drawing.assert_parts(&[(1, 0, 300.0 * PI)]).assert_box([-30.0, -10.0, 30.0, 10.0]);
}

#[test]
fn array_turns_with_its_insert_and_is_not_scaled() {
    let holes = "0 INSERT 2 A 10 90 20 10 41 2 42 2 50 90 70 2 71 5 44 30 45 20";
    let drawing = inserted(&block("A", &circle(0.0, 0.0, 1.0)), &(plate() + holes)).unwrap();
    drawing.assert_parts(&[(1, 10, 5000.0 - 40.0 * PI)]).assert_warns(&[]);
}

#[test]
fn layer_zero_and_colour_by_block_come_from_the_insert() {
    let blocks = block("A", &(plate() + "62 0 " + &circle(9.0, 9.0, 3.0) + "8 Own 62 5"));
    let drawing = inserted(&blocks, "0 INSERT 8 Outer 62 1 2 A").unwrap();
    let pens = drawing.parts[0].paths.iter().map(|path| (path.layer.as_deref(), path.colour));
    assert!(pens.eq([(Some("Outer"), Some([255, 0, 0])), (Some("Own"), Some([0, 0, 255]))]));
}

#[test]
fn unused_block_draws_nothing_and_a_missing_one_is_named() {
    let blocks = block("Unused", &circle(9.0, 9.0, 3.0)) + "0 BLOCK 2 Link 70 4 1 a.dxf 0 ENDBLK";
    let drawing = inserted(&blocks, &(plate() + "0 INSERT 2 Gone 0 INSERT 2 Link")).unwrap();
    drawing.assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["block GONE", "block LINK"]);
}

#[test]
fn blocks_may_nest_to_the_limit_and_no_deeper() {
    let nested = |depth: usize| {
        let outer = (1..depth).map(|n| block(&format!("B{n}"), &format!("0 INSERT 2 B{}", n + 1)));
        inserted(
            &(outer.collect::<String>() + &block(&format!("B{depth}"), &plate())),
            "0 INSERT 2 B1",
        )
    };
    nested(64).unwrap().assert_parts(&[(1, 0, 5000.0)]);
    assert_refused(nested(65), &["nested more than 64 deep"]);
    assert_refused(nested(20_000), &["nested more than 64 deep"]);
}

#[test]
fn block_that_inserts_itself_through_another_is_refused() {
    let blocks = block("A", "0 INSERT 2 B") + &block("B", "0 INSERT 2 a");
    assert_refused(inserted(&blocks, "0 INSERT 2 A"), &["line ", "block A inserts itself"]);
}

#[test]
fn expansion_past_the_limit_is_refused_before_it_is_made() {
    let doubling = |n| block(&format!("B{n}"), &format!("0 INSERT 2 B{} ", n + 1).repeat(2));
    let blocks = (0..60).map(doubling).collect::<String>() + &block("Empty", "");
    for insert in ["0 INSERT 2 B0", "0 INSERT 2 Empty 70 32767 71 32767 44 1 45 1"] {
        assert_refused(inserted(&blocks, insert), &["more than 2000000 segments"]);
    }
    // Stretching makes sixteen curves of a circle's two.
    let stretched = "0 INSERT 2 A 41 2 70 800 71 800 44 9 45 9";
    assert_refused(inserted(&block("A", &circle(0.0, 0.0, 1.0)), stretched), &["2000000 segments"]);
}
