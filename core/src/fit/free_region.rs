//! The positions at which a part is in its container and overlaps nothing.

use super::convolution::Reflection;
use super::error::{FitError, check_inputs};
use super::free_positions::FreePositions;
use super::window::Window;
use crate::boolean::{Region, grow, overlay};
use crate::geometry::{Polygon, Rect};
use crate::memory::{Arena, OutOfMemory};

/// The positions at which `moving` is within `container`, which may have any shape and holes. The
/// result, and all working memory, is in `memory`.
///
/// ```
/// use tightnest_core::fit::inner_fit_polygon;
/// use tightnest_core::geometry::{Point, Polygon};
///
/// let bar = |length| [(0, 0), (length, 0), (length, 5), (0, 5)].map(|(x, y)| Point::new(x, y));
/// let mut memory = [0; 4096];
/// let room = inner_fit_polygon(Polygon::new(&bar(20)), Polygon::new(&bar(5)), &mut memory)?;
/// assert_eq!(room.isolated_edges(), [[Point::new(0, 0), Point::new(15, 0)]]);
/// # Ok::<(), tightnest_core::fit::FitError>(())
/// ```
///
/// # Errors
///
/// A polygon is not sound or is out of range, or `memory` is too small.
pub fn inner_fit_polygon<'m>(
    container: Polygon,
    moving: Polygon,
    memory: &'m mut [u8],
) -> Result<Region<'m>, FitError> {
    free_region(container, &[], moving, memory)
}

/// The collision-free region: the positions at which `moving` is within `container` and overlaps
/// none of the `placed` outlines. The result, and all working memory, is in `memory`.
///
/// ```
/// use tightnest_core::fit::free_region;
/// use tightnest_core::geometry::{Point, Polygon};
///
/// let bar = |from, to| [(from, 0), (to, 0), (to, 5), (from, 5)].map(|(x, y)| Point::new(x, y));
/// let (sheet, left, right, part) = (bar(0, 20), bar(0, 6), bar(11, 18), bar(0, 5));
/// let placed = [Polygon::new(&left), Polygon::new(&right)];
/// let mut memory = [0; 8192];
///
/// let free = free_region(Polygon::new(&sheet), &placed, Polygon::new(&part), &mut memory)?;
/// assert_eq!(free.isolated_points(), [Point::new(6, 0)]);
/// # Ok::<(), tightnest_core::fit::FitError>(())
/// ```
///
/// # Errors
///
/// A polygon is not sound or is out of range, or `memory` is too small.
pub fn free_region<'m>(
    container: Polygon,
    placed: &[Polygon],
    moving: Polygon,
    memory: &'m mut [u8],
) -> Result<Region<'m>, FitError> {
    check_inputs(placed.iter().copied().chain([container]), moving)?;
    let (room, part) = (container.bounds(), moving.bounds());
    let window = Rect { min: room.min - part.min, max: room.max - part.max };
    if window.width() < 0 || window.height() < 0 {
        return Ok(Region::default());
    }
    let mut arena = Arena::new(memory);
    let near = placed.iter().copied().filter(|outline| outline.bounds().overlaps(&room));
    let obstacles = surroundings(container, &mut arena)?.into_iter().chain(near);
    let moved = arena.take_dirty(moving.points().len());
    let reflection = Reflection::new(moving, &mut arena)?;
    // One overlay of all the exact edges. Subtracting finished no-fit polygons would round twice,
    // and lose the slides between slanted edges.
    let segments = grow(&mut arena, 0, |segments, _| {
        let mut window = Window::new(window, segments);
        for obstacle in obstacles.clone() {
            window.start_obstacle();
            reflection.convolve(obstacle, &mut |segment| window.add(segment))?;
        }
        window.finish()
    })?;
    let allows = &mut |position| {
        let moved = moving.shifted(position, moved);
        !obstacles.clone().any(|obstacle| obstacle.overlaps(&moved))
    };
    let mut free = FreePositions { window: Some(window), allows };
    Ok(overlay(segments, &mut free, &mut arena)?.into_region())
}

/// What the container leaves of a box just around it, unless it is a box itself.
fn surroundings<'m>(
    container: Polygon,
    arena: &mut Arena<'m>,
) -> Result<Option<Polygon<'m>>, OutOfMemory> {
    if container.fills_its_box() {
        return Ok(None);
    }
    let points = arena.take_dirty(container.points().len() + 4);
    let ring_ends = arena.take_dirty(container.rings().count());
    arena.check()?;
    let mut start = 0;
    for (ring, end) in container.rings().zip(ring_ends.iter_mut()) {
        let copy = &mut points[start..start + ring.len()];
        copy.copy_from_slice(ring);
        copy.reverse();
        start += ring.len();
        *end = start as u32;
    }
    points[start..].copy_from_slice(&container.bounds().grown(1).corners());
    Ok(Some(Polygon::with_rings(points, ring_ends)))
}
