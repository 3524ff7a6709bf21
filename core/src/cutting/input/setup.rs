//! Ties a machine and tool paths to a job's grid.

use super::{Machine, Prepared, Setting, ToolPaths};
use crate::cutting::CutError;
use crate::geometry::Point;
use crate::job::Job;
use crate::numbers::Coord;

/// Nothing lies further from an origin than 100 m, so sums of several points fit 32 bits.
pub const REACH: Coord = 100_000_000;

/// The true size of the job's grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scale {
    micrometres: u32,
    steps: u32,
}

impl Scale {
    /// So many micrometres are as long as so many grid steps. For 0.0001 inch, that is 254 and 100.
    pub const fn new(micrometres: u32, steps: u32) -> Self {
        Self { micrometres, steps }
    }

    /// The micrometres and the steps.
    pub const fn ratio(&self) -> [u32; 2] {
        [self.micrometres, self.steps]
    }

    /// The nearest micrometre.
    pub(in crate::cutting) fn length(&self, steps: Coord) -> Result<Coord, CutError> {
        let product = u64::from(steps.unsigned_abs()) * u64::from(self.micrometres);
        match (product + u64::from(self.steps / 2)).checked_div(self.steps.into()) {
            Some(length) if length <= REACH as u64 && self.micrometres > 0 => {
                Ok(length as Coord * steps.signum())
            }
            _ => Err(CutError::Range),
        }
    }

    pub(in crate::cutting) fn point(&self, point: Point) -> Result<Point, CutError> {
        Ok(Point::new(self.length(point.x)?, self.length(point.y)?))
    }
}

/// All that a program needs besides the job and its layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setup<'a> {
    machine: Machine<'a>,
    scale: Scale,
    paths: &'a [ToolPaths<'a>],
    origins: &'a [Point],
    pub(in crate::cutting) prepared: &'a Prepared<'a>,
}

impl<'a> Setup<'a> {
    /// A setup that cuts the job's polygons.
    pub const fn new(machine: Machine<'a>, scale: Scale) -> Self {
        let prepared = &Prepared { runs: &[], early: 0, uncut: &[], is_alone: false };
        Self { machine, scale, paths: &[], origins: &[], prepared }
    }

    /// Gives the parts names and true curves, in the job's order. The list may end early.
    #[must_use]
    pub const fn with_paths(self, paths: &'a [ToolPaths<'a>]) -> Self {
        Self { paths, ..self }
    }

    /// Says where X0 Y0 is for each kind of sheet, in micrometres in the layout's coordinates.
    /// A goal without sheets takes the first. Where the list has ended, it is the lower left corner
    /// of the box round the material.
    #[must_use]
    pub const fn with_origins(self, origins: &'a [Point]) -> Self {
        Self { origins, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn with_prepared(self, prepared: &'a Prepared<'a>) -> Self {
        Self { prepared, ..self }
    }

    /// The machine.
    pub const fn machine(&self) -> &Machine<'a> {
        &self.machine
    }

    /// The true size of the grid.
    pub const fn scale(&self) -> Scale {
        self.scale
    }

    /// The parts' names and paths.
    pub const fn paths(&self) -> &'a [ToolPaths<'a>] {
        self.paths
    }

    /// Where X0 Y0 is, for the first kinds of sheet.
    pub const fn origins(&self) -> &'a [Point] {
        self.origins
    }

    /// Finds the refusals that do not depend on the layout, so that no search is wasted.
    pub fn check(&self, job: &Job<'_>) -> Result<(), CutError> {
        self.machine.check()?;
        let kerf = self.machine.value(Setting::Kerf);
        if self.scale.length(job.spacing())? < kerf && !self.prepared.is_alone {
            return Err(CutError::Spacing);
        }
        Ok(())
    }

    pub(in crate::cutting) fn paths_of(&self, part: u32) -> ToolPaths<'a> {
        self.paths.get(part as usize).copied().unwrap_or_default()
    }
}
