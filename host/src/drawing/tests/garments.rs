//! Garment patterns after AAMA and ASTM D6673.

use super::*;

fn facts(texts: &str) -> String {
    on(
        "1",
        &texts.split_terminator(';').map(|text| words(1.0, 1.0, 0.25, text)).collect::<String>(),
    )
}

/// A rectangle with a seam, and its grain along y.
fn panel(width: f64, texts: &str) -> String {
    let seam = on("14", &rectangle(1.0, 1.0, width - 2.0, 18.0));
    let grain = on("7", &line([3.0, 4.0], [3.0, 16.0]));
    on("1", &lines(&corners(0.0, 0.0, width, 20.0))) + &seam + &grain + &facts(texts)
}

fn garment(blocks: &[String], style: &str, size: &str) -> Result<Drawing> {
    let numbered = || blocks.iter().enumerate();
    let blocks: String =
        numbered().map(|(n, lines)| format!("0 BLOCK 2 B{n} {lines} 0 ENDBLK ")).collect();
    let inserts: String = numbered().map(|(n, _)| format!("0 INSERT 8 1 2 B{n} ")).collect();
    let options =
        Options { size: size.split_whitespace().map(Into::into).collect(), ..Options::default() };
    read_bytes(text(&tags("", &section("BLOCKS", &blocks), &(inserts + &facts(style)))), &options)
}

fn graded(style: &str, size: &str) -> Result<Drawing> {
    let blocks = [
        panel(10.0, "Piece Name: Front;Size: S"),
        panel(12.0, "Piece Name: Front;Quantity: 2;Size: M"),
        panel(14.0, "PIECE NAME: Front;SIZE NAME: L"),
        panel(5.0, "Piece Name: Tab;Size: M"),
    ];
    garment(&blocks, &format!("Units: METRIC;{style}"), size)
}

#[test]
fn piece_has_its_unit_quantity_and_grain_and_no_seam() {
    let drawing =
        garment(&[panel(12.0, "Piece Name: Back;Quantity: 3")], "Units: ENGLISH", "").unwrap();
    drawing.assert_parts(&[(3, 0, 240.0 * 25.4 * 25.4)]).assert_box([0.0, 0.0, 508.0, 304.8]);
    drawing.assert_warns(&["grain lines (7) and seam lines (14) are left out"]);
    assert_eq!(
        (drawing.parts[0].piece.as_deref(), drawing.parts[0].paths.len()),
        (Some("Back"), 1)
    );
}

#[test]
fn pieces_without_texts_are_known_by_their_layers_and_not_stacked() {
    let drawing = garment(&[panel(12.0, ""), panel(10.0, "")], "", "").unwrap();
    drawing.assert_parts(&[(1, 0, 240.0), (1, 0, 200.0)]);
    let plain = on("1", &plate()) + &on("7", &circle(20.0, 20.0, 5.0));
    assert_eq!(garment(&[plain], "", "").unwrap().parts[0].count(Role::Hole), 1);
}

#[test]
fn sample_size_is_read_unless_others_are_chosen() {
    let sample = graded("Sample Size: M", "").unwrap();
    sample.assert_parts(&[(2, 0, 240.0), (1, 0, 100.0)]).assert_warns(&["S, M and L", "a garment"]);
    let chosen = graded("Sample Size: M", "s,L:3").unwrap();
    chosen.assert_parts(&[(6, 0, 280.0), (2, 0, 200.0), (4, 0, 100.0)]);
    assert_eq!(chosen.parts[0].piece.as_deref(), Some("Front L"));
    assert_eq!(graded("", "all").unwrap().parts.len(), 4);
    assert_refused(graded("", ""), &["S, M and L", "--size"]);
    assert_refused(graded("", "XL"), &["no size XL", "S, M and L"]);
    let stacked = panel(10.0, "Piece Name: A;Size: S") + &panel(12.0, "Size: M");
    assert_refused(garment(&[stacked], "", ""), &["several sizes"]);
}

#[test]
fn pair_has_a_mirrored_piece() {
    let wedge = on("1", &polygon(&[[0.0, 0.0], [40.0, 0.0], [0.0, 20.0]]));
    let drawing = garment(&[wedge + &facts("Piece Name: Cuff;Quantity: 2,1")], "", "").unwrap();
    drawing.assert_parts(&[(2, 0, 400.0), (1, 0, 400.0)]);
    let tip =
        |part: &Part| part.paths[0].curves().map(|c| c.from).max_by(|a, b| a.0.total_cmp(&b.0));
    assert_eq!([0, 1].map(|number| tip(&drawing.parts[number]).unwrap().1), [0.0, 20.0]);
}

#[test]
fn quantity_of_zero_leaves_a_piece_out_unless_all_have_it() {
    let [none, one] =
        ["Piece Name: A;Quantity: 0,0", "Piece Name: B"].map(|texts| panel(10.0, texts));
    let drawing = garment(&[none.clone(), one], "Units: METRIC", "").unwrap();
    drawing.assert_parts(&[(1, 0, 200.0)]).assert_warns(&["quantity of 0: A", "a garment"]);
    garment(&[none], "", "").unwrap().assert_parts(&[(1, 0, 200.0)]);
    assert_refused(garment(&[panel(10.0, "Piece Name: A;Quantity: some")], "", ""), &["`some`"]);
}

#[test]
fn half_is_unfolded_with_its_cut_outs_and_notches() {
    let extras = on("11", &rectangle(4.0, 4.0, 2.0, 2.0)) + &on("4", "0 POINT 10 12 20 10 30 -3 ");
    let folded = |x| {
        let mirror = on("6", &line([x, 0.0], [x, 20.0]));
        garment(&[panel(12.0, "Piece Name: A") + &extras + &mirror], "", "").unwrap()
    };
    let whole = folded(0.0);
    whole.assert_parts(&[(1, 2, 472.0)]);
    assert_near(whole.parts[0].length(Role::Engrave), 6.0, 1e-9);
    assert_eq!(whole.parts[0].count(Role::Slit), 0);
    folded(6.0).assert_parts(&[(1, 1, 236.0)]);
}

#[test]
fn piece_with_an_open_boundary_is_refused_by_name() {
    let open = on("1", &lines(&corners(0.0, 0.0, 10.0, 20.0)[..4])) + &facts("Piece Name: Yoke");
    assert_refused(garment(&[panel(10.0, ""), open], "", ""), &["Yoke"]);
}
