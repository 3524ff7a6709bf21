//! The names that programs and people give to what is not cut through.

use std::f64::consts::PI;

use super::*;

/// The holes, engraved lines and pockets of the plate with a circle on a layer.
fn fate(layer: &str) -> [usize; 3] {
    let drawing = read(&[plate(), on(layer, &circle(20.0, 20.0, 5.0))]);
    let counts = [Role::Hole, Role::Engrave, Role::Pocket].map(|role| drawing.parts[0].count(role));
    drawing.assert_warns(if counts[0] == 1 { &[] } else { &["because of its name"] });
    counts
}

#[test]
fn each_name_is_taken_for_what_it_is() {
    let cut = "IV_INTERIOR_PROFILES,IV_MARK_THROUGH,INTERIOR_PROFILES,SHEETMETAL_CUT_LINES,\
        MODELSKETCH_VISIBLE,INTERIOR_LOOPS,Visible (ISO),OCL_PART_DEPTH___18_000_HOLES,___18_000Z_HOLES,DRILL,\
        DRILL_5MM,3_ANYTOOL_CUTTHROUGH_INSID,Pocket through,Bend relief,Centre hole,Sketch,\
        Cut and engrave,Blind rivets,Sheet metal,Z1";
    let engraved = "IV_BEND,IV_BEND_DOWN,IV_MARK_SURFACE,BEND,SHEETMETAL_BEND_LINES_DOWN,\
        UP_CENTERLINES,Bending,BendLines,Logo engrave,Kiss cut,1_ANYTOOL_LABELS,OCL_PART_DEPTH____0_000_PATH";
    let pockets = "IV_FEATURE_PROFILES_DOWN,SHEETMETAL_CBORE_CSINK_DOW,Pockets,Blind holes,\
        TOP-POCKET-INSIDE_6.000MM,5_ANYTOOL_HALF_MILL_9MM_IN,Shelf dado,DRILL_D5_Z12";
    let left_out = "IV_TANGENT,IV_ARC_CENTERS,IV_TOOL_CENTER_DOWN,IV_ROLL_TANGENT,BEND_EXTENT,\
        SHEETMETAL_BEND_TANGENT_LI,SHEETMETAL_FORM_UP,CENTERMARKS,Center Mark (ISO),Title (ANSI),\
        Border (ISO),Hidden (ISO),DOWN_FEATURES,OCL_CUT,OCL_LEFTOVER,Bend notes,DONOTCUT,\
        Clamps - do not cut,Don't cut,NO_CUT,A-ANNO-NPLT,Stock 600 x 400,00_SHEET_Cladding";
    for (names, expected) in
        [(cut, [1, 0, 0]), (engraved, [0, 1, 0]), (pockets, [0, 0, 1]), (left_out, [0, 0, 0])]
    {
        names.split(',').for_each(|name| assert_eq!(fate(name), expected, "{name}"));
    }
}

#[test]
fn layer_that_is_named_after_a_part_is_cut() {
    let holes = circle(20.0, 20.0, 5.0) + &circle(50.0, 20.0, 5.0);
    for name in ["Pocket door", "Bend plate", "Border", "Stock"] {
        let drawing = read(&[on(name, &plate()), holes.clone()]);
        drawing.assert_parts(&[(1, 2, 5000.0 - 50.0 * PI)]).assert_warns(&[]);
    }
    let beside = on("Back pocket", &rectangle(200.0, 0.0, 30.0, 30.0));
    read(&[plate(), beside]).assert_parts(&[(1, 0, 5000.0), (1, 0, 900.0)]);
    let cups = on("Hinge pocket", &circle(80.0, 20.0, 9.0));
    let door = read(&[on("Pocket door", &plate()), cups]);
    assert_eq!(door.assert_parts(&[(1, 0, 5000.0)]).parts[0].count(Role::Pocket), 1);
    let others = rectangle(200.0, 0.0, 30.0, 30.0);
    read(&[on("Sheet 1", &plate()), others]).assert_parts(&[(1, 0, 5000.0), (1, 0, 900.0)]);
    let window = on("Holes", &rectangle(10.0, 10.0, 10.0, 10.0));
    read(&[on("Border", &plate()), window]).assert_parts(&[(1, 1, 4900.0)]);
}

