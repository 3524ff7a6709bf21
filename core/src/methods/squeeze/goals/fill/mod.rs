//! The goal `fill`: a selection of copies that is worth more than the best one.
//!
//! Copies are added greedily until every part has failed. Then the selection is varied at random.

mod selection;
mod trade;

use selection::Selection;

use super::{Change, Request, StepTaken, Target, Tightening};
use crate::job::Job;
use crate::layout::Cost;
use crate::memory::Arena;
use crate::methods::squeeze::{Infeasible, State, tuning};

pub(in crate::methods::squeeze) struct Fill<'m> {
    pub(super) selection: Selection<'m>,
}

impl<'m> Fill<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        Self { selection: Selection::new(job, arena) }
    }

    /// Whether every part has had its greedy try.
    pub fn has_tried_all(&self) -> bool {
        self.selection.has_tried_all()
    }
}

impl Tightening for Fill<'_> {
    fn load(&mut self, state: &mut State<'_>, request: &Request<'_>) -> Result<Target, Infeasible> {
        let (job, selection) = (request.job, &mut self.selection);
        state.arrangement.material.open_for(request.placements);
        state.load(job, request.placements, |at| at)?;
        selection.recount(state, job);
        let is_perturbation = !request.change.starts_from_best();
        let step = if is_perturbation
            && !(selection.has_choice() && state.random.chance(tuning::VARY_PERCENT))
        {
            request.perturb(state)?;
            StepTaken::AsAsked
        } else if let Change::Shrink { step } = request.change
            && selection.has_untried()
        {
            selection.add_best(state, job, step)?;
            if selection.is_hurried { StepTaken::Hurried } else { StepTaken::Greedy }
        } else if selection.is_hurried {
            selection.trade(state, job, request.best_cost.left_out)?;
            let is_brief = state.random.chance(tuning::BRIEF_TRADE_PERCENT);
            if is_brief { StepTaken::Hurried } else { StepTaken::Least }
        } else {
            let extra = state.random.below(tuning::MOST_EXTRA_REMOVALS + 1);
            let removals = u32::from(is_perturbation) + extra;
            selection.vary(state, job, removals, request.best_cost.left_out)?;
            StepTaken::Least
        };
        debug_assert!(selection.totals_match_copies(state));
        let cost = Cost { left_out: selection.left_out(), ..Cost::WORST };
        Ok(Target { cost, extent: request.extent, step })
    }

    fn begin(&mut self, job: &Job<'_>) {
        self.selection.begin(job);
    }

    fn note_success(&mut self) {
        self.selection.note_success();
    }

    fn note_failure(&mut self, job: &Job<'_>) -> bool {
        let was_one_copy = self.selection.note_failure(job);
        !was_one_copy
    }
}
