//! What is left to do once a search has ended, so that a caller with a clock can end it in time.

use super::Session;
use super::sharing::share_edges_partly;
use crate::cutting::{Cutters, Sample, planning_effort};
use crate::model::Pattern;

/// Of the best layout so far.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Workload {
    /// Those of all copies, which the length of an output follows.
    pub points: u64,
    pub sheets: usize,
    pub patterns: usize,
    /// Those on one sheet of each pattern.
    pub parts_of_patterns: usize,
    /// Of planning the cuts of each pattern once, in the measure of [`Sample::effort`].
    pub effort: f64,
    pub has_fillers: bool,
}

impl<Driver> Session<Driver> {
    #[doc(hidden)]
    pub fn workload(&self) -> Workload {
        let layouts = self.grid.in_units(&self.standing.layout);
        let (patterns, sheets) = (Pattern::all(&layouts), self.standing.layout.by_sheet());
        let effort = |pattern: &Pattern| planning_effort(&self.grid, &sheets[pattern.first()].1);
        Workload {
            points: self.grid.points(self.standing.layout.view().placements()),
            sheets: sheets.len(),
            patterns: patterns.len(),
            parts_of_patterns: patterns.iter().map(|it| sheets[it.first()].1.len()).sum(),
            effort: patterns.iter().map(effort).sum(),
            has_fillers: self.grid.source.has_fillers(),
        }
    }

    /// Rearranges for common lines, if the job has them, and keeps nothing of it. It does what
    /// every layout needs, and this share of the most work beyond that.
    #[doc(hidden)]
    pub fn try_sharing(&self, share: f64) {
        share_edges_partly(&self.grid, &self.standing.layout, share);
    }

    /// Some of the planning, if the job has a machine.
    #[doc(hidden)]
    pub fn samples_of_planning(&self) -> Vec<Sample> {
        let samples = |cutter: &Cutters| cutter.samples(&self.grid, &self.standing.layout);
        self.job.cutter.as_ref().map(samples).unwrap_or_default()
    }
}
