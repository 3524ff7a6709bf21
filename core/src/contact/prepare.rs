//! Makes one shape's outline: turned, simplified outward, and cut into convex pieces.

use super::detail::Detail;
use super::shape::{OutlineRoom, PIECE_BYTES_PER_POINT, Shape};
use crate::geometry::{Cover, Point, Polygon, Rect, convex_hull};
use crate::job::Job;
use crate::memory::{Arena, List, must_fit};
use crate::numbers::Coord;

/// Rounding can fold a turned part of so few grid steps over itself.
const MOST_FOLDING_SIZE: Coord = 64;

pub(super) struct Preparer<'s> {
    turned: &'s mut [Point],
    cover: Cover<'s>,
}

impl<'s> Preparer<'s> {
    /// For parts of up to `points`, and shapes of up to `room`.
    pub fn new(arena: &mut Arena<'s>, points: usize, room: usize) -> Self {
        Self { turned: arena.take_dirty(points), cover: Cover::new(arena, points.max(room), room) }
    }

    /// Finds a sound outline of at most `room` points that covers the turned part.
    pub fn prepare(&mut self, shape: &mut Shape, job: &Job<'_>, detail: &Detail, room: usize) {
        let part = job.part(shape.part).outline();
        let count = part.points().len();
        let turned = shape.rotation().place(part, -shape.centre, self.turned);
        // A fold has its material on the wrong side, so the verifier takes a touch for an overlap.
        if shape.bounds.size().is_within(MOST_FOLDING_SIZE) && turned.find_flaw().is_some() {
            shape.bounds = shape.bounds.grown(1);
            self.cover.add_ring(shape.bounds.corners());
            return self.cover.cut(room, (&[], shape.bounds), |_| true);
        }
        for (ring, (start, drawn)) in turned.rings().zip(part.numbered_rings()) {
            let as_drawn =
                |at| start + if shape.is_mirrored == 1 { ring.len() - 1 - at } else { at };
            let open = (0..ring.len()).filter(|&at| !job.is_closed(shape.part, as_drawn(at)));
            if detail.keeps(drawn) {
                self.cover.add_ring(open.map(|at| ring[at]));
            }
        }
        self.cover.cut(room, (&self.turned[..count], shape.bounds), |cover| {
            let bytes: usize = cover.pieces().map(|piece| 1 + piece.len()).sum();
            bytes <= room * PIECE_BYTES_PER_POINT
        });
    }

    pub fn store(&self, shape: &mut Shape, OutlineRoom { points, next, pieces }: OutlineRoom<'_>) {
        let outline = self.cover.outline();
        points[..outline.points().len()].copy_from_slice(outline.points());
        let mut start = 0;
        for ring in outline.rings() {
            for (index, next) in next[start..][..ring.len()].iter_mut().enumerate() {
                *next = (start + (index + 1) % ring.len()) as u8;
            }
            start += ring.len();
        }
        shape.point_count = outline.points().len() as u8;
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
            let areas = self.cover.pieces().map(|piece| Polygon::new(piece).doubled_area() as i64);
            areas.zip(0u32..).zip(self.cover.pieces())
        };
        let mut last = (i64::MAX, 0);
        while let Some((rank, piece)) =
            ranked().filter(|&(rank, _)| rank < last).max_by_key(|&(rank, _)| rank)
        {
            let index = |corner| {
                self.cover.outline().points().iter().position(|point| point == corner).unwrap_or(0)
            };
            let numbers = [piece.len()].into_iter().chain(piece.iter().map(index));
            must_fit(bytes.extend(numbers.map(|number| number as u8)));
            last = rank;
        }
        bytes.len()
    }

    fn hull_area(&self) -> u64 {
        let hull = convex_hull(self.cover.outline().points());
        let following = hull.clone().skip(1).chain(hull.clone().take(1));
        hull.zip(following).map(|(from, to)| from.cross(to)).sum::<i64>().unsigned_abs() / 2
    }

    fn is_symmetric(&self, bounds: Rect, quarter_turns: u32) -> bool {
        let outline = self.cover.outline();
        let shift = bounds.min - bounds.turned(quarter_turns).min;
        let image = |point: Point| point.turned(quarter_turns) + shift;
        outline
            .edges()
            .all(|(from, to)| outline.edges().any(|edge| edge == (image(from), image(to))))
    }
}
