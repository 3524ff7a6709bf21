//! The default method: make the parts overlap, by shrinking the container or by adding one more,
//! then separate them again.
//!
//! Where separating gets stuck, two large parts are swapped and the outcome is judged by the
//! Metropolis rule. From the top: `schedule` chooses a change, one of the `goals` loads it,
//! `separation` sweeps over it, `relocation` makes one move, and `line` searches one row or column.
//! Whatever separates goes through `tidy`. Together they are the `annealer`. On sheets it takes
//! turns with the planner in `orders`, or works for it.
//!
//! Every tuned value is in a `tuning`. Methods whose docs begin with "Invariant" are the checkers,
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
//! | Perturbation | A random change to the current arrangement, near one of its overlaps |
//! | Reach | How far moves look: only aside, near their copy, or anywhere |
//! | Giant | A copy of several times the mean size |
//! | Skeleton | The few large copies that make up most of a strip job |

mod annealer;
mod arrangement;
mod boxes;
mod constraints;
mod cooling;
mod current;
mod goals;
mod laid;
mod lattice;
mod line;
mod material;
mod orders;
mod penalties;
mod perturbation;
mod relocation;
mod sampling;
mod schedule;
mod separation;
mod skeleton;
mod state;
#[cfg(test)]
mod tests;
mod tidy;
mod tracker;
mod tuning;

use annealer::Annealer;
use lattice::Lattice;
use orders::Planner;
pub(super) use orders::Scale;
use schedule::{Incumbent, full_table_cost};
use skeleton::Skeleton;
use state::{Infeasible, Reach, State};

use super::{Annealing, Context, Event, Parameter, Search, Settings};
use crate::allowance::Paused;
use crate::anneal::Random;
use crate::geometry::Point;
use crate::job::Job;
use crate::lanes::{Lanes, Portable};
use crate::layout::{Layout, Placement, dominant_part};
use crate::memory::{Arena, List, must_fit};
use crate::pace::Pace;

pub(crate) struct Squeeze<'m> {
    annealer: Annealer<'m>,
    /// Only if the job's sheets gain from patterns.
    planner: Option<Planner<'m>>,
    /// Only at the start, and only if one part dominates.
    lattice: Option<Lattice>,
    skeleton: Skeleton<'m>,
    /// Those that the annealer has made over all sheets.
    moves: u64,
    has_planned: bool,
    /// Whether the annealer holds a lattice or a plan, in place of an attempt.
    is_tidying: bool,
    has_obstacles: bool,
    has_started: bool,
}

impl<'m> Search<'m> for Squeeze<'m> {
    const PARAMETERS: &'static [Parameter] = &[];

    fn new(
        job: &Job<'_>,
        _: &Settings,
        random: Random,
        arena: &mut Arena<'m>,
        pace: &mut dyn Pace,
    ) -> Self {
        Self::beside(0, job, Scale::of(job), random, arena, pace)
    }

    fn begin(&mut self, job: &Job<'_>, _: &mut dyn Pace) {
        let Annealer { state, schedule, .. } = &mut self.annealer;
        schedule.begin(job);
        // Patterns and lattices are repeated, and so would be any gap in them.
        let repeats = self.planner.is_some() || dominant_part(job).is_some();
        let shapes = &mut state.contacts.shapes;
        if !repeats && full_table_cost(shapes) >= u64::from(tuning::LEAST_COARSE_TABLE_MOVES) {
            shapes.start_coarse(job);
        }
    }

    fn advance(&mut self, context: &mut Context<'_, '_>) -> Result<Event, Paused> {
        self.annealer.state.contacts.allowance = *context.allowance;
        let event = match context.vector {
            Some(vector) => self.work(vector, context),
            None => self.work(Portable, context),
        };
        *context.allowance = self.annealer.state.contacts.allowance;
        event
    }

    fn rewind(&mut self) {
        self.planner.iter_mut().for_each(Planner::rewind);
    }

    fn next_run(&mut self, job: &Job<'_>, run: &mut List<'_, Placement>) -> Option<u16> {
        self.planner.as_mut()?.next_run(job, run)
    }

    fn run_capacity(job: &Job<'_>) -> usize {
        let large = Scale::of(job).filter(|scale| scale.is_large);
        large.map_or(job.copy_count() as usize, |scale| scale.most_on_sheet)
    }

    fn notice_best(&mut self, job: &Job<'_>, best: Layout<'_>) {
        match self.planner.as_mut().filter(|planner| planner.is_large()) {
            Some(planner) => planner.import(job, best),
            None => self.annealer.notice_best(best.cost(job)),
        }
    }

    fn annealing(&self) -> Annealing {
        self.annealer.annealing()
    }
}

