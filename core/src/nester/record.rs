//! The best layout so far. Nothing becomes the best without passing the verifier.

use crate::allowance::{Allowance, Paused};
use crate::job::Job;
use crate::layout::{Cost, Extent, Layout, LayoutFault, Placement, Verifier, enclose};
use crate::memory::{Arena, List, must_fit};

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
}

/// What is next to do with a proposal.
#[derive(Clone, Copy)]
enum Stage {
    Measure,
    TestEachAlone,
    TestAgainstEarlier(usize),
}

pub(super) struct Record<'m> {
    pub best: Entry<'m>,
    pub proposal: Entry<'m>,
    stage: Option<Stage>,
    verifier: Verifier<'m>,
}

impl<'m> Record<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let [best, proposal] = [(); 2].map(|()| Entry {
            placements: arena.list(job.copy_count() as usize),
            extent: Extent::Sheet,
            cost: Cost::WORST,
        });
        Self { best, proposal, stage: None, verifier: Verifier::new(job, arena) }
    }

    /// Takes the proposal's placements as ready to be judged.
    pub fn submit(&mut self) {
        self.stage = Some(Stage::Measure);
    }

    pub fn is_judging(&self) -> bool {
        self.stage.is_some()
    }

    /// Makes the proposal the best if it is better and valid.
    pub fn judge(
        &mut self,
        job: &Job<'_>,
        allowance: &mut Allowance,
    ) -> Result<Result<(), LayoutFault>, Paused> {
        while let Some(stage) = self.stage {
            allowance.check()?;
            self.stage = None;
            match self.carry_out(stage, job) {
                Ok(instructions) => allowance.spend(instructions),
                Err(fault) => return Ok(Err(fault)),
            }
        }
        Ok(Ok(()))
    }

    /// Sets the next stage, if there is one, and gives roughly the instructions spent.
    fn carry_out(&mut self, stage: Stage, job: &Job<'_>) -> Result<usize, LayoutFault> {
        let proposal = &mut self.proposal;
        let copies = proposal.placements.len();
        match stage {
            Stage::Measure => {
                proposal.extent = enclose(job, &mut proposal.placements);
                proposal.cost = proposal.layout().cost(job);
                self.stage = (proposal.cost < self.best.cost).then_some(Stage::TestEachAlone);
                Ok(1_000 * copies)
            }
            Stage::TestEachAlone => {
                self.verifier.check_each_alone(job, proposal.layout())?;
                self.stage = Some(Stage::TestAgainstEarlier(0));
                Ok(1_000 * copies)
            }
            Stage::TestAgainstEarlier(index) if index < copies => {
                let pairs = self.verifier.check_against_earlier(job, proposal.layout(), index)?;
                self.stage = Some(Stage::TestAgainstEarlier(index + 1));
                Ok(pairs.saturating_mul(60).saturating_add(12 * index))
            }
            Stage::TestAgainstEarlier(_) => {
                core::mem::swap(&mut self.best, proposal);
                Ok(0)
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
        self.best.placements.clear();
        must_fit(self.best.placements.extend(layout.placements().iter().copied()));
        (self.best.extent, self.best.cost) = (layout.extent(), cost);
        Ok(true)
    }
}
