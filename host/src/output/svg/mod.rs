//! Pictures, and SVG for a cutter.

pub mod annealing;
pub mod drawing;
pub(super) mod layout;
mod pen;
pub(super) mod plot;
mod text;

use crate::model::Path;
pub use pen::Pen;
pub use text::Text;

const INK: &str = "#22303c";
const ACCENT: &str = "#c8372d";
const FILLS: [&str; 12] = [
    "#6fa8d6", "#f2b661", "#7fc29b", "#e58a7b", "#a99ad6", "#f0d978", "#68c2c4", "#e3a0c2",
    "#b3cc74", "#c9a27e", "#9db4c8", "#f5c6a5",
];

/// The colour of an item in every picture, by its index in the job.
pub fn fill(index: usize) -> &'static str {
    FILLS[index % FILLS.len()]
}

/// The paths that bound a part's face, and those that are drawn on it.
pub fn rims_and_marks(paths: &[Path]) -> (Vec<&Path>, Vec<&Path>) {
    paths.iter().partition(|path| path.is_edge())
}
