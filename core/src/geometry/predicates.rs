//! Exact tests on points and segments within `MAX_COORD`.

use core::cmp::Ordering;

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

/// Orders directions anticlockwise, starting at +x.
#[inline(always)]
pub(crate) fn compare_directions(a: Point, b: Point) -> Ordering {
    let in_second_half = |v: Point| v.y < 0 || (v.y == 0 && v.x < 0);
    in_second_half(a).cmp(&in_second_half(b)).then_with(|| 0.cmp(&a.cross(b)))
}
