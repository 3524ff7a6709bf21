//! What is to be nested: parts and material, on the grid.

mod check;
mod error;

pub use error::{JobError, PartFault};

use crate::geometry::Polygon;
use crate::numbers::{Angle, Coord};

/// One kind of part.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    outline: Polygon<'a>,
    demand: u32,
    angles: &'a [Angle],
}

impl<'a> Part<'a> {
    /// `demand` copies of `outline`, each of which may be placed at any of `angles`.
    pub const fn new(outline: Polygon<'a>, demand: u32, angles: &'a [Angle]) -> Self {
        Self { outline, demand, angles }
    }

    /// The outline in the part's own coordinates.
    pub const fn outline(&self) -> Polygon<'a> {
        self.outline
    }

    /// How many copies are wanted.
    pub const fn demand(&self) -> u32 {
        self.demand
    }

    /// The angles at which a copy may be placed.
    pub const fn angles(&self) -> &'a [Angle] {
        self.angles
    }
}

/// Parts, and the material to nest them on.
#[derive(Clone, Copy, Debug)]
pub struct Job<'a> {
    height: Coord,
    parts: &'a [Part<'a>],
}

impl<'a> Job<'a> {
    /// The most copies that a job may ask for, over all its parts.
    pub const MAX_COPIES: u32 = 60_000;
    /// The most points that one outline may have.
    pub const MAX_PART_POINTS: u32 = 20_000;
    /// The most angles that one part may list.
    pub const MAX_ANGLES: u32 = 3_600;

    /// The goal `strip`: all parts in the shortest length of a strip that is `height` high.
    pub const fn strip(height: Coord, parts: &'a [Part<'a>]) -> Self {
        Self { height, parts }
    }

    /// The height of the strip.
    pub const fn strip_height(&self) -> Coord {
        self.height
    }

    /// The parts. A [`Placement`](crate::Placement) names one by its index here.
    pub const fn parts(&self) -> &'a [Part<'a>] {
        self.parts
    }

    /// The parts of which a copy is wanted, with their indices.
    pub(crate) fn wanted_parts(&self) -> impl Iterator<Item = (u32, &'a Part<'a>)> + use<'a> {
        (0..=u32::MAX).zip(self.parts).filter(|(_, part)| part.demand > 0)
    }

    pub(crate) fn copy_count(&self) -> u32 {
        self.parts.iter().fold(0, |count, part| count.saturating_add(part.demand))
    }

    /// The points of the most detailed outline that is wanted.
    pub(crate) fn most_points(&self) -> usize {
        self.wanted_parts().map(|(_, part)| part.outline.points().len()).max().unwrap_or(0)
    }
}
