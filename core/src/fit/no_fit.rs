//! The positions at which one part overlaps another.

use super::convolution::Reflection;
use super::error::{FitError, check_inputs};
use super::free_positions::FreePositions;
use crate::boolean::{Region, grow, overlay};
use crate::geometry::{Point, Polygon};
use crate::memory::Arena;

/// The positions at which a moving part overlaps a fixed one: the interior of an area, less the
/// exact slides and fits in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoFitPolygon<'m> {
    /// Unlike those of any other region, its isolated edges and points are inside the area.
    shape: Region<'m>,
}

impl<'m> NoFitPolygon<'m> {
    /// The area. On its rim the parts touch; its holes are room in a hole or a closed pocket.
    pub fn polygon(&self) -> Polygon<'m> {
        self.shape.polygon()
    }

    /// The edges in the area along which the parts touch on both sides.
    pub fn exact_slides(&self) -> &'m [[Point; 2]] {
        self.shape.isolated_edges()
    }

    /// The points in the area at which the parts lock together.
    pub fn exact_fits(&self) -> &'m [Point] {
        self.shape.isolated_points()
    }

    /// Whether the position is inside the area, and on no exact slide or fit.
    pub fn forbids(&self, position: Point) -> bool {
        !self.shape.is_on_an_edge_or_point(position) && self.shape.winds_around(position)
    }
}

/// The positions at which `moving` overlaps `fixed`. The result, and all working memory, is in
/// `memory`.
///
/// ```
/// use tightnest_core::fit::no_fit_polygon;
/// use tightnest_core::geometry::{Point, Polygon};
///
/// let point = |(x, y)| Point::new(x, y);
/// let frame = [(0, 0), (9, 0), (9, 9), (0, 9), (3, 3), (3, 6), (6, 6), (6, 3)].map(point);
/// let plug = [(0, 0), (3, 0), (3, 3), (0, 3)].map(point);
/// let mut memory = [0; 8192];
///
/// let no_fit = no_fit_polygon(Polygon::with_rings(&frame, &[4]), Polygon::new(&plug), &mut memory)?;
/// assert_eq!(no_fit.exact_fits(), [Point::new(3, 3)]);
/// assert!(no_fit.forbids(Point::new(3, 4)));
/// # Ok::<(), tightnest_core::fit::FitError>(())
/// ```
///
/// # Errors
///
/// A polygon is not sound or is out of range, or `memory` is too small.
pub fn no_fit_polygon<'m>(
    fixed: Polygon,
    moving: Polygon,
    memory: &'m mut [u8],
) -> Result<NoFitPolygon<'m>, FitError> {
    check_inputs(core::iter::once(fixed), moving)?;
    let mut arena = Arena::new(memory);
    let moved = arena.take_dirty(moving.points().len());
    let reflection = Reflection::new(moving, &mut arena)?;
    let segments = grow(&mut arena, 0, |segments, _| {
        reflection.convolve(fixed, &mut |segment| segments.push(segment))
    })?;
    let allows = &mut |position| !fixed.overlaps(&moving.shifted(position, moved));
    let mut free = FreePositions { window: None, allows };
    let shape = overlay(segments, &mut free, &mut arena)?.inside_out().into_region();
    Ok(NoFitPolygon { shape })
}
