//! Covers an outline with rings that fit a given room, whatever the outline.

use crate::allowance::Allowance;
use crate::geometry::predicates::side;
use crate::geometry::{
    Cover, CoverProgress, Fallback, Point, Polygon, Rect, convex_hull, ring_edges,
};
use crate::memory::{Arena, Full, List};

/// What the rings of a shape are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// A sound outline with its holes.
    Outline,
    /// Convex pieces.
    Pieces,
}

/// How many rings there may be, and how many corners in all of them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Room {
    pub rings: usize,
    pub corners: usize,
}

impl Room {
    /// Room for an outline at any angle, once it has at most `most_points`.
    pub fn for_outline(outline: Polygon<'_>, most_points: usize, form: Form) -> Self {
        let dents = outline.rings().map(|ring| {
            let befores = ring.iter().cycle().skip(2 * ring.len() - 2);
            ring_edges(ring)
                .zip(befores)
                .filter(|&((at, to), &from)| side(from, at, to) <= 0)
                .count()
        });
        let points = outline.points().len().clamp(4, most_points);
        let rings = outline.rings().count().clamp(1, points);
        if form == Form::Outline {
            return Self { rings, corners: points };
        }
        // A dent seldom takes over two diagonals, and each diagonal adds two corners.
        let pieces = (2 * dents.sum::<usize>() + rings).min(points);
        Self { rings: pieces, corners: points + 2 * (pieces + rings - 2) }
    }
}

/// Rings, one after another.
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

    fn set<'a>(&mut self, mut rings: impl Iterator<Item = &'a [Point]>) -> Result<(), Full> {
        self.clear();
        rings.try_for_each(|ring| self.push(ring.iter().copied()))
    }

    pub fn polygon(&self) -> Polygon<'_> {
        Polygon::with_rings(&self.corners, &self.ends)
    }
}

pub(super) struct Cutter<'m> {
    cover: Cover<'m>,
    pub form: Form,
}

impl<'m> Cutter<'m> {
    /// For outlines of up to `points`, which are simplified to at most `kept`.
    pub fn new(form: Form, points: usize, kept: usize, arena: &mut Arena<'m>) -> Self {
        Self { cover: Cover::new(arena, points.max(4), kept.max(4)), form }
    }

    /// Covers what a sheet leaves of a box just around it. If that fails, the box blocks all.
    pub fn surround(&mut self, sheet: Polygon<'_>, most_points: usize, rings: &mut Rings<'_>) {
        self.cover.add_surroundings(sheet);
        self.cut(most_points, (&[], sheet.bounds()), rings);
    }

    pub fn cover(&mut self, outline: Polygon<'_>, most_points: usize, rings: &mut Rings<'_>) {
        let points = outline.points();
        if points.len() <= most_points {
            let is_done = match self.form {
                Form::Outline => {
                    outline.find_flaw().is_none() && rings.set(outline.rings()).is_ok()
                }
                // Room for one piece means that the outline is convex.
                Form::Pieces if rings.ends.capacity() == 1 => {
                    rings.clear();
                    rings.push(convex_hull(points)).is_ok() && !rings.ends.is_empty()
                }
                Form::Pieces => false,
            };
            if is_done {
                return;
            }
        }
        outline.rings().for_each(|ring| self.cover.add_ring(ring.iter().copied()));
        self.cut(most_points, (points, outline.bounds()), rings);
    }

    fn cut(
        &mut self,
        most_points: usize,
        (points, bounds): (&[Point], Rect),
        rings: &mut Rings<'_>,
    ) {
        let accepts = &mut |cover: &Cover<'_>| match self.form {
            Form::Outline => rings.set(cover.outline().rings()).is_ok(),
            Form::Pieces => rings.set(cover.pieces()).is_ok(),
        };
        let (order, mut allowance) = (
            (most_points.into(), &Fallback { points, placing: None, bounds }),
            Allowance::UNLIMITED,
        );
        let _ = self.cover.cut(order, accepts, &mut CoverProgress::default(), &mut allowance);
    }
}
