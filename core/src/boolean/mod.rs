//! Union, difference, intersection and xor of any polygons, on the grid.
//!
//! Operands and results are closed sets, and nothing is thrown away for having no area: squares
//! that share a side intersect in that side. See [`combine`].

mod error;
mod growth;
mod operand;
mod operation;
mod order;
mod overlay;
mod region;
mod segment;
mod snap;
#[cfg(test)]
mod tests;

pub use error::BooleanError;
pub use operand::{FillRule, Operand};
pub use operation::{Operation, combine};
pub use region::Region;

pub(crate) use growth::grow;
pub(crate) use overlay::{Bundle, Selector, Winding, overlay};
pub(crate) use segment::Segment;
