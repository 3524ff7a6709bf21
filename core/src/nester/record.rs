//! The best layout so far. Nothing becomes the best without passing the verifier.

use super::runs;
use crate::allowance::{Allowance, Paused};
use crate::job::Job;
use crate::layout::{Cost, Extent, Layout, LayoutFault, Placement, Verifier, enclose};
use crate::memory::{Arena, List, must_fit};
use crate::methods::{AnySearch, Settings};

/// A run goes from left to right, so the verifier needs the boxes of its latest placements only.
const BOXES_OF_A_RUN: usize = 64;

/// A layout that owns its placements.
pub(super) struct Entry<'m> {
    pub placements: List<'m, Placement>,
    extent: Extent,
    pub cost: Cost,
}

impl Entry<'_> {
    pub fn layout(&self) -> Layout<'_> {
        Layout::new(self.extent, &self.placements)
    }

    fn measure(&mut self, job: &Job<'_>) {
        self.extent = enclose(job, &mut self.placements);
        self.cost = self.layout().cost(job);
    }

    fn adopt(&mut self, layout: Layout<'_>, cost: Cost) {
        self.placements.clear();
        must_fit(self.placements.extend(layout.placements().iter().copied()));
        (self.extent, self.cost) = (layout.extent(), cost);
    }
}

/// What is next to do with a proposal.
#[derive(Clone, Copy)]
enum Stage {
    Measure,
    TestEachAlone,
    /// One that comes in runs has them in its list one after another.
    TestNextRun,
    TestAgainstEarlier(usize),
}

pub(super) struct Record<'m> {
    pub best: Entry<'m>,
    pub proposal: Entry<'m>,
    stage: Option<Stage>,
    comes_in_runs: bool,
    verifier: Verifier<'m>,
}

impl<'m> Record<'m> {
    pub fn new(
        job: &Job<'_>,
        settings: &Settings,
        best: Option<&'m mut [Placement]>,
        arena: &mut Arena<'m>,
    ) -> Self {
        let (copies, capacity) =
            (job.copy_count() as usize, AnySearch::run_capacity(job, settings));
        let best = best.unwrap_or_else(|| arena.take_dirty(copies));
        let [best, proposal] = [best, arena.take_dirty(capacity)].map(|storage| Entry {
            placements: List::new(storage),
            extent: Extent::Sheet,
            cost: Cost::WORST,
        });
        let boxes = if capacity < copies { capacity.min(BOXES_OF_A_RUN) } else { copies };
        let verifier = Verifier::new(job, arena, boxes);
        Self { best, proposal, stage: None, comes_in_runs: false, verifier }
    }

    /// Measures and tests the placements that were put straight into the best layout.
    pub fn judge_first(&mut self, job: &Job<'_>) -> Result<(), LayoutFault> {
        self.best.measure(job);
        self.verifier.verify(job, self.best.layout())
    }

    /// Takes the proposal's placements as ready to be judged.
    pub fn submit(&mut self) {
        (self.stage, self.comes_in_runs) = (Some(Stage::Measure), false);
    }

    /// The same for the search's runs.
    pub fn submit_runs(&mut self) {
        (self.stage, self.comes_in_runs) = (Some(Stage::Measure), true);
    }

    pub fn is_judging(&self) -> bool {
        self.stage.is_some()
    }

    /// Makes the proposal the best if it is better and valid.
    pub fn judge(
        &mut self,
        job: &Job<'_>,
        search: &mut AnySearch<'_>,
        allowance: &mut Allowance,
    ) -> Result<Result<(), LayoutFault>, Paused> {
        while let Some(stage) = self.stage {
            allowance.check()?;
            self.stage = None;
            match self.carry_out(stage, job, search) {
                Ok(instructions) => allowance.spend(instructions),
                Err(fault) => return Ok(Err(fault)),
            }
        }
        Ok(Ok(()))
    }

    /// Sets the next stage, if there is one, and gives roughly the instructions spent.
    fn carry_out(
        &mut self,
        stage: Stage,
        job: &Job<'_>,
        search: &mut AnySearch<'_>,
    ) -> Result<usize, LayoutFault> {
        let Self { best, proposal, verifier, .. } = self;
        let copies = proposal.placements.len();
        match stage {
            Stage::Measure if self.comes_in_runs => {
                let tally = runs::tally(job, search, &mut proposal.placements, verifier)?;
                (proposal.extent, proposal.cost) = (tally.extent, tally.cost);
                self.stage = (proposal.cost < best.cost).then_some(Stage::TestNextRun);
                search.rewind();
                Ok(1_000 * tally.placements)
            }
            Stage::Measure => {
                proposal.measure(job);
                self.stage = (proposal.cost < best.cost).then_some(Stage::TestEachAlone);
                Ok(1_000 * copies)
            }
            Stage::TestEachAlone => {
                verifier.check_each_alone(job, proposal.layout())?;
                self.stage = Some(Stage::TestAgainstEarlier(0));
                Ok(1_000 * copies)
            }
            Stage::TestNextRun if runs::next(job, search, &mut proposal.placements).is_some() => {
                verifier.check_poses(job, Layout::new(Extent::Sheet, &proposal.placements))?;
                self.stage = Some(Stage::TestAgainstEarlier(0));
                Ok(1_500 * proposal.placements.len())
            }
            Stage::TestNextRun => {
                runs::unfold(job, search, &mut proposal.placements, &mut best.placements);
                (best.extent, best.cost) = (proposal.extent, proposal.cost);
                debug_assert_eq!(verifier.verify(job, best.layout()), Ok(()));
                debug_assert_eq!(best.layout().cost(job), best.cost);
                Ok(100 * best.placements.len())
            }
            Stage::TestAgainstEarlier(index) if index < copies => {
                let pairs = verifier.check_against_earlier(job, proposal.layout(), index)?;
                self.stage = Some(Stage::TestAgainstEarlier(index + 1));
                Ok(pairs.saturating_mul(60).saturating_add(12 * index))
            }
            Stage::TestAgainstEarlier(_) if self.comes_in_runs => {
                self.stage = Some(Stage::TestNextRun);
                Ok(0)
            }
            Stage::TestAgainstEarlier(_) => {
                best.adopt(proposal.layout(), proposal.cost);
                Ok(10 * copies)
            }
        }
    }

    /// Makes a layout from elsewhere the best, and says so, if it is better and valid.
    pub fn offer(&mut self, job: &Job<'_>, layout: Layout<'_>) -> Result<bool, LayoutFault> {
        let cost = layout.cost(job);
        if cost >= self.best.cost {
            return Ok(false);
        }
        // The verifier's memory is shared, so a proposal has to start again.
        self.stage = self.stage.map(|_| Stage::Measure);
        self.verifier.verify(job, layout)?;
        self.best.adopt(layout, cost);
        Ok(true)
    }
}
