//! Exact tests on points and segments within `MAX_COORD`.

use super::{Point, Rect};

/// Twice the signed area of the triangle: positive when `point` is left of the line `from` → `to`.
#[inline(always)]
pub(crate) fn side(from: Point, to: Point, point: Point) -> i64 {
    (to - from).cross(point - from)
}

/// Whether `point` is on the closed segment.
pub(crate) fn on_segment(from: Point, to: Point, point: Point) -> bool {
    Rect::spanning(from, to).contains(point) && side(from, to, point) == 0
}

/// Whether two segments cross at one point that is an end of neither.
pub(crate) fn cross_properly((a, b): (Point, Point), (c, d): (Point, Point)) -> bool {
    let straddles = |first: i64, second: i64| first.signum() * second.signum() < 0;
    straddles(side(a, b, c), side(a, b, d)) && straddles(side(c, d, a), side(c, d, b))
}
