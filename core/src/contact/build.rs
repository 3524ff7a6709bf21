//! Builds one contact table: the convolution of two outlines, less what is inside a sum of pieces.

use bytemuck::{Pod, Zeroable};

use super::convolution::{Corner, convolve, load_corners};
use super::edges::{self, Edge};
use super::padding::{MOST_PADDING_POINTS, padding};
use super::shape::{Outline, PIECE_BYTES_PER_POINT};
use super::trim::{Stretch, trim};
use crate::geometry::{Point, Rect, convex_hull, convex_sum};
use crate::memory::{Arena, Full, List, must_fit};
use crate::numbers::Coord;

/// Segments are trimmed in batches, so that memory does not grow with their number.
const BATCH: usize = 32;
/// Room for a batch whose segments are cut in the middle.
const BATCH_ROOM: usize = 2 * BATCH;

/// The most edges in a table of outlines with up to `points` points.
///
/// Real parts stay far below it. Combs that mesh can pass it, and are then taken by their hulls.
pub(super) const fn most_edges(points: usize, has_gaps: bool) -> usize {
    6 * points + 32 + if has_gaps { 3 * MOST_PADDING_POINTS } else { 0 }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Piece {
    bounds: Rect,
    points: [u16; 2],
}

/// One outline's convex pieces, turned.
struct Operand<'s> {
    pieces: List<'s, Piece>,
    points: List<'s, Point>,
}

impl Operand<'_> {
    fn load(&mut self, outline: &Outline<'_>, quarter_turns: u32) -> Result<(), Full> {
        for piece in outline.pieces() {
            let start = self.points.len();
            let point = |&index: &u8| outline.points[usize::from(index)].turned(quarter_turns);
            self.points.extend(piece.iter().map(point))?;
            let bounds = Rect::around(self.points[start..].iter().copied());
            self.pieces.push(Piece { bounds, points: [start as u16, self.points.len() as u16] })?;
        }
        Ok(())
    }

    #[inline(always)]
    fn ring(&self, piece: &Piece) -> &[Point] {
        &self.points[piece.points[0].into()..piece.points[1].into()]
    }
}

pub(super) struct Builder<'s> {
    corners: [List<'s, Corner>; 2],
    padding_corners: List<'s, Corner>,
    rim: Rim<'s>,
}

/// What is left of the segments so far.
struct Rim<'s> {
    operands: [Operand<'s>; 2],
    padding: List<'s, Point>,
    /// The sum of two pieces, before the padding is added.
    bare_sum: List<'s, Point>,
    sum: List<'s, Point>,
    gap: Coord,
    batch: List<'s, Stretch>,
    edges: List<'s, Edge>,
    instructions: usize,
}

impl<'s> Builder<'s> {
    pub fn new(arena: &mut Arena<'s>, points: usize, has_gaps: bool) -> Self {
        let (padded, bare) = if has_gaps { (MOST_PADDING_POINTS, 2 * points) } else { (0, 0) };
        let piece_bytes = points * PIECE_BYTES_PER_POINT;
        let operands = [(); 2].map(|()| Operand {
            pieces: arena.list(piece_bytes / 4),
            points: arena.list(piece_bytes),
        });
        let rim = Rim {
            operands,
            padding: arena.list(padded),
            bare_sum: arena.list(bare),
            sum: arena.list(2 * points + padded),
            gap: 0,
            batch: arena.list(BATCH_ROOM),
            edges: arena.list(most_edges(points, has_gaps)),
            instructions: 0,
        };
        Self {
            corners: [(); 2].map(|()| arena.list(points)),
            padding_corners: arena.list(padded),
            rim,
        }
    }

    /// The rim of the Minkowski sum of two turned outlines and a disc of radius `gap`, and roughly
    /// the instructions it took.
    pub fn build(&mut self, outlines: [(Outline<'_>, u32); 2], gap: Coord) -> (&[Edge], usize) {
        let ring = padding(gap, outlines[0].0.points.len() + outlines[1].0.points.len());
        let next = (1..ring.len() as u8).chain([0]);
        must_fit(load_corners(&mut self.padding_corners, ring.iter().copied().zip(next)));
        must_fit(self.rim.padding.extend(ring));
        self.rim.gap = gap;
        if self.sum_outlines(&outlines).is_err() {
            // Hulls have no more edges than points, so this cannot fail.
            must_fit(self.sum_hulls(&outlines));
        }
        let pairs = self.corners[0].len() * self.corners[1].len();
        (&self.rim.edges, self.rim.instructions + 60 * pairs + 1000 * self.rim.edges.len())
    }

    fn sum_outlines(&mut self, outlines: &[(Outline<'_>, u32); 2]) -> Result<(), Full> {
        let is_convex = outlines.iter().all(|(outline, _)| outline.pieces().nth(1).is_none());
        for (side, (outline, turns)) in outlines.iter().enumerate() {
            let points = outline.points.iter().map(|point| point.turned(*turns));
            load_corners(&mut self.corners[side], points.zip(outline.next.iter().copied()))?;
            if !is_convex {
                self.rim.operands[side].load(outline, *turns)?;
            }
        }
        self.trace()
    }

    fn sum_hulls(&mut self, outlines: &[(Outline<'_>, u32); 2]) -> Result<(), Full> {
        for (corners, (outline, turns)) in self.corners.iter_mut().zip(outlines) {
            let hull = convex_hull(outline.points).map(|point| point.turned(*turns));
            load_corners(corners, hull.clone().zip((1..hull.count() as u8).chain([0])))?;
        }
        self.rim.operands[0].pieces.clear();
        self.rim.batch.clear();
        self.rim.edges.clear();
        self.trace()
    }

    fn trace(&mut self) -> Result<(), Full> {
        let rim = &mut self.rim;
        let [first, second] = &mut self.corners;
        convolve([first, second], &self.padding_corners, &mut |segment| {
            rim.batch.push(Stretch::whole(segment))?;
            if rim.batch.len() == BATCH { rim.flush() } else { Ok(()) }
        })?;
        rim.flush()?;
        edges::drop_needless_points(&mut rim.edges);
        Ok(())
    }
}

impl Rim<'_> {
    fn flush(&mut self) -> Result<(), Full> {
        let [first, second] = &self.operands;
        for a in first.pieces.iter() {
            for b in second.pieces.iter() {
                let bounds =
                    Rect { min: a.bounds.min + b.bounds.min, max: a.bounds.max + b.bounds.max };
                let bounds = bounds.grown(self.gap);
                self.instructions += 20 + 12 * self.batch.len();
                let is_near = |stretch: &Stretch| stretch.bounds.overlaps(&bounds);
                if let Some(last) = self.batch.iter().rposition(is_near) {
                    self.sum.clear();
                    let mut rings = (first.ring(a), second.ring(b));
                    if self.gap > 0 {
                        self.bare_sum.clear();
                        self.bare_sum.extend(convex_sum(rings.0, rings.1))?;
                        self.instructions += 80 * self.bare_sum.len();
                        rings = (&self.bare_sum, &self.padding);
                    }
                    for corner in convex_sum(rings.0, rings.1) {
                        self.sum.push(corner)?;
                    }
                    self.instructions += 100 * self.sum.len();
                    self.instructions += trim(&mut self.batch, last, &self.sum, bounds)?;
                }
            }
        }
        while let Some(stretch) = self.batch.pop() {
            edges::add(&mut self.edges, &stretch)?;
        }
        Ok(())
    }
}
