//! Between the user's units and the core's integers, both ways.

mod explain;
mod job;
mod layout;
mod outline;
mod repair;
mod step;

pub use job::{GridJob, strip_height};
pub use layout::GridLayout;
pub use outline::Outline;
pub use step::Grid;
