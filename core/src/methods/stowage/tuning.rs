//! Every tuned value of the stowage.

use crate::numbers::Coord;

/// What counts as one unit of work, roughly in Cortex-M4 instructions.
pub const UNIT_INSTRUCTIONS: usize = 150_000;
/// And what a look at one kind or one copy, at one point, at a copy's box and at a tile take.
pub const PER_ENTRY: usize = 40;
pub const PER_POINT: usize = 40;
pub const PER_BOX: usize = 300;
pub const PER_TILE: usize = 2_000;
/// The passes over a part's points that finding one pocket may take.
pub const POCKET_PASSES: usize = 8;
/// To sort and measure one placement.
pub const PER_PLACEMENT: usize = 1_000;

/// A pocket whose share of its part's points comes to fewer than this is blurred in simplifying.
pub const LEAST_POINTS_TO_BE_SEEN: u128 = 16;
/// With those points over this, its rough shape remains.
pub const GLIMPSE_DIVISOR: u64 = 8;
/// `squeeze` finds a fit that leaves this share of the pocket's size all round.
pub const PLAY_DIVISOR: Coord = 32;
/// So many of its largest guests decide whether a pocket is a close fit.
pub const GUESTS_THAT_DECIDE: usize = 4;
/// A pocket that `squeeze` can see has memory for so many guests.
pub const BERTHS_PER_SEEN_POCKET: u64 = 24;
/// A bay is worth more to the parts that could reach into it, unless its guests fill this much.
pub const LEAST_BAY_FILL_PERCENT: u32 = 40;
/// `squeeze` fills one that it has a glimpse of nearly as well as the rest of the material.
pub const LEAST_GLIMPSED_BAY_FILL_PERCENT: u32 = 75;
/// At an odd angle, rounding two outlines and their positions closes a gap by less than this.
pub const ROUNDING_SLACK: Coord = 5;
/// The angles in a quarter turn that are tried for a part that turns freely.
pub const ANGLES_PER_QUARTER: u32 = 8;

/// The units that the plan may take, and so many more for each guest that it stows.
pub const PLAN_UNITS: u32 = 6_000;
pub const PLAN_UNITS_PER_GUEST: u32 = 400;

/// The gaps are first tried after so many moves, and so many more for each copy.
pub const FIRST_GAP_MOVES: u64 = 1_000;
pub const FIRST_GAP_MOVES_PER_COPY: u64 = 30;
/// For each unit that goes to the gaps, `squeeze` makes so many moves.
pub const MOVES_PER_GAP_UNIT: u64 = 32;
/// The units that one copy may take in vain, or as many as the moves so far have earned.
pub const LEAST_GAP_PATIENCE: u64 = 800;
