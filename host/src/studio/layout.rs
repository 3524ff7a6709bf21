//! The layout as the page draws it: equal sheets once, with their count.

use serde::Serialize;

use super::shapes::{Picture, matrix};
use crate::model::Pattern;
use crate::output::Sheet;
use crate::solution::Solution;

#[derive(Serialize)]
pub struct LayoutView {
    summary: String,
    fingerprint: String,
    patterns: Vec<PatternView>,
}

#[derive(Serialize)]
struct PatternView {
    /// The index of the first of its sheets, by which messages name it.
    sheet: usize,
    count: u64,
    material: Picture,
    copies: Vec<CopyView>,
}

#[derive(Serialize)]
struct CopyView {
    item: u64,
    matrix: [f64; 6],
}

pub fn view(solution: &Solution) -> LayoutView {
    let sheets = Sheet::all(&solution.nesting);
    let of_pattern = |pattern: &Pattern| {
        let sheet = &sheets[pattern.first()];
        let copies = (sheet.parts.iter())
            .map(|part| CopyView { item: part.item.id, matrix: matrix(part.placement) });
        PatternView {
            sheet: pattern.first(),
            count: pattern.count(),
            material: Picture::of(&sheet.edges),
            copies: copies.collect(),
        }
    };
    LayoutView {
        summary: solution.summary(),
        fingerprint: solution.fingerprint().to_owned(),
        patterns: solution.patterns().iter().map(of_pattern).collect(),
    }
}
