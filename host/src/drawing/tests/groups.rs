//! Groups and blocks as one part.

use super::*;

fn keeping() -> Options {
    Options { keep_groups: true, ..Options::default() }
}

fn blocks() -> String {
    let pair = plate() + &rectangle(110.0, 0.0, 10.0, 10.0);
    let all = "0 INSERT 2 PAIR 0 INSERT 2 PAIR 10 400 50 90";
    let blocks = format!("0 BLOCK 2 PAIR {pair} 0 ENDBLK 0 BLOCK 2 ALL {all} 0 ENDBLK");
    section("BLOCKS", &blocks)
}

#[test]
fn each_copy_of_a_block_is_one_part() {
    for entities in ["0 INSERT 2 PAIR 71 2 45 100", "0 INSERT 2 ALL"] {
        let kept = read_with(&blocks(), entities, &keeping()).unwrap();
        kept.assert_parts(&[(2, 0, 5100.0)]).assert_warns(&[]);
        assert_eq!(kept.parts[0].shape.polygons().len(), 2);
        let split = read_with(&blocks(), entities, &Options::default()).unwrap();
        split.assert_parts(&[(2, 0, 5000.0), (2, 0, 100.0)]).assert_warns(&["--keep-groups"]);
    }
}

#[test]
fn dxf_group_is_one_part_with_the_groups_within_it() {
    let square = |handle: u32| {
        rectangle(f64::from(handle) * 20.0, 0.0, 10.0, 10.0) + &format!("5 {handle:X} ")
    };
    let groups = section("OBJECTS", "0 GROUP 340 A 340 B 0 GROUP 340 a 340 B 340 C 0 GROUP 340 F");
    let entities: String = (10..14).map(square).collect();
    read_with(&groups, &entities, &keeping())
        .unwrap()
        .assert_parts(&[(1, 0, 300.0), (1, 0, 100.0)]);
    read_with(&groups, &entities, &Options::default()).unwrap().assert_warns(&["--keep-groups"]);
}

#[test]
fn block_of_one_piece_needs_no_option() {
    let blocks = section("BLOCKS", &format!("0 BLOCK 2 ONE {} 0 ENDBLK", plate()));
    for options in [keeping(), Options::default()] {
        let drawing = read_with(&blocks, "0 INSERT 2 ONE 71 2 45 100", &options).unwrap();
        drawing.assert_parts(&[(2, 0, 5000.0)]).assert_warns(&[]);
    }
}

#[test]
fn svg_group_is_one_part_but_a_layer_or_wrapper_is_not() {
    let pair = r#"<rect width="20" height="10"/><rect x="30" width="10" height="10"/>"#;
    let moved = |y| format!(r#"<g transform="translate(0 {y})">{pair}</g>"#);
    let (one, two, apart) =
        (&[(1, 0, 300.0)][..], &[(2, 0, 300.0)][..], &[(1, 0, 200.0), (1, 0, 100.0)][..]);
    for (body, parts, is_warned) in [
        (format!(r#"<g id="apple">{pair}</g>"#), one, true),
        (format!(r#"<g i:groupmode="layer"><g id="g12">{pair}</g></g>"#), one, false),
        (format!(r#"<g id="all">{}{}</g>"#, moved(0), moved(20)), two, false),
        (
            format!(r##"<symbol id="a">{pair}</symbol><use href="#a"/><use href="#a" y="20"/>"##),
            two,
            true,
        ),
        (format!(r#"<g i:groupmode="layer" i:label="Apple">{pair}</g>"#), apart, false),
        (format!(r#"<g id="Layer_1">{pair}</g>"#), apart, false),
    ] {
        read_svg(&body, &keeping()).assert_parts(parts).assert_warns(&[]);
        read_svg(&body, &Options::default())
            .assert_warns(&["--keep-groups"][..usize::from(is_warned)]);
    }
}
