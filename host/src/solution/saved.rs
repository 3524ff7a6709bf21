//! Reads a result back, and gives it the exact test.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Solution;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::grid::GridJob;
use crate::input;
use crate::model::Nesting;
use crate::order::{Warnings, rejoin_stock_list};

/// A density that was rounded to four decimals is still the same one.
const DENSITY_TOLERANCE: f64 = 1e-4;

impl Solution {
    /// A saved result, if it passes the exact test. Its density and fingerprint are worked out anew.
    pub fn read(result: &Input) -> Result<Self> {
        Self::tested(input::read_nesting(result)?, Some(result.name()))
    }

    /// The same, for one that is in no file.
    pub(crate) fn verified(nesting: Nesting) -> Result<Self> {
        Self::tested(nesting, None)
    }

    fn tested(mut nesting: Nesting, name: Option<&Path>) -> Result<Self> {
        let blame = |failure| name.into_iter().fold(failure, Diagnostic::in_file);
        let (job, layout) = GridJob::verified(&nesting).map_err(blame)?;
        let (density, fingerprint) = (job.density(&layout), layout.fingerprint());
        let mut warnings = Warnings::default();
        let mut warn = |field, stated: &dyn ToString, found: &dyn ToString| {
            let (stated, found) = (stated.to_string(), found.to_string());
            let text = format!("`{field}` is {stated}, but the layout's is {found}");
            warnings.show([blame(Diagnostic::new(Kind::BadValue, text))]);
        };
        if (density - nesting.density).abs() > DENSITY_TOLERANCE {
            warn("density", &nesting.density, &density);
            nesting.density = density;
        }
        if fingerprint != nesting.fingerprint {
            warn("fingerprint", &nesting.fingerprint, &fingerprint);
            nesting.fingerprint = fingerprint;
        }
        let solution = Self::new(nesting, (Arc::new(job), Arc::new(layout)), warnings);
        Ok(Self { file: name.map(Path::to_owned), ..solution })
    }

    /// With the [stock list](crate::Order::stock_list) that it was nested on, so that
    /// [`Export::stock_list`](crate::Export::stock_list) can give the next one.
    pub fn with_stock_list(mut self, list: &Input) -> Result<Self> {
        let warnings = rejoin_stock_list(list, &mut self.nesting.job, &self.nesting.layouts)?;
        let end = self.uncut_warnings;
        self.uncut_warnings += warnings.len();
        self.warnings.splice(end..end, warnings);
        Ok(self)
    }

    /// The file that it was read from and those of its stock list, which no output should replace.
    pub fn files(&self) -> Vec<PathBuf> {
        let listed = self.nesting.job.stock_list.iter().flat_map(|list| list.files());
        self.file.iter().cloned().chain(listed).collect()
    }

    /// For a job that goes on from it, which is shown the warnings of its reading.
    pub(crate) fn into_saved(mut self, warnings: &mut Warnings) -> Nesting {
        warnings.show(self.warnings().to_vec());
        // A few pins on a strip would be given a finer grid than the one that their job names.
        let (grid, named) = (self.grid.grid, self.nesting.job.grid);
        self.nesting.job.grid = grid.fractional_step().or(named.map(|_| grid.step()));
        self.nesting
    }
}
