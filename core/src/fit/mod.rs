//! Where a part may go: no-fit polygons, inner-fit polygons and the collision-free region.
//!
//! A position is the vector added to every point of the moving part. Touching is allowed, so a
//! fit with no clearance is an isolated point and a slide with none is an isolated edge.
//!
//! All three are one overlay of exact edges, in which only crossings are rounded. An isolated
//! point is exactly free. Elsewhere an answer can be wrong within half a grid step, in x and in y,
//! of the true rim, so confirm a position on a rim or a slide with
//! [`Polygon::overlaps`](crate::geometry::Polygon::overlaps).
//!
//! Where both polygons narrow to a single point, a fit of the one point in the other may be missed.

mod convolution;
mod error;
mod free_positions;
mod free_region;
mod no_fit;
mod probe;
mod slits;
#[cfg(test)]
mod tests;

pub use error::FitError;
pub use free_region::{free_region, inner_fit_polygon};
pub use no_fit::{NoFitPolygon, no_fit_polygon};
