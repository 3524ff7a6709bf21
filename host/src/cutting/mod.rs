//! From a job's true curves and a machine's profile to the core's cutting programs.

mod common;
mod course;
mod cutter;
mod cutters;
mod effort;
mod hazards;
mod kerf;
mod milling;
mod nodes;
mod parting;
mod plan;
mod prepared;
pub mod profile;
mod programs;
mod room;
mod runs;
mod sample;

pub use common::Offsets;
pub use course::{Course, Motion};
pub use cutter::{Cutter, Tooling};
pub use cutters::{Cutters, roomiest};
pub use parting::Blade;
pub use profile::Profile;
pub use room::{kerf_as_spacing, make_room, remove_berths, rounded_up};
pub use sample::{Sample, planning_effort};
