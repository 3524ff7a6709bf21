//! Where X0 Y0 is, in every output but the result itself.

use super::{Bounds, Vector};

/// Where X0 Y0 is, in every output but the result's own file. As text, its name in any case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// As in the result and the sheet's own file, so that an offcut can stay on the machine.
    #[default]
    Result,
    /// The lower left corner of the box round the material.
    Corner,
}

impl Origin {
    /// In the result's coordinates, for material in this box.
    pub(crate) fn of(self, material: Bounds) -> Vector {
        match self {
            Self::Result => Vector::ZERO,
            Self::Corner => material.min,
        }
    }
}
