//! Exact integer geometry: points, predicates, polygons with holes and their convex pieces.

mod point;
mod polygon;
pub(crate) mod predicates;
mod rect;

pub use point::Point;
pub use polygon::Polygon;
pub(crate) use rect::Rect;
