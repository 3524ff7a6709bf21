//! Attempt after attempt to beat one layout.

use super::goals::AnyGoal;
use super::penalties::Penalties;
use super::schedule::{Attempt, Incumbent, Schedule};
use super::separation::{Outcome, Separation};
use super::{Infeasible, State, tuning};
use crate::allowance::Paused;
use crate::anneal::Random;
use crate::contact::most_obstacles;
use crate::job::Job;
use crate::lanes::Lanes;
use crate::layout::{Cost, Placement};
use crate::memory::Arena;
use crate::methods::Annealing;
use crate::numbers::wide_div;

pub(super) struct Annealer<'m> {
    pub state: State<'m>,
    pub schedule: Schedule<'m>,
    separation: Separation<'m>,
    attempt: Option<Attempt>,
}

impl<'m> Annealer<'m> {
    /// For layouts of up to so many copies. The cache takes all that is left of the arena.
    pub fn new(
        job: &Job<'_>,
        random: Random,
        arena: &mut Arena<'m>,
        window: Option<usize>,
    ) -> Self {
        let copies = window.unwrap_or(job.copy_count() as usize);
        Self {
            schedule: Schedule::new(AnyGoal::new(job, arena, window.is_some()), arena, copies),
            separation: Separation::new(arena, copies, copies + most_obstacles(job)),
            state: State::new(job, random, arena, copies),
            attempt: None,
        }
    }

    /// Gives up an attempt that could no longer beat the best layout.
    pub fn notice_best(&mut self, cost: Cost) {
        self.attempt.take_if(|attempt| cost <= attempt.cost);
    }

    /// Forgets all about the layout so far, before it is given another.
    pub fn restart(&mut self) {
        self.attempt = None;
        self.schedule.restart();
    }

    /// Gives up any attempt, and loads copies that lie well on whole sheets.
    pub fn load_valid(&mut self, job: &Job<'_>, copies: &[Placement]) -> Result<(), Infeasible> {
        (self.attempt, self.state.packs_to_corner) = (None, true);
        self.state.arrangement.material.open_for(copies);
        self.state.load(job, copies, |at| at)?;
        self.separation.start(&self.state, tuning::QUICK_PATIENCE, None);
        Ok(())
    }

    /// Makes one move on what [`Annealer::load_valid`] loaded, which can only tidy it.
    pub fn separate(&mut self, lanes: impl Lanes, job: &Job<'_>) -> Result<Outcome, Paused> {
        self.separation.advance(lanes, &mut self.state, job)
    }

    /// Makes one move. If the arrangement is then a valid layout, gives the most that it costs.
    pub fn advance(
        &mut self,
        lanes: impl Lanes,
        incumbent: &Incumbent<'_>,
    ) -> Result<Option<Cost>, Paused> {
        loop {
            let Some(attempt) = self
                .attempt
                .map_or_else(|| self.start_attempt(incumbent), |known| Ok(Some(known)))?
            else {
                return Ok(None);
            };
            let Self { state, schedule, separation, .. } = self;
            match separation.advance(lanes, state, incumbent.job)? {
                Outcome::Moved => {
                    schedule.count_move(&attempt);
                    return Ok(None);
                }
                Outcome::Separated => {
                    self.attempt = None;
                    schedule.learn_from_success(&attempt);
                    return Ok(Some(attempt.cost));
                }
                Outcome::Stuck => {
                    self.attempt = None;
                    let nearest = separation.nearest();
                    schedule.learn_from_failure(
                        incumbent.job,
                        &attempt,
                        nearest,
                        &mut state.random,
                    );
                }
            }
        }
    }

    /// The unit is an overlap of the two largest parts, as deep as the mean size of a part.
    pub fn annealing(&self) -> Annealing {
        let unit = Penalties::full_cost(self.state.mean_size);
        let in_units = |cost: u64| wide_div(u128::from(cost) * 1_000_000, unit.into()) as u64;
        let current = self.schedule.current();
        Annealing {
            cost: in_units(current.overlap),
            temperature: in_units(current.temperature().value()),
        }
    }

    /// Finding that the next attempt is infeasible counts as a move, so that work always advances.
    fn start_attempt(&mut self, incumbent: &Incumbent<'_>) -> Result<Option<Attempt>, Paused> {
        let Self { state, schedule, .. } = self;
        state.contacts.allowance.check()?;
        let copies = incumbent.layout.placements().len();
        state.contacts.allowance.spend(tuning::LOAD_INSTRUCTIONS_PER_COPY * copies);
        schedule.refine(&mut state.contacts);
        if let Ok((attempt, patience, rival)) = schedule.next(state, incumbent) {
            self.separation.start(state, patience, rival);
            self.attempt = Some(attempt);
        }
        Ok(self.attempt)
    }
}
