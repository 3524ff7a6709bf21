//! Sends a program to a controller of the grbl family, for the command and the studio alike.

mod advice;
mod checks;
mod job;

pub use advice::Controls;
pub use checks::Ignored;
pub use job::{Ending, Job, Order, Report};
