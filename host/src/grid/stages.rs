//! Divides a job of several materials or priorities into jobs that the core can take.
//!
//! A stage is one material up to one priority. What the material's stage before it has placed is
//! pinned, and its stock is what the other materials have left.

use std::collections::{HashMap, HashSet};

use tightnest_core::Extent;

use super::job::Material;
use super::part::GridPart;
use super::sheet::{GridSheet, narrowed};
use super::{GridJob, GridLayout};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::{self, Goal, Item, Layout, Placement, copies_by_item};

const MAX_STAGES: usize = 256;
/// A sheet that earlier stages have begun costs the cheapest one's price over this.
pub(super) const DISCOUNT: u32 = 16;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stage {
    pub priority: u64,
    /// Its place in the order in which the materials choose their sheets.
    pub material: usize,
}

/// All that a stage takes from those before it.
#[derive(PartialEq)]
pub struct Handover {
    pinned: Vec<Layout>,
    /// Of each kind of sheet.
    stock: Vec<Option<u64>>,
}

impl GridJob {
    /// Gives each part its stage. A job that the core can take whole has none.
    pub(super) fn divide(&mut self) -> Result<()> {
        let (mut materials, bins) = (self.source.materials(), &self.source.bins);
        let stock: Vec<_> = self.sheets().iter().map(|sheet| bins[sheet.bin].made_of()).collect();
        // Sheets that serve any material go first to those that have no others.
        let is_named = |sheet: &&model::Material| **sheet != model::Material::default();
        materials.sort_by_cached_key(|&it| stock.iter().filter(is_named).any(|own| own.serves(it)));
        let places: HashMap<_, _> = materials.iter().map(|it| it.key()).zip(0..).collect();
        let stage = |item: &Item| Stage {
            priority: item.priority.unwrap_or(u64::MAX),
            material: places[&item.made_of().key()],
        };
        let items = self.parts.iter().map(|part| self.item(part));
        self.stage_of = items.map(|item| (item.id, stage(item))).collect();
        let count = self.stages().len();
        let serves_all = |sheet: &model::Material| materials.iter().all(|&it| sheet.serves(it));
        if stock.is_empty() || (count == 1 && stock.iter().all(serves_all)) {
            self.stage_of.clear();
        } else if count > MAX_STAGES {
            let cause = format!(
                "the job has {count} pairs of a material and a priority, and the limit is {MAX_STAGES}"
            );
            return Err(Diagnostic::limit(MAX_STAGES as f64, cause)
                .help("give parts that are due together the same priority"));
        }
        Ok(())
    }

    /// Whether it has several materials or priorities, of which the core knows nothing.
    pub fn has_stages(&self) -> bool {
        !self.stage_of.is_empty()
    }

    /// The most urgent first.
    pub(crate) fn stages(&self) -> Vec<Stage> {
        let mut stages: Vec<_> = self.stage_of.values().copied().collect();
        stages.sort_unstable();
        stages.dedup();
        stages
    }

    /// Those that no stage before it has.
    pub(crate) fn copies_of(&self, stage: Stage) -> u64 {
        let own = self.parts.iter().filter(|part| self.stage_of_part(part) == stage);
        own.map(|part| u64::from(part.demand)).sum()
    }

    /// That of its most urgent part.
    pub(crate) fn stage_of_sheet(&self, layout: &Layout) -> Option<Stage> {
        layout.placements.iter().filter_map(|at| self.stage_of.get(&at.item)).min().copied()
    }

    fn stage_of_part(&self, part: &GridPart) -> Stage {
        self.stage_of[&self.item(part).id]
    }

    /// From the sheets of all materials that are in use before the stage.
    pub(crate) fn handover(&self, stage: Stage, in_use: &[(Stage, &Layout)]) -> Handover {
        let (mut pinned, mut taken) = (Vec::new(), HashMap::<_, u64>::new());
        for &(owner, layout) in in_use {
            if owner.material == stage.material {
                pinned.push(layout.clone());
            } else if let model::Extent::Sheet { bin } = layout.extent {
                *taken.entry(bin).or_default() += 1;
            }
        }
        pinned.sort_by_cached_key(|layout| self.stage_of_sheet(layout));
        let own = self.parts.iter().find(|part| self.stage_of_part(part) == stage);
        let material = own.map(|part| self.item(part).made_of()).unwrap_or_default();
        let left = |bin: &model::Bin| match bin.made_of().serves(material) {
            true => Some(bin.stock?.saturating_sub(taken.get(&bin.id).copied().unwrap_or(0))),
            false => Some(0),
        };
        let stock = self.sheets().iter().map(|sheet| left(&self.source.bins[sheet.bin])).collect();
        Handover { pinned, stock }
    }

    /// On the same grid and with the same outlines, so that its layouts hold in the whole job.
    pub(crate) fn of_stage(&self, stage: Stage, handover: &Handover) -> Result<Self> {
        let mut job = self.clone();
        (job.stage_of, job.pinned, job.source.start) = Default::default();
        job.source.pinned.clone_from(&handover.pinned);
        let mut sheets = self.sheets().to_vec();
        for (sheet, &stock) in sheets.iter_mut().zip(&handover.stock) {
            (job.source.bins[sheet.bin].stock, sheet.properties.stock) =
                (stock, stock.map(narrowed));
        }
        self.discount_begun(&mut sheets, stage, &handover.pinned);
        sheets.retain(|sheet| sheet.properties.stock != Some(0));
        let pins = copies_by_item(&handover.pinned);
        job.parts.retain_mut(|part| {
            let own = self.stage_of_part(part);
            if own.material != stage.material || own.priority > stage.priority {
                part.demand = pins.get(&self.item(part).id).map_or(0, |&it| narrowed(it));
            }
            part.demand > 0 && !sheets.is_empty()
        });
        job.material = Material::Sheets(sheets);
        job.drop_misfits();
        job.pinned = job.pins_on_grid()?;
        Ok(job)
    }

