//! No-fit polygons in the form that a search wants: where on a row or column two parts overlap,
//! and how deeply.
//!
//! A contact table is an unordered set of exact edges. Unlike the result of a Boolean it is not
//! snap-rounded, so a position that it calls free is free, and its memory is known beforehand.
//!
//! - Exact slides and fits survive in it, as opposite edges and single points.
//! - It tells exactly where a row or column is blocked, and roughly how deep a point lies.
//! - One table serves a pair in either order, and at all four quarter turns.
//! - Detailed outlines are simplified outward, and holes smaller than any part are filled. Such
//!   parts may end a little apart, as may those with a spacing. The verifier tests true distances.
//! - Outlines may be coarser still at first: see [`Fineness`].
//! - A pair whose table would pass 6 edges for each point of the job's most detailed outline, such
//!   as two meshing combs, is kept apart by its hulls.
//! - A sheet of over about 200 points is simplified inward.
//! - A hole or a bay in which the job has a part ride is filled.

mod angles;
mod build;
mod cache;
mod convolution;
mod detail;
mod edges;
mod further;
mod obstacles;
mod padding;
mod prepare;
mod shape;
mod shapes;
mod table;
#[cfg(test)]
mod tests;
mod trim;

pub(crate) use angles::has_further_angles;
pub(crate) use cache::Contacts;
pub(crate) use detail::{Detail, Fineness, may_miss_places};
pub(crate) use obstacles::most_obstacles;
pub(crate) use shape::{Pose, Slant, Spot};
pub(crate) use shapes::Shapes;
pub(crate) use table::Table;
