//! One share of a search, which reports to the board and takes its offers.

use std::sync::Arc;

use tightnest_core::{Annealing, Job, Nester, Settings};

use super::board::{Board, EXCHANGE_LAG, EXCHANGE_PERIOD};
use super::engine::Engine;
use super::stages::Stages;
use super::trace::SharedTrace;
use super::{Search, SearchError, Shortage};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::grid::{GridJob, GridLayout};

/// What every chain of a search starts from.
#[derive(Clone)]
pub struct Plan {
    job: Arc<GridJob>,
    settings: Settings,
    pub bytes: usize,
    trace: Option<SharedTrace>,
    pub board: Arc<Board>,
}

/// What finds a chain's layouts.
pub trait Course: Send {
    fn best(&self) -> GridLayout;

    /// Goes on from a valid layout, if it is better.
    fn offer(&mut self, layout: &GridLayout) -> Result<()>;

    /// Makes at most one move.
    fn step(&mut self) -> Result<Step>;

    fn annealing(&self) -> Option<Annealing>;
}

pub struct Step {
    pub has_moved: bool,
    pub is_better: bool,
    /// Whether no further move can gain anything.
    pub is_optimal: bool,
}

pub struct Chain {
    number: u32,
    course: Box<dyn Course>,
    work: u64,
    next_exchange: u64,
    trace: Option<SharedTrace>,
}

/// Why a chain has stopped moving.
#[derive(PartialEq)]
pub enum Pause {
    StepsTaken,
    /// It is so far ahead, at this work, that the layout on offer to it is not yet known.
    Waiting(u64),
    Ended,
}

impl Plan {
    pub fn new(
        job: &Arc<GridJob>,
        search: &Search,
        trace: Option<SharedTrace>,
    ) -> Result<Self, SearchError> {
        let (settings, _) = search.settings().map_err(SearchError::Driver)?;
        let bytes = match search.memory {
            Some(available) => {
                // A controller also holds the job, and must come to the same simpler outlines.
                let needed = match job.tolerance {
                    Some(_) => job.controller_bytes(settings),
                    None => job.search_bytes(settings),
                };
                let needed = needed.map_err(SearchError::Job)?;
                if needed > available {
                    let shortage = Shortage { needed, available, device: None, is_of_cut: false };
                    return Err(SearchError::Memory(shortage));
                }
                available
            }
            None => job.with_core(|job| {
                let need = Nester::memory_needed(job, settings).map_err(SearchError::Job)?;
                Ok(need.saturating_add(default_cache_bytes(job, search.chains)))
            })?,
        };
        let board = Board::new(search.chains, search.work.map_or(u64::MAX, |work| work.0));
        Ok(Self { job: Arc::clone(job), settings, bytes, trace, board: Arc::new(board) })
    }

    /// Makes a chain's first layout, and reports it.
    pub fn start(&self, number: u32) -> Result<Chain, SearchError> {
        let (job, settings) = (&self.job, self.settings.chain(number));
        let mut course: Box<dyn Course> = match job.has_stages() {
            true => {
                Box::new(Stages::start(job, settings, self.bytes).map_err(SearchError::Driver)?)
            }
            false => Box::new(Engine::start(job, settings, self.bytes)?),
        };
        if let Some(start) = job.start().map_err(SearchError::Driver)? {
            course.offer(&start).map_err(SearchError::Driver)?;
        }
        self.board.report_start(number, course.best());
        let trace = self.trace.clone().filter(|_| number == 0);
        Ok(Chain { number, course, work: 0, next_exchange: EXCHANGE_LAG + EXCHANGE_PERIOD, trace })
    }
}

/// The computer has no room for a chain.
pub fn refusal(bytes: usize, cause: impl std::fmt::Display) -> SearchError {
    let cause = format!("cannot start a search with {bytes} bytes: {cause}");
    let help = words!["lower ", Setting::Memory, " or ", Setting::Threads];
    SearchError::Driver(Diagnostic::new(Kind::System, cause).help(help))
}

impl Chain {
    /// Its number and its work.
    pub fn progress(&self) -> (u32, u64) {
        (self.number, self.work)
    }

    /// Takes up to so many bounded steps, of at most one move each. It never waits.
    pub fn run(&mut self, board: &Board, steps: u64) -> Result<Pause> {
        for _ in 0..steps {
            let work = self.work;
            if work >= board.limit() {
                return Ok(Pause::Ended);
            }
            if work == self.next_exchange {
                let Some(offer) = board.offer_at(work) else { return Ok(Pause::Waiting(work)) };
                self.next_exchange += EXCHANGE_PERIOD;
                self.course.offer(&offer)?;
            }
            self.step(board)?;
        }
        Ok(Pause::StepsTaken)
    }

    /// One move at a time, so that a find is dated exactly and a run can be cut at any move.
    fn step(&mut self, board: &Board) -> Result<()> {
        let step = self.course.step()?;
        self.work += u64::from(step.has_moved);
        if step.is_better {
            board.report_find(self.number, self.work, self.course.best());
        }
        if step.is_optimal {
            board.report_optimum(self.work);
        }
        if step.has_moved {
            if let Some(trace) = &self.trace {
                let state = self.course.annealing().map(|it| (it.cost, it.temperature));
                let (cost, temperature) = state.unwrap_or_default();
                trace.lock().record(cost, temperature);
            }
            board.report_work(self.number, self.work);
        }
        Ok(())
    }
}

/// What each chain gets beyond the job's need, unless told otherwise, to cache no-fit polygons.
fn default_cache_bytes(job: &Job, chains: u32) -> usize {
    const LEAST: usize = 64 << 20;
    // Past the core's `MOST_KEPT_TABLE_MOVES`, moves keep near and need only recent tables.
    const MOST: usize = 104 << 20;
    // WebAssembly has 4 GiB at the most, clears what it allocates, and gives nothing back.
    const MOST_IN_ALL: usize = if usize::BITS > 32 { 1 << 30 } else { 256 << 20 };
    const FOR_A_PAIR_OF_PARTS: usize = 16 << 10;
    let wanted = job.parts().len().saturating_pow(2).saturating_mul(FOR_A_PAIR_OF_PARTS);
    wanted.min(MOST_IN_ALL / chains as usize).clamp(LEAST, MOST)
}
