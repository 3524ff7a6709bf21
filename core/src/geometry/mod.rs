//! Exact integer geometry: points, predicates, polygons with holes and their convex pieces.

mod axis;
mod clip;
mod convex;
mod cover;
mod fraction;
mod overlap;
mod pieces;
mod point;
mod polygon;
pub(crate) mod predicates;
mod rect;
mod rotation;
mod simplify;

pub(crate) use axis::Axis;
pub(crate) use clip::Edge;
#[doc(hidden)]
pub use convex::convex_hull;
pub(crate) use convex::{convex_sum, next_hull_corner};
pub(crate) use cover::{Cover, CoverProgress, Fallback};
pub(crate) use fraction::Fraction;
pub use point::Point;
pub use polygon::Polygon;
pub(crate) use polygon::ring_edges;
#[doc(hidden)]
pub use rect::Rect;
#[doc(hidden)]
pub use rotation::Rotation;
pub(crate) use simplify::Limit;
