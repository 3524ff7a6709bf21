//! Warnings as a run lists them.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use super::{Diagnostic, Span, Wording};

impl Diagnostic {
    /// Each warning once, with all the files of which it is said.
    pub fn merged(all: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut merged: Vec<(Self, Vec<PathBuf>)> = Vec::new();
        let (mut places, mut seen) = (HashMap::new(), HashSet::new());
        for mut warning in all {
            let files = warning.take_files();
            let place = *places.entry(warning.text(Wording::Command)).or_insert(merged.len());
            if place == merged.len() {
                merged.push((warning, Vec::new()));
            }
            let unseen = files.into_iter().filter(|file| seen.insert((place, file.clone())));
            merged[place].1.extend(unseen);
        }
        let named = merged.into_iter().map(|(mut warning, files)| {
            warning.0.message.0.splice(..0, (!files.is_empty()).then_some(Span::Files(files)));
            warning
        });
        named.collect()
    }

    /// As results and reports hold it, whichever front end writes them. It names no folders, so
    /// that a result does not depend on where its inputs lie.
    pub fn for_result(&self) -> String {
        let mut words = self.clone().into_words();
        for span in &mut words.0 {
            if let Span::Files(files) = span {
                *files = files.iter().filter_map(|path| Some(path.file_name()?.into())).collect();
            }
        }
        Wording::Command.spell(&words)
    }

    /// For a place that already names the file with which it begins.
    pub(crate) fn without_file(mut self) -> Self {
        self.take_files();
        self
    }

    /// The files with which the message begins.
    fn take_files(&mut self) -> Vec<PathBuf> {
        let spans = &mut self.0.message.0;
        let Some(Span::Files(files)) = spans.first_mut() else { return Vec::new() };
        let files = std::mem::take(files);
        spans.remove(0);
        files
    }
}
