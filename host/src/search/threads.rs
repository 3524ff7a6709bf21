//! The runner for this computer: one chain on each thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use memmap2::MmapMut;
use tightnest_core::{Job, Nester, Settings};

use super::board::Board;
use super::{Runner, SearchError, SharedTrace, Standing, chain};
use crate::diagnostic::{Diagnostic, Kind, Setting, words};
use crate::grid::GridJob;

/// What each thread gets beyond the job's need, unless told otherwise, to cache no-fit polygons.
fn default_cache_bytes(job: &Job, threads: u32) -> usize {
    const LEAST: usize = 64 << 20;
    const MOST_IN_ALL: usize = 1 << 30;
    const FOR_A_PAIR_OF_PARTS: usize = 16 << 10;
    let wanted = job.parts().len().saturating_pow(2).saturating_mul(FOR_A_PAIR_OF_PARTS);
    wanted.min(MOST_IN_ALL / threads as usize).max(LEAST)
}

#[derive(Clone)]
pub struct ThreadSettings {
    pub core: Settings,
    pub threads: u32,
    /// Bytes for each thread.
    pub memory: Option<usize>,
    /// Moves for each thread.
    pub work: Option<u64>,
    /// Where the first chain notes its annealing.
    pub trace: Option<SharedTrace>,
}

/// The threads are never joined, so that a long move cannot make a run late.
pub struct Threads(Arc<Board>);

impl Threads {
    /// Returns once every chain has its first layout.
    pub fn start(job: &Arc<GridJob>, settings: &ThreadSettings) -> Result<Self, SearchError> {
        let bytes = match settings.memory {
            Some(bytes) => bytes,
            None => job.with_core(|job| {
                let need = Nester::memory_needed(job, settings.core).map_err(SearchError::Job)?;
                Ok::<_, SearchError>(
                    need.saturating_add(default_cache_bytes(job, settings.threads)),
                )
            })?,
        };
        let runner =
            Self(Arc::new(Board::new(settings.threads, settings.work.unwrap_or(u64::MAX))));
        for chain in 0..settings.threads {
            runner.spawn(Arc::clone(job), settings, chain, bytes).map_err(|error| {
                let cause = format!("cannot start a thread with {bytes} bytes: {error}");
                SearchError::Runner(Diagnostic::new(Kind::System, cause).help(words![
                    "lower ",
                    Setting::Memory,
                    " or ",
                    Setting::Threads
                ]))
            })?;
        }
        runner.0.await_start()?;
        Ok(runner)
    }

    fn spawn(
        &self,
        job: Arc<GridJob>,
        settings: &ThreadSettings,
        chain: u32,
        bytes: usize,
    ) -> std::io::Result<()> {
        // Unlike a `Vec`, a mapping can be refused without an abort. Pages cost nothing until used.
        let mut memory = MmapMut::map_anon(bytes)?;
        let board = Arc::clone(&self.0);
        let (core, trace) = (settings.core, settings.trace.clone().filter(|_| chain == 0));
        thread::Builder::new().name(format!("chain {chain}")).spawn(move || {
            let run = || {
                job.with_core(|lent| {
                    chain::run(&job, lent, core, chain, &mut memory, &board, trace)
                })
            };
            // The other chains would wait for ever on one that died in silence.
            board.report_end(catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| {
                Err(SearchError::Runner(Diagnostic::new(
                    Kind::Internal,
                    "the search stopped on an internal fault",
                )))
            }));
        })?;
        Ok(())
    }
}

impl Runner for Threads {
    fn poll(&mut self, patience: Duration) -> Result<Standing, SearchError> {
        self.0.standing(patience)
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        self.0.stop();
    }
}
