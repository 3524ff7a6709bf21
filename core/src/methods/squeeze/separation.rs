//! Removes the overlaps from an arrangement, by sweeps of moves under changing weights, and
//! then tidies it.

use super::line::LineSearch;
use super::relocation::Relocation;
use super::tidy::Tidying;
use super::tracker::Tracker;
use super::{Reach, State, tuning};
use crate::allowance::Paused;
use crate::job::Job;
use crate::lanes::Lanes;
use crate::layout::Placement;
use crate::memory::{Arena, List};
use crate::numbers::share;

/// How long a separation goes on without progress.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Patience {
    /// Sweeps without progress that end a round.
    pub sweeps: u32,
    /// Rounds without progress, each from the least overlap so far, that end the separation.
    pub rounds: u32,
}

/// What a perturbation is measured against after each round, as most come to nothing.
#[derive(Clone, Copy)]
pub(super) struct Rival {
    /// Of the arrangement that was perturbed. To have about as much is to be back there.
    pub overlap: u64,
    /// More than this is not worth another round.
    pub most_overlap: u64,
}

impl Rival {
    /// So far that the round need not be finished.
    fn is_far_ahead_of(&self, overlap: u64) -> bool {
        overlap > share(self.most_overlap, tuning::HOPELESS_PERCENT)
    }

    fn wins_against(&self, overlap: u64) -> bool {
        let same = share(self.overlap, tuning::SAME_OVERLAP_PERCENT);
        overlap > self.most_overlap || overlap.abs_diff(self.overlap) < same
    }
}

/// The arrangement with the least overlap so far.
#[derive(Clone, Copy)]
pub(super) struct Nearest<'a> {
    pub placements: &'a [Placement],
    /// Its plain cost.
    pub overlap: u64,
    /// One of the copies that overlap.
    pub sore: usize,
}

pub(super) enum Outcome {
    /// One move was made.
    Moved,
    /// No overlap is left, and the arrangement is tidy.
    Separated,
    /// Patience ran out. [`Separation::nearest`] is as near as it came.
    Stuck,
}

#[derive(Clone, Copy)]
enum Stage {
    /// Waits for the outlines of the copies that were loaded.
    Start,
    /// Lets displaced copies find their best way of lying, before they push others away.
    Settle,
    Track,
    /// Takes the next copy from the queue.
    Sweep,
    Move {
        copy: usize,
    },
    Tidy,
}

pub(super) struct Separation<'m> {
    stage: Stage,
    tracker: Tracker<'m>,
    queue: List<'m, u16>,
    search: LineSearch<'m>,
    relocation: Relocation,
    tidying: Tidying,
    least: List<'m, Placement>,
    least_total: u64,
    least_sore: usize,
    /// The moves that the displaced copy at the end of the list has had.
    settling_moves: u32,
    rival: Option<Rival>,
    total_at_round_start: u64,
    has_swept: bool,
    patience: Patience,
    spent: Patience,
}

impl<'m> Separation<'m> {
    /// `capacity` counts the obstacles too.
    pub fn new(arena: &mut Arena<'m>, copies: usize, capacity: usize) -> Self {
        Self {
            stage: Stage::Sweep,
            tracker: Tracker::new(arena, capacity),
            queue: arena.list(copies),
            search: LineSearch::new(arena),
            relocation: Relocation::new(),
            tidying: Tidying::new(),
            least: arena.list(copies),
            least_total: 0,
            least_sore: 0,
            settling_moves: 0,
            rival: None,
            total_at_round_start: 0,
            has_swept: false,
            patience: Patience::default(),
            spent: Patience::default(),
        }
    }

    /// An arrangement that has no overlaps is only tidied.
    pub fn start(&mut self, state: &State<'_>, patience: Patience, rival: Option<Rival>) {
        self.least.clear();
        state.save(&mut self.least);
        (self.patience, self.spent, self.least_total) = (patience, Patience::default(), u64::MAX);
        (self.rival, self.settling_moves, self.stage) = (rival, 0, Stage::Start);
    }

