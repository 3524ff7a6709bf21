//! The part of an edge that is inside a convex ring, in exact fractions of the edge.

use bytemuck::{Pod, Zeroable};

use crate::geometry::{Point, Rect, ring_edges};

/// How far along an edge a point is.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Share {
    part: i64,
    /// Positive.
    whole: i64,
}

impl Share {
    const BEFORE: Self = Self { part: -1, whole: 1 };
    const START: Self = Self { part: 0, whole: 1 };
    const END: Self = Self { part: 1, whole: 1 };
    const BEYOND: Self = Self { part: 2, whole: 1 };

    #[inline(always)]
    pub fn is_before(self, other: Self) -> bool {
        i128::from(self.part) * i128::from(other.whole)
            < i128::from(other.part) * i128::from(self.whole)
    }

    #[inline(always)]
    pub fn or_later(self, other: Self) -> Self {
        if self.is_before(other) { other } else { self }
    }

    #[inline(always)]
    pub fn or_earlier(self, other: Self) -> Self {
        if other.is_before(self) { other } else { self }
    }
}

/// A directed edge with free positions, if any, on its left.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Edge {
    pub from: Point,
    pub run: Point,
}

impl Edge {
    /// Rounded down, so that two edges agree on where they cross.
    pub fn point_at(&self, Share { part, whole }: Share) -> Point {
        let scale = |length: i32| match part.checked_mul(length.into()) {
            Some(product) => product.div_euclid(whole) as i32,
            None => (i128::from(part) * i128::from(length)).div_euclid(whole.into()) as i32,
        };
        self.from + Point::new(scale(self.run.x), scale(self.run.y))
    }

    /// The closed interval within a box that the edge's own box meets. It may be empty.
    #[inline]
    pub fn within(&self, window: Rect) -> [Share; 2] {
        let (mut low, mut high) = (Share::START, Share::END);
        let (to_min, to_max) = (window.min - self.from, window.max - self.from);
        for (run, min, max) in [(self.run.x, to_min.x, to_max.x), (self.run.y, to_min.y, to_max.y)]
        {
            let (enter, leave) = if run < 0 { (-max, -min) } else { (min, max) };
            let whole = i64::from(run.abs());
            if enter > 0 {
                low = low.or_later(Share { part: enter.into(), whole });
            }
            if leave < run.abs() {
                high = high.or_earlier(Share { part: leave.into(), whole });
            }
        }
        [low, high]
    }

    /// The open interval inside an anticlockwise convex ring.
    ///
    /// Where two obstacles share a piece of rim, only one may report it. So an edge that `yields`
    /// also counts as inside where it runs along the ring with the same free side.
    #[inline(always)]
    pub fn inside(&self, ring: &[Point], yields: bool) -> Option<[Share; 2]> {
        let (mut enter, mut leave) = (Share::BEFORE, Share::BEYOND);
        for (from, to) in ring_edges(ring) {
            let wall = to - from;
            let (depth, gain) = (wall.cross(self.from - from), wall.cross(self.run));
            match (depth > 0, depth + gain > 0) {
                (true, true) => {}
                (false, true) => enter = enter.or_later(Share { part: -depth, whole: gain }),
                (true, false) => leave = leave.or_earlier(Share { part: depth, whole: -gain }),
                _ if yields && depth == 0 && gain == 0 && wall.dot(self.run) < 0 => {}
                _ => return None,
            }
        }
        enter.is_before(leave).then_some([enter, leave])
    }
}
