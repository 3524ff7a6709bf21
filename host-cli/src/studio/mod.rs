//! The studio's carrier on a computer: a server on loopback, with threads for the search, a folder
//! for the work, and the serial ports.

mod desk;
mod keeper;
mod machine;
mod nester;
mod shelf;
mod workshop;

pub mod browser;
mod server;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use server::Server;
pub use workshop::Workshop;

use crate::diagnostic::{Diagnostic, Kind, Result};

/// 128 bits that nobody can guess.
fn secret() -> Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| {
        Diagnostic::new(Kind::System, format!("the system gives no random numbers: {error}"))
    })?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

/// One panic must not take the work, or the Stop button, with it.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The page has no command line, so advice that names one gives way to this.
fn for_the_page(failure: Diagnostic, advice: &str) -> Diagnostic {
    let own = failure.advice(crate::diagnostic::Wording::Page).unwrap_or_default();
    let is_for_a_terminal = ["--", "`tightnest "].iter().any(|sign| own.contains(sign));
    if is_for_a_terminal { failure.help(advice) } else { failure }
}
