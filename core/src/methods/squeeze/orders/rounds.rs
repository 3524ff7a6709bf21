//! The course of a round, and the effort that each of its phases gets.

use super::pool::{Hold, PatternId};
use super::{Planner, Task, tuning};
use crate::job::Job;
use crate::methods::Event;
use crate::methods::squeeze::annealer::Annealer;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// One level of the dive. The first is for the whole order.
    Price,
    /// The packer tries the last sheet's copies in less length.
    Shorten,
    /// The dive is to become the plan.
    Tidy,
    Tail,
    Over,
}

pub(super) struct Round {
    pub phase: Phase,
    pub number: u32,
    /// The effort for pricing the whole order. The other phases get shares of it.
    pub budget: u64,
    /// Whether it is one of the many short ones that only try other roundings, and their effort.
    pub is_quick: bool,
    quick_effort: u64,
    /// The last long one's budget, and the effort at which this one began.
    long_budget: u64,
    began: u64,
    pub level: u32,
    /// The efforts at which the phase started, and at which it ends.
    pub start: u64,
    pub deadline: u64,
    /// The phase's walks, and the efforts for boxes and for the mix.
    pub walks: u64,
    pub box_effort: u64,
    pub mix_effort: u64,
    /// The level's best pattern where there is no programme, or else one that is to be fixed first.
    pub candidate: Option<PatternId>,
    /// The programme's cost for the whole order: in this round, and in that of the plan.
    pub objective: i64,
    pub plan_objective: i64,
}

impl Round {
    pub fn new() -> Self {
        Self {
            phase: Phase::Over,
            number: 0,
            budget: 0,
            is_quick: false,
            quick_effort: 0,
            long_budget: 0,
            began: 0,
            level: 0,
            start: 0,
            deadline: 0,
            walks: 0,
            box_effort: 0,
            mix_effort: 0,
            candidate: None,
            objective: 0,
            plan_objective: 0,
        }
    }
}

impl Planner<'_> {
    pub(super) fn choose_task(&mut self, annealer: &mut Annealer<'_>, job: &Job<'_>) -> Event {
        let (phase, has_time) = (self.round.phase, self.effort < self.round.deadline);
        match phase {
            Phase::Over => self.start_round(job),
            Phase::Price if self.start_pricing(annealer, job) => {}
            Phase::Price => self.fix(job, &annealer.state.contacts.shapes),
            Phase::Shorten if has_time => self.shorten(job, &annealer.state.contacts.shapes),
            Phase::Shorten => self.end_shortening(job),
            Phase::Tidy if self.start_tidying(annealer, job).is_some() => {}
            Phase::Tidy => {
                let event = self.adopt_dive(job);
                self.start_tails(job);
                return event;
            }
            Phase::Tail if has_time && self.start_tail(annealer, job).is_some() => {}
            Phase::Tail => self.round.phase = Phase::Over,
        }
        Event::Moved
    }

    /// Whether the round prices with the annealer. The first is only for a quick plan.
    pub(super) fn anneals(&self) -> bool {
        self.scale.is_large
            && !self.scale.is_all_boxes()
            && self.round.number > 1
            && !self.round.is_quick
    }

    fn start_round(&mut self, job: &Job<'_>) {
        self.set_budget(job);
        // The nester has the best layout, so a plan is kept only for its tail, and if there is room.
        if core::mem::take(&mut self.pool.has_run_out) || !self.scale.is_large {
            self.plan.runs.clear();
            self.note_plan(job);
        }
        self.clear_dive();
        self.rest.reset(job);
        self.round.level = 0;
        let budget = if self.has_programme() { self.round.budget } else { self.level_budget() };
        self.start_level(budget);
    }

    /// Among sizes of sheet the cheapest rounding is a matter of many tries, not of better patterns.
    fn set_budget(&mut self, job: &Job<'_>) {
        let has_only_boxes = self.scale.is_all_boxes() || !self.scale.is_large;
        let percent = if has_only_boxes { tuning::QUICK_PERCENT } else { self.box_percent() };
        let (round, first) = (&mut self.round, tuning::first_round(job.parts().len()));
        round.quick_effort += if round.is_quick { self.effort - round.began } else { 0 };
        (round.number, round.began) = (round.number.saturating_add(1), self.effort);
        round.is_quick = self.scale.has_sizes && round.quick_effort * 100 < self.effort * percent;
        if round.is_quick {
            round.budget = first / tuning::QUICK_DIVISOR;
            return;
        }
        let least = if self.anneals() { tuning::LEAST_ANNEALING_ROUND } else { first };
        let grown = self.round.long_budget * tuning::ROUND_GROWTH_PERCENT / 100;
        self.round.long_budget = grown.clamp(least, tuning::LONGEST_ROUND);
        self.round.budget = self.round.long_budget;
    }

    /// For the levels below the first, which together get about as much as its boxes.
    pub(super) fn level_budget(&self) -> u64 {
        let levels = self.scale.sheets.min(2 * self.rest.wanted.len());
        let percent = if self.anneals() { self.box_percent() } else { 100 };
        self.round.budget * percent / 100 / levels as u64
    }

    pub(super) fn start_level(&mut self, budget: u64) {
        self.start_phase(Phase::Price, budget);
        self.set_candidate(None);
        if self.has_programme() {
            self.programme.restart(&mut self.pool, &self.rest, &self.prices);
            self.task = Task::Solve;
        }
    }

    pub(super) fn start_tails(&mut self, job: &Job<'_>) {
        let percent = if self.kit.is_some() && self.has_promising_mix(job) {
            tuning::TAIL_BESIDE_KIT_PERCENT
        } else {
            tuning::tail_percent(self.rest.wanted.len(), self.plan.sheets())
        };
        let has_tail = self.scale.is_large && self.round.number > 1 && !self.round.is_quick;
        let phase = if has_tail { Phase::Tail } else { Phase::Over };
        self.start_phase(phase, self.round.budget * percent / 100);
    }

    pub(super) fn start_phase(&mut self, phase: Phase, budget: u64) {
        let round = &mut self.round;
        (round.phase, round.start, round.deadline) = (phase, self.effort, self.effort + budget);
        (round.walks, round.box_effort, round.mix_effort) = (0, 0, 0);
    }

    pub(super) fn set_candidate(&mut self, id: Option<PatternId>) {
        self.round.candidate = id;
        self.pool.hold_only(Hold::Candidate, id);
    }

    /// Fractions of patterns say nothing of the one sheet that is left in stock.
    pub(super) fn has_programme(&self) -> bool {
        self.scale.rows > 0 && self.rest.stock.iter().map(|&it| u32::from(it)).sum::<u32>() > 1
    }
}
