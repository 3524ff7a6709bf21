//! The default method: shrink the strip so that parts overlap, then separate them again.
//!
//! Where separating gets stuck, two large parts are swapped and the outcome is judged by the
//! Metropolis rule. The schedule depends only on the moves made.

mod arrangement;
mod line;
mod penalties;
mod relocation;
mod separation;
mod tuning;

use arrangement::{Arrangement, Spot};
use penalties::Penalties;
use separation::{Outcome, Patience, Separation};

use super::{Annealing, Context, Event, Parameter, Search, Settings};
use crate::allowance::{Allowance, Paused};
use crate::anneal::{AdaptiveStep, Random, Temperature};
use crate::contact::Contacts;
use crate::geometry::Point;
use crate::job::Job;
use crate::lanes::{Lanes, Portable};
use crate::layout::Layout;
use crate::memory::Arena;
use crate::numbers::Coord;

/// What all levels of the search work on.
struct State<'m> {
    contacts: Contacts<'m>,
    arrangement: Arrangement<'m>,
    penalties: Penalties<'m>,
    random: Random,
    /// The mean of the square roots of the copies' hull areas.
    mean_size: u32,
}

/// How the arrangement that is being separated came about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Attempt {
    /// The best layout, shrunk by a step.
    Shrink,
    /// The incumbent, with two parts swapped.
    Swap,
    /// The best layout, shrunk by a very small step.
    Squeeze,
}

/// The annealing's current state: an arrangement, shorter than the best, that would not separate.
struct Incumbent<'m> {
    spots: &'m mut [Spot],
    length: Coord,
    overlap: u64,
}

pub(crate) struct Squeeze<'m> {
    state: State<'m>,
    separation: Separation<'m>,
    attempt: Option<Attempt>,
    incumbent: Incumbent<'m>,
    shrink: AdaptiveStep,
    fine_shrink: AdaptiveStep,
    lower_bound: Coord,
    moves: u64,
    fine_moves: u64,
}

impl<'m> Search<'m> for Squeeze<'m> {
    const PARAMETERS: &'static [Parameter] = &[];

    fn new(job: &Job<'_>, _: &Settings, random: Random, arena: &mut Arena<'m>) -> Self {
        let copies = job.copy_count() as usize;
        let (arrangement, penalties) =
            (Arrangement::new(arena, copies), Penalties::new(arena, copies));
        Self {
            separation: Separation::new(arena, copies),
            incumbent: Incumbent { spots: arena.take(copies), length: Coord::MAX, overlap: 0 },
            state: State {
                contacts: Contacts::new(job, arena),
                arrangement,
                penalties,
                random,
                mean_size: 0,
            },
            attempt: None,
            shrink: AdaptiveStep::new(tuning::LEAST_SHRINK, tuning::MOST_SHRINK),
            fine_shrink: AdaptiveStep::new(tuning::LEAST_FINE_SHRINK, tuning::MOST_FINE_SHRINK),
            lower_bound: 0,
            moves: 0,
            fine_moves: 0,
        }
    }

    fn begin(&mut self, job: &Job<'_>) {
        self.state.contacts.shapes.list(job);
        self.state.arrangement.size.y = job.strip_height();
    }

    fn advance(&mut self, context: &mut Context<'_, '_>) -> Result<Event, Paused> {
        self.lower_bound = context.least_cost as Coord;
        *self.allowance() = *context.allowance;
        let event = match context.vector {
            Some(vector) => self.work(vector, context.job, context.best),
            None => self.work(Portable, context.job, context.best),
        };
        *context.allowance = *self.allowance();
        if let Ok(Event::Found) = event {
            let State { arrangement, contacts, .. } = &self.state;
            let _ = context.proposal.extend(
                arrangement
                    .spots()
                    .iter()
                    .map(|spot| contacts.shapes.placement(spot.pose, spot.at)),
            );
        }
        event
    }

    fn notice_best(&mut self, _: &Job<'_>, best: Layout<'_>) {
        if best.length() <= self.state.arrangement.size.x {
            self.attempt = None;
        }
    }

    fn annealing(&self) -> Annealing {
        let cost =
            self.incumbent.overlap.saturating_mul(15) / u64::from(self.state.mean_size.max(1));
        Annealing {
            cost,
            temperature: Temperature::share_of(cost, tuning::TEMPERATURE_PERCENT).value(),
        }
    }
}

