//! A clipped block gives only what is shown of it.

use super::*;

const UNMOVED: &str = "40 1 40 0 40 0 40 0 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0";

/// `filter` holds the frame's corners, and `undo` the matrix that takes them into the block.
fn clipped(block: &str, insert: &str, filter: &str, undo: &str) -> Drawing {
    let objects = format!(
        "0 DICTIONARY 5 A1 3 ACAD_FILTER 360 A2 0 DICTIONARY 5 A2 3 SPATIAL 360 a3 \
         0 SPATIAL_FILTER 5 A3 {filter} {undo} {UNMOVED}"
    );
    let before =
        section("BLOCKS", &format!("0 BLOCK 2 B {block} 0 ENDBLK")) + &section("OBJECTS", &objects);
    let insert = format!("0 INSERT 102 {{ACAD_XDICTIONARY 360 A1 102 }} 2 B {insert}");
    read_with(&before, &insert, &Options::default()).unwrap()
}

#[test]
fn what_lies_outside_the_frame_is_left_out() {
    let block = plate() + &rectangle(200.0, 0.0, 80.0, 50.0);
    let frame = "10 -5 20 -5 10 110 20 60";
    for insert in ["", "10 500 20 70 50 30", "41 -1"] {
        let drawing = clipped(&block, insert, frame, UNMOVED);
        drawing.assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["1 clipped block"]);
    }
    let moved = UNMOVED.replacen("40 1 40 0 40 0 40 0", "40 1 40 0 40 0 40 200", 1);
    clipped(&block, "", frame, &moved).assert_parts(&[(1, 0, 4000.0)]);
    let turned_off = clipped(&block, "", &format!("{frame} 71 0"), UNMOVED);
    turned_off.assert_parts(&[(1, 0, 5000.0), (1, 0, 4000.0)]);
}

#[test]
fn frame_along_the_outline_hides_nothing() {
    let drawing = clipped(&plate(), "", "10 0 20 0 10 100 20 50", UNMOVED);
    drawing.assert_parts(&[(1, 0, 5000.0)]).assert_warns(&[]);
}

#[test]
fn outline_that_crosses_the_frame_ends_there_and_keeps_its_holes() {
    let holes = rectangle(10.0, 10.0, 10.0, 10.0) + &rectangle(50.0, 20.0, 20.0, 10.0);
    let frame = "10 -5 20 -5 10 60 20 -5 10 60 20 60 10 -5 20 60";
    for outline in [plate(), lines(&corners(0.0, 0.0, 100.0, 50.0))] {
        clipped(&(outline + &holes), "", frame, UNMOVED).assert_parts(&[(1, 1, 2800.0)]);
    }
}
