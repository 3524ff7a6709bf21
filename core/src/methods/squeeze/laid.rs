//! A lattice or a plan is laid without a separation, so it is tidied before it is proposed.

use super::separation::Outcome;
use super::{Squeeze, tuning};
use crate::allowance::Paused;
use crate::job::SheetId;
use crate::lanes::Lanes;
use crate::layout::{Layout, SheetCounts, enclose};
use crate::memory::must_fit;
use crate::methods::{Context, Event, Search};

impl Squeeze<'_> {
    /// Writes the runs of an order that is not large out as the proposal.
    pub(super) fn propose_plan(&mut self, context: &mut Context<'_, '_>) {
        let Context { job, proposal, .. } = context;
        let mut sheets = SheetCounts::of(job.pinned());
        must_fit(proposal.extend(job.pinned().iter().copied()));
        self.rewind();
        let mut first = proposal.len();
        while let Some(repeats) = self.next_run(job, proposal) {
            let run = first..proposal.len();
            let Some(kind) = proposal.get(first).map(|it| it.sheet().kind) else { continue };
            for repeat in 0..repeats {
                let sheet = SheetId { kind, copy: sheets.of_kind(kind) };
                sheets.include(sheet);
                for index in run.clone() {
                    let placed = proposal[index].on_sheet(sheet);
                    match repeat {
                        0 => proposal[index] = placed,
                        _ => must_fit(proposal.push(placed)),
                    }
                }
            }
            first += run.len() * usize::from(repeats);
            proposal.truncate(first);
        }
    }

    /// Takes a proposal on sheets back, and starts to tidy it if it beats the best layout.
    pub(super) fn start_tidying(&mut self, context: &mut Context<'_, '_>) -> Event {
        let (job, placements) = (context.job, &mut *context.proposal);
        let extent = enclose(job, placements);
        self.is_tidying = Layout::new(extent, placements).cost(job) < context.best_cost
            && self.annealer.load_valid(job, &placements[job.pinned().len()..]).is_ok();
        let instructions = tuning::LOAD_INSTRUCTIONS_PER_COPY * placements.len();
        self.annealer.state.contacts.allowance.spend(instructions);
        placements.clear();
        Event::Moved
    }

    pub(super) fn tidy(
        &mut self,
        lanes: impl Lanes,
        context: &mut Context<'_, '_>,
    ) -> Result<Event, Paused> {
        let outcome = self.annealer.separate(lanes, context.job)?;
        self.is_tidying = matches!(outcome, Outcome::Moved);
        Ok(if matches!(outcome, Outcome::Separated) { self.propose(context) } else { Event::Moved })
    }
}
