//! The collision-free region as a window less convex no-fit polygons, known only by its rim.
//!
//! [`free_region`](crate::fit::free_region) builds the same region as a polygon. An annealer needs
//! millions of them and only ever stands on the rim, so here each edge is clipped on its own, in
//! exact fractions, and given up as soon as it is covered.

mod clip;
mod obstacles;
mod rim;
#[cfg(test)]
mod tests;
mod trace;

pub(super) use obstacles::Obstacles;
pub(super) use rim::Rim;
pub(crate) use rim::Stretch;
pub(super) use trace::Tracer;
