//! Covers an outline with a bounded number of convex pieces.

use super::{Pieces, Point, Polygon, Rect, Simplifier, convex_hull};
use crate::memory::{Arena, Full, List};

/// Simplifies outward, then decomposes.
pub(crate) struct Cover<'m> {
    simplifier: Simplifier<'m>,
    points: List<'m, Point>,
    ring_ends: List<'m, u32>,
    pieces: Pieces<'m>,
    scratch: &'m mut [u8],
}

impl<'m> Cover<'m> {
    /// For outlines of up to `points`, which are simplified to at most `kept`.
    pub fn new(arena: &mut Arena<'m>, points: usize, kept: usize) -> Self {
        let mut gauge = Arena::new(&mut []);
        Pieces::reserve_scratch(&mut gauge, kept);
        Self {
            simplifier: Simplifier::new(arena, points),
            points: arena.list(kept),
            ring_ends: arena.list(kept),
            pieces: Pieces::new(arena, kept),
            scratch: arena.take_dirty(gauge.needed()),
        }
    }

    pub fn add_ring(&mut self, ring: impl IntoIterator<Item = Point>) {
        self.simplifier.add_ring(ring);
    }

    /// Adds what a sheet leaves of a box just around it. That takes four points more than the sheet.
    pub fn add_surroundings(&mut self, sheet: Polygon<'_>) {
        self.add_ring(sheet.bounds().grown(1).corners());
        sheet.rings().for_each(|ring| self.add_ring(ring.iter().rev().copied()));
    }

    /// Cuts up the rings that were added since the last cut, once they have at most `most_points`.
    ///
    /// Rounding can spoil an outline, simplifying can get stuck, and the result may not be one that
    /// the caller `accepts`. Then the hull of `points` serves, and failing that `bounds`.
    pub fn cut(
        &mut self,
        most_points: usize,
        (points, bounds): (&[Point], Rect),
        mut accepts: impl FnMut(&Self) -> bool,
    ) {
        if self.try_to_cut(most_points).is_ok() && accepts(self) {
            return;
        }
        self.add_ring(convex_hull(points));
        if self.try_to_cut(most_points).is_ok() && accepts(self) {
            return;
        }
        // A sliver can be rounded flat, and an outline needs area.
        let Rect { min, max } = bounds;
        let max = Point::new(max.x.max(min.x + 1), max.y.max(min.y + 1));
        self.add_ring(Rect { min, max }.corners());
        let is_cut = self.try_to_cut(most_points).is_ok() && accepts(self);
        debug_assert!(is_cut, "there is always room for a box");
    }

    fn try_to_cut(&mut self, most_points: usize) -> Result<(), Full> {
        let is_simple = self.simplifier.reduce_to(most_points);
        let outline = self.simplifier.drain_into(&mut self.points, &mut self.ring_ends);
        self.simplifier.clear();
        let is_sound =
            |outline: &Polygon<'_>| outline.doubled_area() > 0 && outline.find_flaw().is_none();
        let outline = outline.filter(|outline| is_simple && is_sound(outline)).ok_or(Full)?;
        self.pieces.decompose(outline, &mut Arena::new(self.scratch))
    }

    /// The simplified outline of the last cut.
    pub fn outline(&self) -> Polygon<'_> {
        Polygon::with_rings(&self.points, &self.ring_ends)
    }

    /// The pieces of the last cut.
    pub fn pieces(&self) -> impl Iterator<Item = &[Point]> + Clone {
        self.pieces.iter()
    }
}
