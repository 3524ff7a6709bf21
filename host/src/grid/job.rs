//! A job on the grid: the data that the core's `Job` borrows.

use std::collections::HashMap;

use bumpalo::Bump;
use tightnest_core::{Coord, JobError, JobProperties, Placement};

use super::misfit::candidates;
use super::part::GridPart;
use super::sheet::{GridSheet, check_rings, narrowed};
use super::step::{FINE_STEPS, check_ranges, useful_height};
use super::worth::{costs, whole_aspect, whole_masses, whole_values};
use super::{Outline, Stage, explain, properties};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Goal, Grid, Item, Job, Layout, copies_by_item};

#[derive(Clone)]
#[doc(hidden)]
pub struct GridJob {
    pub source: Job,
    pub grid: Grid,
    pub(super) material: Material,
    /// The items that are wanted at least once, and may fit.
    pub(super) parts: Vec<GridPart>,
    /// The indices of the other items that are wanted.
    pub(super) too_large: Vec<usize>,
    pub(super) pinned: Vec<Placement>,
    /// By the ids of the items behind `parts`. It is empty if the core can take the job whole.
    pub(super) stage_of: HashMap<u64, Stage>,
    pub(super) properties: JobProperties,
    /// How far its outlines may stand off those of `source`, in its units, if it was coarsened.
    pub tolerance: Option<f64>,
}

#[derive(Clone)]
pub(super) enum Material {
    Strip {
        height: Coord,
    },
    /// The bins that are in stock.
    Sheets(Vec<GridSheet>),
    Circle,
    Box {
        aspect: Option<[u32; 2]>,
    },
}

impl GridJob {
    /// The job on each grid that holds it, the finest first.
    pub fn on_each_grid(source: &Job) -> Result<impl Iterator<Item = Result<Self>>> {
        Self::check(source)?;
        let saved = source.pinned.iter().chain(&source.start).map(|layout| layout.extent.reach());
        let grids: Box<dyn Iterator<Item = Grid>> = match saved.reduce(f64::max) {
            None => Box::new(Grid::for_new_layout(source)),
            Some(reach) => Box::new(Grid::for_saved_layout(source, source.grid, reach)),
        };
        Ok(grids.map(|grid| Self::new(source.clone(), grid)))
    }

    /// The same for layouts that were made for another job, on the grid `old`. That comes first
    /// while it still suits, so that no part is rounded anew.
    pub(crate) fn for_edits(
        source: &Job,
        old: Option<Grid>,
        layouts: &[Layout],
    ) -> Result<impl Iterator<Item = Result<Self>>> {
        Self::check(source)?;
        let reach = layouts.iter().map(|layout| layout.extent.reach()).fold(0.0, f64::max);
        let grids = Grid::for_edited_layout(source, old, reach);
        Ok(grids.map(|grid| Self::holding(source.clone(), grid, layouts)))
    }

    /// Finds the faults that no grid would mend.
    pub(super) fn check(source: &Job) -> Result<()> {
        source.check_fields()?;
        check_ranges(source)?;
        let copies = source.items.iter().map(|item| item.demand).fold(0, u64::saturating_add);
        let kinds = source.bins_in_stock().count();
        if copies == 0 {
            return Err(explain::plainly(JobError::NoParts));
        } else if !source.items.iter().any(Item::is_due) {
            return Err(Diagnostic::new(Kind::Empty, "the job has only fillers")
                .help("add the parts whose gaps they are to fill, or make them no fillers"));
        } else if copies > u64::from(tightnest_core::Job::MAX_COPIES) {
            return Err(explain::plainly(JobError::TooManyCopies));
        } else if kinds > tightnest_core::Job::MAX_SHEET_KINDS as usize {
            return Err(explain::plainly(JobError::SheetKinds));
        }
        check_rings(source)
    }

    /// The job has passed [`GridJob::check`], and the grid was chosen for it.
    pub(super) fn new(source: Job, grid: Grid) -> Result<Self> {
        let pinned = source.pinned.clone();
        Self::holding(source, grid, &pinned)
    }

    /// The same, with as many copies of each filler as the layouts hold.
    pub(crate) fn holding(source: Job, grid: Grid, layouts: &[Layout]) -> Result<Self> {
        let (material, held) = (material(&source, grid)?, copies_by_item(layouts));
        let mut parts: Vec<_> = (candidates(&source).into_iter())
            .map(|(index, item)| {
                GridPart::new(index, item, grid).map_err(|f| f.about(item).with_item(item.id))
            })
            .collect::<Result<_>>()?;
        parts.retain_mut(|part| {
            let item = &source.items[part.item];
            if item.filler {
                part.demand = part.demand.min(held.get(&item.id).map_or(0, |&it| narrowed(it)));
            }
            part.demand > 0
        });
        let properties =
            properties::of_job(&source, grid, rounding_allowance(&source, grid, &parts));
        let (too_large, pinned, stage_of, tolerance) = Default::default();
        let mut job = Self {
            source,
            grid,
            material,
            parts,
            too_large,
            pinned,
            stage_of,
            properties,
            tolerance,
        };
        job.drop_misfits();
        job.weigh_parts();
        job.divide()?;
        job.pinned = job.pins_on_grid()?;
        Ok(job)
    }

    /// Another job on the same grid, and with the same distances.
    pub(super) fn alike(&self, source: Job) -> Result<Self> {
        Ok(Self { properties: self.properties, ..Self::new(source, self.grid)? })
    }

