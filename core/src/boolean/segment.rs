//! The edges that go into an overlay.

use bytemuck::{Pod, Zeroable};

use crate::geometry::Point;
use crate::geometry::predicates::side;

/// An edge with its ends in sweep order, or a lone point if they are the same.
///
/// Segments with a winding must form closed cycles.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Segment {
    pub start: Point,
    pub end: Point,
    /// What each operand's winding number gains from below the segment to above it. The left of a
    /// vertical segment counts as above.
    pub winding: [i8; 2],
    /// For the [`Selector`](super::overlay::Selector) to read.
    pub marks: u16,
}

impl Segment {
    /// An edge that has `weight` more winding on its left than on its right.
    #[inline]
    pub fn new(from: Point, to: Point, weight: [i8; 2], marks: u16) -> Self {
        if sweep_key(from) <= sweep_key(to) {
            Self { start: from, end: to, winding: weight, marks }
        } else {
            Self { start: to, end: from, winding: weight.map(|gain| -gain), marks }
        }
    }

    /// Positive when `point` is above the segment's line.
    #[inline(always)]
    pub fn side_of(&self, point: Point) -> i64 {
        side(self.start, self.end, point)
    }
}

/// Orders as [`Point`] does, in one comparison.
#[inline(always)]
pub(super) fn sweep_key(point: Point) -> i64 {
    (i64::from(point.x) << 32) + i64::from(point.y)
}
