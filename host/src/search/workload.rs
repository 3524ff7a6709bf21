//! What is left to do once a search has ended, so that a caller with a clock can end it in time.

use super::Session;
use crate::cutting::{Cutter, Sample};
use crate::model::Pattern;

/// Of the best layout so far.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Workload {
    /// Those of all copies, which the length of an output follows.
    pub points: u64,
    pub sheets: usize,
    pub patterns: usize,
    /// Those of the copies on one sheet of each pattern, whose cuts have to be planned.
    pub points_to_plan: u64,
}

impl<Driver> Session<Driver> {
    #[doc(hidden)]
    pub fn workload(&self) -> Workload {
        let layouts = self.grid.in_units(&self.standing.layout);
        let (patterns, sheets) = (Pattern::all(&layouts), self.standing.layout.by_sheet());
        let points = |pattern: &Pattern| self.grid.points(&sheets[pattern.first()].1);
        Workload {
            points: patterns.iter().map(|pattern| points(pattern) * pattern.count()).sum(),
            sheets: sheets.len(),
            patterns: patterns.len(),
            points_to_plan: patterns.iter().map(points).sum(),
        }
    }

    /// Some of the planning, if the job has a machine.
    #[doc(hidden)]
    pub fn samples_of_planning(&self) -> Vec<Sample> {
        let samples = |cutter: &Cutter| cutter.samples(&self.grid, &self.standing.layout);
        self.job.cutter.as_ref().map(samples).unwrap_or_default()
    }
}
