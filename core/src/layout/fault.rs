//! Why a layout is not valid.

use core::fmt;

use crate::job::JobError;

/// Why a layout is not valid. Placements are named by their index in the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LayoutFault {
    /// The job itself is at fault, or the lent buffer is too small to test the layout.
    Job(JobError),
    /// A placement names a part that the job does not have.
    UnknownPart {
        /// The placement.
        placement: u32,
    },
    /// A placement has an angle that its part does not list.
    ForbiddenAngle {
        /// The placement.
        placement: u32,
    },
    /// A placed outline leaves the material.
    Outside {
        /// The placement.
        placement: u32,
    },
    /// Two placed outlines share some area.
    Overlap {
        /// The earlier placement.
        first: u32,
        /// The later placement.
        second: u32,
    },
    /// A part is placed more or less often than it is wanted.
    Count {
        /// Its index in [`Job::parts`](crate::Job::parts).
        part: u32,
    },
}

impl From<JobError> for LayoutFault {
    fn from(error: JobError) -> Self {
        Self::Job(error)
    }
}

impl fmt::Display for LayoutFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Job(error) => error.fmt(f),
            Self::UnknownPart { placement } => write!(f, "placement {placement} names no part"),
            Self::ForbiddenAngle { placement } => {
                write!(f, "placement {placement} is at an angle that its part does not allow")
            }
            Self::Outside { placement } => write!(f, "placement {placement} leaves the material"),
            Self::Overlap { first, second } => write!(f, "placements {first} and {second} overlap"),
            Self::Count { part } => write!(f, "part {part} is not placed as often as it is wanted"),
        }
    }
}

impl core::error::Error for LayoutFault {}
