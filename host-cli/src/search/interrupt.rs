//! Ctrl-C.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::failure::{Failure, Result};
use crate::terminal;

/// Signals closer than this are one request: `timeout` and some shells deliver each twice.
const ECHO: Duration = Duration::from_secs(1);

/// The first signal asks for the best layout so far. A later one gives up on it.
pub struct Interrupt(Arc<OnceLock<Instant>>);

impl Interrupt {
    pub fn listen() -> Result<Self> {
        let raised = Arc::new(OnceLock::new());
        let interrupt = Self(Arc::clone(&raised));
        let handled = ctrlc::set_handler(move || {
            if raised.get_or_init(Instant::now).elapsed() > ECHO {
                terminal::error(&Failure::other("interrupted again before a layout was written"));
                std::process::exit(1);
            }
        });
        handled.map_err(|error| Failure::other(format!("cannot listen for Ctrl-C: {error}")))?;
        Ok(interrupt)
    }

    pub fn is_raised(&self) -> bool {
        self.0.get().is_some()
    }
}