#[test]
fn border_round_a_part_is_left_out_once_even_with_the_option() {
    let entities = on("Border", &rectangle(-50.0, -50.0, 297.0, 210.0)) + &plate();
    for frame in [false, true] {
        let drawing = read_with("", &entities, &Options { frame, ..Options::default() });
        drawing.unwrap().assert_parts(&[(1, 0, 5000.0)]);
    }
}

#[test]
fn layer_that_forbids_cutting_is_not_cut_even_alone() {
    assert_refused(try_read(&[on("DO NOT CUT", &plate())]), &["no parts", "not to be cut"]);
}

#[test]
fn dashed_line_does_not_save_its_layer_from_its_name() {
    let across = |x| line([x, 0.0], [x, 50.0]);
    let tangents = on("IV_TANGENT", &(across(20.0) + "6 DASHED " + &across(30.0)));
    let drawing = read(&[plate(), tangents, across(60.0) + "6 CENTERX2 "]);
    drawing.assert_warns(&["IV_TANGENT is left out", "1 dashed line on layer 0"]);
    assert_eq!([Role::Slit, Role::Engrave].map(|role| drawing.parts[0].count(role)), [0, 1]);
}

#[test]
fn tool_layers_of_lightburn_are_left_out() {
    let frame = rectangle(-10.0, -10.0, 300.0, 200.0) + &format!("420 {} ", 0xf36926);
    read(&[frame, plate()]).assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["LightBurn"]);
}

#[test]
fn block_of_annotation_is_left_out_whatever_its_layer() {
    let mark = on("Edges", &line([10.0, 10.0], [20.0, 10.0]));
    let slits = |block: &str, cut: &str| {
        let blocks = section("BLOCKS", &format!("0 BLOCK 2 {block} {mark} 0 ENDBLK"));
        let options =
            Options { cut: cut.split_whitespace().map(Into::into).collect(), ..Options::default() };
        let drawing = read_with(&blocks, &format!("{} 0 INSERT 2 {block}", plate()), &options);
        drawing.unwrap().parts[0].count(Role::Slit)
    };
    assert_eq!(slits("SW_CENTERMARKSYMBOL_12", ""), 0);
    assert_eq!(slits("SW_CENTERMARKSYMBOL_12", "0 Edges"), 0);
    assert_eq!(slits("SW_CENTERMARKSYMBOL_12", "0 sw_centermarksymbol"), 1);
    assert_eq!(slits("Title␣Blocks␣ISO", ""), 0);
    assert_eq!(slits("Center", ""), 1);
}

#[test]
fn layer_that_does_not_plot_is_cut_only_if_asked_for_or_alone() {
    let tables = section("TABLES", "0 LAYER 2 Aid 290 0");
    let (hole, none) = (on("Aid", &circle(20.0, 20.0, 5.0)), Options::default());
    let drawing = read_with(&tables, &(plate() + &hole), &none).unwrap();
    drawing.assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["does not plot"]);
    let asked = Options { cut: vec!["0,aid".into()], ..Options::default() };
    assert_eq!(
        read_with(&tables, &(plate() + &hole), &asked).unwrap().parts[0].count(Role::Hole),
        1
    );
    read_with(&tables, &hole, &none).unwrap().assert_parts(&[(1, 0, 25.0 * PI)]).assert_warns(&[]);
}

#[test]
fn imperial_measurement_is_named_but_changes_no_size() {
    let file = text(&tags("9 $MEASUREMENT 70 0", "", &plate()));
    let drawing = read_bytes(file, &Options::default()).unwrap();
    drawing.assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["$MEASUREMENT is imperial"]);
}
