//! A warning, and the files that it is about.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::path::{Path, PathBuf};

use crate::model::list;
use crate::text::name::extension;

const MOST_NAMES: usize = 10;

pub struct Warning {
    files: Vec<PathBuf>,
    text: String,
}

impl Warning {
    pub fn new(text: impl ToString) -> Self {
        Self { files: Vec::new(), text: text.to_string() }
    }

    pub fn in_file(self, path: &Path) -> Self {
        Self { files: vec![path.to_owned()], ..self }
    }

    /// Each text once, with all the files of which it is said.
    pub fn merged(all: Vec<Self>) -> Vec<Self> {
        let (mut merged, mut places, mut seen) = (Vec::new(), HashMap::new(), HashSet::new());
        for Self { files, text } in all {
            let place = *places.entry(text.clone()).or_insert(merged.len());
            if place == merged.len() {
                merged.push(Self::new(text));
            }
            let unseen = files.into_iter().filter(|file| seen.insert((place, file.clone())));
            merged[place].files.extend(unseen);
        }
        merged
    }

    /// Without folders, so that a result does not depend on where its inputs lie.
    pub fn for_result(&self) -> String {
        let files = self.files.iter().filter_map(|path| path.file_name()).map(PathBuf::from);
        Self { files: files.collect(), text: self.text.clone() }.to_string()
    }

    /// A result's warning, if it is about a file. The others are about that run and its layout.
    pub fn from_result(text: &str) -> Option<Self> {
        let kind = extension(Path::new(text.split_once(": ")?.0));
        let is_file = !kind.is_empty() && kind.chars().all(|letter| letter.is_ascii_alphabetic());
        is_file.then(|| Self::new(text))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.files.len() > MOST_NAMES {
            write!(f, "{} files, among them ", self.files.len())?;
        }
        if !self.files.is_empty() {
            let names = self.files.iter().take(MOST_NAMES).map(|path| path.display());
            write!(f, "{}: ", list(names, "and"))?;
        }
        f.write_str(&self.text)
    }
}
