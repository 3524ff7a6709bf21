//! The one place where a job's ranges and outlines are checked.

use super::{Job, JobError, Part, PartFault};
use crate::geometry::{Rect, Rotation};
use crate::numbers::{Angle, Coord, MAX_COORD, MAX_PART_COORD};

impl Job<'_> {
    /// Whether the job is within the limits, its outlines are sound, and every part fits the strip.
    ///
    /// A part of which no copy is wanted is not looked at.
    pub fn check(&self) -> Result<(), JobError> {
        self.check_limits()?;
        self.check_wanted_parts(|part| part.check_outline(self.height))
    }

    /// The quick half of [`Job::check`], after which no count or coordinate can overflow.
    pub(crate) fn check_limits(&self) -> Result<(), JobError> {
        if !(1..=MAX_COORD).contains(&self.height) {
            return Err(JobError::StripHeight);
        }
        match self.copy_count() {
            0 => Err(JobError::NoParts),
            1..=Self::MAX_COPIES => self.check_wanted_parts(Part::check_limits),
            _ => Err(JobError::TooManyCopies),
        }
    }

    fn check_wanted_parts<'a>(
        &'a self,
        check: impl Fn(&Part<'a>) -> Result<(), PartFault>,
    ) -> Result<(), JobError> {
        self.wanted_parts().try_for_each(|(index, part)| {
            check(part).map_err(|fault| JobError::Part { part: index, fault })
        })
    }
}

impl Part<'_> {
    fn check_limits(&self) -> Result<(), PartFault> {
        let points = self.outline.points();
        if points.len() > Job::MAX_PART_POINTS as usize {
            return Err(PartFault::TooManyPoints);
        }
        if !(1..=Job::MAX_ANGLES as usize).contains(&self.angles.len()) {
            return Err(PartFault::AngleCount);
        }
        let is_in_range = points.iter().all(|point| point.is_within(MAX_PART_COORD));
        is_in_range.then_some(()).ok_or(PartFault::OutOfRange)
    }

    fn check_outline(&self, height: Coord) -> Result<(), PartFault> {
        if self.outline.doubled_area() == 0 {
            return Err(PartFault::NoArea);
        }
        if let Some(point) = self.outline.find_flaw() {
            return Err(PartFault::BadOutline(point));
        }
        let fits = self.angles.iter().any(|&angle| self.bounds_at(angle).height() <= height);
        fits.then_some(()).ok_or(PartFault::DoesNotFit)
    }

    /// The box of the turned outline.
    pub(crate) fn bounds_at(&self, angle: Angle) -> Rect {
        let rotation = Rotation::new(angle);
        Rect::around(self.outline.points().iter().map(|&point| rotation.apply(point)))
    }
}
