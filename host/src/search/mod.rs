//! The search: chains of the core's nester that share their finds, and what drives them.

mod board;
mod by_post;
mod chain;
mod engine;
mod fillers;
mod fitting;
mod history;
mod in_turn;
mod loose;
mod session;
mod settings;
mod sharing;
mod stages;
#[cfg(feature = "threads")]
mod threads;
mod trace;
mod workload;

use std::sync::Arc;

use tightnest_core::JobError;

use crate::diagnostic::Diagnostic;
use crate::grid::GridLayout;
pub use by_post::{Mail, Post, Share};
pub use fitting::Shortage;
pub use in_turn::InTurn;
pub use session::Session;
pub use settings::Search;
#[cfg(feature = "threads")]
pub use threads::Threads;
pub use trace::{Period, Trace};
pub use workload::Workload;

/// Whether a search goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// More work may give a better layout. Unless its work is limited, a search never gives up.
    Running,
    /// No layout on the grid is better.
    Optimal,
    /// Each chain has done the [work](Search::work) that it was given, or no part fits.
    WorkDone,
    /// The library has met a fault of its own, which is the session's last warning.
    Failed,
}

/// The best layout after `work` moves. A run limited to that work gives the very same one.
#[derive(Clone)]
#[doc(hidden)]
pub struct Standing {
    pub layout: Arc<GridLayout>,
    pub work: u64,
    pub progress: Progress,
}

#[derive(Debug)]
#[doc(hidden)]
pub enum SearchError {
    Job(JobError),
    Driver(Diagnostic),
    /// A coarser job may still fit.
    Memory(Shortage),
    /// It is not to be blamed on the job's file.
    NotOfTheJob(Diagnostic),
}
