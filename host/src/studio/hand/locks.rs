//! Locked copies are the pinned ones of the layout's job, and come first on their sheets.

use std::cmp::Reverse;
use std::sync::Arc;

use super::draft::Sheet;
use crate::diagnostic::Result;
use crate::model::Layout;
use crate::order::Job;
use crate::solution::Solution;
use crate::studio::Project;

/// For each sheet of the result, how many of its first copies are locked.
pub fn locked_counts(solution: &Solution) -> Vec<usize> {
    let (pinned, layouts) = (&solution.nesting.job.pinned, &solution.nesting.layouts);
    let is_start = |(pins, own): (&Layout, &Layout)| {
        pins.extent == own.extent && own.placements.starts_with(&pins.placements)
    };
    match pinned.len() == layouts.len() && pinned.iter().zip(layouts).all(is_start) {
        true => pinned.iter().map(|pins| pins.placements.len()).collect(),
        false => solution.grid().pin_counts(layouts).unwrap_or_else(|| vec![0; layouts.len()]),
    }
}

/// A job's `pinned`. Where pins could be taken for those of another sheet that starts alike,
/// sheets without any are listed too, so that each is told by its place.
pub fn pinned(layouts: &[Layout], counts: impl Iterator<Item = usize>) -> Vec<Layout> {
    let pins = |(own, count): (&Layout, usize)| Layout {
        extent: own.extent,
        placements: own.placements[..count].to_vec(),
    };
    let mut all: Vec<_> = layouts.iter().zip(counts).map(pins).collect();
    let is_ambiguous = all.iter().enumerate().any(|(index, pins)| {
        let starts_alike =
            |it: &Layout| it.extent == pins.extent && it.placements.starts_with(&pins.placements);
        !pins.placements.is_empty() && layouts[..index].iter().any(starts_alike)
    });
    all.retain(|pins| is_ambiguous || !pins.placements.is_empty());
    all
}

impl Project {
    /// The ready job, to be nested anew round the locked copies.
    pub fn job_around_locks(&self) -> Result<Job> {
        self.job_from(false)
    }

    /// The same, with a search that goes on from the layout.
    pub fn job_going_on(&self) -> Result<Job> {
        self.job_from(true)
    }

    /// The machine makes its room first, as it makes none in a job with placed copies.
    fn job_from(&self, goes_on: bool) -> Result<Job> {
        let mut job = self.ready_job()?;
        let Some(solution) = self.layout.as_deref() else { return Ok(job) };
        let (grid, mut sheets) = (solution.grid(), Sheet::all(solution));
        let pins = |sheet: &Sheet| Layout {
            extent: sheet.extent,
            placements: sheet.copies[..sheet.locked].to_vec(),
        };
        let pinned: Vec<_> = sheets.iter().filter(|sheet| sheet.locked > 0).map(pins).collect();
        if pinned.is_empty() && !goes_on {
            return Ok(job);
        }
        // Pins go to the first sheet that starts with them, the longer ones first.
        sheets.sort_by_key(|sheet| Reverse(sheet.locked));
        let kept: Vec<_> = sheets.iter().filter(|_| goes_on).map(Sheet::layout).collect();
        // What is lacking goes into the gaps first. The search would else open new sheets for it,
        // or prefer a whole layout of its own to the user's.
        let begun = if goes_on { &kept } else { &pinned };
        let whole = solution.goal().has_sheets().then(|| grid.topped_up(begun.clone())).flatten();
        let start = whole.map_or(kept, |whole| grid.in_units(&whole));
        let model = Arc::make_mut(&mut job.model);
        (model.pinned, model.start, model.grid) = (pinned, start, Some(grid.grid.step()));
        Ok(job)
    }
}