    pub(super) fn drop_misfits(&mut self) {
        let mut verdicts = self
            .with_core(|job| {
                job.parts().iter().map(|part| job.could_place(part)).collect::<Vec<_>>()
            })
            .into_iter();
        self.parts.retain(|_| verdicts.next() == Some(true));
        let is_part = |index: &usize| self.parts.binary_search_by_key(index, |at| at.item).is_ok();
        let wanted = (0..self.source.items.len()).filter(|&at| self.source.items[at].is_due());
        self.too_large = wanted.filter(|index| !is_part(index)).collect();
    }

    fn weigh_parts(&mut self) {
        let given_or_area = |given: fn(&Item) -> Option<f64>| -> Vec<_> {
            let amount = |part| given(self.item(part)).unwrap_or_else(|| self.area(&part.outline));
            self.parts.iter().map(amount).collect()
        };
        let values = whole_values(&given_or_area(|item| item.value));
        let masses = whole_masses(&given_or_area(|item| item.mass));
        for (part, worth) in self.parts.iter_mut().zip(values.into_iter().zip(masses)) {
            (part.properties.value, part.properties.mass) = worth;
        }
    }

    /// Lends the job in the form that the core takes.
    pub fn with_core<T>(&self, borrower: impl FnOnce(&tightnest_core::Job) -> T) -> T {
        borrower(&self.to_core(&Bump::new()))
    }

    /// The same for as long as the arena lives, which holds its lists.
    pub fn to_core<'a>(&'a self, arena: &'a Bump) -> tightnest_core::Job<'a> {
        use tightnest_core::Job;
        let parts = &*arena.alloc_slice_fill_iter(self.parts.iter().map(GridPart::to_core));
        let sheet =
            |sheet: &'a GridSheet| sheet.to_core(arena.alloc_slice_fill_iter(sheet.core_zones()));
        let sheets = &*arena.alloc_slice_fill_iter(self.sheets().iter().map(sheet));
        let job = match &self.material {
            Material::Strip { height } => Job::strip(*height, parts),
            Material::Sheets(_) if self.source.goal() == Goal::Fill => Job::fill(sheets, parts),
            Material::Sheets(_) => Job::sheets(sheets, parts),
            Material::Circle => Job::circle(parts),
            Material::Box { aspect } => Job::in_box(*aspect, parts),
        };
        job.with_properties(self.properties).with_pinned(&self.pinned)
    }

    /// Another job on the same grid, which must hold it.
    pub(crate) fn with_source(&self, source: Job) -> Result<Self> {
        Self::check(&source)?;
        Self::new(source, self.grid)
    }

    /// With every part a second time, after them all. It serves only to cut a layout.
    pub(crate) fn doubled(&self) -> Self {
        Self { parts: [&self.parts[..]; 2].concat(), ..self.clone() }
    }

    /// Whether every part is too large, which leaves nothing to search for.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Those of the copies' outlines.
    pub(crate) fn points(&self, placements: &[Placement]) -> u64 {
        let outline = |placed: &Placement| self.parts[placed.part() as usize].outline.polygon();
        placements.iter().map(|placed| outline(placed).points().len() as u64).sum()
    }

    pub(super) fn sheets(&self) -> &[GridSheet] {
        if let Material::Sheets(sheets) = &self.material { sheets } else { &[] }
    }

    /// The item behind each of the core's parts, and where the part's origin lies on it.
    pub fn part_origins(&self) -> impl Iterator<Item = (&Item, crate::model::Vector)> {
        let origin = |part: &GridPart| part.outline.centre.map(|steps| self.grid.units(steps));
        self.parts.iter().map(move |part| (self.item(part), origin(part)))
    }

    /// The bin behind each of the core's sheets, and where the sheet's origin lies on it.
    pub fn sheet_origins(
        &self,
    ) -> impl Iterator<Item = (&crate::model::Bin, crate::model::Vector)> {
        let origin = |sheet: &GridSheet| sheet.outline.centre.map(|steps| self.grid.units(steps));
        self.sheets().iter().map(move |sheet| (&self.source.bins[sheet.bin], origin(sheet)))
    }

    pub(super) fn item(&self, part: &GridPart) -> &Item {
        &self.source.items[part.item]
    }

    /// In the job's units.
    pub(super) fn area(&self, outline: &Outline) -> f64 {
        self.grid.units(self.grid.units(outline.area()))
    }
}

/// A box may come out so narrow that rounding matters, and can grow by a step with no fit lost.
fn rounding_allowance(source: &Job, grid: Grid, parts: &[GridPart]) -> Coord {
    let least_width = |part: &GridPart| part.outline.area() / part.outline.bounds().size().length();
    let mut parts = parts.iter().filter(|part| !source.items[part.item].filler);
    let matters = source.goal() == Goal::Box
        && parts.clone().all(|part| least_width(part) < FINE_STEPS)
        && parts.any(|part| grid.rounds(&source.items[part.item]));
    Coord::from(matters)
}

fn material(source: &Job, grid: Grid) -> Result<Material> {
    Ok(match source.goal() {
        // Upwards, as rounding can make a part that is as high as the strip one step higher.
        Goal::Strip => Material::Strip { height: grid.at_least(useful_height(source)).max(1) },
        Goal::Fill | Goal::Sheets => {
            let sheets = source.bins_in_stock().map(|(at, bin)| GridSheet::new(at, bin, grid));
            let mut sheets = sheets.collect::<Result<Vec<_>>>()?;
            let given = sheets.iter().map(|at| (source.bins[at.bin].cost, at.outline.area()));
            let costs = whole_values(&costs(&given.collect::<Vec<_>>()));
            sheets.iter_mut().zip(costs).for_each(|(sheet, cost)| sheet.properties.cost = cost);
            Material::Sheets(sheets)
        }
        Goal::Circle => Material::Circle,
        Goal::Box => Material::Box { aspect: source.aspect.map(whole_aspect) },
    })
}
