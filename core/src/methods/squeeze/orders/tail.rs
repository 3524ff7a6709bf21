//! The plan's last sheet and a few others, given to the annealer together.

use super::window::Purpose;
use super::{Planner, tuning};
use crate::job::{Goal, Job, SheetId};
use crate::layout::{SheetCounts, worth};
use crate::memory::must_fit;
use crate::methods::Event;
use crate::methods::squeeze::annealer::Annealer;
use crate::methods::squeeze::goals::Aim;

impl Planner<'_> {
    /// The dive keeps the sheets that stay as they are.
    pub(super) fn start_tail(&mut self, annealer: &mut Annealer<'_>, job: &Job<'_>) -> Option<()> {
        self.clear_dive();
        must_fit(self.dive.runs.extend(self.plan.runs.iter().copied()));
        self.window.placements.clear();
        let (mut open, mut index) = (SheetCounts::of(&[]), self.dive.last(job, &self.pool)?.1);
        let most = 2 + self.random.index(tuning::MOST_TAIL_SHEETS - 1);
        for taken in 1..=most {
            if self.pool.copies(self.dive.runs[index].pattern) > self.window.room() {
                break;
            }
            let id = self.dive.take_one(index);
            let kind = self.pool.get(id).kind();
            self.load(job, id, open.of_kind(kind));
            open.include(SheetId { kind, copy: open.of_kind(kind) });
            let Some(next) = self.next_for_tail(taken) else { break };
            index = next;
        }
        self.window.placements.first()?;
        self.rest.reset_to(job, &self.pool, &self.dive);
        let aim = if matches!(job.goal(), Goal::Fill { .. }) { Aim::Add } else { Aim::Save };
        let effort = (self.round.deadline - self.round.start) / tuning::TAILS_PER_ROUND;
        self.assign(annealer, job, (Purpose::Tail, aim, effort), &|own, part| {
            if own.rest.copies[part] > 0 { worth(job, &job.part(part as u32)) } else { 0 }
        });
        Some(())
    }

    /// The emptier of two runs drawn at random. One that is cut once goes first. One that repeats
    /// is broken only while the plan has few enough different sheets for an operator.
    fn next_for_tail(&mut self, taken: usize) -> Option<usize> {
        let runs = &self.dive.runs;
        let may_break = runs.len() + taken < 2 * self.rest.wanted.len() + 2;
        let has_single = runs.iter().any(|run| run.repeats == 1);
        let wants_single =
            !may_break || (has_single && !self.random.chance(tuning::BREAK_RUN_PERCENT));
        let choice = (0..runs.len()).filter(|&index| runs[index].repeats == 1 || !wants_single);
        let count = choice.clone().count();
        let drawn = [(); 2].map(|()| choice.clone().nth(self.random.index(count)));
        drawn.into_iter().flatten().min_by_key(|&index| self.pool.get(runs[index].pattern).fill)
    }

    pub(super) fn end_tail(&mut self, job: &Job<'_>) -> Option<Event> {
        (self.window.cost < self.window.first_cost).then_some(())?;
        let mut first = 0;
        while let Some(sheet) =
            self.window.placements[first..].chunk_by(|a, b| a.sheet() == b.sheet()).next()
        {
            first += sheet.len();
            let id = self.pool.add(job, sheet)?;
            self.pool.note_tidy(id, true);
            self.cut(id, 1)?;
        }
        (self.dive.cost(job, &self.pool, &self.rest) < self.plan_cost).then(|| self.adopt_dive(job))
    }
}
