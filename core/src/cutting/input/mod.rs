//! What a program is made from, besides the job and its layout.

mod machine;
mod paths;
mod prepared;
mod setting;
mod setup;

pub use machine::{Machine, Profile};
pub use paths::{Node, Role, ToolPaths};
pub use prepared::{Prepared, Run};
pub use setting::Setting;
pub(super) use setup::REACH;
pub use setup::{Scale, Setup};
