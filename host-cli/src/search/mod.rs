//! Runs a search until its work is done, its time is up, or the user has had enough.

mod device;
mod interrupt;

use std::time::{Duration, Instant};

pub use device::Device;
pub use interrupt::Interrupt;
use tightnest_host::{Progress, Session, Threads};

use crate::diagnostic::{Diagnostic, Result};

/// How often the user's screen and Ctrl-C are attended to.
const TICK: Duration = Duration::from_millis(40);

/// A search that goes on by itself: on this computer's threads, or on a controller.
pub trait Runner {
    /// Lets it run for about `patience`, and says whether it has ended.
    fn poll(&mut self, patience: Duration) -> Result<Option<Ending>>;

    /// Ends a search that time or the user has cut short. Says if it had ended in another way.
    fn conclude(&mut self) -> Option<Ending> {
        None
    }
}

pub enum Ending {
    Optimal,
    WorkDone,
    TimeUp,
    Interrupted,
    /// The runner failed, and the layout is the best that it had given.
    CutOff(Diagnostic),
}

impl Runner for Session<Threads> {
    fn poll(&mut self, patience: Duration) -> Result<Option<Ending>> {
        Ok(match (self.wait(patience), self.warnings().last()) {
            (Progress::Running, _) => None,
            (Progress::Optimal, _) => Some(Ending::Optimal),
            (Progress::Failed, Some(fault)) => return Err(fault.clone()),
            _ => Some(Ending::WorkDone),
        })
    }
}

/// Polls the runner to the end, and shows it to `watch` on the way, with its deadline of the
/// moment.
pub fn supervise<R: Runner>(
    runner: &mut R,
    mut deadline: impl FnMut(&R) -> Option<Instant>,
    interrupt: &Interrupt,
    mut watch: impl FnMut(&R, Option<Instant>),
) -> Result<Ending> {
    loop {
        let end = deadline(runner);
        let time_left = || end.map_or(TICK, |end| end.saturating_duration_since(Instant::now()));
        if let Some(ending) = runner.poll(time_left().min(TICK))? {
            return Ok(ending);
        }
        let cut_short = (interrupt.is_raised().then_some(Ending::Interrupted))
            .or(time_left().is_zero().then_some(Ending::TimeUp));
        if let Some(ending) = cut_short {
            return Ok(runner.conclude().unwrap_or(ending));
        }
        watch(runner, end);
    }
}
