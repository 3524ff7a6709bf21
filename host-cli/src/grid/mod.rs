//! Between the user's units and the core's integers, both ways.

mod explain;
mod job;
mod layout;
mod outline;
mod part;
mod repair;
mod saved;
mod sheets;
mod step;
mod stock;
mod warnings;
mod worth;

pub use job::GridJob;
pub use layout::GridLayout;
pub use outline::Outline;
pub use step::Grid;
