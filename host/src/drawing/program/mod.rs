//! The parts that a G-code program cuts, from the reader that a device uses.

mod seams;

use std::path::Path as Name;

use tightnest_core::cutting::Node;
use tightnest_parts::{Note, PROGRAM_EXTENSIONS, ReadError, Warning, read_program_in};

use super::assemble::Assembler;
use super::nodes::paths_of;
use super::{Drawing, Options, Reading, checks};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model::{Bounds, Path, Units, Vector};
use crate::text::name::extension;

/// The reader's time grows with the square of this.
const MAX_NODES: usize = 40_000;
/// In mm, between the parts in a picture.
const GAP: f64 = 5.0;

const KINDS: [(Note, Kind); 11] = [
    (Note::Gap, Kind::ClosedGap),
    (Note::Doubled, Kind::DoubledLine),
    (Note::Merged, Kind::TouchingHole),
    (Note::Grazing, Kind::TouchingHole),
    (Note::Island, Kind::Island),
    (Note::Slit, Kind::OpenLine),
    (Note::Stray, Kind::StrayLine),
    (Note::Spot, Kind::Skipped),
    (Note::NoUnit, Kind::Units),
    (Note::PathAsEdge, Kind::Kerf),
    (Note::KerfTakenOff, Kind::Kerf),
];

pub fn names_program(name: &Name) -> bool {
    PROGRAM_EXTENSIONS.contains(&&*extension(name))
}

pub fn study(bytes: &[u8], options: &Options) -> Result<Reading> {
    let mut room = vec![Node::default(); MAX_NODES];
    let assumes_inches = options.units == Some(Units::In);
    let read = read_program_in(assumes_inches, &mut { bytes }, &mut room, &mut ());
    let read = read.map_err(refusal)?;
    let parts = side_by_side(tightnest_parts::parts(&room[..read.nodes]).map(paths_of));
    let lines = parts.concat();
    let mut assembler = Assembler::new(options);
    let parts = assembler.counted(parts)?;
    let has_no_unit = read.warnings().any(|warning| warning.is(Note::NoUnit));
    let largest = parts.iter().map(|part| part.shape.bounds().size().reach()).fold(0.0, f64::max);
    let doubt = checks::doubt_units(largest, has_no_unit.then_some(1.0), options);
    let is_settled = |it: &Warning| it.is(Note::NoUnit) && options.units.is_some();
    let told = read.warnings().filter(|it| !it.is(Note::OddSize) && !is_settled(it));
    let warnings = doubt.into_iter().chain(told.map(warning)).chain(assembler.into_warnings());
    let drawing = Drawing { parts, warnings: warnings.collect() };
    Ok(Reading { lines, pens: Vec::new(), drawing, failure: None })
}

/// The reader moves each part to the origin.
fn side_by_side(parts: impl Iterator<Item = Vec<Path>>) -> Vec<Vec<Path>> {
    let mut left = 0.0;
    let place = |paths: Vec<Path>| {
        let shift = Vector(left, 0.0);
        left += (Bounds::of_paths(&paths).size().0 + GAP).ceil();
        paths.iter().map(|path| seams::closed(path).mapped(|at| at + shift, false)).collect()
    };
    parts.map(place).collect()
}

fn refusal(error: ReadError) -> Diagnostic {
    if error.is_out_of_room() {
        let cause = format!("the program has more than about {MAX_NODES} different moves");
        return Diagnostic::limit(MAX_NODES as f64, cause)
            .help("give the program of one part, with a quantity");
    }
    let failure = Diagnostic::new(Kind::Malformed, format!("{error:#}")).help(error.advice());
    error.line().into_iter().fold(failure, Diagnostic::with_line)
}

fn warning(warning: Warning) -> Diagnostic {
    let known = KINDS.into_iter().find(|&(note, _)| warning.is(note));
    let kind = known.map_or(Kind::GuessedRole, |(_, kind)| kind);
    let told = Diagnostic::new(kind, warning.to_string());
    match kind {
        Kind::Units => told.help(words![Setting::Units.to(Units::Mm), " or in settles it"]),
        _ => told,
    }
}
