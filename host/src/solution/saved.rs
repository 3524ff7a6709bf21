//! Reads a result back, and gives it the exact test.

use std::sync::Arc;

use super::Solution;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::grid::GridJob;
use crate::input;
use crate::model::Nesting;
use crate::order::Warnings;

/// A density that was rounded to four decimals is still the same one.
const DENSITY_TOLERANCE: f64 = 1e-4;

impl Solution {
    /// A saved result, if it passes the exact test. Its density and fingerprint are worked out anew.
    pub fn read(result: &Input) -> Result<Self> {
        let (mut nesting, name) = (input::read_nesting(result)?, result.name());
        let (job, layout) = GridJob::verified(&nesting).map_err(|failure| failure.in_file(name))?;
        let (density, fingerprint) = (job.density(&layout), layout.fingerprint());
        let mut warnings = Warnings::default();
        let mut warn = |field, stated: &dyn ToString, found: &dyn ToString| {
            let (stated, found) = (stated.to_string(), found.to_string());
            let text = format!("`{field}` is {stated}, but the layout's is {found}");
            warnings.show([Diagnostic::new(Kind::BadValue, text).in_file(name)]);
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
        Ok(Self { file: Some(name.to_owned()), ..solution })
    }

    /// For a job that goes on from it, which is shown the warnings of its reading.
    pub(crate) fn into_saved(mut self, warnings: &mut Warnings) -> Nesting {
        warnings.show(self.warnings().to_vec());
        self.nesting.job.grid = self.grid.grid.fractional_step();
        self.nesting
    }
}
