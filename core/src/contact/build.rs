//! Builds one contact table: the convolution of two outlines, less what is inside a sum of pieces.
//!
//! It can pause after any pair of pieces. Its lists then stay in the scratch memory, and the edges
//! where the table is to be.

use bytemuck::{Pod, Zeroable};

use super::convolution::{Corner, Place, convolve, link_corners};
use super::edges::{self, Edge};
use super::padding::{MOST_PADDING_POINTS, padding};
use super::shape::{Outline, PIECE_BYTES_PER_POINT};
use super::trim::{Stretch, trim};
use crate::allowance::Allowance;
use crate::geometry::{Point, Polygon, Rect, convex_hull, convex_sum};
use crate::memory::{Arena, Full, List, must_fit, swap_lengths};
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

/// The two outlines of a table, of which the second is turned, and the gap between them.
pub(super) struct Pair<'a> {
    pub outlines: [Outline<'a>; 2],
    pub quarter_turns: u32,
    pub gap: Coord,
}

#[derive(Clone, Copy, Default)]
enum Stage {
    #[default]
    Load,
    Convolve,
    /// At a byte of the first outline's pieces, and at one of the second's.
    Trim(usize, usize),
    Gather,
    /// So many edges are still to be looked at.
    Prune(usize),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    stage: Stage,
    place: Place,
    is_last_batch: bool,
    is_by_hulls: bool,
    lengths: [usize; 8],
    /// The most edges that there have been.
    pub peak: usize,
}

pub(super) enum Halt {
    /// With so many edges.
    Done(usize),
    Paused,
    /// The edges need more room, into which those so far must be moved.
    Cramped,
}

pub(super) struct Builder<'s> {
    corners: [List<'s, Corner>; 2],
    padding_corners: List<'s, Corner>,
    padding: List<'s, Point>,
    /// One convex piece of the first outline, and all those of the second.
    piece: &'s mut [Point],
    pieces: List<'s, Piece>,
    piece_points: List<'s, Point>,
    /// The sum of two pieces, before the padding is added.
    bare_sum: List<'s, Point>,
    sum: List<'s, Point>,
    batch: List<'s, Stretch>,
    edges: List<'s, Edge>,
    most_edges: usize,
}

impl<'s> Builder<'s> {
    pub fn new(
        arena: &mut Arena<'s>,
        points: usize,
        has_gaps: bool,
        edges: &'s mut [Edge],
    ) -> Self {
        let (padded, bare) = if has_gaps { (MOST_PADDING_POINTS, 2 * points) } else { (0, 0) };
        let (piece_bytes, most_edges) =
            (points * PIECE_BYTES_PER_POINT, most_edges(points, has_gaps));
        let room = edges.len().min(most_edges);
        Self {
            corners: [arena.list(points), arena.list(points)],
            padding_corners: arena.list(padded),
            padding: arena.list(padded),
            piece: arena.take_dirty(points),
            pieces: arena.list(piece_bytes / 4),
            piece_points: arena.list(piece_bytes),
            bare_sum: arena.list(bare),
            sum: arena.list(2 * points + padded),
            batch: arena.list(BATCH_ROOM),
            edges: List::new(&mut edges[..room]),
            most_edges,
        }
    }

    /// Works on the rim of the Minkowski sum of the two outlines and a disc as wide as the gap.
    pub fn run(
        &mut self,
        pair: &Pair<'_>,
        progress: &mut Progress,
        allowance: &mut Allowance,
    ) -> Halt {
        self.swap(progress);
        let halt = loop {
            match allowance.check().map(|()| self.advance(pair, progress, allowance)) {
                Err(_) => break Halt::Paused,
                Ok(Ok(Some(halt))) => break halt,
                Ok(Ok(None)) => {}
                Ok(Err(Full)) if progress.is_by_hulls => {
                    debug_assert!(false, "hulls have no more edges than points");
                    break Halt::Done(self.edges.len());
                }
                Ok(Err(Full)) => {
                    *progress =
                        Progress { is_by_hulls: true, peak: progress.peak, ..Progress::default() };
                    self.swap(&mut Progress::default());
                }
            }
        };
        self.swap(progress);
        halt
    }

    fn swap(&mut self, progress: &mut Progress) {
        let [first, second] = &mut self.corners;
        let lengths = &mut [
            first.length(),
            second.length(),
            self.padding_corners.length(),
            self.padding.length(),
            self.pieces.length(),
            self.piece_points.length(),
            self.batch.length(),
            self.edges.length(),
        ];
        swap_lengths(lengths, &mut progress.lengths);
    }

