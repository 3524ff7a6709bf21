//! The default method: make the parts overlap, by shrinking the container or by adding one more,
//! then separate them again.
//!
//! Where separating gets stuck, two large parts are swapped and the outcome is judged by the
//! Metropolis rule. From the top: `schedule` chooses a change, one of the `goals` loads it,
//! `separation` sweeps over it, `relocation` makes one move, and `line` searches one row or column.
//! Every tuned value is in `tuning`. Methods whose docs begin with "Invariant" are the checkers,
//! which debug builds run as a round of separation starts and ends.
//!
//! # Glossary
//!
//! | Word | Means |
//! |---|---|
//! | Copy | One instance of a part. Pinned copies and a sheet's obstacles never move |
//! | Shape | A part's outline at one angle. Stock shapes are shared; a private one is one copy's |
//! | Pose, spot | A shape with its quarter turns; a pose with its position and sheet |
//! | Table | The no-fit polygon of two poses |
//! | Frame | The rectangle on a sheet that no copy leaves |
//! | Inner fit | The positions at which a pose lies within a frame |
//! | Arrangement | The spots of all copies. Unlike a layout, it may have overlaps |
//! | Depth | Penetration depth: how far a copy must move to clear another |
//! | Fixed charge | What is added to the depth of every overlap |
//! | Weight | Guided local search's factor on the cost of a pair. A plain cost is without it |
//! | Move | The search for a cheaper spot for one copy, and the unit of work |
//! | Sweep | One move for each copy that overlaps, after which the weights change |
//! | Round | Sweeps from the least overlap so far, until patience runs out |
//! | Attempt | One change, and the rounds of separation that follow it |
//! | Shrink, compression | A change that tightens the best layout by a step; by a very small one |
//! | Current | The annealing's state: an arrangement tighter than the best that did not separate |
//! | Perturbation | A random change to the current arrangement |

mod arrangement;
mod boxes;
mod constraints;
mod goals;
mod lattice;
mod line;
mod material;
mod penalties;
mod perturbation;
mod relocation;
mod sampling;
mod schedule;
mod separation;
mod state;
#[cfg(test)]
mod tests;
mod tracker;
mod tuning;

use lattice::Lattice;
use penalties::Penalties;
use schedule::{Attempt, Schedule};
use separation::{Outcome, Separation};
use state::{Infeasible, State};

use super::{Annealing, Context, Event, Parameter, Search, Settings};
use crate::allowance::Paused;
use crate::anneal::{Random, Temperature};
use crate::contact::most_obstacles;
use crate::job::Job;
use crate::lanes::{Lanes, Portable};
use crate::layout::Layout;
use crate::memory::{Arena, must_fit};

pub(crate) struct Squeeze<'m> {
    state: State<'m>,
    schedule: Schedule<'m>,
    separation: Separation<'m>,
    attempt: Option<Attempt>,
    /// Only at the start, and only if one part dominates.
    lattice: Option<Lattice>,
    has_obstacles: bool,
    has_started: bool,
}

impl<'m> Search<'m> for Squeeze<'m> {
    const PARAMETERS: &'static [Parameter] = &[];

    fn new(job: &Job<'_>, _: &Settings, random: Random, arena: &mut Arena<'m>) -> Self {
        let copies = job.copy_count() as usize;
        let capacity = copies + most_obstacles(job);
        let (schedule, separation) =
            (Schedule::new(job, arena), Separation::new(arena, copies, capacity));
        let state = State::new(job, random, arena, capacity);
        Self {
            state,
            schedule,
            separation,
            attempt: None,
            lattice: None,
            has_obstacles: false,
            has_started: false,
        }
    }

    fn begin(&mut self, job: &Job<'_>) {
        self.state.contacts.shapes.list(job);
        self.schedule.begin(job);
    }

    fn advance(&mut self, context: &mut Context<'_, '_>) -> Result<Event, Paused> {
        self.state.contacts.allowance = *context.allowance;
        let event = match context.vector {
            Some(vector) => self.work(vector, context),
            None => self.work(Portable, context),
        };
        *context.allowance = self.state.contacts.allowance;
        event
    }

    fn notice_best(&mut self, job: &Job<'_>, best: Layout<'_>) {
        self.attempt.take_if(|attempt| best.cost(job) <= attempt.cost);
    }

    /// The unit is an overlap of the two largest parts, as deep as the mean size of a part.
    fn annealing(&self) -> Annealing {
        let unit = Penalties::full_cost(self.state.mean_size);
        let cost = (u128::from(self.schedule.overlap()) * 1_000_000 / u128::from(unit)) as u64;
        Annealing {
            cost,
            temperature: Temperature::share_of(cost, tuning::TEMPERATURE_PERCENT).value(),
        }
    }
}

impl Squeeze<'_> {
    fn work(&mut self, lanes: impl Lanes, context: &mut Context<'_, '_>) -> Result<Event, Paused> {
        if !self.has_started {
            self.start(context)?;
        }
        if let Some(lattice) = &mut self.lattice {
            let outcome = lattice.advance(&mut self.state, context.job)?;
            if outcome != lattice::Outcome::Moved {
                self.lattice = None;
            }
            let is_laid = outcome == lattice::Outcome::Laid;
            return Ok(if is_laid { self.propose(context) } else { Event::Moved });
        }
        loop {
            let Some(attempt) = self
                .attempt
                .map_or_else(|| self.start_attempt(context), |known| Ok(Some(known)))?
            else {
                return Ok(Event::Moved);
            };
            let Self { state, schedule, separation, .. } = self;
            match separation.advance(lanes, state, context.job)? {
                Outcome::Moved => {
                    schedule.count_move(&attempt);
                    return Ok(Event::Moved);
                }
                Outcome::Separated => {
                    self.attempt = None;
                    schedule.learn_from_success(&attempt);
                    return Ok(self.propose(context));
                }
                Outcome::Stuck => {
                    self.attempt = None;
                    let nearest = separation.least();
                    schedule.learn_from_failure(context.job, &attempt, nearest, &mut state.random);
                }
            }
        }
    }

    fn start(&mut self, context: &Context<'_, '_>) -> Result<(), Paused> {
        let state = &mut self.state;
        if !self.has_obstacles {
            state.contacts.prepare(context.job)?;
            state.arrangement.add_obstacles(&state.contacts.shapes);
            self.has_obstacles = true;
        }
        state.pin(context.job)?;
        self.schedule.estimate_tables(&state.contacts.shapes);
        (self.lattice, self.has_started) = (Lattice::new(state, context.job, context.best), true);
        Ok(())
    }

    fn propose(&self, context: &mut Context<'_, '_>) -> Event {
        must_fit(context.proposal.extend(context.job.pinned().iter().copied()));
        self.state.save(context.proposal);
        Event::Found
    }

    /// Finding that the next attempt is infeasible counts as a move, so that work always advances.
    fn start_attempt(&mut self, context: &Context<'_, '_>) -> Result<Option<Attempt>, Paused> {
        let Self { state, schedule, .. } = self;
        state.contacts.allowance.check()?;
        state
            .contacts
            .allowance
            .spend(tuning::LOAD_INSTRUCTIONS_PER_COPY * context.best.placements().len());
        if let Ok((attempt, patience)) = schedule.next(state, context) {
            self.separation.start(state, context.job, patience);
            self.attempt = Some(attempt);
        }
        Ok(self.attempt)
    }
}
