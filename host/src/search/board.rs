//! What the chains share. Everything that they read here is keyed by work, never by time, so it
//! makes no difference whether they run in turn or on threads.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::history::History;
use super::{Progress, SearchError, Standing};
use crate::grid::{GridLayout, SentLayout};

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
    optimal: bool,
    fault: Option<SearchError>,
    /// The chains whose finds other boards must hear of, and the finds that are still to be sent.
    journalled: Vec<u32>,
    journal: Vec<(u32, u64, SentLayout)>,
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
        self.limit.load(Acquire)
    }

    pub fn has_ended(&self) -> bool {
        self.common_work() >= self.limit()
    }

    pub fn report_start(&self, chain: u32, first: GridLayout) {
        self.report_find(chain, 0, first);
        self.announce(|state| state.started += 1);
    }

    pub fn report_find(&self, chain: u32, work: u64, layout: GridLayout) {
        let State { history, journalled, journal, .. } = &mut *self.lock();
        if journalled.contains(&chain) {
            journal.push((chain, work, (&layout).into()));
        }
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
        self.announce(|state| {
            self.limit.fetch_min(work, Release);
            state.optimal = true;
        });
    }

    /// The work at which a chain has reached the optimum.
    pub fn optimum(&self) -> Option<u64> {
        self.lock().optimal.then(|| self.limit())
    }

    pub fn keep_journal(&self, chains: &[u32]) {
        self.lock().journalled = chains.to_vec();
    }

    /// The finds of those chains since the last time, each with its chain and work.
    pub fn take_journal(&self) -> Vec<(u32, u64, SentLayout)> {
        std::mem::take(&mut self.lock().journal)
    }

    /// A chain has stopped for good. Its fault, if any, stops the others.
    pub fn report_end(&self, outcome: Result<(), SearchError>) {
        self.announce(|state| {
            if let Err(fault) = outcome {
                state.fault.get_or_insert(fault);
                self.limit.store(0, Release);
            }
        });
    }

    /// The layout on offer to a chain that has made `work` moves, once the others are far enough.
    pub fn offer_at(&self, work: u64) -> Option<Arc<GridLayout>> {
        self.has_offer_at(work).then(|| self.lock().history.best_at(work - EXCHANGE_LAG))?
    }

    /// For when every chain has started. It gives a fault only once.
    pub fn standing(&self) -> Result<Standing, SearchError> {
        let mut state = self.lock();
        state.fault.take().map_or(Ok(()), Err)?;
        let work = self.common_work();
        let layout = state.history.best_at(work).expect("each chain starts with a layout");
        let progress = match state.optimal {
            _ if work < self.limit() => Progress::Running,
            true => Progress::Optimal,
            false => Progress::WorkDone,
        };
        Ok(Standing { layout, work, progress })
    }

    fn has_offer_at(&self, work: u64) -> bool {
        self.common_work() >= work - EXCHANGE_LAG
    }

    /// The work that every chain has done, which is as far as a result can be replayed.
    fn common_work(&self) -> u64 {
        self.work.iter().map(|work| work.load(Acquire)).min().unwrap_or(0)
    }

    fn announce(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.changed.notify_all();
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(feature = "threads")]
impl Board {
    pub fn stop(&self) {
        self.announce(|_| self.limit.store(0, Release));
    }

    /// Waits for every chain's first layout, or for a fault.
    pub fn await_start(&self) {
        self.wait_until(|state| state.started == self.work.len() || state.fault.is_some());
    }

    /// Waits until a chain that has made `work` moves has an offer, or is to stop.
    pub fn await_offer(&self, work: u64) {
        self.wait_until(|_| self.has_offer_at(work) || self.limit() <= work);
    }

    pub fn await_end(&self, patience: std::time::Duration) {
        drop(self.changed.wait_timeout_while(self.lock(), patience, |_| !self.has_ended()));
    }

    fn wait_until(&self, is_met: impl Fn(&State) -> bool) {
        drop(self.changed.wait_while(self.lock(), |state| !is_met(state)));
    }
}
