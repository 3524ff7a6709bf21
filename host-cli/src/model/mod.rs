//! Jobs and results in the user's own units, as the JSON files hold them.

mod job;
mod nesting;
mod shape;
mod vector;
mod wording;

pub use job::{Goal, Item, Job, Units};
pub use nesting::{Layout, Method, Nesting, Placement};
pub use shape::{Polygon, Ring, Shape};
pub use vector::{Bounds, Rotation, Vector};
pub use wording::{count, measure};
