//! From fractions of patterns to whole sheets, level by level.

use super::packer::Walk;
use super::plan::Run;
use super::pool::{Hold, PatternId};
use super::prices::{FRACTION_BITS, ONE};
use super::rounds::Phase;
use super::{Planner, Task, tuning};
use crate::contact::Shapes;
use crate::job::{Goal, Job};
use crate::memory::sort_by_key;
use crate::methods::Event;

/// An amount that is this near to a whole number is that number.
const ROUNDING: i64 = ONE >> 10;
/// A try at a shorter sheet takes the length that it could gain, halved up to so many times.
const MOST_HALVINGS: u32 = 7;

impl Planner<'_> {
    pub(super) fn clear_dive(&mut self) {
        self.dive.runs.clear();
        self.pool.hold_only(Hold::Dive, []);
    }

    /// Adds sheets to the dive, if it has room for them.
    pub(super) fn cut(&mut self, id: PatternId, repeats: u16) -> Option<()> {
        (repeats > 0).then_some(())?;
        self.dive.add(id, repeats).ok()?;
        self.pool.hold(Hold::Dive, id);
        self.rest.take(&self.pool, id, repeats);
        Some(())
    }

    /// Ends a level.
    pub(super) fn fix(&mut self, job: &Job<'_>, shapes: &Shapes<'_>) {
        self.round.level += 1;
        if self.round.level == 1 && self.has_programme() {
            self.round.objective = self.programme.objective(&self.rest);
            self.pool.hold_only(Hold::Root, self.programme.solution().map(|(id, _)| id));
        }
        if self.round.level == 1 && self.keep_to_fewer_sizes() {
            self.start_level(self.level_budget() * if self.has_programme() { 2 } else { 1 });
            return;
        }
        let has_fixed = match self.round.candidate {
            Some(id) => self.fix_candidate(job, shapes, id),
            None if self.has_programme() => {
                self.round_down().or_else(|| self.round_up(job, shapes))
            }
            None => None,
        };
        if has_fixed.is_some() && !self.rest.is_empty() {
            self.start_level(self.level_budget());
        } else if self.start_shortening(job).is_none() {
            self.end_dive(job);
        }
    }

    /// Rounding may do better with fewer sizes, and a further size must never do harm.
    fn keep_to_fewer_sizes(&mut self) -> bool {
        let kinds = self.rest.kinds_in_stock().count();
        let is_free_to = kinds > 1 && self.round.is_quick;
        if !(is_free_to && self.random.chance(tuning::FEWER_SIZES_PERCENT)) {
            return false;
        }
        let kept = self.rest.kinds_in_stock().nth(self.random.index(kinds));
        for (kind, stock) in (0..).zip(self.rest.stock.iter_mut()) {
            if Some(kind) != kept && (kinds == 2 || self.random.coin()) {
                *stock = 0;
            }
        }
        true
    }

    fn fix_candidate(&mut self, job: &Job<'_>, shapes: &Shapes<'_>, id: PatternId) -> Option<()> {
        let id = self.trimmed(job, shapes, id)?;
        if matches!(job.goal(), Goal::Sheets { .. }) && self.scale.rows == 0 {
            self.prices.correct(job, &self.pool, id);
        }
        let repeats = self.rest.repeats(&self.pool, id);
        self.cut(id, repeats)
    }

    /// Fixes the whole repeats. A few of one pattern's may be left to other kinds of sheet instead.
    fn round_down(&mut self) -> Option<()> {
        let patterns = self.programme.solution().count();
        let holds_back = self.round.is_quick
            && self.rest.kinds_in_stock().count() > 1
            && self.random.chance(tuning::HOLD_BACK_PERCENT);
        let (held, mut held_kind) = (holds_back.then(|| self.random.index(patterns)), None);
        let mut has_fixed = None;
        for index in 0..patterns {
            let (id, amount) = self.programme.solution().nth(index)?;
            let mut whole = (amount + ROUNDING) >> FRACTION_BITS;
            if held == Some(index) {
                whole -= i64::from(self.random.below(tuning::MOST_HELD_BACK + 1));
                held_kind = Some(usize::from(self.pool.get(id).kind()));
            }
            let repeats = whole.clamp(0, self.rest.repeats(&self.pool, id).into());
            has_fixed = self.cut(id, repeats as u16).or(has_fixed);
        }
        held_kind.map(|kind| self.rest.stock[kind] = 0).or(has_fixed)
    }

    fn round_up(&mut self, job: &Job<'_>, shapes: &Shapes<'_>) -> Option<()> {
        let id = if self.round.number > 1 && self.random.chance(tuning::ANY_ROUNDING_PERCENT) {
            self.random_basic_pattern()?
        } else {
            self.programme.solution().max_by_key(|&(_, amount)| amount)?.0
        };
        // A pattern that has to be trimmed may be wanted many times.
        let (_, amount) = self.programme.solution().find(|&(own, _)| own == id)?;
        let id = self.trimmed(job, shapes, id)?;
        let whole = (amount >> FRACTION_BITS).clamp(1, u16::MAX.into()) as u16;
        let repeats = self.rest.repeats(&self.pool, id).min(whole);
        self.cut(id, repeats)
    }

    /// The pattern without the copies that are no longer wanted.
    fn trimmed(&mut self, job: &Job<'_>, shapes: &Shapes<'_>, id: PatternId) -> Option<PatternId> {
        if self.rest.repeats(&self.pool, id) > 0 {
            return Some(id);
        }
        let kind = self.pool.get(id).kind();
        let frame = job.frame_of(&job.sheet_kinds()[usize::from(kind)]);
        self.launch(job, shapes, Walk { kind, frame, start: Some(id), ..Walk::default() });
        self.task = Task::Choose;
        self.packer.store((job, shapes), (&mut self.pool, &mut self.rest))
    }

    /// Takes the last sheet out of a whole dive again, if it is all boxes.
    fn start_shortening(&mut self, job: &Job<'_>) -> Option<()> {
        let (_, last) = self.dive.last(job, &self.pool)?;
        let is_of_use = matches!(job.goal(), Goal::Sheets { .. })
            && self.scale.boxiness >= tuning::BOXY
            && self.pool.get(self.dive.runs[last].pattern).outlines == 0;
        (is_of_use && self.rest.is_empty()).then_some(())?;
        let id = self.dive.take_one(last);
        self.rest.reset_to(job, &self.pool, &self.dive);
        self.set_candidate(Some(id));
        let budget = self.level_budget().min(self.round.budget * tuning::SHORTEN_PERCENT / 100);
        self.start_phase(Phase::Shorten, 2 * budget);
        Some(())
    }

    pub(super) fn shorten(&mut self, job: &Job<'_>, shapes: &Shapes<'_>) {
        let Some(id) = self.round.candidate else { return };
        let (pattern, kind) = (self.pool.get(id), self.pool.get(id).kind());
        let mut frame = job.frame_of(&job.sheet_kinds()[usize::from(kind)]);
        let least = ((i64::from(frame.width()) * i64::from(pattern.fill)) >> u16::BITS) as i32;
        let to_gain = (pattern.reach - frame.min.x - least).max(0);
        frame.max.x = pattern.reach - 1 - (to_gain >> (1 + self.random.below(MOST_HALVINGS)));
        let steps = (self.round.deadline - self.round.start) / tuning::WALKS_PER_LEVEL;
        let walk = Walk { kind, frame, start: Some(id), threshold: 0, steps: steps.max(1) };
        self.launch(job, shapes, walk);
    }

    pub(super) fn end_shortening(&mut self, job: &Job<'_>) {
        self.round.candidate.and_then(|id| self.cut(id, 1));
        self.end_dive(job);
    }

    /// A dive has had no tail yet. So it may be worth going on with, though the plan is better.
    fn end_dive(&mut self, job: &Job<'_>) {
        self.set_candidate(None);
        let cost = self.dive.cost(job, &self.pool, &self.rest);
        let price = |id| self.prices.sheets[usize::from(self.pool.get(id).kind())];
        let cheapest = self.plan.patterns().map(price).min().unwrap_or(0);
        let gain = self.round.plan_objective.saturating_sub(self.round.objective);
        let has_promise = self.anneals()
            && gain > cheapest / tuning::GAIN_DIVISOR
            && cost.left_out <= self.plan_cost.left_out;
        if self.scale.is_large && cost >= self.plan_cost && !has_promise {
            return self.start_tails(job);
        }
        (self.round.plan_objective, self.round.phase) = (self.round.objective, Phase::Tidy);
    }

    pub(super) fn adopt_dive(&mut self, job: &Job<'_>) -> Event {
        core::mem::swap(&mut self.plan, &mut self.dive);
        self.clear_dive();
        self.note_plan(job);
        Event::Planned
    }

    pub(super) fn note_plan(&mut self, job: &Job<'_>) {
        self.pool.hold_only(Hold::Plan, self.plan.patterns());
        self.plan_cost = self.plan.cost(job, &self.pool, &self.rest);
        // The operator starts with the long runs, and ends with the sheet that is partly used.
        let key = |run: &Run| (run.repeats, self.pool.get(run.pattern).fill, run.pattern);
        sort_by_key(&mut self.plan.runs, |run| core::cmp::Reverse(key(run)));
    }
}
