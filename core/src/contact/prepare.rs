//! Makes one shape's outline: turned, simplified outward, and cut into convex pieces.

use super::detail::Detail;
use super::shape::{OutlineRoom, PIECE_BYTES_PER_POINT, Shape};
use crate::allowance::{Allowance, Paused};
use crate::geometry::{
    Cover, CoverProgress, Fallback, Limit, Point, Polygon, Rect, next_hull_corner,
};
use crate::job::Job;
use crate::memory::Arena;
use crate::numbers::Coord;

/// Rounding can fold a turned part of so few grid steps over itself.
const MOST_FOLDING_SIZE: Coord = 64;
/// Roughly the instructions to turn a point and keep it, and to compare one with another.
pub(super) const PER_POINT: usize = 400;
const PER_LOOK: usize = 50;

#[derive(Clone, Copy, Default)]
pub(super) enum Stage {
    #[default]
    Load,
    Cut,
    /// After a piece of this doubled area and index.
    Store(i64, usize),
    /// At the hull's first corner and its latest, with the doubled area so far.
    Measure([Point; 2], i64),
    /// Tests for a symmetry of so many quarter turns, from this edge on.
    Compare(u32, usize),
}

/// How far a shape or a hazard has come.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    pub stage: Stage,
    pub cover: CoverProgress,
}

/// A fold has its material on the wrong side, so the verifier takes a touch for an overlap. A
/// shape that has one is taken by a box around it.
pub(super) fn box_if_folded(shape: &mut Shape, job: &Job<'_>, scratch: &mut [u8]) {
    let part = job.part(shape.part).outline();
    if shape.bounds.size().is_within(MOST_FOLDING_SIZE) {
        let room = Arena::new(scratch).take_dirty(part.points().len());
        if shape.rotation().place(part, -shape.centre, room).find_flaw().is_some() {
            shape.bounds = shape.bounds.grown(1);
        }
    }
}

fn is_boxed(shape: &Shape, part: Polygon<'_>) -> bool {
    let size = shape.bounds.size();
    size.is_within(MOST_FOLDING_SIZE + 2) && size != shape.rotation().bounds(part, None).size()
}

pub(super) struct Preparer<'p, 's> {
    pub job: &'p Job<'p>,
    pub detail: Detail,
    /// Twice the area that dropping a point may add, even if there is room for it.
    pub tolerance: i64,
    pub cover: &'p mut Cover<'s>,
    pub shape: &'p mut Shape,
    pub room: OutlineRoom<'p>,
    pub drops_repeated_turns: bool,
}

impl Preparer<'_, '_> {
    /// Finds a sound outline that covers the turned part. The shape has points once it is done.
    pub fn run(
        &mut self,
        progress: &mut Progress,
        allowance: &mut Allowance,
    ) -> Result<(), Paused> {
        let part = self.job.part(self.shape.part).outline();
        loop {
            allowance.check()?;
            let outline = self.cover.outline();
            let (points, count) = (outline.points(), outline.points().len());
            allowance.spend(PER_LOOK * count);
            progress.stage = match progress.stage {
                Stage::Load => {
                    self.load(part);
                    allowance.spend(PER_POINT * part.points().len());
                    Stage::Cut
                }
                Stage::Cut => {
                    self.cut(part, &mut progress.cover, allowance)?;
                    Stage::Store(i64::MAX, 0)
                }
                Stage::Store(area, index) => {
                    allowance.spend(PER_POINT * count);
                    let first = points.iter().copied().min().unwrap_or_default();
                    self.store_piece_after((area, index)).unwrap_or(Stage::Measure([first; 2], 0))
                }
                Stage::Measure([first, corner], area) => {
                    let next = next_hull_corner(points.iter().copied(), corner);
                    let area = area + corner.cross(next);
                    if next == first {
                        self.shape.size = (area.unsigned_abs() / 2).isqrt() as u32;
                        Stage::Compare(1, 0)
                    } else {
                        Stage::Measure([first, next], area)
                    }
                }
                Stage::Compare(period @ ..3, edge)
                    // A finer outline may lack a coarse one's symmetry.
                    if self.drops_repeated_turns
                        && (self.tolerance == 0 || count == part.points().len())
                        && self.shape.turns.count_ones() > 1 =>
                {
                    match has_image(outline, edge, self.shape.bounds, period) {
                        Some(true) => Stage::Compare(period, edge + 1),
                        Some(false) => Stage::Compare(period + 1, 0),
                        None => {
                            let turns = self.shape.turns;
                            self.shape.turns &=
                                !(turns << period | turns << 2 | turns << (4 - period));
                            Stage::Compare(period + 1, 0)
                        }
                    }
                }
                Stage::Compare(..) => {
                    self.shape.point_count = count as u8;
                    return Ok(());
                }
            };
        }
    }

