//! Between the user's units and the core's integers, both ways.

mod coarse;
mod deadlines;
mod explain;
mod fillers;
mod first_fit;
mod fractions;
mod job;
mod layout;
mod misfit;
mod needles;
mod outline;
mod part;
mod properties;
mod repair;
mod restore;
mod saved;
mod savings;
mod sent;
mod sheet;
mod snap;
mod stages;
mod step;
mod warnings;
mod worth;

pub use deadlines::Deadlines;
pub use job::GridJob;
pub use layout::GridLayout;
pub use outline::Outline;
pub use sent::SentLayout;
pub use snap::Surface;
pub use stages::{Handover, Stage};
