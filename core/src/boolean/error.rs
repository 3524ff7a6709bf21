//! Why a Boolean has no result.

use core::fmt;

use crate::geometry::Point;
use crate::memory::OutOfMemory;
use crate::numbers::MAX_COORD;

/// Why a Boolean has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BooleanError {
    /// This point of an operand has a coordinate beyond [`MAX_COORD`].
    OutOfRange(Point),
    /// The lent buffer is too small. The need is a lower bound: double the buffer and try again.
    OutOfMemory(OutOfMemory),
}

impl From<OutOfMemory> for BooleanError {
    fn from(error: OutOfMemory) -> Self {
        Self::OutOfMemory(error)
    }
}

impl fmt::Display for BooleanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange(Point { x, y }) => {
                write!(f, "the point ({x}, {y}) is more than {MAX_COORD} grid steps from an axis")
            }
            Self::OutOfMemory(error) => write!(f, "at least {error}"),
        }
    }
}

impl core::error::Error for BooleanError {}