    fn advance(
        &mut self,
        pair: &Pair<'_>,
        progress: &mut Progress,
        allowance: &mut Allowance,
    ) -> Result<Option<Halt>, Full> {
        let points = pair.outlines[0].points.len() + pair.outlines[1].points.len();
        progress.stage = match progress.stage {
            Stage::Load => {
                self.load(pair, progress.is_by_hulls)?;
                let passes = if progress.is_by_hulls { points / 2 } else { self.padding.len() };
                allowance.spend(points * (600 + 40 * passes));
                Stage::Convolve
            }
            Stage::Convolve => {
                let Self { corners: [first, second], padding_corners, batch, .. } = self;
                let visit = &mut |segment| {
                    must_fit(batch.push(Stretch::whole(segment)));
                    batch.len() < BATCH
                };
                progress.is_last_batch =
                    !convolve([first, second], padding_corners, &mut progress.place, visit);
                allowance.spend(batch.len() * (600 + 10 * points));
                if self.pieces.is_empty() { Stage::Gather } else { Stage::Trim(0, 0) }
            }
            Stage::Trim(byte, first) => self.trim(pair, byte, first, allowance)?,
            Stage::Gather => {
                let count = self.edges.len();
                if count == self.edges.capacity() && count < self.most_edges {
                    return Ok(Some(Halt::Cramped));
                }
                allowance.spend(600 + 30 * count);
                match self.batch.last() {
                    Some(stretch) => {
                        edges::add(&mut self.edges, stretch)?;
                        self.batch.truncate(self.batch.len() - 1);
                        progress.peak = progress.peak.max(self.edges.len());
                        Stage::Gather
                    }
                    None if progress.is_last_batch => Stage::Prune(count),
                    None => Stage::Convolve,
                }
            }
            Stage::Prune(0) => return Ok(Some(Halt::Done(self.edges.len()))),
            Stage::Prune(left) => {
                allowance.spend(200 + 40 * edges::drop_if_needless(&mut self.edges, left - 1));
                Stage::Prune(left - 1)
            }
        };
        Ok(None)
    }

    fn load(&mut self, pair: &Pair<'_>, is_by_hulls: bool) -> Result<(), Full> {
        let [first, second] = &pair.outlines;
        for at in padding(pair.gap, first.points.len() + second.points.len()) {
            self.padding.push(at)?;
            self.padding_corners.push(Corner::new(at, self.padding.len() as u8))?;
        }
        link_corners(&mut self.padding_corners, &[]);
        for side in 0..2 {
            let (corners, outline) = (&mut self.corners[side], &pair.outlines[side]);
            let turns = side as u32 * pair.quarter_turns;
            if is_by_hulls {
                for at in convex_hull(outline.points) {
                    corners.push(Corner::new(at.turned(turns), corners.len() as u8 + 1))?;
                }
            } else {
                for (at, &next) in outline.points.iter().zip(outline.next) {
                    corners.push(Corner::new(at.turned(turns), next))?;
                }
            }
            link_corners(corners, &self.padding_corners);
        }
        let is_convex = |outline: &Outline<'_>| outline.pieces().nth(1).is_none();
        if is_by_hulls || (is_convex(first) && is_convex(second)) {
            return Ok(());
        }
        for piece in second.pieces() {
            let start = self.piece_points.len();
            for &index in piece {
                self.piece_points
                    .push(second.points[usize::from(index)].turned(pair.quarter_turns))?;
            }
            let bounds = Polygon::new(&self.piece_points[start..]).bounds();
            self.pieces
                .push(Piece { bounds, points: [start as u16, self.piece_points.len() as u16] })?;
        }
        Ok(())
    }

    /// Trims the batch by the sums of one piece of the first outline with those of the second.
    fn trim(
        &mut self,
        pair: &Pair<'_>,
        byte: usize,
        first: usize,
        allowance: &mut Allowance,
    ) -> Result<Stage, Full> {
        let outline = Outline { pieces: &pair.outlines[0].pieces[byte..], ..pair.outlines[0] };
        let Some(indices) = outline.pieces().next().filter(|_| !self.batch.is_empty()) else {
            return Ok(Stage::Gather);
        };
        let own = &mut self.piece[..indices.len()];
        for (point, &index) in own.iter_mut().zip(indices) {
            *point = outline.points[usize::from(index)];
        }
        let reach = Polygon::new(own).bounds().grown(pair.gap);
        allowance
            .spend(40 * own.len() + (self.pieces.len() - first) * (50 + 30 * self.batch.len()));
        for index in first..self.pieces.len() {
            let piece = &self.pieces[index];
            let bounds =
                Rect { min: reach.min + piece.bounds.min, max: reach.max + piece.bounds.max };
            let is_near = |stretch: &Stretch| stretch.bounds.overlaps(&bounds);
            let Some(last) = self.batch.iter().rposition(is_near) else { continue };
            let theirs = &self.piece_points[piece.points[0].into()..piece.points[1].into()];
            let mut rings = (&*own, theirs);
            if pair.gap > 0 {
                self.bare_sum.clear();
                self.bare_sum.extend(convex_sum(rings.0, rings.1))?;
                rings = (&self.bare_sum, &self.padding);
            }
            self.sum.clear();
            for corner in convex_sum(rings.0, rings.1) {
                self.sum.push(corner)?;
            }
            allowance.spend(150 * self.sum.len() + trim(&mut self.batch, last, &self.sum, bounds)?);
            if allowance.check().is_err() {
                return Ok(Stage::Trim(byte, index + 1));
            }
        }
        Ok(Stage::Trim(byte + 1 + indices.len(), 0))
    }
}
