//! Ctrl-C and its like, during a search.

use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::terminal::{self, Signals, Task};

/// Signals closer than this are one request: `timeout` and some shells deliver each twice.
const ECHO: Duration = Duration::from_secs(1);
const WATCH_PERIOD: Duration = Duration::from_millis(10);

/// The first signal asks for the best layout so far. A later one gives up on it.
pub struct Interrupt(Arc<OnceLock<Instant>>);

impl Interrupt {
    pub fn listen() -> Result<Self> {
        let raised = Arc::new(OnceLock::new());
        let interrupt = Self(Arc::clone(&raised));
        let signals = Signals::listen(Task::Search)?;
        thread::spawn(move || {
            while !signals.take() || raised.get_or_init(Instant::now).elapsed() <= ECHO {
                thread::sleep(WATCH_PERIOD);
            }
            terminal::error(&Diagnostic::new(
                Kind::System,
                "interrupted again before a layout was written",
            ));
            std::process::exit(1);
        });
        Ok(interrupt)
    }

    pub fn is_raised(&self) -> bool {
        self.0.get().is_some()
    }
}
