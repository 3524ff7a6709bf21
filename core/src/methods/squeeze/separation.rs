//! Removes the overlaps from an arrangement, by sweeps of moves under changing weights.

use bytemuck::{Pod, Zeroable};

use super::arrangement::Spot;
use super::relocation::Relocation;
use super::{State, tuning};
use crate::allowance::Paused;
use crate::lanes::Lanes;
use crate::memory::{Arena, List};

/// How long a separation goes on without progress.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Patience {
    /// Sweeps without progress that end a round.
    pub sweeps: u32,
    /// Rounds without progress, each from the least overlap so far, that end the separation.
    pub rounds: u32,
}

pub(super) enum Outcome {
    /// One move was made.
    Moved,
    /// No overlap is left.
    Separated,
    /// Patience ran out. [`Separation::least`] is as near as it came.
    Stuck,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Overlap {
    pair: [u16; 2],
    depth: u32,
}

#[derive(Clone, Copy)]
enum Stage {
    /// Lists the overlaps of the suspects from `copy` on.
    Survey {
        copy: usize,
        cursor: usize,
    },
    /// Takes the next copy from the queue.
    Sweep,
    Move {
        copy: usize,
    },
}

pub(super) struct Separation<'m> {
    stage: Stage,
    /// 1 for at least one copy of each overlapping pair: the one that moved last.
    suspects: &'m mut [u8],
    /// 1 for each copy that the survey has found to overlap.
    overlapping: &'m mut [u8],
    queue: List<'m, u16>,
    overlaps: List<'m, Overlap>,
    /// The sum of the plain costs that the survey has found.
    total: u64,
    relocation: Relocation,
    least: &'m mut [Spot],
    least_total: u64,
    total_at_round_start: u64,
    has_swept: bool,
    patience: Patience,
    spent: Patience,
}

impl<'m> Separation<'m> {
    pub fn new(arena: &mut Arena<'m>, copies: usize) -> Self {
        Self {
            stage: Stage::Sweep,
            suspects: arena.take(copies),
            overlapping: arena.take(copies),
            queue: arena.list(copies),
            overlaps: arena.list(2 * copies),
            total: 0,
            relocation: Relocation::new(),
            least: arena.take(copies),
            least_total: 0,
            total_at_round_start: 0,
            has_swept: false,
            patience: Patience::default(),
            spent: Patience::default(),
        }
    }

    pub fn start(&mut self, state: &mut State<'_>, patience: Patience) {
        state.penalties.reset();
        (self.patience, self.spent, self.least_total) = (patience, Patience::default(), u64::MAX);
        self.start_round();
    }

    /// The arrangement with the least overlap so far, and its plain cost.
    pub fn least(&self) -> (&[Spot], u64) {
        (self.least, self.least_total)
    }

    fn start_round(&mut self) {
        self.suspects.fill(1);
        (self.has_swept, self.spent.sweeps) = (false, 0);
        self.start_survey();
    }

    fn start_survey(&mut self) {
        self.overlapping.fill(0);
        self.overlaps.clear();
        (self.total, self.stage) = (0, Stage::Survey { copy: 0, cursor: 0 });
    }

    pub fn advance(&mut self, lanes: impl Lanes, state: &mut State<'_>) -> Result<Outcome, Paused> {
        loop {
            match self.stage {
                Stage::Survey { .. } => {
                    self.survey(lanes, state)?;
                    if let Some(outcome) = self.take_stock(state) {
                        return Ok(outcome);
                    }
                }
                Stage::Sweep => match self.queue.pop() {
                    Some(copy) => {
                        self.relocation.start(state, copy.into());
                        self.stage = Stage::Move { copy: copy.into() };
                    }
                    None => self.start_survey(),
                },
                Stage::Move { copy } => {
                    let cost = self.relocation.run(lanes, state)?;
                    self.stage = Stage::Sweep;
                    if let Some(cost) = cost {
                        self.suspects[copy] = u8::from(cost > 0);
                        return Ok(Outcome::Moved);
                    }
                }
            }
        }
    }

    #[inline(never)]
    fn survey(&mut self, lanes: impl Lanes, state: &mut State<'_>) -> Result<(), Paused> {
        let Self {
            stage: Stage::Survey { copy, cursor },
            suspects,
            overlapping,
            overlaps,
            total,
            ..
        } = self
        else {
            return Ok(());
        };
        let State { contacts, arrangement, penalties, .. } = state;
        lanes.enable(
            #[inline(always)]
            || {
                while let Some(skipped) = suspects[*copy..].iter().position(|&flag| flag == 1) {
                    *copy += skipped;
                    contacts.allowance.check()?;
                    let (own, spot) = (*copy, arrangement.spots()[*copy]);
                    arrangement.visit_overlaps(
                        lanes,
                        contacts,
                        (own, spot),
                        cursor,
                        |other, depth| {
                            if other > own || suspects[other] == 0 {
                                (overlapping[own], overlapping[other]) = (1, 1);
                                *total =
                                    total.saturating_add(penalties.plain_cost([own, other], depth));
                                // Beyond the room, weights wait until there are fewer overlaps.
                                let _ = overlaps
                                    .push(Overlap { pair: [own as u16, other as u16], depth });
                            }
                        },
                    )?;
                    contacts.allowance.spend(6_000 + 12 * suspects.len());
                    *copy += 1;
                }
                Ok(())
            },
        )
    }

    /// Judges the survey and sets up what follows it.
    fn take_stock(&mut self, state: &mut State<'_>) -> Option<Outcome> {
        if self.total == 0 {
            return Some(Outcome::Separated);
        }
        let is_progress =
            |new: u64, old: u64| new < old - old / 100 * u64::from(tuning::PROGRESS_PERCENT);
        self.spent.sweeps =
            if is_progress(self.total, self.least_total) { 0 } else { self.spent.sweeps + 1 };
        if self.total < self.least_total {
            self.least_total = self.total;
            self.least.copy_from_slice(state.arrangement.spots());
        }
        if !self.has_swept {
            self.total_at_round_start = self.total;
        } else if self.spent.sweeps < self.patience.sweeps {
            self.reweigh(state);
        } else {
            let has_progressed = is_progress(self.least_total, self.total_at_round_start);
            self.spent.rounds =
                if has_progressed && self.patience.rounds > 1 { 0 } else { self.spent.rounds + 1 };
            if self.spent.rounds >= self.patience.rounds {
                return Some(Outcome::Stuck);
            }
            state.arrangement.set_all(self.least.iter().copied(), &state.contacts.shapes);
            self.start_round();
            return None;
        }
        self.queue.clear();
        let overlapping = (0..).zip(&*self.overlapping).filter(|&(_, &flag)| flag == 1);
        let _ = self.queue.extend(overlapping.map(|(copy, _)| copy));
        state.random.shuffle(&mut self.queue);
        self.suspects.fill(0);
        (self.has_swept, self.stage) = (true, Stage::Sweep);
        None
    }

    fn reweigh(&self, State { penalties, .. }: &mut State<'_>) {
        let cost = |penalties: &super::Penalties<'_>, overlap: &Overlap| {
            penalties.plain_cost(overlap.pair.map(usize::from), overlap.depth)
        };
        let worst = self.overlaps.iter().map(|overlap| cost(penalties, overlap)).max().unwrap_or(0);
        penalties.decay();
        for overlap in self.overlaps.iter() {
            penalties.raise(overlap.pair, cost(penalties, overlap), worst);
        }
    }
}
