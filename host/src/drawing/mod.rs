//! Reads drawings: a format's reader gives a sketch, and the assembler sorts that into parts.

mod sketch;
mod tolerances;

mod options;

mod checks;
mod conventions;
pub mod font;
mod lettering;
mod marks;
mod nodes;
mod region;

mod dxf;
mod format;
pub mod svg;

mod assemble;

mod guesses;
mod pieces;
mod sorting;

mod file;
mod program;

mod shape;
mod sheet;
#[cfg(test)]
mod tests;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::{Angles, Path, Shape, count};
use assemble::Assembler;
pub use assemble::{enclose, within};
pub use dxf::{APPLICATION, indexed_colour};
pub use file::is_drawing;
use file::{Content, Marked, no_outline};
pub use marks::{
    Assignment, ENGRAVE_LAYER, KEEP_OUT_LAYER, LABELS_LAYER, Mark, QUALITY_LAYER, SHEET_LAYER,
    Target, colour_name, is_reserved_for_others, pocket_layer,
};
pub use nodes::paths_of;
pub use options::Options;
pub use program::names_program;
pub use shape::read_shape;
pub use sheet::{Sheet, read_sheet};

/// The parts of a drawing, in millimetres.
pub struct Drawing {
    /// The largest first.
    pub parts: Vec<Part>,
    /// They do not name the file.
    pub warnings: Vec<Diagnostic>,
}

/// One kind of part, where its first copy is drawn.
pub struct Part {
    /// That of a garment's piece, whose grain lies along x.
    pub piece: Option<String>,
    pub quantity: u64,
    /// Encloses all the material that `paths` leave.
    pub shape: Shape,
    /// The outline, anticlockwise; the holes, clockwise; then slits and engraving.
    pub paths: Vec<Path>,
    /// The paths of each, where it is drawn.
    pub other_copies: Vec<Vec<Path>>,
}

impl Part {
    /// Quarter turns keep edges along the machine's axes, and sizes exact. Cloth has a grain.
    pub fn angles(&self) -> Angles {
        if self.piece.is_some() { Angles::half_turns() } else { Angles::quarter_turns() }
    }
}

/// All that was read of a drawing, even if that is no part.
pub struct Reading {
    /// Every line in the file, before any was joined or dropped.
    pub lines: Vec<Path>,
    /// What each pen was taken to be for.
    pub pens: Vec<Assignment>,
    pub drawing: Drawing,
    /// Why there are no parts.
    pub failure: Option<Diagnostic>,
}

pub fn read(input: &Input, options: &Options) -> Result<Drawing> {
    let Reading { drawing, failure, .. } = study(input, options)?;
    failure.map_or(Ok(drawing), Err)
}

pub fn study(input: &Input, options: &Options) -> Result<Reading> {
    let study = || {
        let Marked { mut paths, unit, groups, texts, pieces, mut warnings } =
            match Content::read(input, options)? {
                Content::Drawing(marked) => marked,
                Content::Program(bytes) => return program::study(&bytes, options),
            };
        let lines: Vec<_> = paths.values().flatten().cloned().collect();
        warnings.extend(marks::warn_of_reserved_layers(&lines, options));
        let pens = marks::assignments(&paths);
        let used = marks::take_used(&mut paths);
        if used.is_empty() && !texts.is_empty() {
            let texts = count(texts.len() as u64, "text");
            warnings.push(Diagnostic::new(
                Kind::SkippedText,
                format!("to cut {texts}, explode the letters to outlines"),
            ));
        }
        let mut assembler = Assembler::new(options).with_texts(texts);
        let parts = match pieces.is_empty() {
            true => assembler.parts(used, &groups)?,
            false => pieces::parts(&pieces, used, &mut assembler)?,
        };
        let failure = parts.is_empty().then(|| {
            let failure = assembler.explain_emptiness();
            failure.unwrap_or_else(|| no_outline(&lines, &paths, &warnings)).in_file(input.name())
        });
        let failure = assembler.refusal().map(|refusal| refusal.in_file(input.name())).or(failure);
        let sizes = parts.iter().map(|part| part.shape.bounds().size().reach());
        let doubt =
            sizes.reduce(f64::max).and_then(|size| checks::doubt_units(size, unit, options));
        warnings.splice(..0, doubt.into_iter().chain(assembler.into_warnings()));
        Ok(Reading { lines, pens, drawing: Drawing { parts, warnings }, failure })
    };
    study().map_err(|failure: Diagnostic| failure.in_file(input.name()))
}
