//! The three moves of section 3: a translation, a rotation or an inversion of one copy.

use crate::anneal::Random;
use crate::job::Part;
use crate::methods::bodies::Pose;

/// Of eight moves, so many are rotations, and one is an inversion, where the part has such moves.
const ROTATIONS: u32 = 2;
/// The reach of a move is the greatest halved fewer than so many times.
const HALVINGS: u32 = 10;

/// The paper gives no sizes. Every scale is as likely as any other, so one rule serves both the hot
/// layout and the jammed one.
pub(super) fn neighbour(
    pose: Pose,
    part: &Part<'_>,
    needs_mirroring: bool,
    greatest_reach: u64,
    random: &mut Random,
) -> Pose {
    let (kind, halvings) = (random.below(8), random.below(HALVINGS));
    match kind {
        0 if needs_mirroring => Pose { is_mirrored: !pose.is_mirrored, ..pose },
        1..=ROTATIONS if part.turns_freely() => pose.twisted(i32::MAX as u32 >> halvings, random),
        1..=ROTATIONS if part.angles().len() > 1 => pose.at_random_angle(part, random),
        _ => pose.nudged(greatest_reach >> halvings, random),
    }
}
