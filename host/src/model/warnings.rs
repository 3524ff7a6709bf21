//! The warnings that a result keeps, and which of them hold for later runs.

use std::collections::HashSet;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Nesting;
use crate::diagnostic::{Diagnostic, Kind};

/// What a saved warning comes from, and so how long it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum WarningSource {
    File,
    Run,
    Machine,
}

impl WarningSource {
    fn of(warning: &Diagnostic) -> Self {
        match warning.kind() {
            kind if kind.is_of_machine() => Self::Machine,
            kind if kind == Kind::Saved || warning.file().is_some() => Self::File,
            _ => Self::Run,
        }
    }

    /// Where a result states no sources, the format tells only this: files come first, then a colon.
    fn unstated(text: &str) -> Self {
        let extension = text.split_once(": ").and_then(|(start, _)| Path::new(start).extension());
        match extension.map(|extension| extension.as_encoded_bytes()) {
            Some(letters @ [_, ..]) if letters.iter().all(u8::is_ascii_alphabetic) => Self::File,
            _ => Self::Run,
        }
    }
}

impl Nesting {
    /// Adds those that it does not hold yet.
    pub fn add_warnings(&mut self, warnings: &[Diagnostic]) {
        let new = warnings.iter().map(|new| (new.for_result(), WarningSource::of(new)));
        let mut seen = HashSet::new();
        let all = self.sourced_warnings().chain(new).filter(|(text, _)| seen.insert(text.clone()));
        (self.warnings, self.warning_sources) = all.unzip();
    }

    /// Drops each warning of a machine that is not among these.
    pub fn keep_machine_warnings(&mut self, warnings: &[Diagnostic]) {
        let own: HashSet<_> = warnings.iter().map(Diagnostic::for_result).collect();
        (self.warnings, self.warning_sources) = (self.sourced_warnings())
            .filter(|(text, source)| *source != WarningSource::Machine || own.contains(text))
            .unzip();
    }

    /// Those that still hold when the search goes on.
    pub fn warnings_of_files(&self) -> Vec<Diagnostic> {
        let of_files = self.sourced_warnings().filter(|(_, source)| *source == WarningSource::File);
        of_files.map(|(text, _)| Diagnostic::new(Kind::Saved, text)).collect()
    }

    fn sourced_warnings(&self) -> impl Iterator<Item = (String, WarningSource)> {
        // Sources are of no use once a warning was added or removed by hand.
        let are_stated = self.warning_sources.len() == self.warnings.len();
        self.warnings.iter().enumerate().map(move |(index, text)| match are_stated {
            true => (text.clone(), self.warning_sources[index]),
            false => (text.clone(), WarningSource::unstated(text)),
        })
    }
}
