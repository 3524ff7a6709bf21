//! A small share of a layout's planning, whose time foretells that of the whole.

use std::sync::Arc;

use tightnest_core::Placement;

use super::Cutter;
use super::plan::Plan;
use crate::grid::{GridJob, GridLayout};
use crate::model::{Layout, Vector};

/// The samples have one part in so many, and no more than `MOST_PARTS`.
const SHARE: usize = 32;
const MOST_PARTS: usize = 300;
/// Each part is compared with all others on its sheet. Among so many, it takes twice as long.
const CROWD: f64 = 1800.0;

/// What the time to plan one sheet follows: its parts' points, weighted by how many they are.
pub fn planning_effort(job: &GridJob, placements: &[Placement]) -> f64 {
    job.points(placements) as f64 * (1.0 + placements.len() as f64 / CROWD)
}

/// One sheet, or some of its parts, with what it takes to plan any common lines.
#[doc(hidden)]
pub struct Sample(Plan, Option<(Arc<Cutter>, Layout)>);

impl Cutter {
    /// Whole sheets as far as it can, as a part takes longer among its neighbours, and from all
    /// over the layout, as the first sheets have the largest parts.
    pub(crate) fn samples(&self, job: &Arc<GridJob>, layout: &GridLayout) -> Vec<Sample> {
        let Ok(tooling) = self.tooling(job).map(Arc::new) else { return Vec::new() };
        let extent = layout.view().extent();
        let parts = layout.view().placements().len();
        let stride = parts.div_ceil(MOST_PARTS).max(SHARE);
        let mut spare_parts = parts.div_ceil(stride);
        let sheets = layout.by_sheet().into_iter().step_by(stride);
        let plans = sheets.map_while(|(sheet, mut placements)| {
            placements.truncate(spare_parts);
            spare_parts -= placements.len();
            let (job, tooling) = (job.clone(), tooling.clone());
            (!placements.is_empty()).then_some(Plan {
                job,
                tooling,
                extent,
                sheet,
                placements,
                prepared: Default::default(),
                common: None,
            })
        });
        let items: Vec<_> = job.part_origins().map(|(item, _)| item.id).collect();
        let is_own = |plan: &Plan| self.cuts(items[plan.placements[0].part() as usize]);
        let common = job.source.common_line.then(|| (Arc::new(self.clone()), job.in_units(layout)));
        let sample = |(index, plan): (usize, Plan)| {
            let common = common.as_ref().map(|(cutter, layouts)| {
                let mut own = layouts[index * stride].clone();
                own.placements.truncate(plan.placements.len());
                (cutter.clone(), own)
            });
            Sample(plan, common)
        };
        plans.enumerate().filter(|(_, plan)| is_own(plan)).map(sample).collect()
    }
}

impl Sample {
    pub fn effort(&self) -> f64 {
        planning_effort(&self.0.job, &self.0.placements)
    }

    /// Makes its program and drops it. A fault shows again when the result's programs are made.
    pub fn plan(&self) {
        if let Some((cutter, layout)) = &self.1 {
            cutter.common_lines(&self.0.job.source, layout, Vector::ZERO);
        }
        _ = self.0.clone().into_lines(|_| true);
    }
}
