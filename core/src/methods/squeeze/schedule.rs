//! The outer loop: which change to try next. It depends only on the moves made, and knows no goal.

use super::current::Current;
use super::goals::{Aim, AnyGoal, Change, Request, StepTaken, Target};
use super::separation::{Nearest, Patience, Rival};
use super::{Infeasible, Reach, State, tuning};
use crate::anneal::{AdaptiveStep, Random};
use crate::contact::{Contacts, Fineness, Shapes};
use crate::job::Job;
use crate::layout::{Cost, Extent, Layout};
use crate::memory::Arena;
use crate::numbers::{share, wide_div};

/// The layout to beat.
#[derive(Clone, Copy)]
pub(super) struct Incumbent<'a> {
    pub job: &'a Job<'a>,
    pub layout: Layout<'a>,
    pub cost: Cost,
    /// No layout costs less.
    pub least_cost: Cost,
}

/// An arrangement that is being separated.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    change: Change,
    /// Whether, if it fails, it may become the current arrangement.
    may_become_current: bool,
    /// What the layout would cost at most.
    pub cost: Cost,
    extent: Extent,
}

pub(super) struct Schedule<'m> {
    goal: AnyGoal<'m>,
    current: Current<'m>,
    shrink: AdaptiveStep,
    compression: AdaptiveStep,
    /// Whether the last shrink or perturbation was infeasible, with the step at its least.
    is_blocked: bool,
    moves: u64,
    compression_moves: u64,
    exchange_moves: u64,
    /// The moves that take as long as the tables of the basic shapes, and of all stock shapes.
    table_costs: [u64; 2],
}

/// The moves that take as long as the tables of shapes with so many points in all.
fn table_cost(points: u64) -> u64 {
    points * points / tuning::POINT_PAIRS_PER_MOVE
}

/// That for the parts in full detail.
pub(super) fn full_table_cost(shapes: &Shapes<'_>) -> u64 {
    table_cost(shapes.full_points())
}

/// A dense layout of many copies takes small steps, as it has little room to pass overlaps on to.
///
/// Under `sheets`, a size tells nothing of the waste. One kind of sheet then counts as dense, and
/// several as loose.
fn least_shrink(best: &Incumbent<'_>) -> u32 {
    let used = wide_div(u128::from(best.least_cost.size) * 100, best.cost.size.max(1).into());
    let waste = 100 - used.min(100) as u32;
    let copies = best.layout.placements().len().max(1) as u32;
    let [least, most] = tuning::LEAST_SHRINKS;
    (tuning::LEAST_SHRINK_TIMES_COPIES / copies)
        .max(tuning::LEAST_SHRINK_PER_SQUARED_WASTE * waste * waste)
        .clamp(least, most)
}

impl<'m> Schedule<'m> {
    pub fn new(goal: AnyGoal<'m>, arena: &mut Arena<'m>, copies: usize) -> Self {
        Self {
            goal,
            current: Current::new(arena, copies),
            shrink: AdaptiveStep::new(tuning::LEAST_SHRINKS[1], tuning::MOST_SHRINK),
            compression: AdaptiveStep::new(tuning::LEAST_COMPRESSION, tuning::MOST_COMPRESSION),
            is_blocked: false,
            moves: 0,
            compression_moves: 0,
            exchange_moves: 0,
            table_costs: [0; 2],
        }
    }

    pub fn begin(&mut self, job: &Job<'_>) {
        self.goal.tightening().begin(job);
    }

    /// Forgets what it has learnt of one layout.
    pub fn restart(&mut self) {
        (self.current.cost, self.is_blocked) = (Cost::WORST, false);
        self.shrink.restart();
        self.compression.restart();
        self.compression_moves = share(self.moves, tuning::COMPRESSION_WORK_PERCENT);
        self.exchange_moves = share(self.moves, tuning::EXCHANGE_WORK_PERCENT);
    }

    /// Gives the goal of a large order its next aim.
    pub fn assign(&mut self, aim: Aim, offer: &dyn Fn(usize) -> (u32, u64)) {
        if let AnyGoal::Assigned(goal) = &mut self.goal {
            goal.assign(aim, offer);
        }
    }

    pub fn estimate_tables(&mut self, shapes: &Shapes<'_>) {
        self.table_costs = shapes.stock_points().map(table_cost);
    }

