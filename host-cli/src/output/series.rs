//! An output that may be several files: `job.nc`, or `job-1.nc`, `job-2.nc` and so on for each
//! sheet, or `job-1-x40.nc`, `job-2-x3.nc` and so on for each pattern. The program for
//! another bit has that at its end: `job-1-bit-5mm.nc`.

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use tightnest_host::Page;

use super::Destination;
use crate::diagnostic::Result;
use crate::terminal;
use tightnest_host::internal::list;

/// Of more files than this, only the first and the last are named when they are written.
const MOST_NAMED: usize = 12;

/// What an output has one file for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Split {
    Result,
    Sheet,
    Pattern,
}

/// What tells a file from the others of its series.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Suffix {
    number: Option<usize>,
    /// Of a pattern's sheets.
    count: Option<usize>,
    /// In micrometres.
    bit: Option<u32>,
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
        let name = |page: &Page| {
            let bit = page.bit().map(micrometres);
            self.numbered(Suffix { number: page.number(), count: page.count(), bit })
        };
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
        self.split == if suffix.count.is_some() { Split::Pattern } else { Split::Sheet }
    }

    fn numbered(&self, Suffix { number, count, bit }: Suffix) -> PathBuf {
        let Some(extension) = self.name().extension().filter(|_| number.is_some() || bit.is_some())
        else {
            return self.name().to_owned();
        };
        let number = number.map_or(String::new(), |number| format!("-{number}"));
        let bit = bit.map_or(String::new(), |bit| format!("-bit-{}mm", f64::from(bit) / 1000.0));
        let count = count.map_or(String::new(), |count| format!("-x{count}"));
        let mut name = self.name().file_stem().unwrap_or_default().to_owned();
        name.push(format!("{number}{count}{bit}."));
        name.push(extension);
        self.name().with_file_name(name)
    }

    /// Whatever the letter case, which some file systems ignore.
    fn suffix_of(&self, file: &Path) -> Option<Suffix> {
        let stem = file.file_stem()?.to_string_lossy().to_ascii_lowercase();
        let own = self.name().file_stem()?.to_string_lossy().to_ascii_lowercase();
        let mut words = stem.strip_prefix(&own)?.strip_prefix('-')?.split('-').peekable();
        let number = words.next_if(|&word| word != "bit").map(str::parse).transpose().ok()?;
        let count = words.next_if(|word| word.starts_with('x'));
        let count = count.map(|word| word[1..].parse()).transpose().ok()?;
        let bit = words.nth(1).map(|word| word.trim_end_matches("mm").parse()).transpose().ok()?;
        let suffix = Suffix { number, count, bit: bit.map(micrometres) };
        let is_own = self.numbered(suffix).file_name()?.eq_ignore_ascii_case(file.file_name()?);
        (self.split != Split::Result && suffix.number != Some(0) && is_own).then_some(suffix)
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

fn micrometres(millimetres: f64) -> u32 {
    (millimetres * 1000.0).round() as u32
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
