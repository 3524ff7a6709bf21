//! Runs a search until its work is done, its time is up, or the user has had enough.

mod board;
mod chain;
mod history;
mod threads;
mod trace;

use std::sync::Arc;
use std::time::Duration;

use tightnest_core::JobError;

use crate::diagnostic::Diagnostic;
use crate::grid::GridLayout;
pub use threads::{ThreadSettings, Threads};
pub use trace::{Period, SharedTrace, Trace};

/// A search under way, on whatever does the work. It holds a valid layout from the start.
///
/// Dropping it stops the search.
pub trait Runner {
    /// Lets the search run for about `patience`, or until it ends, and says where it stands.
    fn poll(&mut self, patience: Duration) -> Result<Standing, SearchError>;

    /// The last word on a search that time or the user has ended.
    fn conclude(&mut self, cut_short: Standing) -> Result<Standing, SearchError> {
        Ok(cut_short)
    }
}

/// The best layout after `work` moves. A run limited to that work gives the very same one.
pub struct Standing {
    pub layout: Arc<GridLayout>,
    pub work: u64,
    pub ending: Option<Ending>,
}

#[derive(Debug)]
pub enum Ending {
    Optimal,
    WorkDone,
    TimeUp,
    Interrupted,
    /// The runner failed, and this is the best layout that it had given.
    CutOff(Diagnostic),
}

#[derive(Debug)]
pub enum SearchError {
    Job(JobError),
    Runner(Diagnostic),
}
