//! The one place where a job's ranges and outlines are checked.

use super::{Goal, Job, JobError, Part, PartFault};
use crate::geometry::Polygon;
use crate::numbers::{MAX_COORD, MAX_PART_COORD};

impl Job<'_> {
    /// Whether the job is within the limits, its outlines are sound, and every part fits the strip.
    ///
    /// A part of which no copy is wanted is not looked at.
    pub fn check(&self) -> Result<(), JobError> {
        self.check_limits()?;
        if let Goal::Fill { sheet } = self.goal {
            check_soundness(sheet).map_err(JobError::Sheet)?;
        }
        self.check_wanted_parts(|part| {
            check_soundness(part.outline())?;
            let is_strip = matches!(self.goal, Goal::Strip { .. });
            require(!is_strip || part.way_into(self.room()).is_some(), PartFault::DoesNotFit)
        })
    }

    /// The quick half of [`Job::check`], after which no count or coordinate can overflow.
    pub(crate) fn check_limits(&self) -> Result<(), JobError> {
        match self.goal {
            Goal::Strip { height } => {
                require((1..=MAX_COORD).contains(&height), JobError::StripHeight)?
            }
            Goal::Fill { sheet } => check_range(sheet).map_err(JobError::Sheet)?,
            Goal::Box { aspect: Some([width, height]) } => {
                let (short, long) = (width.min(height), width.max(height));
                require(short > 0 && long.div_ceil(short) <= Self::MAX_ASPECT, JobError::Aspect)?;
            }
            Goal::Circle | Goal::Box { aspect: None } => {}
        }
        require(self.copy_count() > 0, JobError::NoParts)?;
        require(self.copy_count() <= Self::MAX_COPIES, JobError::TooManyCopies)?;
        self.check_wanted_parts(|part| {
            check_range(part.outline())?;
            let is_listed = (1..=Self::MAX_ANGLES as usize).contains(&part.angles().len());
            require(is_listed || part.turns_freely(), PartFault::AngleCount)?;
            require(part.mass() > 0, PartFault::NoMass)?;
            require(part.centre_of_mass().is_within(MAX_PART_COORD), PartFault::OutOfRange)
        })
    }

    fn check_wanted_parts(
        &self,
        check: impl Fn(&Part<'_>) -> Result<(), PartFault>,
    ) -> Result<(), JobError> {
        self.wanted_parts().try_for_each(|(index, part)| {
            check(part).map_err(|fault| JobError::Part { part: index, fault })
        })
    }
}

fn require<E>(condition: bool, error: E) -> Result<(), E> {
    condition.then_some(()).ok_or(error)
}

fn check_range(outline: Polygon<'_>) -> Result<(), PartFault> {
    require(outline.points().len() <= Job::MAX_PART_POINTS as usize, PartFault::TooManyPoints)?;
    require(
        outline.points().iter().all(|point| point.is_within(MAX_PART_COORD)),
        PartFault::OutOfRange,
    )
}

fn check_soundness(outline: Polygon<'_>) -> Result<(), PartFault> {
    require(outline.doubled_area() != 0, PartFault::NoArea)?;
    outline.find_flaw().map_or(Ok(()), |point| Err(PartFault::BadOutline(point)))
}
