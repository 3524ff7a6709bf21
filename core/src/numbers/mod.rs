//! Grid coordinates, angles, and the integer arithmetic that the other layers share.

mod angle;
mod divide;

pub use angle::Angle;
pub(crate) use divide::{floor_div_rem, wide_div_ceil, wide_div_floor};
pub use divide::{signed_wide_div, wide_div};

/// A coordinate or a length, in grid steps.
pub type Coord = i32;

/// No coordinate is further from zero than this.
///
/// It is under 2³⁰, so a difference fits 32 bits, a cross product of differences fits 64, and a
/// product of two cross products fits 128.
pub const MAX_COORD: Coord = 1_000_000_000;

/// No coordinate of a part's own outline is further from zero than this.
///
/// It leaves room to turn two parts by any angle and add them into a no-fit polygon.
pub const MAX_PART_COORD: Coord = 100_000_000;

/// About so many per cent of a cost or a count. It cannot overflow.
pub(crate) fn share(whole: u64, percent: u32) -> u64 {
    (whole / 100).saturating_mul(percent.into())
}
