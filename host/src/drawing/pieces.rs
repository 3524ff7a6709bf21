//! The parts of a garment: one for each piece, with its name and quantity.

use super::Part;
use super::assemble::Assembler;
use super::sketch::Piece;
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model::Path;

/// The largest first. Pieces that look alike stay apart, as each has its name.
pub fn parts(pieces: &[Piece], paths: Vec<Path>, assembler: &mut Assembler) -> Result<Vec<Part>> {
    let mut own = vec![Vec::new(); pieces.len()];
    for path in paths {
        let number = pieces.partition_point(|piece| piece.end < path.start.0);
        own[number.min(pieces.len() - 1)].push(path);
    }
    let mut parts = Vec::new();
    for (Piece { name, quantity, .. }, paths) in pieces.iter().zip(own) {
        let found = assembler.parts(paths, &[])?;
        if found.is_empty() {
            let failure = assembler.explain_emptiness().unwrap_or_else(|| {
                Diagnostic::new(Kind::NoParts, "it has no closed boundary").help(words![
                    "close the lines of layer 1, raise ",
                    Setting::Join,
                    ", or check ",
                    Setting::Cut,
                    " and ",
                    Setting::Ignore
                ])
            });
            return Err(failure.at(format!("the piece {name}")));
        }
        parts.extend(found.into_iter().map(|part| Part {
            piece: Some(name.clone()),
            quantity: part.quantity.saturating_mul(*quantity),
            ..part
        }));
    }
    parts.sort_by(|a, b| b.paths[0].area().total_cmp(&a.paths[0].area()));
    Ok(parts)
}
