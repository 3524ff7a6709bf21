//! Gives a saved result the exact test.

use std::collections::BTreeMap;

use super::{GridJob, GridLayout};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Grid, Job, Layout, Nesting};

impl GridJob {
    pub fn verified(nesting: &Nesting) -> Result<(Self, GridLayout)> {
        let job = saved_job(nesting)?;
        if !job.is_empty() {
            job.source.goal().check_layouts(&nesting.layouts)?;
        }
        let layout = job.restore(&nesting.layouts)?;
        job.check_unplaced(nesting, &layout)?;
        Ok((job, layout))
    }

    /// The same for layouts that are not yet a result, on a grid that was chosen for them.
    pub(crate) fn with_layouts(
        source: Job,
        grid: Grid,
        layouts: &[Layout],
    ) -> Result<(Self, GridLayout)> {
        Self::check(&source)?;
        source.goal().check_layouts(layouts)?;
        let job = Self::holding(source, grid, layouts)?;
        let layout = job.restore(layouts)?;
        Ok((job, layout))
    }

    fn check_unplaced(&self, nesting: &Nesting, layout: &GridLayout) -> Result<()> {
        let mut counts = BTreeMap::<_, [u64; 2]>::new();
        for (side, list) in [&nesting.unplaced, &self.unplaced(layout)].into_iter().enumerate() {
            for left in list {
                let count = &mut counts.entry(left.item).or_default()[side];
                *count = count.saturating_add(left.count);
            }
        }
        match counts.into_iter().find(|(_, [stated, found])| stated != found) {
            Some((item, [stated, found])) => Err(Diagnostic::new(
                Kind::InvalidLayout,
                format!("`unplaced` counts {stated} of item {item}, but the layouts leave {found}"),
            )
            .with_item(item)),
            None => Ok(()),
        }
    }
}

/// The job on the grid that the result names, or else on the finest.
fn saved_job(nesting: &Nesting) -> Result<GridJob> {
    let goal = nesting.goal;
    if let Some(other) = nesting.job.goal.filter(|&other| other != goal) {
        return Err(Diagnostic::new(
            Kind::WrongGoal,
            format!("the goal is `{goal}`, but its job's is `{other}`"),
        ));
    }
    let source = Job { goal: Some(goal), ..nesting.job.clone() };
    let reaches = nesting.layouts.iter().map(|layout| layout.extent.reach());
    let reach = if nesting.grid.is_some() { 0.0 } else { reaches.fold(0.0, f64::max) };
    GridJob::check(&source)?;
    let mut grids = Grid::for_saved_layout(&source, nesting.grid.or(source.grid), reach);
    match grids.find(|grid| nesting.grid.is_none_or(|step| step == grid.step())) {
        Some(grid) => GridJob::holding(source, grid, &nesting.layouts),
        None => Err(Diagnostic::new(
            Kind::BadValue,
            "the result's `grid` or size does not suit its job",
        )
        .help("nest the job again")),
    }
}
