//! A result: found by a session, or read back from its file.

mod closing;
mod outputs;
mod placed;
mod saved;
mod shelved;

use std::path::PathBuf;
use std::sync::Arc;

use tightnest_core::Work;

use crate::cutting::Cutters;
use crate::diagnostic::{Diagnostic, Result};
use crate::grid::{GridJob, GridLayout};
use crate::model::{Goal, Method, Nesting, Origin, Pattern, Program, Units};
use crate::order::Warnings;
pub use placed::{LeftOver, Outline, PlacedPart, UsedSheet};
pub(crate) use shelved::Shelved;

/// A layout that has passed the exact test, with its job and all that it takes to repeat it.
pub struct Solution {
    pub(crate) nesting: Nesting,
    patterns: Vec<Pattern>,
    grid: Arc<GridJob>,
    layout: Arc<GridLayout>,
    warnings: Vec<Diagnostic>,
    /// How many warnings it had before it was given a machine.
    uncut_warnings: usize,
    /// The file that it was read from.
    file: Option<PathBuf>,
    origin: Origin,
    /// With what it has warned of, whatever the layout.
    cutter: Option<(Cutters, Vec<Diagnostic>)>,
    /// One for each pattern, or none without a machine.
    programs: Result<Vec<Program>>,
}

impl Solution {
    pub(crate) fn new(
        nesting: Nesting,
        (grid, layout): (Arc<GridJob>, Arc<GridLayout>),
        warnings: Warnings,
    ) -> Self {
        let (file, origin, cutter) = Default::default();
        let warnings = warnings.shown().to_vec();
        let uncut_warnings = warnings.len();
        Self {
            patterns: Pattern::all(&nesting.layouts),
            nesting,
            grid,
            layout,
            warnings,
            uncut_warnings,
            file,
            origin,
            cutter,
            programs: Ok(Vec::new()),
        }
    }

    pub(crate) fn grid(&self) -> &GridJob {
        &self.grid
    }

    /// The share of the material in use that the parts cover.
    pub fn density(&self) -> f64 {
        self.nesting.density
    }

    /// Sixteen hexadecimal digits that stand for the layout, bit for bit.
    pub fn fingerprint(&self) -> &str {
        &self.nesting.fingerprint
    }

    /// Such as `24 parts on 612.35 x 300 mm, 84.12 % used`.
    pub fn summary(&self) -> String {
        self.nesting.summary()
    }

    /// What the search strove for.
    pub fn goal(&self) -> Goal {
        self.nesting.goal
    }

    /// The unit of its lengths, if its job names one.
    pub fn units(&self) -> Option<Units> {
        self.nesting.job.units
    }

    /// The method that found it.
    pub fn method(&self) -> Method {
        self.nesting.method
    }

    /// The names and values of the method's parameters that were set.
    pub fn parameters(&self) -> impl Iterator<Item = (&str, String)> {
        self.nesting.parameters.iter().map(|(name, value)| (name.as_str(), value.to_string()))
    }

    /// The seed of its search.
    pub fn seed(&self) -> u64 {
        self.nesting.seed
    }

    /// The chains of its search, or 0 if it was edited by hand.
    pub fn chains(&self) -> u32 {
        self.nesting.threads
    }

    /// The moves that each chain made.
    pub fn work(&self) -> Work {
        Work(self.nesting.work)
    }

    /// Those of its session or of its reading, then those of its layout and programs.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}
