//! The driver that needs no threads: the chains take turns on the caller's.

use std::sync::Arc;

use tightnest_core::Work;

use super::board::{Board, EXCHANGE_PERIOD};
use super::chain::{Chain, Plan};
use super::{Progress, Search, SearchError, Session, Standing};
use crate::diagnostic::Result;
use crate::order::Job;

/// Drives a [`Session`] on the caller's thread.
pub struct InTurn {
    chains: Vec<Chain>,
    board: Arc<Board>,
}

impl Session<InTurn> {
    /// Checks the job, and makes each chain's first layout.
    pub fn new(job: &Job, search: Search) -> Result<Self> {
        Self::start_chains(job, search, |plan: Plan, chains| {
            let chains = (0..chains).map(|number| plan.start(number)).collect::<Result<_, _>>()?;
            Ok(InTurn { chains, board: plan.board })
        })
    }

    /// Lets each chain make up to `budget` moves, in a time that is bounded in proportion to it.
    ///
    /// A chain that meets a long move makes fewer. To stop at an exact count, set [`Search::work`].
    /// The sizes of the steps never change the layout that a count of moves gives.
    pub fn step(&mut self, budget: Work) -> Progress {
        self.advance(|driver| driver.step(budget.0))
    }
}

impl InTurn {
    fn step(&mut self, mut budget: u64) -> Result<Standing, SearchError> {
        while budget > 0 && !self.board.has_ended() {
            let turn = budget.min(EXCHANGE_PERIOD);
            budget -= turn;
            for chain in &mut self.chains {
                if let Err(fault) = chain.run(&self.board, turn) {
                    self.board.report_end(Err(SearchError::Driver(fault)));
                }
            }
        }
        self.board.standing()
    }
}
