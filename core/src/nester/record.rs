//! The best layout so far. Nothing becomes the best without passing the verifier.

use crate::allowance::{Allowance, Paused};
use crate::job::Job;
use crate::layout::{Layout, LayoutFault, Placement, Verifier};
use crate::memory::Arena;
use crate::numbers::Coord;

pub(super) struct Record<'m> {
    best: &'m mut [Placement],
    best_length: Coord,
    proposal: &'m mut [Placement],
    proposal_length: Coord,
    /// While a proposal is being judged: 0, or 1 + the next placement to test against the others.
    stage: Option<usize>,
    verifier: Verifier<'m>,
}

impl<'m> Record<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let [best, proposal] = [(); 2].map(|()| arena.take(job.copy_count() as usize));
        let verifier = Verifier::new(job, arena);
        Self { best, best_length: Coord::MAX, proposal, proposal_length: 0, stage: None, verifier }
    }

    pub fn best(&self) -> Layout<'_> {
        Layout::strip(self.best_length, self.best)
    }

    /// Takes a layout to judge from `write`, which gives its length.
    pub fn propose(&mut self, write: impl FnOnce(&mut [Placement]) -> Coord) {
        (self.proposal_length, self.stage) = (write(self.proposal), Some(0));
    }

    pub fn has_proposal(&self) -> bool {
        self.stage.is_some()
    }

    /// Verifies the proposal, and makes it the best if it is valid and shorter.
    pub fn judge(
        &mut self,
        job: &Job<'_>,
        allowance: &mut Allowance,
    ) -> Result<Result<(), LayoutFault>, Paused> {
        let layout = Layout::strip(self.proposal_length, self.proposal);
        while let Some(stage) = self.stage {
            allowance.check()?;
            let tested = match stage.checked_sub(1) {
                None => self
                    .verifier
                    .check_each_alone(job, layout)
                    .map(|()| 1_000 * self.proposal.len()),
                Some(index) => self
                    .verifier
                    .check_against_earlier(job, layout, index)
                    .map(|pairs| 12 * index + pairs.saturating_mul(60)),
            };
            self.stage = (tested.is_ok() && stage < self.proposal.len()).then_some(stage + 1);
            match tested {
                Ok(instructions) => allowance.spend(instructions),
                Err(fault) => return Ok(Err(fault)),
            }
        }
        if self.proposal_length < self.best_length {
            core::mem::swap(&mut self.best, &mut self.proposal);
            self.best_length = self.proposal_length;
        }
        Ok(Ok(()))
    }

    /// Verifies a layout from elsewhere at once, and makes it the best if it is shorter.
    pub fn offer(&mut self, job: &Job<'_>, layout: Layout<'_>) -> Result<(), LayoutFault> {
        if layout.length() < self.best_length {
            // The verifier's memory is shared, so a proposal has to start again.
            self.stage = self.stage.map(|_| 0);
            self.verifier.verify(job, layout)?;
            self.best.copy_from_slice(layout.placements());
            self.best_length = layout.length();
        }
        Ok(())
    }
}