impl Squeeze<'_> {
    fn allowance(&mut self) -> &mut Allowance {
        &mut self.state.contacts.allowance
    }

    /// Works until the next event. `best` is longer than the lower bound.
    fn work(
        &mut self,
        lanes: impl Lanes,
        job: &Job<'_>,
        best: Layout<'_>,
    ) -> Result<Event, Paused> {
        loop {
            let attempt = match self.attempt {
                Some(attempt) => attempt,
                None => self.start_attempt(job, best)?,
            };
            let outcome = self.separation.advance(lanes, &mut self.state)?;
            if let Outcome::Moved = outcome {
                self.moves += 1;
                self.fine_moves += u64::from(attempt == Attempt::Squeeze);
                return Ok(Event::Moved);
            }
            self.attempt = None;
            if let Outcome::Separated = outcome {
                self.learn_from_success(attempt);
                return Ok(Event::Found);
            }
            self.learn_from_failure(attempt);
        }
    }

    fn start_attempt(&mut self, job: &Job<'_>, best: Layout<'_>) -> Result<Attempt, Paused> {
        if self.state.mean_size == 0 {
            self.state.contacts.prepare(job)?;
        }
        self.allowance().check()?;
        self.allowance().spend(1_000 * best.placements().len());
        let is_stuck = self.incumbent.length < best.length();
        let full = Patience { sweeps: tuning::PATIENCE, rounds: tuning::ROUNDS };
        let (attempt, patience) = if !is_stuck {
            self.shrink_best(best, self.shrink.size());
            let quick = Patience { sweeps: tuning::QUICK_PATIENCE, rounds: 1 };
            (Attempt::Shrink, if self.shrink.is_least() { full } else { quick })
        } else if self.fine_moves * 100 < self.moves * u64::from(tuning::FINE_WORK_PERCENT) {
            self.shrink_best(best, self.fine_shrink.size());
            (Attempt::Squeeze, Patience { sweeps: tuning::FINE_PATIENCE, rounds: 1 })
        } else {
            self.disturb_incumbent();
            (Attempt::Swap, full)
        };
        // A layout from elsewhere may list the copies in another order.
        let State { arrangement, contacts, penalties, mean_size, .. } = &mut self.state;
        let sizes = arrangement.spots().iter().map(|spot| contacts.shapes.of(spot.pose).size);
        let sum: u64 = sizes.clone().map(u64::from).sum();
        *mean_size = (sum / arrangement.spots().len() as u64).max(1) as u32;
        penalties.set_sizes(sizes, *mean_size);
        self.separation.start(&mut self.state, patience);
        Ok(*self.attempt.insert(attempt))
    }

    /// Loads the best layout and closes it up by `millionths` of its length at a random cut.
    fn shrink_best(&mut self, best: Layout<'_>, millionths: u32) {
        let State { arrangement, contacts, random, .. } = &mut self.state;
        let step = (i64::from(best.length()) * i64::from(millionths) / 1_000_000).max(1) as Coord;
        arrangement.size.x = (best.length() - step).max(self.lower_bound);
        let (cut, step) = (random.between(0, best.length()), best.length() - arrangement.size.x);
        for (copy, placement) in best.placements().iter().enumerate() {
            let (pose, mut at) = contacts.shapes.locate(placement);
            at.x -= if at.x > cut { step } else { 0 };
            arrangement.set_inside(copy, Spot { pose, at }, &contacts.shapes);
        }
    }

    /// Loads the incumbent and swaps two different parts, large ones by preference.
    fn disturb_incumbent(&mut self) {
        const DRAWS: usize = 64;
        let State { arrangement, contacts: Contacts { shapes, .. }, random, .. } = &mut self.state;
        let spots = &*self.incumbent.spots;
        arrangement.size.x = self.incumbent.length;
        arrangement.set_all(spots.iter().copied(), shapes);
        let shape = |copy: usize| shapes.of(spots[copy].pose);
        let largest = (0..spots.len()).map(|copy| shape(copy).size).max().unwrap_or(0);
        let mut draw = |unlike: Option<u32>| {
            let mut copy = 0;
            for _ in 0..DRAWS {
                copy = random.index(spots.len());
                // Passing twice makes the chance follow the area.
                let threshold = random.below(largest).max(random.below(largest));
                if shape(copy).size > threshold && Some(shape(copy).part) != unlike {
                    break;
                }
            }
            copy
        };
        let first = draw(None);
        let second = draw(Some(shape(first).part));
        arrangement.set_inside(first, Spot { at: spots[second].at, ..spots[first] }, shapes);
        arrangement.set_inside(second, Spot { at: spots[first].at, ..spots[second] }, shapes);
    }

    fn learn_from_success(&mut self, attempt: Attempt) {
        match attempt {
            Attempt::Squeeze => self.fine_shrink.succeed(),
            _ => {
                self.fine_shrink =
                    AdaptiveStep::new(tuning::LEAST_FINE_SHRINK, tuning::MOST_FINE_SHRINK)
            }
        }
    }

    fn learn_from_failure(&mut self, attempt: Attempt) {
        let (spots, overlap) = self.separation.least();
        let incumbent = &mut self.incumbent;
        let temperature = Temperature::share_of(incumbent.overlap, tuning::TEMPERATURE_PERCENT);
        match attempt {
            Attempt::Squeeze if self.fine_shrink.is_least() => {
                self.fine_shrink =
                    AdaptiveStep::new(tuning::LEAST_FINE_SHRINK, tuning::MOST_FINE_SHRINK)
            }
            Attempt::Squeeze => self.fine_shrink.fail(),
            Attempt::Shrink if !self.shrink.is_least() => self.shrink.fail(),
            Attempt::Swap
                if !temperature.accepts(incumbent.overlap, overlap, &mut self.state.random) => {}
            Attempt::Shrink | Attempt::Swap => {
                incumbent.spots.copy_from_slice(spots);
                (incumbent.length, incumbent.overlap) = (self.state.arrangement.size.x, overlap);
            }
        }
    }
}
