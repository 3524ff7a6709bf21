//! A layout while it is edited, and its way through the exact test.

use std::sync::Arc;

use super::locks::{locked_counts, pinned};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::grid::GridJob;
use crate::model::{self, Extent, Grid, Layout, Method, Nesting, Placement};
use crate::order::Warnings;
use crate::solution::Solution;

#[derive(Clone, PartialEq)]
pub struct Sheet {
    pub extent: Extent,
    /// The locked ones come first.
    pub copies: Vec<Placement>,
    pub locked: usize,
}

impl Sheet {
    pub fn empty(extent: Extent) -> Self {
        Self { extent, copies: Vec::new(), locked: 0 }
    }

    pub fn all(solution: &Solution) -> Vec<Self> {
        let sheet = |(layout, locked): (&Layout, usize)| Self {
            extent: layout.extent,
            copies: layout.placements.clone(),
            locked,
        };
        solution.nesting.layouts.iter().zip(locked_counts(solution)).map(sheet).collect()
    }

    pub fn layout(&self) -> Layout {
        Layout { extent: self.extent, placements: self.copies.clone() }
    }

    /// `keeps` is given each copy's index.
    pub fn retain(&mut self, mut keeps: impl FnMut(usize, &Placement) -> bool) {
        let kept = self.copies.iter().enumerate().filter(|(index, copy)| keeps(*index, copy));
        let (indices, copies): (Vec<_>, _) = kept.unzip();
        (self.copies, self.locked) = (copies, indices.partition_point(|&it| it < self.locked));
    }
}

/// The result of these sheets, if they hold any copy. A strip, box or circle gets those it lacks.
pub fn finish(
    job: &GridJob,
    mut sheets: Vec<Sheet>,
    warnings: Warnings,
) -> Result<Option<Solution>> {
    sheets.retain(|sheet| !sheet.copies.is_empty());
    let (goal, mut layouts) =
        (job.source.goal(), sheets.iter().map(Sheet::layout).collect::<Vec<_>>());
    if layouts.is_empty() {
        return Ok(None);
    }
    let mut source =
        model::Job { pinned: Vec::new(), start: Vec::new(), grid: None, ..job.source.clone() };
    if !goal.has_sheets() {
        let too_large = || Diagnostic::new(Kind::Limit, format!("the {goal} would grow too large"));
        // A filler that was taken off is not lacking.
        let exact =
            source.has_fillers().then(|| GridJob::holding(source.clone(), job.grid, &layouts));
        layouts[0] = exact
            .transpose()?
            .as_ref()
            .unwrap_or(job)
            .enclosing(&layouts[0])
            .ok_or_else(too_large)?;
    }
    source.pinned = pinned(&layouts, sheets.iter().map(|sheet| sheet.locked));
    source.grid = (!source.pinned.is_empty()).then(|| job.grid.step());
    verified(source, job.grid, layouts, warnings).map(Some)
}

/// It names no chain and no work, as no search repeats it.
pub fn verified(
    job: model::Job,
    grid: Grid,
    layouts: Vec<Layout>,
    mut warnings: Warnings,
) -> Result<Solution> {
    let (on_grid, layout) = GridJob::with_layouts(job.clone(), grid, &layouts)?;
    warnings.show(on_grid.misfits());
    warnings.add(on_grid.warnings().chain(on_grid.warning_about(&layout)));
    let mut nesting = Nesting {
        format: Nesting::FORMAT,
        goal: job.goal(),
        method: Method::default(),
        parameters: Default::default(),
        job,
        layouts,
        unplaced: on_grid.unplaced(&layout),
        density: on_grid.density(&layout),
        warnings: Vec::new(),
        warning_sources: Vec::new(),
        grid: Some(grid.step()),
        seed: 0,
        threads: 0,
        work: 0,
        fingerprint: layout.fingerprint(),
    };
    nesting.add_warnings(warnings.recorded());
    Ok(Solution::new(nesting, (Arc::new(on_grid), Arc::new(layout)), warnings))
}
