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

// A search asks a `Fitter` about a `Scene`, tile by tile if need be, and settles on a corner.
// One that wants a single position among detailed outlines walks a `Finder`.

mod cache;
mod convolution;
mod error;
mod finder;
mod fitter;
mod free_positions;
mod free_region;
mod no_fit;
mod probe;
mod scene;
mod settle;
mod slits;
mod stored;
#[cfg(test)]
mod tests;
mod tiles;
pub(crate) mod tracer;
mod window;

pub use error::FitError;
#[doc(hidden)]
pub use finder::Barrier;
pub use free_region::{free_region, inner_fit_polygon};
pub use no_fit::{NoFitPolygon, no_fit_polygon};

pub(crate) use finder::{Finder, Finding};
pub(crate) use fitter::{Capacity, Fitter, TooIntricate};
pub(crate) use scene::{Figure, Neighbour, Scene};
pub(crate) use settle::settle;
pub(crate) use tiles::Tiles;
