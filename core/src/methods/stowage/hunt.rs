//! Looks for a place for one part: way by way, and tile by tile.

use super::kind::{Kind, solids};
use super::tuning::{PER_POINT, PER_TILE};
use super::ways::{Grain, likeness, way};
use crate::fit::{Barrier, Finder, Finding};
use crate::geometry::{Point, Polygon, Rect};
use crate::job::{Job, Placement};
use crate::memory::Arena;
use crate::numbers::{Angle, Coord};

/// What is lent for one unit of work.
pub(super) struct Bench<'b> {
    /// Room for the part that moves, and for one that it meets.
    outlines: [&'b mut [Point]; 2],
    /// Roughly what the unit has taken so far.
    pub instructions: usize,
}

impl<'b> Bench<'b> {
    /// For outlines of up to `points`. Simplifying one takes more, so that memory is enough.
    pub fn new(memory: &'b mut [u8], points: usize) -> Self {
        let mut arena = Arena::new(memory);
        Self { outlines: [(); 2].map(|()| arena.take_dirty(points)), instructions: 0 }
    }
}

/// The moving part at the least corner of a tile.
pub(super) struct Probe<'p> {
    moved: Polygon<'p>,
    pub bounds: Rect,
    play: Point,
    spare: &'p mut [Point],
    pub instructions: &'p mut usize,
}

impl Probe<'_> {
    pub fn is_blocked_by(&mut self, barrier: Barrier<'_>) -> bool {
        barrier.blocks(self.moved, self.play, self.instructions)
    }

    /// Whether it is sure to come within `gap` of this ring, or to lie outside it.
    pub fn leaves(&mut self, ring: impl Iterator<Item = Point>, gap: Coord) -> bool {
        let count = self.spare.iter_mut().zip(ring).map(|(slot, point)| *slot = point).count();
        let container = Barrier::container(Polygon::new(&self.spare[..count]), gap);
        container.blocks(self.moved, self.play, self.instructions)
    }

    /// Whether it is sure to come within `gap` of a placed copy, whose holes may count as filled.
    pub fn meets(
        &mut self,
        job: &Job<'_>,
        (placed, kind): (&Placement, &Kind),
        gap: Coord,
        is_solid: bool,
    ) -> bool {
        let reach = kind.rough_bounds(placed).grown(gap);
        if !(reach.overlaps(&self.bounds) && reach.overlaps(&self.bounds.shifted(self.play))) {
            return false;
        }
        let outline = placed.outline(job, self.spare);
        *self.instructions += PER_POINT * outline.points().len();
        let mut blocks =
            |it| Barrier::obstacle(it, gap).blocks(self.moved, self.play, self.instructions);
        if is_solid { solids(outline).any(blocks) } else { blocks(outline) }
    }
}

/// Where a place is looked for.
pub(super) struct Site<'s> {
    /// No part leaves it.
    pub frame: Rect,
    pub grain: Grain,
    /// Whether the moving part's holes count as filled.
    pub is_solid: bool,
    pub admits: &'s dyn Fn(&Placement) -> bool,
    pub blocks: &'s dyn Fn(&mut Probe<'_>) -> bool,
}

pub(super) enum Catch {
    /// The hunt can go on for another copy, once this one is among the barriers.
    Place(Placement),
    NotYet,
    Nothing,
}

#[derive(Clone, Copy)]
pub(super) struct Hunt {
    pub part: u32,
    rank: u32,
    walk: Option<(Placement, Finder)>,
}

impl Hunt {
    pub fn new(part: u32) -> Self {
        Self { part, rank: 0, walk: None }
    }

    /// Looks at one way or one tile.
    pub fn advance(
        &mut self,
        job: &Job<'_>,
        kind: &Kind,
        site: &Site<'_>,
        bench: &mut Bench<'_>,
    ) -> Catch {
        let Bench { outlines: [room, spare], instructions } = bench;
        let part = job.part(self.part);
        let solid = kind.solid(part.outline());
        let outline = if site.is_solid { solid } else { part.outline() };
        *instructions += PER_TILE + PER_POINT * outline.points().len();
        let Some((way, finder)) = &mut self.walk else {
            let Some(way) = way((self.part, &part), solid, site.grain, self.rank) else {
                return Catch::Nothing;
            };
            *instructions += PER_POINT * (4 * outline.points().len() + part.angles().len());
            let turned = way.rotation().place(outline, Point::default(), room);
            let was_tried = |back: u32| {
                let angle = way.angle().plus(Angle::quarter_turns(4 - back));
                let earlier = Placement::new(self.part, angle, Point::default());
                (site.admits)(&earlier.with_mirroring(way.is_mirrored()))
                    && likeness(turned, 4 - back) == likeness(turned, 0)
            };
            if (site.admits)(&way) && !(1..=self.rank % 4).any(was_tried) {
                self.walk = Some((way, Finder::new(site.frame, turned.bounds())));
            }
            self.rank += 1;
            return Catch::NotYet;
        };
        let rotation = way.rotation();
        let finding = finder.advance(&mut |tile| {
            let moved = rotation.place(outline, tile.min, room);
            let (bounds, play) = (moved.bounds(), tile.size());
            (site.blocks)(&mut Probe { moved, bounds, play, spare, instructions })
        });
        match finding {
            Finding::Free(position) => return Catch::Place(way.at(position)),
            Finding::NoMore => self.walk = None,
            Finding::NotYet => {}
        }
        Catch::NotYet
    }
}
