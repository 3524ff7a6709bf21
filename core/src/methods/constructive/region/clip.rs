//! The part of an edge that is inside a convex ring, in exact fractions of the edge.

use bytemuck::{Pod, Zeroable};
use core::hint::select_unpredictable;

use crate::geometry::{Point, Rect};

/// How far along an edge a point is.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Share {
    part: i64,
    /// Positive.
    whole: i64,
}

impl Share {
    const START: Self = Self { part: 0, whole: 1 };
    const END: Self = Self { part: 1, whole: 1 };

    #[inline(always)]
    pub fn is_before(self, other: Self) -> bool {
        i128::from(self.part) * i128::from(other.whole)
            < i128::from(other.part) * i128::from(self.whole)
    }

    #[inline(always)]
    pub fn or_later(self, other: Self) -> Self {
        select_unpredictable(self.is_before(other), other, self)
    }

    #[inline(always)]
    pub fn or_earlier(self, other: Self) -> Self {
        select_unpredictable(other.is_before(self), other, self)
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

    /// The open interval of the edge's line that is inside a strictly convex anticlockwise ring.
    ///
    /// Where two obstacles share a piece of rim, only one may report it. So an edge that `yields`
    /// also counts as inside where it runs along the ring with the same free side.
    #[inline(always)]
    pub fn inside(&self, ring: &[Point], yields: bool) -> Option<[Share; 2]> {
        // The edge's line enters by the wall that leaves its left, and leaves by the one that
        // leaves its right. Each is known by its last corner.
        let side = |corner: Point| self.run.cross(corner - self.from);
        let (mut entry, mut exit, mut before) = (usize::MAX, usize::MAX, side(*ring.last()?));
        for (index, &corner) in ring.iter().enumerate() {
            let after = side(corner);
            entry = select_unpredictable((before > 0) & (after <= 0), index, entry);
            exit = select_unpredictable((before < 0) & (after >= 0), index, exit);
            before = after;
        }
        let last = *ring.get(exit)?;
        if entry == usize::MAX {
            let first = *ring.get(exit + 1).unwrap_or(&ring[0]);
            let whole = self.run.dot(self.run);
            let project = |corner: Point| Share { part: self.run.dot(corner - self.from), whole };
            return (yields && side(first) == 0).then(|| [project(first), project(last)]);
        }
        let crossing = |index: usize, sign: i64| {
            let before = select_unpredictable(index == 0, ring.len(), index) - 1;
            let wall = ring[index] - ring[before];
            Share {
                part: sign * wall.cross(ring[index] - self.from),
                whole: sign * wall.cross(self.run),
            }
        };
        Some([crossing(entry, 1), crossing(exit, -1)])
    }
}
