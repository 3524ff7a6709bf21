//! The annealing loop (2008, figure 2; 2009, figure 3; 2012, figure 9). The moves are the methods'.

use super::Item;
use super::builder::{Builder, WORTH_BITS};
use super::placer::Placer;
use crate::allowance::Paused;
use crate::anneal::Random;
use crate::anneal::levels::{Levels, Plan};
use crate::geometry::Rect;
use crate::job::{Goal, Job};
use crate::memory::{Arena, must_fit};
use crate::methods::{Annealing, Context, Event};

/// A move is made by calling [`Chain::restart`] or [`Chain::start_move`], changing the recipe that
/// it gives, and calling [`Chain::finish_move`] until that does not pause.
pub(crate) struct Chain<'m, P> {
    builder: Builder<'m, P>,
    levels: Levels<'m>,
    random: Random,
    current: &'m mut [Item],
    trial: &'m mut [Item],
    cost: u64,
    is_moving: bool,
}

impl<'m, P: Placer<'m>> Chain<'m, P> {
    /// `depth` is that of the scale search. The placer may take all that is left of the arena.
    pub fn new(
        job: &Job<'_>,
        (plan, rule, depth): (Plan, P::Rule, u32),
        random: Random,
        arena: &mut Arena<'m>,
    ) -> Self {
        let [current, trial] = [(); 2].map(|()| arena.take(job.copy_count() as usize));
        let (levels, builder) = (Levels::new(plan, arena), Builder::new(job, rule, depth, arena));
        Self { builder, levels, random, current, trial, cost: 1 << WORTH_BITS, is_moving: false }
    }

    pub fn begin(&mut self, job: &Job<'_>) {
        self.builder.begin(job);
        let parts =
            job.wanted_parts().flat_map(|(index, part)| (0..part.demand()).map(move |_| index));
        for ((copy, part), item) in (0..).zip(parts).zip(&mut *self.current) {
            (item.copy, item.part) = (copy, part);
        }
        if let [sheet] = job.sheet_kinds() {
            *self.container() = sheet.outline().bounds();
        }
    }

    /// The box of the material. After a change, the chain must be restarted.
    pub fn container(&mut self) -> &mut Rect {
        &mut self.builder.container
    }

    pub fn is_moving(&self) -> bool {
        self.is_moving
    }

    pub fn is_frozen(&self) -> bool {
        self.levels.is_frozen()
    }

    /// Starts a new schedule, from a recipe with a random order and random dials.
    pub fn restart(&mut self) -> (&mut [Item], &mut Random) {
        self.levels.restart();
        self.trial.copy_from_slice(self.current);
        self.random.shuffle(self.trial);
        for item in &mut *self.trial {
            item.dials = [(); 4].map(|()| self.random.bits());
        }
        self.builder.start(u64::MAX, true);
        self.is_moving = true;
        (self.trial, &mut self.random)
    }

    pub fn start_move(&mut self) -> (&mut [Item], &mut Random) {
        self.trial.copy_from_slice(self.current);
        self.builder.start(self.levels.ceiling(self.cost, &mut self.random), false);
        self.is_moving = true;
        (self.trial, &mut self.random)
    }

    /// Builds the changed recipe, proposes its layout if that may be the best, and says whether the
    /// move was accepted.
    pub fn finish_move(&mut self, context: &mut Context<'_, '_>) -> Result<(Event, bool), Paused> {
        let earlier = (&*self.current, self.cost);
        let cost = self.builder.run(self.trial, earlier, context.job, context.allowance)?;
        self.is_moving = false;
        self.levels.record(self.cost, cost, &mut self.random);
        let event = self.propose(context);
        if let Some(cost) = cost {
            self.cost = cost;
            core::mem::swap(&mut self.current, &mut self.trial);
        }
        Ok((event, cost.is_some()))
    }

    fn propose(&self, context: &mut Context<'_, '_>) -> Event {
        if !self.builder.has_placed(self.trial) {
            return Event::Moved;
        }
        let mut left_out = self.trial.iter().filter(|item| !item.is_placed());
        let is_promising = if let Goal::Fill { .. } = context.job.goal() {
            let value = |item: &Item| u64::from(context.job.parts()[item.part as usize].value());
            left_out.map(value).sum::<u64>() < context.best_cost.left_out
        } else {
            left_out.next().is_none()
        };
        if !is_promising {
            return Event::Moved;
        }
        let placements = self.trial.iter().filter(|item| item.is_placed()).map(|item| {
            let shape = self.builder.shapes.of(item);
            shape.way.at(item.corner + shape.origin)
        });
        must_fit(context.proposal.extend(placements));
        Event::Found
    }

    /// The unit is the worth of all copies.
    pub fn annealing(&self) -> Annealing {
        let millionths = |worth: u64| worth.saturating_mul(1_000_000) >> WORTH_BITS;
        let temperature = millionths(self.levels.temperature().value());
        Annealing { cost: millionths(self.cost), temperature }
    }
}
