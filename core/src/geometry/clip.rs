//! The part of an edge that is inside a convex ring, in exact fractions of the edge.

use bytemuck::{Pod, Zeroable};
use core::hint::select_unpredictable;

use super::{Fraction, Point, Rect};

/// A directed edge.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Edge {
    pub from: Point,
    pub run: Point,
}

impl Edge {
    /// Rounded down, so that two edges agree on where they cross.
    pub fn point_at(&self, place: Fraction) -> Point {
        self.from + Point::new(place.of(self.run.x)[0], place.of(self.run.y)[0])
    }

    /// The closed interval within a box that the edge's own box meets. It may be empty.
    #[inline]
    pub fn within(&self, window: Rect) -> [Fraction; 2] {
        let (mut low, mut high) = (Fraction::ZERO, Fraction::ONE);
        let (to_min, to_max) = (window.min - self.from, window.max - self.from);
        for (run, min, max) in [(self.run.x, to_min.x, to_max.x), (self.run.y, to_min.y, to_max.y)]
        {
            let (enter, leave) = if run < 0 { (-max, -min) } else { (min, max) };
            let whole = i64::from(run.abs());
            if enter > 0 {
                low = low.max(Fraction::new(enter.into(), whole));
            }
            if leave < run.abs() {
                high = high.min(Fraction::new(leave.into(), whole));
            }
        }
        [low, high]
    }

    /// The open interval of the edge's line that is inside a strictly convex anticlockwise ring.
    ///
    /// Where two obstacles share a piece of rim, only one may report it. So an edge that `yields`
    /// also counts as inside where it runs along the ring with the ring on its right.
    #[inline(always)]
    pub fn inside(&self, ring: &[Point], yields: bool) -> Option<[Fraction; 2]> {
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
            let project = |corner: Point| Fraction::new(self.run.dot(corner - self.from), whole);
            return (yields && side(first) == 0).then(|| [project(first), project(last)]);
        }
        let crossing = |index: usize, sign: i64| {
            let before = select_unpredictable(index == 0, ring.len(), index) - 1;
            let wall = ring[index] - ring[before];
            Fraction::new(sign * wall.cross(ring[index] - self.from), sign * wall.cross(self.run))
        };
        Some([crossing(entry, 1), crossing(exit, -1)])
    }
}
