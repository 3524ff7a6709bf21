//! A search over all priorities of one material, which goes on from its stages without their pins.

use std::sync::Arc;

use tightnest_core::{Cost, Settings};

use super::chain::{Course, Step};
use super::engine::Engine;
use crate::diagnostic::Result;
use crate::grid::{Deadlines, GridJob, GridLayout};
use crate::model::Layout;

pub struct Loose {
    pub material: usize,
    deadlines: Option<Deadlines>,
    /// None if the job is beyond the limits of the core or the memory.
    search: Option<(Arc<GridJob>, Engine)>,
    pub has_ended: bool,
    /// That of the engine's layout when it was last looked at.
    seen: Option<Cost>,
}

impl Loose {
    pub fn new(material: usize) -> Self {
        Self { material, deadlines: None, search: None, has_ended: true, seen: None }
    }

    pub fn step(&mut self) -> Result<Step> {
        let end = Step { has_moved: false, is_better: false, is_optimal: true };
        let step = self.search.as_mut().map_or(Ok(end), |(_, engine)| engine.step())?;
        self.has_ended = step.is_optimal;
        Ok(step)
    }

    pub fn has_news(&mut self) -> bool {
        let cost = self.search.as_ref().map(|(_, engine)| engine.cost());
        std::mem::replace(&mut self.seen, cost) != cost
    }

    /// A layout of the whole job, with this search's sheets in place of its material's.
    pub fn put_into(&self, whole: &GridJob, layout: &GridLayout) -> Option<GridLayout> {
        let (job, engine) = self.search.as_ref()?;
        let mut layouts = whole.in_units(layout);
        layouts.retain(|sheet| !self.owns(whole, sheet));
        layouts.extend(job.in_units(&engine.best()));
        layouts.sort_by_cached_key(|sheet| whole.stage_of_sheet(sheet));
        // Another material may have taken one of its sheets since.
        whole.restore(&layouts).ok()
    }

    /// Goes on from a layout of the whole job. Its engine has `spare_bytes` beyond its need.
    pub fn follow(
        &mut self,
        whole: &GridJob,
        layout: &GridLayout,
        (settings, spare_bytes): (Settings, usize),
    ) -> Result<()> {
        let mut own = whole.in_units(layout);
        own.retain(|sheet| self.owns(whole, sheet));
        own.sort_by_cached_key(|sheet| whole.stage_of_sheet(sheet));
        let deadlines = whole.deadlines(&own);
        if self.deadlines.as_ref() != Some(&deadlines) {
            self.search = whole.within(&deadlines).map(Arc::new).and_then(|job| {
                let bytes = job.search_bytes(settings).ok()?.saturating_add(spare_bytes);
                Engine::start(&job, settings, bytes).ok().map(|engine| (job, engine))
            });
            (self.deadlines, self.has_ended) = (Some(deadlines), self.search.is_none());
        }
        let Some((job, engine)) = &mut self.search else { return Ok(()) };
        job.restore(&own).iter().try_for_each(|start| engine.offer(start))
    }

    fn owns(&self, whole: &GridJob, sheet: &Layout) -> bool {
        whole.stage_of_sheet(sheet).is_some_and(|stage| stage.material == self.material)
    }
}
