//! Serves nesting jobs over a serial port, on any board.
//!
//! A board's set-up fills in a [`Board`] and calls [`Board::serve`]. See `docs/controllers.md`.

#![cfg_attr(not(test), no_std)]

/// Logs to `defmt`, if that feature is on.
macro_rules! log {
    ($text:literal $(, $value:expr)*) => {{
        #[cfg(feature = "defmt")]
        defmt::info!($text $(, $value)*);
        #[cfg(not(feature = "defmt"))]
        let _ = ($(&$value,)*);
    }};
}

mod board;
mod link;
mod memory;
mod run;
mod server;
#[cfg(test)]
mod tests;

pub use board::{Activity, Board, NoPin};
pub use memory::memory_needed;