    fn load(&mut self, part: Polygon<'_>) {
        let (job, shape) = (self.job, &*self.shape);
        if is_boxed(shape, part) {
            return self.cover.add_ring(shape.bounds.corners());
        }
        let rotation = shape.rotation();
        for (start, ring) in part.numbered_rings().filter(|(_, ring)| self.detail.keeps(ring)) {
            let as_drawn = |at| if shape.is_mirrored == 1 { ring.len() - 1 - at } else { at };
            let open =
                (0..ring.len()).map(as_drawn).filter(|at| !job.is_closed(shape.part, start + at));
            self.cover.add_ring(open.map(|at| rotation.apply(ring[at]) - shape.centre));
        }
    }

    fn cut(
        &mut self,
        part: Polygon<'_>,
        progress: &mut CoverProgress,
        allowance: &mut Allowance,
    ) -> Result<(), Paused> {
        let Self { shape, room: OutlineRoom { points, next, .. }, .. } = self;
        let room = self.detail.point_room(part);
        let fallback = Fallback {
            points: if is_boxed(shape, part) { &[] } else { part.points() },
            placing: Some((shape.rotation(), -shape.centre)),
            bounds: shape.bounds,
        };
        let accepts = &mut |cover: &Cover<'_>| {
            let bytes: usize = cover.pieces().map(|piece| 1 + piece.len()).sum();
            bytes <= room * PIECE_BYTES_PER_POINT
        };
        self.cover.cut(
            (Limit { points: room, tolerance: self.tolerance }, &fallback),
            accepts,
            progress,
            allowance,
        )?;
        for (start, ring) in self.cover.outline().numbered_rings() {
            for (index, &point) in ring.iter().enumerate() {
                points[start + index] = point;
                next[start + index] = (start + (index + 1) % ring.len()) as u8;
            }
        }
        shape.piece_bytes = 0;
        Ok(())
    }

    /// Large pieces hide most of a convolution, so they are tried first.
    fn store_piece_after(&mut self, last: (i64, usize)) -> Option<Stage> {
        let mut largest = None;
        for (index, piece) in self.cover.pieces().enumerate() {
            let rank = (Polygon::new(piece).doubled_area() as i64, index);
            if rank < last && largest.is_none_or(|(most, _)| rank > most) {
                largest = Some((rank, piece));
            }
        }
        let ((area, index), piece) = largest?;
        let bytes = &mut self.room.pieces[self.shape.piece_bytes.into()..];
        bytes[0] = piece.len() as u8;
        for (byte, corner) in bytes[1..].iter_mut().zip(piece) {
            let mut points = self.cover.outline().points().iter();
            *byte = points.position(|point| point == corner).unwrap_or(0) as u8;
        }
        self.shape.piece_bytes += 1 + piece.len() as u16;
        Some(Stage::Store(area, index))
    }
}

/// Whether a turn within the box takes the edge of this index onto an edge, if there is such a one.
fn has_image(outline: Polygon<'_>, edge: usize, bounds: Rect, quarter_turns: u32) -> Option<bool> {
    let shift = bounds.min - bounds.turned(quarter_turns).min;
    let (from, to) = outline.edges().nth(edge)?;
    let image = (from.turned(quarter_turns) + shift, to.turned(quarter_turns) + shift);
    Some(outline.edges().any(|edge| edge == image))
}
