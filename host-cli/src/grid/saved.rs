//! Puts a saved result back on its grid and gives it the exact test.

use std::collections::HashMap;

use tightnest_core::{Angle, Coord, Extent, Layout, MAX_COORD, Placement};

use super::outline::point;
use super::{Grid, GridJob, GridLayout};
use crate::failure::{Failure, Result};
use crate::model::{self, Goal, Job, Nesting, Rotation, Vector};

impl GridJob {
    pub fn verified(nesting: &Nesting) -> Result<(Self, GridLayout)> {
        let job = saved_job(nesting)?;
        let placements = job.placements_on_grid(nesting)?;
        let steps = |units| (job.grid.steps(units).round() as Coord).min(MAX_COORD);
        let extent = match nesting.layouts.first().map(|layout| layout.extent) {
            Some(model::Extent::Strip { length }) => Extent::Strip { length: steps(length) },
            Some(model::Extent::Circle { radius }) => Extent::Circle { radius: steps(radius) },
            Some(model::Extent::Box { width, height }) => {
                Extent::Box { width: steps(width), height: steps(height) }
            }
            Some(model::Extent::Sheet { .. }) | None => Extent::Sheet,
        };
        let layout = (job.verify(Layout::new(extent, &placements)))
            .map_err(|fault| job.explain_layout(fault, nesting))?;
        job.check_each_is_on_its_sheet(nesting, &layout)?;
        job.check_unplaced(nesting, &layout)?;
        Ok((job, layout))
    }

    fn placements_on_grid(&self, nesting: &Nesting) -> Result<Vec<Placement>> {
        let parts: HashMap<_, _> = (0..)
            .zip(&self.parts)
            .map(|(index, part)| (self.item(part).id, (index, part)))
            .collect();
        let placements = nesting.placements().zip(self.sheet_of_each(nesting)).enumerate();
        let placements = placements.map(|(number, (placed, sheet))| {
            let &(index, part) = parts.get(&placed.item).ok_or_else(|| {
                Failure::other("is not wanted by the job").about(nesting.describe(number))
            })?;
            let shift = |all: &super::sheets::Sheets| all.centre(sheet) - all.outline(sheet).centre;
            let rotation = Rotation::degrees(placed.rotation).after_mirroring(placed.mirrored);
            let steps = placed.translation.map(|units| self.grid.steps(units))
                + rotation.apply(part.outline.centre)
                + self.sheets().map_or(Vector::ZERO, shift);
            let angle = Angle::from_degrees(placed.rotation);
            let placement = Placement::new(index, angle, point(steps.map(f64::round)));
            Ok(placement.with_mirroring(placed.mirrored))
        });
        placements.collect()
    }

    /// For each placement, the sheet that stands for its layout. Sheets are in the order of bins.
    fn sheet_of_each(&self, nesting: &Nesting) -> Vec<usize> {
        let mut next_sheet = HashMap::new();
        if let Some(sheets) = self.sheets() {
            let id = |sheet| self.source.bins[sheets.bin(sheet)].id;
            next_sheet.extend((0..sheets.count()).rev().map(|sheet| (id(sheet), sheet)));
        }
        let sheets = nesting.layouts.iter().flat_map(|layout| {
            let next = bin_of(layout).and_then(|bin| next_sheet.get_mut(&bin));
            let sheet = next.map_or(0, |next| std::mem::replace(next, *next + 1));
            std::iter::repeat_n(sheet, layout.placements.len())
        });
        sheets.collect()
    }

    /// A part far off its own sheet may have come to lie on another.
    fn check_each_is_on_its_sheet(&self, nesting: &Nesting, layout: &GridLayout) -> Result<()> {
        let mut pairs = layout.view().placements().iter().zip(self.sheet_of_each(nesting));
        match pairs.position(|(placed, sheet)| self.sheet_under(placed) != sheet) {
            Some(index) => Err(Failure::other("leaves the sheet").about(nesting.describe(index))),
            None => Ok(()),
        }
    }

    fn check_unplaced(&self, nesting: &Nesting, layout: &GridLayout) -> Result<()> {
        let mut counts = std::collections::BTreeMap::<_, [u64; 2]>::new();
        for (side, list) in [&nesting.unplaced, &self.unplaced(layout)].into_iter().enumerate() {
            for left in list {
                let count = &mut counts.entry(left.item).or_default()[side];
                *count = count.saturating_add(left.count);
            }
        }
        match counts.into_iter().find(|(_, [stated, found])| stated != found) {
            Some((item, [stated, found])) => Err(Failure::other(format!(
                "`unplaced` counts {stated} of item {item}, but the layouts leave {found}"
            ))),
            None => Ok(()),
        }
    }
}

/// The job with the sheets that the result uses, on the grid that it names or else the finest.
fn saved_job(nesting: &Nesting) -> Result<GridJob> {
    let goal = nesting.goal;
    if let Some(other) = nesting.job.goal.filter(|&other| other != goal) {
        return Err(Failure::input(format!("the goal is `{goal}`, but its job's is `{other}`")));
    }
    let source = Job { goal: Some(goal), ..nesting.job.clone() };
    source.check_fields()?;
    let reach = reach(nesting)?;
    let stock = sheets_used(nesting)?;
    for grid in Grid::finest(&source)?.and_coarser() {
        if nesting
            .grid
            .map_or(grid.steps(reach) <= f64::from(MAX_COORD), |step| step == grid.step())
        {
            let job = GridJob::new(source.clone(), &stock, grid)?;
            if job.is_in_range() {
                return Ok(job);
            }
        }
    }
    Err(Failure::input("the result's `grid` or size does not suit its job")
        .help("nest the job again"))
}

/// The largest measure of the layouts, if they are of the goal's kind and number.
fn reach(nesting: &Nesting) -> Result<f64> {
    let (goal, count) = (nesting.goal, nesting.layouts.len());
    if goal != Goal::Fill && count != 1 {
        return Err(Failure::input(format!("a {goal} has one layout, but there are {count}")));
    }
    nesting.layouts.iter().try_fold(0.0, |_, layout| match (goal, layout.extent) {
        (Goal::Strip, model::Extent::Strip { length }) => Ok(length),
        (Goal::Fill, model::Extent::Sheet { .. }) => Ok(0.0),
        (Goal::Circle, model::Extent::Circle { radius }) => Ok(radius),
        (Goal::Box, model::Extent::Box { width, height }) => Ok(width.max(height)),
        _ => Err(Failure::input(format!("a layout is not of the kind that the goal `{goal}` has"))),
    })
}

/// For each bin.
fn sheets_used(nesting: &Nesting) -> Result<Vec<u64>> {
    let bins = &nesting.job.bins;
    let mut used = vec![0; bins.len()];
    for id in nesting.layouts.iter().filter_map(bin_of) {
        let index = (bins.iter().position(|bin| bin.id == id))
            .ok_or_else(|| Failure::other(format!("the job has no bin {id}")))?;
        used[index] += 1;
        if let Some(stock) = bins[index].stock.filter(|&stock| used[index] > stock) {
            return Err(Failure::other(format!("bin {id} is used beyond its stock of {stock}")));
        }
    }
    // The core wants a sheet, even if nothing lies on it.
    if let Some(index) = bins.iter().position(|bin| bin.stock != Some(0)) {
        used[index] += u64::from(nesting.layouts.is_empty());
    }
    Ok(used)
}

fn bin_of(layout: &model::Layout) -> Option<u64> {
    if let model::Extent::Sheet { bin } = layout.extent { Some(bin) } else { None }
}
