//! Soft constraints: what a goal charges for, beside overlaps. A frame is never crossed, but these
//! may be broken at a weighted cost.

use super::goals::CircleConstraints;
use super::line::Line;
use super::penalties::Penalties;
use crate::contact::{Shapes, Spot};
use crate::job::Job;
use crate::numbers::Coord;

/// The most pairs of points that [`SoftConstraints::breakpoints`] gives.
pub(super) const BREAKPOINT_PAIRS: usize = 2;

/// A goal sets them when it loads an arrangement. An enum, as the hot loop asks at every point.
pub(super) enum SoftConstraints {
    None,
    Circle(CircleConstraints),
}

impl SoftConstraints {
    /// Starts again from all copies.
    pub fn reset(&mut self, job: &Job<'_>, shapes: &Shapes<'_>, spots: &[Spot]) {
        match self {
            Self::None => {}
            Self::Circle(circle) => circle.reset(job, shapes, spots),
        }
    }

    /// Takes out the copy that is about to move.
    #[inline(always)]
    pub fn lift(&mut self, job: &Job<'_>, shapes: &Shapes<'_>, spot: Spot) {
        match self {
            Self::None => {}
            Self::Circle(circle) => circle.lift(job, shapes, spot),
        }
    }

    /// Puts it back, where it has ended.
    #[inline(always)]
    pub fn put_down(&mut self, shapes: &Shapes<'_>, spot: Spot) {
        match self {
            Self::None => {}
            Self::Circle(circle) => circle.put_down(shapes, spot),
        }
    }

    /// What the lifted copy would pay at `spot`, and how deep it would be in the wall.
    #[inline(always)]
    pub fn cost(&self, shapes: &Shapes<'_>, penalties: &Penalties<'_>, spot: Spot) -> (u64, u32) {
        match self {
            Self::None => (0, 0),
            Self::Circle(circle) => circle.cost(shapes, penalties, spot),
        }
    }

    /// The points of a line at which that cost may be least.
    #[inline(always)]
    pub fn breakpoints(
        &self,
        shapes: &Shapes<'_>,
        line: &Line,
    ) -> Option<[[Coord; 2]; BREAKPOINT_PAIRS]> {
        match self {
            Self::None => None,
            Self::Circle(circle) => Some(circle.breakpoints(shapes, line)),
        }
    }

    /// How deep a copy at `spot` is in a soft wall, if it is.
    #[inline(always)]
    pub fn wall_depth(&self, shapes: &Shapes<'_>, spot: Spot) -> Option<u32> {
        match self {
            Self::None => None,
            Self::Circle(circle) => circle.overhang(shapes, spot),
        }
    }

    /// The fault that all copies share, as a depth.
    pub fn imbalance(&self) -> u32 {
        match self {
            Self::None => 0,
            Self::Circle(circle) => circle.imbalance(),
        }
    }

    /// Invariant, between moves: what was updated move by move is what a reset would give.
    pub fn match_spots(&self, job: &Job<'_>, shapes: &Shapes<'_>, spots: &[Spot]) -> bool {
        match self {
            Self::None => true,
            Self::Circle(circle) => circle.moment_matches_spots(job, shapes, spots),
        }
    }
}
