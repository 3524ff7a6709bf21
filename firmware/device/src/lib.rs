//! Serves nesting jobs over a serial port, on any board, and cuts them on a grbl machine.
//!
//! A board's set-up makes a [`Board`] and calls [`Board::serve`].
//! See `docs/guides/embed-and-port.md`.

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
mod copy;
mod cut;
mod fittings;
mod link;
mod machine;
mod memory;
mod order;
mod panel;
mod run;
mod server;
#[cfg(test)]
mod tests;

pub use board::{Activity, Board, NoPin};
pub use machine::Machine;
pub use memory::memory_needed;
pub use order::obstacle;
pub use server::can_stream;
