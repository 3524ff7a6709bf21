//! Why a fit cannot be computed, and the checks at the door.

use core::fmt;

use crate::geometry::{Point, Polygon};
use crate::memory::OutOfMemory;
use crate::numbers::MAX_COORD;

/// Why a no-fit polygon, an inner-fit polygon or a collision-free region cannot be computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FitError {
    /// The moving part has no points.
    NoMovingPart,
    /// A polygon is not sound at this point. See [`Polygon::find_flaw`].
    Flaw(Point),
    /// Positions near this point would leave the grid. The largest fixed coordinate, plus twice
    /// the largest of the moving part, must be under [`MAX_COORD`] in size.
    OutOfRange(Point),
    /// The lent buffer is too small. The need is a lower bound: double the buffer and try again.
    OutOfMemory(OutOfMemory),
}

pub(super) fn check_inputs<'a>(
    mut fixed: impl Iterator<Item = Polygon<'a>>,
    moving: Polygon,
) -> Result<(), FitError> {
    let check = |polygon: Polygon, limit| {
        if let Some(&stray) = polygon.points().iter().find(|point| !point.is_within(limit)) {
            return Err(FitError::OutOfRange(stray));
        }
        polygon.find_flaw().map_or(Ok(()), |at| Err(FitError::Flaw(at)))
    };
    check(moving, (MAX_COORD - 1) / 2)?;
    let sizes = moving.points().iter().map(|point| point.x.abs().max(point.y.abs()));
    let reach = sizes.max().ok_or(FitError::NoMovingPart)?;
    fixed.try_for_each(|polygon| check(polygon, MAX_COORD - 1 - 2 * reach))
}

impl From<OutOfMemory> for FitError {
    fn from(error: OutOfMemory) -> Self {
        Self::OutOfMemory(error)
    }
}

impl fmt::Display for FitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMovingPart => write!(f, "the moving part has no points"),
            Self::Flaw(Point { x, y }) => write!(f, "the rings bound no material at ({x}, {y})"),
            Self::OutOfRange(Point { x, y }) => {
                write!(f, "positions near ({x}, {y}) would be more than {MAX_COORD} steps out")
            }
            Self::OutOfMemory(error) => write!(f, "at least {error}"),
        }
    }
}

impl core::error::Error for FitError {}
