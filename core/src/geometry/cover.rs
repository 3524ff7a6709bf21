//! Covers an outline with a bounded number of convex pieces.

use super::pieces::{Decomposition, Pieces};
use super::simplify::{Limit, Pass, Simplifier};
use super::{Point, Polygon, Rect, Rotation, next_hull_corner};
use crate::allowance::{Allowance, Paused};
use crate::gate::{Bookmark, Gate};
use crate::memory::{Arena, List, swap_lengths};

/// Roughly the instructions to turn a point and look at it.
const PER_POINT: usize = 150;

/// What serves if the rings do not: the hull of some points, turned and shifted, or else a box.
pub(crate) struct Fallback<'a> {
    pub points: &'a [Point],
    pub placing: Option<(Rotation, Point)>,
    pub bounds: Rect,
}

#[derive(Clone, Copy, Default)]
enum Stage {
    #[default]
    Start,
    Simplify(Pass),
    Test(Bookmark),
    Decompose(Decomposition),
    /// The hull's first corner and its latest.
    Wrap([Point; 2]),
}

/// How far a cut has come.
#[derive(Clone, Copy, Default)]
pub(crate) struct CoverProgress {
    stage: Stage,
    failures: u8,
    lengths: [usize; 7],
}

/// Simplifies outward, then decomposes.
pub(crate) struct Cover<'m> {
    simplifier: Simplifier<'m>,
    points: List<'m, Point>,
    ring_ends: List<'m, u32>,
    pieces: Pieces<'m>,
}

impl<'m> Cover<'m> {
    /// For outlines of up to `points`, which are simplified to at most `kept`.
    pub fn new(arena: &mut Arena<'m>, points: usize, kept: usize) -> Self {
        Self {
            simplifier: Simplifier::new(arena, points),
            points: arena.list(kept),
            ring_ends: arena.list(kept),
            pieces: Pieces::new(arena, kept),
        }
    }

    /// Puts its contents aside for a pause, or takes them up again if it is in the same memory.
    pub fn swap(&mut self, progress: &mut CoverProgress) {
        let ([a, b], [c, d, e]) = (self.simplifier.lengths(), self.pieces.lengths());
        let lengths = &mut [a, b, c, d, e, self.points.length(), self.ring_ends.length()];
        swap_lengths(lengths, &mut progress.lengths);
    }

    pub fn add_ring(&mut self, ring: impl IntoIterator<Item = Point>) {
        self.simplifier.add_ring(ring);
    }

    /// Adds what a sheet leaves of a box just around it. That takes four points more than the sheet.
    pub fn add_surroundings(&mut self, sheet: Polygon<'_>) {
        self.add_ring(sheet.bounds().grown(1).corners());
        sheet.rings().for_each(|ring| self.add_ring(ring.iter().rev().copied()));
    }

    /// Cuts up the rings that were added since the last cut, once they are within the limit.
    ///
    /// Rounding can spoil an outline, simplifying can get stuck, and the result may not be one that
    /// the caller `accepts`. Then the fallback serves.
    pub fn cut(
        &mut self,
        (limit, fallback): (Limit, &Fallback<'_>),
        accepts: &mut dyn FnMut(&Self) -> bool,
        CoverProgress { stage, failures, .. }: &mut CoverProgress,
        allowance: &mut Allowance,
    ) -> Result<(), Paused> {
        let place = |&point: &Point| {
            fallback.placing.map_or(point, |(rotation, shift)| rotation.apply(point) + shift)
        };
        let points = || fallback.points.iter().map(place);
        loop {
            allowance.check()?;
            let next = match stage {
                Stage::Start => Some(Stage::Simplify(self.simplifier.first_pass())),
                Stage::Simplify(pass) => {
                    let is_simple = self.simplifier.reduce_to(limit, pass, allowance)?;
                    let outline = self.simplifier.drain_into(&mut self.points, &mut self.ring_ends);
                    self.simplifier.clear();
                    let outline = outline.filter(|it| is_simple && it.doubled_area() > 0);
                    outline.map(|_| Stage::Test(Bookmark::default()))
                }
                Stage::Test(bookmark) => {
                    let mut gate = Gate::resume(*bookmark, allowance);
                    let flaw = self.outline().find_flaw_through(&mut gate);
                    gate.finish(bookmark)?;
                    flaw.is_none().then_some(Stage::Decompose(Decomposition::default()))
                }
                Stage::Decompose(progress) => {
                    let outline = Polygon::with_rings(&self.points, &self.ring_ends);
                    if self.pieces.decompose(outline, progress, allowance)? && accepts(self) {
                        return Ok(());
                    }
                    None
                }
                &mut Stage::Wrap([first, corner]) => {
                    self.simplifier.add_point(corner);
                    let next = next_hull_corner(points(), corner);
                    if next == first {
                        self.simplifier.close_ring(0);
                    }
                    Some(if next == first { Stage::Start } else { Stage::Wrap([first, next]) })
                }
            };
            allowance.spend(PER_POINT * fallback.points.len());
            *failures += u8::from(next.is_none());
            *stage = match next {
                Some(next) => next,
                None if *failures == 1 => {
                    points().min().map_or(Stage::Start, |it| Stage::Wrap([it; 2]))
                }
                None if *failures == 2 => {
                    // A sliver can be rounded flat, and an outline needs area.
                    let Rect { min, max } = fallback.bounds;
                    let max = Point::new(max.x.max(min.x + 1), max.y.max(min.y + 1));
                    self.add_ring(Rect { min, max }.corners());
                    Stage::Start
                }
                None => {
                    debug_assert!(false, "there is always room for a box");
                    return Ok(());
                }
            };
        }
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
