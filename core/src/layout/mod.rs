//! Where the parts lie, and the exact test that they may.

mod fault;
mod fingerprint;
mod verify;

pub use fault::LayoutFault;
pub(crate) use verify::Verifier;

use bytemuck::{Pod, Zeroable};

use crate::geometry::Point;
use crate::numbers::{Angle, Coord};

/// Where one copy lies: its outline is turned about its own origin, then translated.
///
/// Quarter turns are exact. At other angles each turned point is rounded to the nearest grid point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Placement {
    part: u32,
    angle: Angle,
    translation: Point,
}

impl Placement {
    /// A copy of the part with index `part`.
    pub const fn new(part: u32, angle: Angle, translation: Point) -> Self {
        Self { part, angle, translation }
    }

    /// The part's index in [`Job::parts`](crate::Job::parts).
    pub const fn part(&self) -> u32 {
        self.part
    }

    /// The anticlockwise turn.
    pub const fn angle(&self) -> Angle {
        self.angle
    }

    /// Where the part's own origin comes to lie.
    pub const fn translation(&self) -> Point {
        self.translation
    }
}

/// Placements on a strip that starts at the origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout<'a> {
    length: Coord,
    placements: &'a [Placement],
}

impl<'a> Layout<'a> {
    /// A layout from elsewhere, such as a file or a device. Nothing is checked here.
    pub const fn strip(length: Coord, placements: &'a [Placement]) -> Self {
        Self { length, placements }
    }

    /// The length of strip that is used.
    pub const fn length(&self) -> Coord {
        self.length
    }

    /// One placement for each copy.
    pub const fn placements(&self) -> &'a [Placement] {
        self.placements
    }
}