impl<'m> Squeeze<'m> {
    /// [`Search::new`], where a layer around it has `taken` so many bytes.
    pub(super) fn beside(
        taken: usize,
        job: &Job<'_>,
        scale: Option<Scale>,
        random: Random,
        arena: &mut Arena<'m>,
        pace: &mut dyn Pace,
    ) -> Self {
        let mut need = |scale| {
            pace.spend(job.pass_instructions().saturating_mul(tuning::PASSES_TO_TAKE_MEMORY));
            taken.saturating_add(Self::need(job, scale))
        };
        let scale = scale.map(|scale| scale.lean(&mut need));
        pace.spend(job.pass_instructions().saturating_mul(tuning::PASSES_TO_TAKE_MEMORY));
        let window = scale.filter(|scale| scale.is_large).map(|scale| scale.window);
        Self {
            planner: scale.map(|scale| Planner::new(job, scale, random.fork(), arena)),
            skeleton: Skeleton::new(job, arena),
            annealer: Annealer::new(job, random, arena, window),
            lattice: None,
            moves: 0,
            has_planned: false,
            is_tidying: false,
            has_obstacles: false,
            has_started: false,
        }
    }

    /// The bytes that a large order takes, with the best layout and one run.
    #[inline(never)]
    fn need(job: &Job<'_>, scale: Scale) -> usize {
        let mut gauge = Arena::new(&mut []);
        Planner::new(job, scale, Random::new(0, 0), &mut gauge);
        Annealer::new(job, Random::new(0, 0), &mut gauge, Some(scale.window));
        gauge.take_dirty::<Placement>(job.copy_count() as usize + scale.most_on_sheet);
        gauge.needed()
    }

    /// Room for two outlines, which others may use between two events.
    pub(super) fn room(&mut self, job: &Job<'_>) -> &mut [Point] {
        self.annealer.state.contacts.scratch(job)
    }

    fn work(&mut self, lanes: impl Lanes, context: &mut Context<'_, '_>) -> Result<Event, Paused> {
        if !self.has_started {
            self.start(context)?;
        }
        if let Some(lattice) = &mut self.lattice {
            self.annealer.state.contacts.prepare(context.job)?;
            let outcome = lattice.advance(&mut self.annealer.state, context.job)?;
            if outcome != lattice::Outcome::Moved {
                self.lattice = None;
            }
            let is_laid = outcome == lattice::Outcome::Laid;
            let event = if is_laid { self.propose(context) } else { Event::Moved };
            let is_on_sheets = is_laid && !context.job.sheet_kinds().is_empty();
            return Ok(if is_on_sheets { self.start_tidying(context) } else { event });
        }
        if self.skeleton.is_under_way() {
            return self.skeleton.advance(lanes, &mut self.annealer, context);
        }
        if self.is_tidying {
            return self.tidy(lanes, context);
        }
        if let Some(planner) = self.planner.as_mut().filter(|it| it.is_due(self.moves)) {
            self.has_planned = true;
            let event = planner.advance(lanes, &mut self.annealer, context.job)?;
            if planner.is_large() || !matches!(event, Event::Planned) {
                return Ok(event);
            }
            self.propose_plan(context);
            return Ok(self.start_tidying(context));
        }
        let Context { job, best: layout, best_cost: cost, least_cost, .. } = *context;
        if core::mem::take(&mut self.has_planned) {
            self.annealer.notice_best(cost);
        }
        let separated =
            self.annealer.advance(lanes, &Incumbent { job, layout, cost, least_cost })?;
        self.moves += 1;
        Ok(separated.map_or(Event::Moved, |_| self.propose(context)))
    }

    fn start(&mut self, context: &Context<'_, '_>) -> Result<(), Paused> {
        let (job, Annealer { state, schedule, .. }) = (context.job, &mut self.annealer);
        if !self.has_obstacles {
            state.contacts.prepare(job)?;
            state.arrangement.add_obstacles(&state.contacts.shapes);
            self.has_obstacles = true;
        }
        state.pin(job)?;
        state.contacts.prepare(job)?;
        state.contacts.allowance.check()?;
        state
            .contacts
            .allowance
            .spend(tuning::LOAD_INSTRUCTIONS_PER_COPY * context.best.placements().len());
        schedule.estimate_tables(&state.contacts.shapes);
        self.planner.iter_mut().for_each(|planner| planner.begin(job, &state.contacts.shapes));
        match self.planner.as_mut().filter(|planner| planner.is_large()) {
            Some(planner) => planner.import(job, context.best),
            None => self.lattice = Lattice::new(state, job, context.best),
        }
        if self.lattice.is_none() {
            self.skeleton.start(job, context.best);
        }
        self.has_started = true;
        Ok(())
    }

    fn propose(&self, context: &mut Context<'_, '_>) -> Event {
        must_fit(context.proposal.extend(context.job.pinned().iter().copied()));
        self.annealer.state.save(context.proposal);
        Event::Found
    }
}
