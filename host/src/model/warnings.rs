//! The warnings that a result keeps, and which of them hold for later runs.

use std::path::Path;

use super::Nesting;
use crate::diagnostic::{Diagnostic, Kind};

impl Nesting {
    /// Those that still hold when the search goes on. The others were about that run.
    pub fn warnings_of_files(&self) -> Vec<Diagnostic> {
        let of_files = self.warnings.iter().filter(|text| names_file(text));
        of_files.map(|text| Diagnostic::new(Kind::Saved, text)).collect()
    }
}

fn names_file(text: &str) -> bool {
    let extension = text.split_once(": ").and_then(|(start, _)| Path::new(start).extension());
    extension.is_some_and(|kind| {
        !kind.is_empty() && kind.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic)
    })
}
