//! A result that is put aside, with no outlines of its own.

use std::sync::Arc;

use super::Solution;
use crate::diagnostic::{Diagnostic, Result};
use crate::grid::GridJob;
use crate::model::{Job, Nesting, Origin};
use crate::order::Warnings;

pub struct Shelved {
    /// Its job has neither items nor bins.
    nesting: Nesting,
    /// A job that has them.
    pub lender: Arc<Job>,
    warnings: Vec<Diagnostic>,
    origin: Origin,
}

impl Shelved {
    /// It shares the items and bins of the first of the jobs that has the same. Programs are dropped.
    pub fn new<'a>(solution: &Solution, jobs: impl IntoIterator<Item = &'a Arc<Job>>) -> Self {
        let mut nesting = solution.nesting.clone();
        let (items, bins) =
            (std::mem::take(&mut nesting.job.items), std::mem::take(&mut nesting.job.bins));
        let same = jobs.into_iter().find(|job| job.bins == bins && job.items == items).cloned();
        let lender = same.unwrap_or_else(|| Arc::new(Job { items, bins, ..Job::default() }));
        let warnings = solution.warnings[..solution.uncut_warnings].to_vec();
        Self { nesting, lender, warnings, origin: solution.origin }
    }

    /// It passes the exact test again.
    pub fn restored(&self) -> Result<Solution> {
        let (mut nesting, mut warnings) = (self.nesting.clone(), Warnings::default());
        (nesting.job.items, nesting.job.bins) =
            (self.lender.items.clone(), self.lender.bins.clone());
        let (job, layout) = GridJob::verified(&nesting)?;
        warnings.show(self.warnings.iter().cloned());
        Ok(Solution::new(nesting, (Arc::new(job), Arc::new(layout)), warnings)
            .with_origin(self.origin))
    }
}
