//! What fills, dashes and programs' own marks in an SVG say about cutting.

use super::*;
use crate::diagnostic::Wording;

const OUTLINE: &str = r#"<rect x="10" y="10" width="100" height="50" fill="none" stroke="red"/>"#;
const ART: &str = r#"<rect x="20" y="20" width="10" height="10"/>"#;

#[test]
fn fill_or_dashes_on_a_stroked_part_are_engraved() {
    let loose = r#"<path d="M10 10h100M110 10v50M110 60H10M10 60V10" fill="none" stroke="red"/>"#;
    let dashed = ART.replace("/>", r#" fill="none" stroke="blue" stroke-dasharray="2 1"/>"#);
    for (outline, art) in
        [(OUTLINE, ART), (loose, ART), (&OUTLINE.repeat(2), ART), (OUTLINE, &dashed)]
    {
        let drawing = read_svg(&[outline, art].concat(), &Options::default());
        assert_near(
            drawing.assert_parts(&[(1, 0, 5000.0)]).parts[0].length(Role::Engrave),
            40.0,
            1e-6,
        );
        assert!(drawing.warnings[0].text(Wording::Command).contains("will engrave 1"));
    }
    let options = Options { cut: vec!["red,black".into()], ..Options::default() };
    read_svg(&[OUTLINE, ART].concat(), &options).assert_parts(&[(1, 1, 4900.0)]).assert_warns(&[]);
}

#[test]
fn fill_that_is_no_art_is_cut() {
    let filled = OUTLINE.replace(r#"fill="none" stroke="red""#, "");
    let stroked = ART.replace("/>", r#" stroke="red"/>"#);
    let white = ART.replace("/>", r#" fill="white"/>"#);
    let dark = OUTLINE.replace("none", "black");
    for body in [
        filled.clone() + &stroked,
        filled.clone() + OUTLINE + &stroked,
        dark + &white,
        filled + ART,
    ] {
        read_svg(&body, &Options::default()).assert_parts(&[(1, 1, 4900.0)]);
    }
    let framed = Options { frame: true, ..Options::default() };
    read_svg(&[OUTLINE, ART].concat(), &framed).assert_parts(&[(1, 0, 100.0)]);
}

#[test]
fn shapes_in_inkscapes_own_paints_are_holes_unless_there_is_art() {
    let (pen, shape) = (OUTLINE.replace("red", "black"), ART.replace("/>", r#" fill="navy"/>"#));
    let logo = r#"<path d="M50 20h9v9z" fill="navy"/>"#;
    for (body, holes) in [
        ([&pen, &shape, ""], 1),
        ([&pen, &shape, logo], 0),
        ([&pen, ART, ""], 0),
        ([OUTLINE, &shape, ""], 0),
    ] {
        let spaces = format!(r#"xmlns:i="{}" i:version="1.3""#, crate::drawing::svg::INKSCAPE);
        let page = r#"width="200mm" viewBox="0 0 200 100""#;
        let text = format!("<svg {spaces} {page}>{}</svg>", body.concat());
        let drawing = read_bytes(text, &Options::default()).unwrap();
        drawing.assert_parts(&[(1, holes, 5000.0 - 100.0 * holes as f64)]);
        drawing.assert_warns(&[["will engrave", "--engrave '#000080'"][holes]]);
    }
}

#[test]
fn fill_rule_decides_what_is_a_hole() {
    let (along, against) = ("M30 30h20v20h-20z", "M30 30v20h20v-20z");
    for (inner, attributes, holes) in [
        (along, "", 0),
        (against, "", 1),
        (along, r#"style="fill-rule:evenodd""#, 1),
        (along, r#"stroke="red""#, 1),
        (&format!("M20 20h40v40h-40z{against}"), "", 0),
    ] {
        let body = format!(r#"<path d="M10 10h100v60h-100z{inner}" {attributes}/>"#);
        let drawing = read_svg(&body, &Options::default());
        drawing.assert_parts(&[(1, holes, 6000.0 - 400.0 * holes as f64)]);
        drawing.assert_warns(&["nonzero fill rule"][holes..]);
    }
}

#[test]
fn loops_of_one_fill_that_overlap_are_one_part() {
    let cross = r#"<path d="M10 40h60v10h-60z M35 10h10v70h-10z"/>"#;
    read_svg(cross, &Options::default()).assert_parts(&[(1, 0, 1200.0)]).assert_warns(&[]);
    let tab = r#"<path d="M10 10h100v50h-100z M105 30a5 5 0 0 1 10 0a5 5 0 0 1-10 0z"/>"#;
    let drawing = read_svg(tab, &Options::default());
    drawing.assert_parts(&[(1, 0, 5000.0 + 12.5 * std::f64::consts::PI)]).assert_warns(&[]);
    assert!(drawing.parts[0].paths[0].segments.len() <= 8);
}

#[test]
fn programs_mark_pockets_and_guides() {
    let art = |attributes: &str| ART.replace("/>", &format!(" {attributes}/>"));
    let outline = OUTLINE.replace("/>", r#" s:cutType="outside" s:cutDepth="18mm"/>"#);
    for (inner, holes, pocket) in [
        (art(r#"s:cutType="pocket" s:cutDepth="0.25 in""#), 0, Some(Some(6.35))),
        (art(r#"s:cutType="pocket""#), 0, Some(None)),
        (art(r#"s:cutType="inside" s:cutDepth="6mm""#), 0, Some(Some(6.0))),
        (art(r#"s:cutType="inside" s:cutDepth="1.8cm""#), 1, None),
        (art(r#"s:cutType="guide" stroke="blue""#), 0, None),
        (art(r#"id="OCL_PART_____6_000Z" s:cutDepth="6.0mm""#), 0, Some(Some(6.0))),
        (art(r#"id="OCL_PART____18_000Z_HOLES" s:cutDepth="18.0mm""#), 1, None),
    ] {
        let drawing = read_svg(&format!("{outline}{inner}"), &Options::default());
        let part = &drawing.assert_parts(&[(1, holes, 5000.0 - 100.0 * holes as f64)]).parts[0];
        assert_eq!(part.with_role(Role::Pocket).next().map(|path| path.depth), pocket, "{inner}");
    }
}

#[test]
fn cup_in_the_top_face_of_opencutlist_is_no_hole() {
    let cup = "M10 10h10v10H10z";
    let faces = format!(
        r#"<path id="OCL_PART_____0_000Z" stroke="black" d="M0 0h100v50H0z{cup}"/>
        <path id="OCL_PART____13_000Z" s:cutDepth="13.0mm" stroke="black" d="{cup}"/>"#
    );
    let drawing = read_svg(&faces, &Options::default());
    let pockets = drawing.assert_parts(&[(1, 0, 5000.0)]).parts[0].with_role(Role::Pocket);
    assert!(pockets.map(|pocket| pocket.depth).eq([Some(13.0)]));
}

#[test]
fn label_at_any_depth_says_what_its_shapes_are_for() {
    let art = ART.replace("/>", r#" stroke="red"/>"#);
    let layer = |name, body: &str| format!(r#"<g i:groupmode="layer" i:label="{name}">{body}</g>"#);
    for body in [
        layer("Layer 1", &format!(r#"{OUTLINE}<g i:label="Engrave">{art}</g>"#)),
        layer("Layer 1", OUTLINE) + &layer("Engrave", &layer("Logo", &art)),
    ] {
        read_svg(&body, &Options::default()).assert_parts(&[(1, 0, 5000.0)]).assert_warns(&[]);
    }
    let named = layer("Layer 1", &format!(r#"{OUTLINE}<g id="symbol12">{art}</g>"#));
    read_svg(&named, &Options::default()).assert_parts(&[(1, 1, 4900.0)]).assert_warns(&[]);
}
