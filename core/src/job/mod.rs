//! What is to be nested: parts and material, on the grid.

mod check;
mod error;
mod part;

pub use error::{JobError, PartFault};
pub use part::Part;

use crate::geometry::{Point, Polygon};
use crate::numbers::{Coord, MAX_COORD};

/// What a job asks for. [`Job`] has a constructor for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal<'a> {
    /// All parts in the shortest length of a strip that starts at the origin.
    #[non_exhaustive]
    Strip {
        /// Across the strip, along y.
        height: Coord,
    },
    /// The most value on a sheet.
    #[non_exhaustive]
    Fill {
        /// Any sound polygon: it may have holes, and be in several pieces.
        sheet: Polygon<'a>,
    },
    /// All parts in the smallest circle about their centre of mass, which is at the origin.
    #[non_exhaustive]
    Circle,
    /// All parts in the rectangle of least area, which starts at the origin.
    #[non_exhaustive]
    Box {
        /// The proportion of its width to its height, or `None` for any.
        aspect: Option<[u32; 2]>,
    },
}

/// Parts, and the material to nest them on.
#[derive(Clone, Copy, Debug)]
pub struct Job<'a> {
    goal: Goal<'a>,
    parts: &'a [Part<'a>],
}

impl<'a> Job<'a> {
    /// The most copies that a job may ask for, over all its parts.
    pub const MAX_COPIES: u32 = 60_000;
    /// The most points that the outline of a part or a sheet may have.
    pub const MAX_PART_POINTS: u32 = 20_000;
    /// The most angles that one part may list.
    pub const MAX_ANGLES: u32 = 3_600;
    /// The most that one side of a box may be asked to exceed the other by, as a factor.
    pub const MAX_ASPECT: u32 = 1_000;

    /// The goal [`Goal::Strip`].
    pub const fn strip(height: Coord, parts: &'a [Part<'a>]) -> Self {
        Self { goal: Goal::Strip { height }, parts }
    }

    /// The goal [`Goal::Fill`]. The sheet is within [`MAX_PART_COORD`](crate::MAX_PART_COORD).
    pub const fn fill(sheet: Polygon<'a>, parts: &'a [Part<'a>]) -> Self {
        Self { goal: Goal::Fill { sheet }, parts }
    }

    /// The goal [`Goal::Circle`].
    pub const fn circle(parts: &'a [Part<'a>]) -> Self {
        Self { goal: Goal::Circle, parts }
    }

    /// The goal [`Goal::Box`].
    pub const fn in_box(aspect: Option<[u32; 2]>, parts: &'a [Part<'a>]) -> Self {
        Self { goal: Goal::Box { aspect }, parts }
    }

    /// What the job asks for.
    pub const fn goal(&self) -> Goal<'a> {
        self.goal
    }

    /// The parts. A [`Placement`](crate::Placement) names one by its index here.
    pub const fn parts(&self) -> &'a [Part<'a>] {
        self.parts
    }

    /// The largest box that a part may have.
    pub(crate) fn room(&self) -> Point {
        match self.goal {
            Goal::Strip { height } => Point::new(MAX_COORD, height),
            Goal::Fill { sheet } => sheet.bounds().size(),
            Goal::Circle | Goal::Box { .. } => Point::new(MAX_COORD, MAX_COORD),
        }
    }

    /// The parts of which a copy is wanted, with their indices.
    pub(crate) fn wanted_parts(
        &self,
    ) -> impl Iterator<Item = (u32, &'a Part<'a>)> + Clone + use<'a> {
        (0..=u32::MAX).zip(self.parts).filter(|(_, part)| part.demand() > 0)
    }

    pub(crate) fn copy_count(&self) -> u32 {
        self.parts.iter().fold(0, |count, part| count.saturating_add(part.demand()))
    }

    /// Twice the area of all copies.
    pub(crate) fn doubled_area(&self) -> u128 {
        self.wanted_parts()
            .map(|(_, part)| u128::from(part.doubled_area()) * u128::from(part.demand()))
            .sum()
    }

    /// The points of the most detailed outline that is wanted.
    pub(crate) fn most_points(&self) -> usize {
        self.wanted_parts().map(|(_, part)| part.outline().points().len()).max().unwrap_or(0)
    }
}
