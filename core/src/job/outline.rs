//! The outline of a copy, where it lies.

use core::fmt;

use super::{Job, Placement};
use crate::geometry::{Point, Polygon};
use crate::numbers::{MAX_COORD, MAX_PART_COORD};

/// Why [`Job::placed_outline`] gives none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum OutlineError {
    /// The job has no part with the placement's index.
    UnknownPart,
    /// The buffer holds fewer points than the part's outline has.
    ShortBuffer {
        /// The points of that outline.
        needed: usize,
    },
    /// A point is beyond [`MAX_PART_COORD`] in the part, or beyond [`MAX_COORD`] once placed.
    OutOfRange,
}

impl<'a> Job<'a> {
    /// The outline of a copy in its sheet's coordinates, written to the start of `buffer`.
    ///
    /// These are the very points that the verifier tests. The rings of a mirrored copy are
    /// reversed, so the material is still on the left.
    ///
    /// ```
    /// use tightnest_core::geometry::{Point, Polygon};
    /// use tightnest_core::{Angle, Job, Part, Placement};
    /// let wedge = [(0, 0), (30, 0), (0, 10)].map(|(x, y)| Point::new(x, y));
    /// let parts = [Part::at_any_angle(Polygon::new(&wedge), 1)];
    /// let job = Job::strip(50, &parts);
    /// let placement = Placement::new(0, Angle::quarter_turns(1), Point::new(10, 5));
    ///
    /// let mut buffer = [Point::default(); 8];
    /// let outline = job.placed_outline(&placement, &mut buffer)?;
    /// assert_eq!(outline.points(), [(10, 5), (10, 35), (0, 5)].map(|(x, y)| Point::new(x, y)));
    /// # Ok::<(), tightnest_core::OutlineError>(())
    /// ```
    pub fn placed_outline<'b>(
        &self,
        placement: &Placement,
        buffer: &'b mut [Point],
    ) -> Result<Polygon<'b>, OutlineError>
    where
        'a: 'b,
    {
        let within = |outline: Polygon<'b>, limit| {
            let is_within = outline.points().iter().all(|point| point.is_within(limit));
            is_within.then_some(outline).ok_or(OutlineError::OutOfRange)
        };
        let part = self.parts.get(placement.part() as usize).ok_or(OutlineError::UnknownPart)?;
        let needed = within(part.outline(), MAX_PART_COORD)?.points().len();
        let buffer = buffer.get_mut(..needed).ok_or(OutlineError::ShortBuffer { needed })?;
        // A sum that wraps lands far out of range.
        within(placement.outline(self, buffer), MAX_COORD)
    }
}

impl fmt::Display for OutlineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownPart => f.write_str("the placement names a part that the job lacks"),
            Self::ShortBuffer { needed } => write!(f, "the buffer must hold {needed} points"),
            Self::OutOfRange => f.write_str("the outline reaches beyond the range of the grid"),
        }
    }
}

impl core::error::Error for OutlineError {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::ring;
    use crate::{Angle, Part};

    fn placed(
        points: &[Point],
        copy: Placement,
        size: usize,
    ) -> Result<Vec<Vec<Point>>, OutlineError> {
        let parts = [Part::at_any_angle(Polygon::with_rings(points, &[3]), 1)];
        let mut buffer = vec![Point::default(); size];
        let outline = Job::circle(&parts).placed_outline(&copy, &mut buffer)?;
        Ok(outline.rings().map(<[_]>::to_vec).collect())
    }

    #[test]
    fn a_mirrored_copy_keeps_its_hole_and_its_material_on_the_left() {
        let points = ring(&[(0, 0), (9, 0), (0, 9), (1, 1), (1, 3), (3, 1)]);
        let copy = Placement::new(0, Angle::ZERO, Point::new(1, 9)).with_mirroring(true);
        let rings = vec![ring(&[(1, 0), (10, 9), (1, 9)]), ring(&[(4, 8), (2, 6), (2, 8)])];
        assert_eq!(placed(&points, copy, 6), Ok(rings));
    }

    #[test]
    fn what_cannot_be_placed_is_refused() {
        let wedge = ring(&[(1, 0), (9, 0), (1, 9)]);
        let at = |part, x| Placement::new(part, Angle::ZERO, Point::new(x, 0)).with_mirroring(true);
        assert_eq!(placed(&wedge, at(1, 0), 3), Err(OutlineError::UnknownPart));
        assert_eq!(placed(&wedge, at(0, 0), 2), Err(OutlineError::ShortBuffer { needed: 3 }));
        assert!(placed(&wedge, at(0, MAX_COORD - 9), 3).is_ok());
        for x in [MAX_COORD - 8, i32::MAX, i32::MIN] {
            assert_eq!(placed(&wedge, at(0, x), 3), Err(OutlineError::OutOfRange));
        }
        assert_eq!(placed(&ring(&[(0, i32::MIN)]), at(0, 0), 3), Err(OutlineError::OutOfRange));
    }
}
