//! Where the parts lie, and the exact test that they may.

mod bound;
mod enclose;
mod fault;
mod fingerprint;
mod first;
mod placement;
mod verify;

pub(crate) use bound::least_cost;
#[cfg(feature = "compaction")]
pub(crate) use enclose::box_around;
pub(crate) use enclose::enclose;
pub use fault::LayoutFault;
pub(crate) use first::first_layout;
pub use placement::Placement;
pub(crate) use verify::Verifier;

use crate::job::Job;
use crate::numbers::Coord;

/// The material that a layout takes. There is one kind for each [`Goal`](crate::Goal).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Extent {
    /// The start of the strip.
    Strip {
        /// Along x.
        length: Coord,
    },
    /// The job's sheet.
    Sheet,
    /// A circle about the origin.
    Circle {
        /// No point of a part is further from the origin.
        radius: Coord,
    },
    /// A rectangle that starts at the origin.
    Box {
        /// Along x.
        width: Coord,
        /// Along y.
        height: Coord,
    },
}

/// Placements, and the material that they take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout<'a> {
    extent: Extent,
    placements: &'a [Placement],
}

impl<'a> Layout<'a> {
    /// A layout from elsewhere, such as a file or a device. Nothing is checked here.
    pub const fn new(extent: Extent, placements: &'a [Placement]) -> Self {
        Self { extent, placements }
    }

    /// The material that is used.
    pub const fn extent(&self) -> Extent {
        self.extent
    }

    /// One placement for each copy. Only the goal `fill` may leave copies out.
    pub const fn placements(&self) -> &'a [Placement] {
        self.placements
    }

    /// What the search makes small: the strip's length, the value that is left off the sheet, the
    /// circle's radius, or the box's area.
    pub fn cost(&self, job: &Job<'_>) -> u64 {
        let unsigned = |length: Coord| u64::from(length.unsigned_abs());
        match self.extent {
            Extent::Strip { length } => unsigned(length),
            Extent::Circle { radius } => unsigned(radius),
            Extent::Box { width, height } => unsigned(width) * unsigned(height),
            Extent::Sheet => {
                let wanted = job
                    .parts()
                    .iter()
                    .map(|part| u64::from(part.value()) * u64::from(part.demand()));
                let placed = self
                    .placements
                    .iter()
                    .filter_map(|placed| job.parts().get(placed.part() as usize));
                placed.fold(wanted.fold(0, u64::saturating_add), |left, part| {
                    left.saturating_sub(part.value().into())
                })
            }
        }
    }
}