    pub fn nearest(&self) -> Nearest<'_> {
        Nearest { placements: &self.least, overlap: self.least_total, sore: self.least_sore }
    }

    fn start_round(&mut self, state: &mut State<'_>, job: &Job<'_>) {
        state.constraints.reset(job, &state.contacts.shapes, state.arrangement.spots());
        state.check_invariants(job);
        self.tracker.to_check.fill(0);
        self.tracker.to_check[state.arrangement.copies()].fill(1);
        self.tracker.start();
        (self.has_swept, self.spent.sweeps, self.stage) = (false, 0, Stage::Track);
    }

    pub fn advance(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        job: &Job<'_>,
    ) -> Result<Outcome, Paused> {
        loop {
            state.contacts.prepare(job)?;
            match self.stage {
                Stage::Start => {
                    state.reset_penalties();
                    self.start_round(state, job);
                    self.stage = Stage::Settle;
                }
                Stage::Settle => match state.displaced.last().copied().map(usize::from) {
                    Some(_) if self.settling_moves == tuning::SETTLING_MOVES => {
                        state.displaced.pop();
                        self.settling_moves = 0;
                    }
                    Some(copy) => {
                        self.settling_moves += 1;
                        self.relocation.start(state, job, copy, Reach::Near);
                        self.stage = Stage::Move { copy };
                    }
                    None => self.stage = Stage::Track,
                },
                Stage::Track => {
                    let total = self.tracker.run(lanes, state)?;
                    if let Some(outcome) = self.judge_sweep(state, job, total) {
                        return Ok(outcome);
                    }
                }
                Stage::Sweep => match self.queue.pop().map(usize::from) {
                    Some(copy) => {
                        self.relocation.start(state, job, copy, state.reach);
                        self.stage = Stage::Move { copy };
                    }
                    None => {
                        self.tracker.start();
                        self.stage = Stage::Track;
                    }
                },
                Stage::Move { copy } => {
                    state.contacts.allowance.check()?;
                    let cost = self.relocation.run(lanes, state, job, &mut self.search)?;
                    state.contacts.allowance.spend(tuning::MOVE_INSTRUCTIONS);
                    self.stage = if self.has_swept { Stage::Sweep } else { Stage::Settle };
                    if let Some(cost) = cost {
                        self.tracker.to_check[copy] = u8::from(cost > 0);
                        return Ok(Outcome::Moved);
                    }
                }
                Stage::Tidy => {
                    if !self.tidying.advance(
                        lanes,
                        state,
                        (&mut self.queue, self.tracker.to_check),
                        &mut self.search,
                    )? {
                        return Ok(Outcome::Moved);
                    }
                    state.check_invariants(job);
                    return Ok(Outcome::Separated);
                }
            }
        }
    }

    /// Judges the total overlap, and sets up what follows it.
    fn judge_sweep(&mut self, state: &mut State<'_>, job: &Job<'_>, total: u64) -> Option<Outcome> {
        if total == 0 {
            self.tidying.start(state, job, &mut self.queue);
            self.tracker.to_check.fill(1);
            self.stage = Stage::Tidy;
            return None;
        }
        let is_progress = |new: u64, old: u64| new < old - share(old, tuning::PROGRESS_PERCENT);
        self.spent.sweeps =
            if is_progress(total, self.least_total) { 0 } else { self.spent.sweeps + 1 };
        if total < self.least_total {
            self.least_total = total;
            self.least_sore = self.tracker.any_overlapping(state.random.bits());
            self.least.clear();
            state.save(&mut self.least);
        }
        let is_hopeless = self.spent.sweeps >= tuning::HOPELESS_SWEEPS
            && self.rival.is_some_and(|rival| rival.is_far_ahead_of(self.least_total));
        if !self.has_swept {
            self.total_at_round_start = total;
        } else if self.spent.sweeps < self.patience.sweeps && !is_hopeless {
            self.tracker.update_weights(&mut state.penalties, state.reach);
        } else {
            state.check_invariants(job);
            debug_assert!(self.tracker.matches_arrangement(state));
            let goes_on = self.patience.rounds > 1
                && is_progress(self.least_total, self.total_at_round_start);
            self.spent.rounds = if goes_on { 0 } else { self.spent.rounds + 1 };
            if self.spent.rounds >= self.patience.rounds
                || self.rival.is_some_and(|rival| rival.wins_against(self.least_total))
                || state.load(job, &self.least, |at| at).is_err()
            {
                return Some(Outcome::Stuck);
            }
            self.start_round(state, job);
            return None;
        }
        self.tracker.list_movers(state, &mut self.queue);
        state.random.shuffle(&mut self.queue);
        self.tracker.to_check.fill(0);
        (self.has_swept, self.stage) = (true, Stage::Sweep);
        None
    }
}
