//! Covers an outline with a bounded number of convex pieces.

use crate::geometry::predicates::side;
use crate::geometry::{Pieces, Point, Polygon, Rect, Simplifier, convex_hull, ring_edges};
use crate::memory::{Arena, Full, List};

/// How many convex pieces there may be, and how many corners in all of them.
#[derive(Clone, Copy, Default)]
pub(super) struct Room {
    pub pieces: usize,
    pub corners: usize,
}

impl Room {
    /// Room for an outline at any angle, once it has at most `most_points`.
    pub fn for_outline(outline: Polygon<'_>, most_points: usize) -> Self {
        let dents = outline.rings().map(|ring| {
            let befores = ring.iter().cycle().skip(2 * ring.len() - 2);
            ring_edges(ring)
                .zip(befores)
                .filter(|&((at, to), &from)| side(from, at, to) <= 0)
                .count()
        });
        let points = outline.points().len().clamp(4, most_points);
        let rings = outline.rings().count().clamp(1, points);
        // A dent seldom takes over two diagonals, and each diagonal adds two corners.
        let pieces = (2 * dents.sum::<usize>() + rings).min(points);
        Self { pieces, corners: points + 2 * (pieces + rings - 2) }
    }
}

/// Convex rings, one after another.
pub(super) struct Rings<'r> {
    pub corners: List<'r, Point>,
    pub ends: List<'r, u32>,
}

impl Rings<'_> {
    pub fn clear(&mut self) {
        self.corners.clear();
        self.ends.clear();
    }

    /// Adds a ring, unless it has no area.
    pub fn push(&mut self, ring: impl Iterator<Item = Point>) -> Result<(), Full> {
        let start = self.corners.len();
        self.corners.extend(ring)?;
        if self.corners.len() < start + 3 {
            self.corners.truncate(start);
            return Ok(());
        }
        self.ends.push(self.corners.len() as u32)
    }

    pub fn polygon(&self) -> Polygon<'_> {
        Polygon::with_rings(&self.corners, &self.ends)
    }
}

pub(super) struct Cutter<'m> {
    simplifier: Simplifier<'m>,
    points: List<'m, Point>,
    ring_ends: List<'m, u32>,
    pieces: Pieces<'m>,
    scratch: &'m mut [u8],
}

impl<'m> Cutter<'m> {
    /// For outlines of up to `points`, which are simplified to at most `kept`.
    pub fn new(points: usize, kept: usize, arena: &mut Arena<'m>) -> Self {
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

    /// Cuts up what the simplifier holds, once it has at most `most_points`. It fails if rounding
    /// has spoilt the outline, if simplifying gets stuck, or if the pieces do not fit.
    fn cut(&mut self, most_points: usize, rings: &mut Rings<'_>) -> Result<(), Full> {
        rings.clear();
        self.simplifier.reduce_to(most_points).then_some(()).ok_or(Full)?;
        let outline = self.simplifier.drain_into(&mut self.points, &mut self.ring_ends);
        let outline = outline.filter(|outline| outline.find_flaw().is_none()).ok_or(Full)?;
        self.pieces.decompose(outline, &mut Arena::new(self.scratch))?;
        self.pieces.iter().try_for_each(|piece| rings.push(piece.iter().copied()))?;
        (!rings.ends.is_empty()).then_some(()).ok_or(Full)
    }

    /// Covers the outline with its pieces, or else with its hull, or else with `bounds`.
    pub fn cover(
        &mut self,
        outline: Polygon<'_>,
        bounds: Rect,
        most_points: usize,
        rings: &mut Rings<'_>,
    ) {
        let is_simple = outline.points().len() <= most_points;
        // Room for one piece means that the outline is convex.
        if !is_simple || rings.ends.capacity() > 1 {
            self.simplifier.clear();
            outline.rings().for_each(|ring| self.simplifier.add_ring(ring.iter().copied()));
            if self.cut(most_points, rings).is_ok() {
                return;
            }
        }
        let hull = convex_hull(outline.points());
        let outcome = if is_simple {
            rings.clear();
            rings.push(hull)
        } else {
            self.simplifier.clear();
            self.simplifier.add_ring(hull);
            self.cut(most_points, rings)
        };
        if outcome.is_err() || rings.ends.is_empty() {
            rings.clear();
            let _ = rings.push(bounds.corners().into_iter());
        }
    }
}
