//! The plain values of a job, a part and a sheet, which every form of a job carries whole.
//!
//! No pattern or literal here has a `..`, so a new field does not compile until it has a default,
//! a sample and a verdict from each function.

use super::check::require;
use super::{JobError, PartFault};
use crate::geometry::Point;
use crate::numbers::{Coord, MAX_PART_COORD};

/// What a [`Job`](crate::Job) asks for under any goal.
///
/// ```
/// use tightnest_core::{Job, JobProperties};
/// let mut properties = JobProperties::default();
/// properties.spacing = 200;
/// assert_eq!(Job::circle(&[]).with_properties(properties).spacing(), 200);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JobProperties {
    /// See [`Job::with_spacing`](crate::Job::with_spacing).
    pub spacing: Coord,
    /// See [`Job::with_margin`](crate::Job::with_margin).
    pub margin: Coord,
    /// See [`Job::with_parts_in_holes`](crate::Job::with_parts_in_holes).
    pub allows_parts_in_holes: bool,
}

impl JobProperties {
    pub(super) const DEFAULT: Self = Self { spacing: 0, margin: 0, allows_parts_in_holes: true };
    pub(super) const SAMPLE: Self = Self { spacing: 2, margin: 3, allows_parts_in_holes: false };

    pub(super) fn check(&self) -> Result<(), JobError> {
        let Self { spacing, margin, allows_parts_in_holes: _ } = self;
        require((0..=MAX_PART_COORD).contains(spacing), JobError::Spacing)?;
        require((0..=MAX_PART_COORD).contains(margin), JobError::Margin)
    }

    /// Whether they ask for nothing that only `squeeze` takes.
    pub(crate) fn are_bare(&self) -> bool {
        let Self { spacing, margin, allows_parts_in_holes } = *self;
        spacing == 0 && margin == 0 && allows_parts_in_holes
    }
}

/// All about a [`Part`](crate::Part) but its outline, demand and angles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartProperties {
    /// See [`Part::with_mirroring`](crate::Part::with_mirroring).
    pub may_mirror: bool,
    /// See [`Part::with_min_quality`](crate::Part::with_min_quality).
    pub min_quality: Option<u32>,
    /// See [`Part::with_value`](crate::Part::with_value).
    pub value: u32,
    /// See [`Part::with_mass`](crate::Part::with_mass).
    pub mass: u32,
    /// Where the mass acts, in the part's own coordinates.
    pub centre_of_mass: Point,
}

impl PartProperties {
    pub(super) const DEFAULT: Self = Self {
        may_mirror: false,
        min_quality: None,
        value: 1,
        mass: 1,
        centre_of_mass: Point::new(0, 0),
    };
    pub(super) const SAMPLE: Self = Self {
        may_mirror: true,
        min_quality: Some(4),
        value: 5,
        mass: 6,
        centre_of_mass: Point::new(1, -2),
    };

    pub(super) fn check(&self) -> Result<(), PartFault> {
        let Self { may_mirror: _, min_quality: _, value: _, mass, centre_of_mass } = *self;
        require(mass > 0, PartFault::NoMass)?;
        require(centre_of_mass.is_within(MAX_PART_COORD), PartFault::OutOfRange)
    }
}

/// All about a [`Sheet`](crate::Sheet) but its outline and zones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SheetProperties {
    /// How many there are, unless there is no end to them.
    pub stock: Option<u32>,
    /// See [`Sheet::with_cost`](crate::Sheet::with_cost).
    pub cost: u32,
}

impl SheetProperties {
    pub(super) const DEFAULT: Self = Self { stock: None, cost: 1 };
    pub(super) const SAMPLE: Self = Self { stock: Some(7), cost: 8 };

    /// Whether they ask for nothing that only `squeeze` takes.
    pub(crate) fn are_bare(&self) -> bool {
        let Self { stock, cost: _ } = *self;
        stock == Some(1)
    }
}

impl Default for JobProperties {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Default for PartProperties {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Default for SheetProperties {
    fn default() -> Self {
        Self::DEFAULT
    }
}
