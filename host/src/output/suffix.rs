//! The names of an output that is several files: `job-1.nc`, `job-2.nc` and so on for each sheet,
//! or `job-1-x40.nc`, `job-2-x3.nc` and so on for each pattern. The program for another bit has
//! that at its end: `job-1-bit-5mm.nc`.

use std::path::{Path, PathBuf};

use super::Page;

/// What tells a file from the others of its series.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub struct Suffix {
    number: Option<usize>,
    /// Of a pattern's sheets.
    count: Option<usize>,
    /// In micrometres.
    bit: Option<u32>,
}

impl Suffix {
    pub fn of(page: &Page) -> Self {
        Self { number: page.number(), count: page.count(), bit: page.bit().map(micrometres) }
    }

    /// If the file is of the series of this name, whatever the letter case, which some file systems
    /// ignore.
    pub fn of_file(file: &Path, series: &Path) -> Option<Self> {
        let stem = file.file_stem()?.to_string_lossy().to_ascii_lowercase();
        let own = series.file_stem()?.to_string_lossy().to_ascii_lowercase();
        let mut words = stem.strip_prefix(&own)?.strip_prefix('-')?.split('-').peekable();
        let number = words.next_if(|&word| word != "bit").map(str::parse).transpose().ok()?;
        let count = words.next_if(|word| word.starts_with('x'));
        let count = count.map(|word| word[1..].parse()).transpose().ok()?;
        let bit = words.nth(1).map(|word| word.trim_end_matches("mm").parse()).transpose().ok()?;
        let suffix = Self { number, count, bit: bit.map(micrometres) };
        let is_own = suffix.added_to(series).file_name()?.eq_ignore_ascii_case(file.file_name()?);
        (number != Some(0) && is_own).then_some(suffix)
    }

    pub fn is_of_pattern(self) -> bool {
        self.count.is_some()
    }

    pub fn added_to(self, series: &Path) -> PathBuf {
        let Self { number, count, bit } = self;
        let Some(extension) = series.extension().filter(|_| number.is_some() || bit.is_some())
        else {
            return series.to_owned();
        };
        let number = number.map_or(String::new(), |number| format!("-{number}"));
        let bit = bit.map_or(String::new(), |bit| format!("-bit-{}mm", f64::from(bit) / 1000.0));
        let count = count.map_or(String::new(), |count| format!("-x{count}"));
        let mut name = series.file_stem().unwrap_or_default().to_owned();
        name.push(format!("{number}{count}{bit}."));
        name.push(extension);
        series.with_file_name(name)
    }
}

fn micrometres(millimetres: f64) -> u32 {
    (millimetres * 1000.0).round() as u32
}
