//! The collision-free region as a window less convex no-fit polygons, known only by its rim.
//!
//! It is for the annealers that turn parts freely. They never meet a region twice, need millions
//! of them, and on the Booleans are too slow for their puzzles. Here each edge is clipped on its
//! own, in exact fractions, and given up as soon as it is covered. Tests hold it to the Booleans.

mod obstacles;
mod rim;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use obstacles::Obstacles;
pub(crate) use rim::{Rim, Stretch};
pub(crate) use trace::Tracer;
