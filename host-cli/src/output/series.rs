//! An output that may be several files, each with its [`Suffix`].

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use tightnest_host::Page;

use super::Destination;
use crate::diagnostic::Result;
use crate::terminal;
use tightnest_host::internal::{Suffix, list};

/// Of more files than this, only the first and the last are named when they are written.
const MOST_NAMED: usize = 12;

/// What an output has one file for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Split {
    Result,
    Sheet,
    Pattern,
}

pub struct Series {
    single: Destination,
    split: Split,
    inputs: Vec<PathBuf>,
}

impl Series {
    pub fn prepare(name: &Path, split: Split, inputs: &[PathBuf]) -> Result<Self> {
        let single = Destination::prepare(name, inputs)?;
        let series = Self { single, split, inputs: inputs.to_vec() };
        // The sheets are not known yet, so any numbered file may be replaced.
        for suffix in series.existing().into_iter().filter(|&suffix| series.may_write(suffix)) {
            series.single.prepare_beside(&series.numbered(suffix), inputs)?;
        }
        Ok(series)
    }

    pub fn name(&self) -> &Path {
        self.single.name()
    }

    pub fn split(&self) -> Split {
        self.split
    }

    pub fn try_files(&self, count: usize) {
        self.single.try_files(count);
    }

    pub fn may_take(&self, file: &Destination) -> bool {
        let is_numbered = |suffix| {
            let own = Destination::prepare(&self.numbered(suffix), &[]);
            self.may_write(suffix) && own.is_ok_and(|own| own.is_same_as(file))
        };
        self.single.is_same_as(file) || self.suffix_of(file.name()).is_some_and(is_numbered)
    }

    pub fn may_clash_with(&self, other: &Self) -> bool {
        self.may_take(&other.single) || other.may_take(&self.single)
    }

    pub fn write(&self, pages: &[Page]) -> Result<()> {
        let name = |page| self.numbered(Suffix::of(page));
        let names: Vec<_> = pages.iter().map(name).collect();
        let files = names.iter().map(|name| self.single.prepare_beside(name, &self.inputs));
        let files: Vec<_> = files.collect::<Result<_>>()?;
        let contents = pages.iter().map(|page| |file: &mut File| page.write(file));
        Destination::write_all(files.iter().zip(contents))?;
        if pages.iter().any(|page| page.bit().is_some()) {
            terminal::note(format!(
                "one file for each bit, to run in this order: {}",
                abridged(&names)
            ));
        } else if pages.iter().any(|page| page.number().is_some()) {
            let each = if self.split == Split::Pattern { "pattern" } else { "sheet" };
            terminal::note(format!("one file for each {each}: {}", abridged(&names)));
        }
        self.warn_of_others_than(&names);
        Ok(())
    }

    /// A program from an earlier run could be cut by mistake, but is not ours to delete.
    fn warn_of_others_than(&self, written: &[PathBuf]) {
        let written: HashSet<_> = written.iter().collect();
        let numbered = self.existing().into_iter().map(|suffix| self.numbered(suffix));
        let all = numbered.chain([self.name().to_owned()]);
        let stale: Vec<_> = all.filter(|name| !written.contains(name) && name.exists()).collect();
        if !stale.is_empty() {
            terminal::warning(format!("{}: older, and no part of this result", listed(&stale)));
        }
    }

    fn may_write(&self, suffix: Suffix) -> bool {
        self.split == if suffix.is_of_pattern() { Split::Pattern } else { Split::Sheet }
    }

    fn numbered(&self, suffix: Suffix) -> PathBuf {
        suffix.added_to(self.name())
    }

    fn suffix_of(&self, file: &Path) -> Option<Suffix> {
        Suffix::of_file(file, self.name()).filter(|_| self.split != Split::Result)
    }

    /// Of the files in the folder, whether for sheets or for patterns.
    fn existing(&self) -> Vec<Suffix> {
        let folder = Path::new(".").join(self.name().parent().unwrap_or(Path::new("")));
        let files = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut suffixes: Vec<_> = files.filter_map(|file| self.suffix_of(&file.path())).collect();
        suffixes.sort_unstable();
        suffixes
    }
}

fn listed(names: &[PathBuf]) -> String {
    list(names.iter().map(|name| name.display()), "and")
}

fn abridged(names: &[PathBuf]) -> String {
    match names {
        [first, .., last] if names.len() > MOST_NAMED => {
            format!("{} to {}", first.display(), last.display())
        }
        _ => listed(names),
    }
}
