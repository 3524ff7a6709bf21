//! Runs a search until its work is done, its time is up, or the user has had enough.

mod device;
mod interrupt;

use std::time::{Duration, Instant};

pub use device::Device;
pub use interrupt::Interrupt;
pub use tightnest_host::search::*;

/// How often the user's screen and Ctrl-C are attended to.
const TICK: Duration = Duration::from_millis(40);

/// Polls the runner to the end, and shows each standing on the way to `watch`.
pub fn supervise(
    runner: &mut dyn Runner,
    deadline: Option<Instant>,
    interrupt: &Interrupt,
    mut watch: impl FnMut(&Standing),
) -> Result<Standing, SearchError> {
    let time_left = || deadline.map_or(TICK, |end| end.saturating_duration_since(Instant::now()));
    loop {
        let mut standing = runner.poll(time_left().min(TICK))?;
        if standing.ending.is_some() {
            return Ok(standing);
        }
        standing.ending = (interrupt.is_raised().then_some(Ending::Interrupted))
            .or(time_left().is_zero().then_some(Ending::TimeUp));
        if standing.ending.is_some() {
            return runner.conclude(standing);
        }
        watch(&standing);
    }
}