    /// Makes the sheets with more urgent parts cheap kinds of their own. The core leaves the dearest
    /// end unused, so it then fills these first.
    fn discount_begun(&self, sheets: &mut Vec<GridSheet>, stage: Stage, pinned: &[Layout]) {
        let cheapest = sheets.iter().map(|sheet| sheet.properties.cost).min().unwrap_or(0);
        let is_begun = |layout: &&Layout| self.stage_of_sheet(layout).is_some_and(|it| it < stage);
        let room = tightnest_core::Job::MAX_SHEET_KINDS as usize - sheets.len();
        let split = sheets.iter_mut().filter_map(|sheet| {
            let extent = model::Extent::Sheet { bin: self.source.bins[sheet.bin].id };
            let count = pinned.iter().filter(is_begun).filter(|it| it.extent == extent).count();
            let mut begun = (count > 0).then(|| sheet.clone())?;
            begun.properties.stock = Some(count as u32);
            begun.properties.cost = cheapest.div_ceil(DISCOUNT);
            sheet.properties.stock =
                sheet.properties.stock.map(|it| it.saturating_sub(count as u32));
            Some(begun)
        });
        let begun: Vec<_> = split.take(room).collect();
        sheets.splice(..0, begun);
    }

    /// What a stage's job holds of some layouts, if that is valid in it.
    pub(crate) fn share(&self, stage: Stage, job: &Self, all: &[Layout]) -> Option<GridLayout> {
        let spot =
            |at: &Placement| (at.item, [at.translation.0, at.translation.1].map(f64::to_bits));
        let pins = job.source.pinned.iter().flat_map(|layout| &layout.placements);
        let pins: HashSet<_> = pins.map(spot).collect();
        let is_own = |placed: &&Placement| {
            self.stage_of.get(&placed.item).is_some_and(|own| {
                own.material == stage.material
                    && (own.priority <= stage.priority || pins.contains(&spot(placed)))
            })
        };
        let shares = all.iter().map(|layout| Layout {
            extent: layout.extent,
            placements: layout.placements.iter().filter(is_own).copied().collect(),
        });
        let shares: Vec<_> = shares.filter(|layout| !layout.placements.is_empty()).collect();
        job.restore(&shares).ok()
    }

    /// The pins of a stage's job, with what an earlier search of that stage has placed on sheets
    /// whose pins are still the same, or that have none.
    pub(crate) fn carried_over(&self, stage: Stage, job: &Self, old: &[Layout]) -> Vec<Layout> {
        let is_own = |all: &[Placement]| all.iter().all(|at| self.stage_of[&at.item] == stage);
        let mut old: Vec<_> = old.iter().collect();
        let mut layouts = job.source.pinned.clone();
        for pins in &mut layouts {
            let goes_on = |layout: &&Layout| {
                let rest = layout.placements.strip_prefix(&*pins.placements);
                layout.extent == pins.extent && rest.is_some_and(is_own)
            };
            if let Some(index) = old.iter().position(goes_on) {
                pins.clone_from(old.remove(index));
            }
        }
        layouts.extend(old.into_iter().filter(|layout| is_own(&layout.placements)).cloned());
        layouts
    }

    /// For each priority the worth that is left over, and then for each the sheets that it takes
    /// until all its parts are cut. The last priority's sheets are a matter of price.
    pub(super) fn lateness(&self, layout: &GridLayout, sheets: &[Stage]) -> Vec<i128> {
        let mut priorities: Vec<_> = self.stages().iter().map(|stage| stage.priority).collect();
        priorities.dedup();
        let mut left: Vec<_> = self.parts.iter().map(|part| i128::from(part.demand)).collect();
        layout.view().placements().iter().for_each(|placed| left[placed.part() as usize] -= 1);
        let mut lateness = vec![0; priorities.len()];
        for (part, left) in self.parts.iter().zip(left) {
            let worth = match self.source.goal() {
                Goal::Fill => part.properties.value.into(),
                _ => part.outline.doubled_area(),
            };
            let priority = self.stage_of_part(part).priority;
            lateness[priorities.partition_point(|&other| other < priority)] += left * worth;
        }
        priorities.pop();
        let needed = |priority| sheets.iter().filter(|it| it.priority <= priority).count() as i128;
        lateness.extend(priorities.into_iter().map(needed));
        lateness
    }

    /// As the `size` of a cost, with each material's best unused end among its last sheets.
    pub(super) fn size_of_ends(&self, sheets: impl Iterator<Item = (Stage, Extent)>) -> u64 {
        let mut ends = HashMap::<_, (u64, u64)>::new();
        // The size follows from the extent alone, if anything is placed.
        let any = [tightnest_core::Placement::new(0, Default::default(), Default::default())];
        self.with_core(|job| {
            for (stage, extent) in sheets {
                let worth = u64::MAX - tightnest_core::Layout::new(extent, &any).cost(job).size;
                let best = ends.entry(stage.material).or_default();
                *best = (stage.priority, worth).max(*best);
            }
        });
        ends.into_values().map(|(_, worth)| worth).fold(u64::MAX, u64::saturating_sub)
    }
}