    pub fn current(&self) -> &Current<'m> {
        &self.current
    }

    /// Gives the shapes finer outlines, if the moves so far have earned their tables.
    pub fn refine(&mut self, contacts: &mut Contacts<'_>) {
        let [least, most] = tuning::COARSE_MOVES;
        let due = match contacts.shapes.fineness() {
            Fineness::Coarse => (self.table_costs[0] * u64::from(tuning::COARSE_WAIT)).min(most),
            Fineness::Medium => full_table_cost(&contacts.shapes) * u64::from(tuning::MEDIUM_WAIT),
            Fineness::Full => return,
        };
        if self.moves >= due.max(least) {
            contacts.refine();
            self.current.cost = Cost::WORST;
        }
    }

    pub fn count_move(&mut self, attempt: &Attempt) {
        self.count_move_for(attempt.change);
    }

    fn count_move_for(&mut self, change: Change) {
        self.moves += 1;
        self.current.cooling.count_move();
        self.compression_moves += u64::from(matches!(change, Change::Compress { .. }));
        self.exchange_moves += u64::from(change == Change::Exchange);
    }

    /// Loads the next arrangement. One that is infeasible counts as a move and as a failure.
    pub fn next(
        &mut self,
        state: &mut State<'_>,
        best: &Incumbent<'_>,
    ) -> Result<(Attempt, Patience, Option<Rival>), Infeasible> {
        if self.goal.tightening().switch_phase(best.cost, best.least_cost, self.moves) {
            self.current.cost = Cost::WORST;
            self.shrink.restart();
        }
        self.shrink.set_least(least_shrink(best));
        let is_stuck = self.current.cost < best.cost;
        let change = self.choose_change(best, is_stuck);
        self.allow_moves(state, change);
        let loaded = self.load(state, best, change);
        match change {
            Change::Compress { .. } => {}
            Change::Exchange => {
                let copies = best.layout.placements().len() as u64;
                self.exchange_moves += tuning::EXCHANGE_MOVES_PER_COPY * copies;
            }
            _ => self.is_blocked = loaded.is_err() && self.shrink.is_least(),
        }
        let Target { cost, extent, step } = loaded.inspect_err(|_| {
            self.count_move_for(change);
            self.adapt_to_failure(best.job, change);
        })?;
        let (patience, may_become_current) = match change {
            _ if step == StepTaken::Greedy => (tuning::QUICK_PATIENCE, false),
            _ if step == StepTaken::Hurried => (tuning::HURRIED_PATIENCE, false),
            Change::Shrink { .. } if self.shrink.is_least() => match state.reach {
                Reach::Near => (tuning::NEAR_PATIENCE, true),
                _ => (tuning::PATIENCE, true),
            },
            Change::Shrink { .. } => (tuning::QUICK_PATIENCE, step == StepTaken::Least),
            Change::Compress { .. } => (tuning::COMPRESSION_PATIENCE, false),
            Change::Exchange => (tuning::PATIENCE, is_stuck),
            Change::Perturb => (tuning::PERTURBATION_PATIENCE, true),
            Change::Restart => (tuning::PATIENCE, true),
        };
        let rival = (change == Change::Perturb).then(|| self.current.rival());
        Ok((Attempt { change, may_become_current, cost, extent }, patience, rival))
    }

    fn choose_change(&mut self, best: &Incumbent<'_>, is_stuck: bool) -> Change {
        let is_due = |spent: u64, percent: u32| spent * 100 < self.moves * u64::from(percent);
        let pairs = (self.current.placements.len() as u64).pow(2);
        if is_due(self.compression_moves, tuning::COMPRESSION_WORK_PERCENT)
            && (is_stuck || self.is_blocked)
        {
            Change::Compress { step: self.compression.size() }
        } else if is_due(self.exchange_moves, tuning::EXCHANGE_WORK_PERCENT)
            && self.goal.tightening().can_exchange(best.job, best.layout.placements())
        {
            Change::Exchange
        } else if !is_stuck {
            Change::Shrink { step: self.shrink.size() }
        } else if self.current.age < pairs * u64::from(tuning::RESTART_AGE) {
            Change::Perturb
        } else {
            Change::Restart
        }
    }

    /// Sets how far, and to which angles, the attempt's moves may take a copy.
    fn allow_moves(&self, state: &mut State<'_>, change: Change) {
        let [basic_tables, all_tables] = self.table_costs;
        state.has_all_angles = self.moves >= all_tables * u64::from(tuning::ANGLE_WAIT);
        let has_tables = basic_tables <= u64::from(tuning::MOST_KEPT_TABLE_MOVES)
            && self.moves * 100 >= basic_tables * u64::from(tuning::FAR_WAIT_PERCENT);
        state.reach = match change {
            Change::Compress { .. } => Reach::Aside,
            _ if has_tables => Reach::Far,
            _ => Reach::Near,
        };
        // Parts that lie square to each other pack well, so not every attempt may spoil that.
        state.may_turn_finely = match change {
            _ if self.moves < all_tables * u64::from(tuning::TURN_WAIT) => false,
            Change::Shrink { .. } => {
                self.shrink.is_least() && state.random.chance(tuning::TURNING_SHRINKS_PERCENT)
            }
            Change::Compress { .. } => true,
            Change::Restart | Change::Exchange => false,
            Change::Perturb => state.random.chance(tuning::TURNING_PERTURBATIONS_PERCENT),
        };
    }

    fn load(
        &mut self,
        state: &mut State<'_>,
        best: &Incumbent<'_>,
        change: Change,
    ) -> Result<Target, Infeasible> {
        let Incumbent { job, layout, cost: best_cost, least_cost } = *best;
        let (placements, extent, cost) = if change.starts_from_best() {
            (&layout.placements()[job.pinned().len()..], layout.extent(), best_cost)
        } else {
            (&*self.current.placements, self.current.extent, self.current.cost)
        };
        let sore = self.current.sore;
        let request =
            Request { job, change, placements, extent, cost, sore, best_cost, least_cost };
        self.goal.tightening().load(state, &request)
    }

    pub fn learn_from_success(&mut self, attempt: &Attempt) {
        self.goal.tightening().note_success();
        match attempt.change {
            Change::Compress { .. } => self.compression.succeed(),
            _ => self.compression.restart(),
        }
    }

    pub fn learn_from_failure(
        &mut self,
        job: &Job<'_>,
        attempt: &Attempt,
        nearest: Nearest<'_>,
        random: &mut Random,
    ) {
        self.adapt_to_failure(job, attempt.change);
        if attempt.may_become_current {
            let is_fresh_start = !matches!(attempt.change, Change::Perturb | Change::Exchange);
            self.current.consider(nearest, (attempt.extent, attempt.cost), is_fresh_start, random);
        }
    }

    fn adapt_to_failure(&mut self, job: &Job<'_>, change: Change) {
        let was_step_too_large = self.goal.tightening().note_failure(job);
        match change {
            Change::Compress { .. } if self.compression.is_least() => self.compression.restart(),
            Change::Compress { .. } => self.compression.fail(),
            Change::Shrink { .. } if was_step_too_large => self.shrink.fail(),
            _ => {}
        }
    }
}
