//! Nests irregular parts on sheet material, with the same bits on a PC and on a microcontroller.

#![cfg_attr(not(test), no_std)]

mod numbers;

mod allowance;
mod memory;

pub mod geometry;

pub mod boolean;
mod lanes;

pub mod fit;

mod job;
mod layout;

mod contact;

mod anneal;

mod methods;

mod nester;

#[cfg(test)]
mod testing;

pub use job::{Goal, Job, JobError, Part, PartFault};
pub use layout::{Extent, Layout, LayoutFault, Placement};
pub use memory::OutOfMemory;
pub use methods::{Annealing, Method, Parameter, SettingError, Settings};
pub use nester::{Nester, Progress, Work};
pub use numbers::{Angle, Coord, MAX_COORD, MAX_PART_COORD};
