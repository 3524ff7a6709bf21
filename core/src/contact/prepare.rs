//! Makes one shape's outline: turned, simplified outward, and cut into convex pieces.

use super::shape::{OutlineRoom, PIECE_BYTES_PER_POINT, Shape, point_room};
use crate::geometry::{Pieces, Point, Polygon, Rect, Simplifier, convex_hull};
use crate::job::Job;
use crate::memory::{Arena, List};

pub(super) struct Preparer<'s> {
    turned: &'s mut [Point],
    simplifier: Simplifier<'s>,
    points: List<'s, Point>,
    ring_ends: List<'s, u32>,
    pieces: Pieces<'s>,
    piece_scratch: &'s mut [u8],
}

impl<'s> Preparer<'s> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'s>) -> Self {
        let room = point_room(job.most_points());
        let most_points = job.most_points().max(room);
        let mut gauge = Arena::new(&mut []);
        Pieces::reserve_scratch(&mut gauge, room);
        Self {
            turned: arena.take_dirty(most_points),
            simplifier: Simplifier::new(arena, most_points),
            points: arena.list(room),
            ring_ends: arena.list(room),
            pieces: Pieces::new(arena, room),
            piece_scratch: arena.take_dirty(gauge.needed()),
        }
    }

    /// Finds a sound outline of at most `room` points that covers the turned part.
    ///
    /// Rounding can spoil a turned outline, and simplifying can get stuck. Then the hull serves,
    /// and failing that the box.
    pub fn prepare(
        &mut self,
        shape: &Shape,
        part: Polygon<'_>,
        least_part_area: i128,
        room: usize,
    ) {
        let count = part.points().len();
        let turned = shape.rotation().place(part, -shape.centre, self.turned);
        self.simplifier.clear();
        for ring in turned.rings() {
            let is_useless_hole =
                (1..least_part_area).contains(&-Polygon::new(ring).doubled_area());
            if !is_useless_hole {
                self.simplifier.add_ring(ring.iter().copied());
            }
        }
        if self.finish(room).is_some() {
            return;
        }
        self.simplifier.clear();
        self.simplifier.add_ring(convex_hull(&self.turned[..count]));
        if self.finish(room).is_some() {
            return;
        }
        // A sliver can be rounded flat, and an outline needs area.
        let Rect { min, max } = shape.bounds;
        let max = Point::new(max.x.max(min.x + 1), max.y.max(min.y + 1));
        self.simplifier.clear();
        self.simplifier.add_ring(Rect { min, max }.corners());
        self.finish(room);
    }

    fn finish(&mut self, room: usize) -> Option<()> {
        self.simplifier.reduce_to(room).then_some(())?;
        let outline = self.simplifier.drain_into(&mut self.points, &mut self.ring_ends)?;
        (outline.doubled_area() > 0 && outline.find_flaw().is_none()).then_some(())?;
        self.pieces.decompose(outline, &mut Arena::new(self.piece_scratch)).ok()?;
        let bytes: usize = self.pieces.iter().map(|piece| 1 + piece.len()).sum();
        (bytes <= room * PIECE_BYTES_PER_POINT).then_some(())
    }

    pub fn store(&self, shape: &mut Shape, OutlineRoom { points, next, pieces }: OutlineRoom<'_>) {
        points[..self.points.len()].copy_from_slice(&self.points);
        let mut start = 0;
        for &end in self.ring_ends.iter() {
            for index in start..end {
                next[index as usize] = if index + 1 == end { start } else { index + 1 } as u8;
            }
            start = end;
        }
        shape.point_count = self.points.len() as u8;
        shape.piece_bytes = self.store_pieces(List::new(pieces)) as u16;
        shape.size = self.hull_area().isqrt() as u32;
    }

    /// Takes from the shape's turns those that give the same outline as an earlier one.
    pub fn drop_repeated_turns(&self, shape: &mut Shape) {
        for period in [1, 2] {
            if shape.turns.count_ones() > 1 && self.is_symmetric(shape.bounds, period) {
                let earlier =
                    shape.turns << period | shape.turns << 2 | shape.turns << (4 - period);
                shape.turns &= !earlier;
            }
        }
    }

    /// Large pieces hide most of a convolution, so they are tried first.
    fn store_pieces(&self, mut bytes: List<'_, u8>) -> usize {
        let ranked = || {
            let areas = self.pieces.iter().map(|piece| Polygon::new(piece).doubled_area() as i64);
            areas.zip(0u32..).zip(self.pieces.iter())
        };
        let mut last = (i64::MAX, 0);
        while let Some((rank, piece)) =
            ranked().filter(|&(rank, _)| rank < last).max_by_key(|&(rank, _)| rank)
        {
            let index = |corner| self.points.iter().position(|point| point == corner).unwrap_or(0);
            let _ = bytes
                .extend([piece.len()].into_iter().chain(piece.iter().map(index)).map(|n| n as u8));
            last = rank;
        }
        bytes.len()
    }

    fn hull_area(&self) -> u64 {
        let hull = convex_hull(&self.points);
        let following = hull.clone().skip(1).chain(hull.clone().take(1));
        hull.zip(following).map(|(from, to)| from.cross(to)).sum::<i64>().unsigned_abs() / 2
    }

    fn is_symmetric(&self, bounds: Rect, quarter_turns: u32) -> bool {
        let outline = Polygon::with_rings(&self.points, &self.ring_ends);
        let shift = bounds.min - bounds.turned(quarter_turns).min;
        let image = |point: Point| point.turned(quarter_turns) + shift;
        outline
            .edges()
            .all(|(from, to)| outline.edges().any(|edge| edge == (image(from), image(to))))
    }
}
