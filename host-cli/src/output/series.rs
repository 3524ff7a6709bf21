//! An output that may be one file for each sheet: `job.nc`, or `job-1.nc`, `job-2.nc` and so on.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use tightnest_host::Page;

use super::Destination;
use crate::diagnostic::Result;
use crate::terminal;
use tightnest_host::internal::list;

pub struct Series {
    single: Destination,
    is_per_sheet: bool,
    inputs: Vec<PathBuf>,
}

impl Series {
    pub fn prepare(name: &Path, is_per_sheet: bool, inputs: &[PathBuf]) -> Result<Self> {
        let single = Destination::prepare(name, inputs)?;
        let series = Self { single, is_per_sheet, inputs: inputs.to_vec() };
        // The count of sheets is not known yet, so any numbered file may be replaced.
        for name in series.existing_numbered() {
            Destination::prepare(&name, inputs)?;
        }
        Ok(series)
    }

    pub fn name(&self) -> &Path {
        self.single.name()
    }

    pub fn may_take(&self, file: &Destination) -> bool {
        let is_numbered = |number| {
            Destination::prepare(&self.numbered(number), &[]).is_ok_and(|own| own.is_same_as(file))
        };
        self.single.is_same_as(file) || self.number_of(file.name()).is_some_and(is_numbered)
    }

    pub fn may_clash_with(&self, other: &Self) -> bool {
        self.may_take(&other.single) || other.may_take(&self.single)
    }

    pub fn write(&self, pages: &[Page]) -> Result<()> {
        let name = |number: Option<_>| number.map_or(self.name().to_owned(), |n| self.numbered(n));
        let names: Vec<_> = pages.iter().map(|page| name(page.number())).collect();
        let files = names.iter().map(|name| Destination::prepare(name, &self.inputs));
        let files: Vec<_> = files.collect::<Result<_>>()?;
        let contents = pages.iter().map(|page| |file: &mut File| page.write(file));
        Destination::write_all(files.iter().zip(contents))?;
        if pages.iter().any(|page| page.number().is_some()) {
            terminal::note(format!("one file for each sheet: {}", listed(&names)));
        }
        self.warn_of_others_than(&names);
        Ok(())
    }

    /// A program from an earlier run could be cut by mistake, but is not ours to delete.
    fn warn_of_others_than(&self, written: &[PathBuf]) {
        let mut stale = self.existing_numbered();
        stale.extend(self.name().exists().then(|| self.name().to_owned()));
        stale.retain(|name| !written.contains(name));
        if !stale.is_empty() {
            terminal::warning(format!("{}: older, and no part of this result", listed(&stale)));
        }
    }

    fn numbered(&self, number: usize) -> PathBuf {
        let mut name = self.name().file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}."));
        name.push(self.name().extension().unwrap_or_default());
        self.name().with_file_name(name)
    }

    /// Whatever the letter case, which some file systems ignore.
    fn number_of(&self, file: &Path) -> Option<usize> {
        let number = file.file_stem()?.to_string_lossy().rsplit_once('-')?.1.parse().ok()?;
        let is_own = self.numbered(number).file_name()?.eq_ignore_ascii_case(file.file_name()?);
        (self.is_per_sheet && number > 0 && is_own).then_some(number)
    }

    fn existing_numbered(&self) -> Vec<PathBuf> {
        let folder = Path::new(".").join(self.name().parent().unwrap_or(Path::new("")));
        let files = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut numbers: Vec<_> = files.filter_map(|file| self.number_of(&file.path())).collect();
        numbers.sort_unstable();
        numbers.into_iter().map(|n| self.numbered(n)).filter(|name| name.exists()).collect()
    }
}

fn listed(names: &[PathBuf]) -> String {
    list(names.iter().map(|name| name.display()), "and")
}
