//! From a rounded point of a rim to a grid point that is exactly free.

use crate::geometry::Point;

/// The steps to try from a rounded point, nearest first.
pub(super) type Nudges = [(i8, i8); 9];

const FROM_NEAREST: Nudges =
    [(0, 0), (1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)];

/// A free grid point next to a corner of a [`Region`](crate::boolean::Region), from which an edge
/// leads to `towards`.
pub(crate) fn settle(
    [corner, towards]: [Point; 2],
    allows: impl FnMut(Point) -> bool,
) -> Option<Point> {
    back_off(corner, towards - corner, &FROM_NEAREST, allows)
}

/// In a sharp corner no grid point is free, so the search backs off by up to half of `way`.
pub(super) fn back_off(
    point: Point,
    way: Point,
    nudges: &Nudges,
    mut allows: impl FnMut(Point) -> bool,
) -> Option<Point> {
    let mut last = None;
    (0..8).rev().find_map(|level| {
        let divisor = 2 << (4 * level);
        let base = point + Point::new(way.x / divisor, way.y / divisor);
        (last.replace(base) != Some(base)).then_some(())?;
        let mut near = nudges.iter().map(|&(x, y)| base + Point::new(x.into(), y.into()));
        near.find(|&position| allows(position))
    })
}
