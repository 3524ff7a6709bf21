//! What the chains share. Everything that they read here is keyed by work, never by time.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::history::History;
use super::{Ending, SearchError, Standing};
use crate::diagnostic::{Diagnostic, Kind};
use crate::grid::GridLayout;

/// A chain looks at the others' layouts once in this many moves.
pub const EXCHANGE_PERIOD: u64 = 256;
/// It sees them as they were this many periods ago, so that it rarely has to wait for them.
const LAG_PERIODS: u64 = 8;
pub const EXCHANGE_LAG: u64 = LAG_PERIODS * EXCHANGE_PERIOD;

pub struct Board {
    /// The moves that each chain has made. Its finds up to there are in the history.
    work: Vec<AtomicU64>,
    /// No chain moves beyond this.
    limit: AtomicU64,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    history: History,
    started: usize,
    ended: usize,
    optimal: bool,
    error: Option<SearchError>,
}

impl Board {
    pub fn new(chains: u32, limit: u64) -> Self {
        Self {
            work: (0..chains).map(|_| AtomicU64::new(0)).collect(),
            limit: AtomicU64::new(limit),
            state: Mutex::default(),
            changed: Condvar::new(),
        }
    }

    pub fn limit(&self) -> u64 {
        self.limit.load(Relaxed)
    }

    pub fn report_start(&self, chain: u32, first: GridLayout) {
        self.report_find(chain, 0, first);
        self.announce(|state| state.started += 1);
    }

    pub fn report_find(&self, chain: u32, work: u64, layout: GridLayout) {
        let history = &mut self.lock().history;
        history.record(chain, work, layout);
        history.forget_before(self.common_work().saturating_sub(EXCHANGE_LAG));
    }

    pub fn report_work(&self, chain: u32, work: u64) {
        self.work[chain as usize].store(work, Release);
        if work.is_multiple_of(EXCHANGE_PERIOD) {
            self.announce(|_| ());
        }
    }

    /// Chains that are behind go on up to `work`: one of them may reach the optimum sooner.
    pub fn report_optimum(&self, work: u64) {
        self.limit.fetch_min(work, Relaxed);
        self.announce(|state| state.optimal = true);
    }

    pub fn report_end(&self, outcome: Result<(), SearchError>) {
        self.announce(|state| {
            state.ended += 1;
            if let Err(error) = outcome {
                state.error.get_or_insert(error);
                self.limit.store(0, Relaxed);
            }
        });
    }

    pub fn stop(&self) {
        self.announce(|_| self.limit.store(0, Relaxed));
    }

    /// The layout on offer to a chain that has made `work` moves; none if it is to stop.
    pub fn offer_at(&self, work: u64) -> Option<Arc<GridLayout>> {
        let then = work - EXCHANGE_LAG;
        let state = self.wait_until(|_| self.common_work() >= then || self.limit() <= work);
        state.history.best_at(then).filter(|_| self.limit() > work)
    }

    /// Waits for every chain's first layout.
    pub fn await_start(&self) -> Result<(), SearchError> {
        let mut state = self.wait_until(|s| s.started == self.work.len() || s.error.is_some());
        state.error.take().map_or(Ok(()), Err)
    }

    pub fn standing(&self, patience: Duration) -> Result<Standing, SearchError> {
        let is_running = |state: &mut State| state.ended < self.work.len();
        let waited = self.changed.wait_timeout_while(self.lock(), patience, is_running);
        let (mut state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        state.error.take().map_or(Ok(()), Err)?;
        let work = self.common_work();
        let layout = (state.history.best_at(work)).ok_or_else(|| {
            SearchError::Runner(Diagnostic::new(Kind::Internal, "the search has no layout"))
        })?;
        let ending = if state.optimal { Ending::Optimal } else { Ending::WorkDone };
        Ok(Standing { layout, work, ending: (!is_running(&mut state)).then_some(ending) })
    }

    /// The work that every chain has done, which is as far as a result can be replayed.
    fn common_work(&self) -> u64 {
        self.work.iter().map(|work| work.load(Acquire)).min().unwrap_or(0)
    }

    fn announce(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.changed.notify_all();
    }

    fn wait_until(&self, is_met: impl Fn(&State) -> bool) -> MutexGuard<'_, State> {
        let waited = self.changed.wait_while(self.lock(), |state| !is_met(state));
        waited.unwrap_or_else(PoisonError::into_inner)
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
