//! Chooses the lines and the angles that a move tries.

use core::ops::Range;

use super::line::{Line, Trial};
use super::{Reach, State, tuning};
use crate::allowance::Paused;
use crate::anneal::Random;
use crate::contact::{Contacts, Pose, Shapes, Spot, has_further_angles};
use crate::geometry::{Axis, Rotation};
use crate::job::{Job, SheetId};
use crate::layout::Placement;
use crate::numbers::{Angle, Coord};

pub(super) fn random_axis(random: &mut Random) -> Axis {
    Axis::BOTH[random.index(2)]
}

pub(super) fn percent_of(length: u32, percent: u32) -> Coord {
    let (hundreds, rest) = (length / 100, length % 100);
    (u64::from(hundreds) * u64::from(percent) + u64::from(rest * percent / 100)).min(1 << 29)
        as Coord
}

/// The line through the nearest point to `spot` that is in the frame, `reach` to either side.
pub(super) fn line_through(state: &State<'_>, spot: Spot, axis: Axis, reach: Coord) -> Line {
    let inner_fit = state
        .arrangement
        .inner_fit(spot.pose, spot.sheet, &state.contacts.shapes)
        .unwrap_or_default();
    let at = inner_fit.nearest_to(spot.at);
    let from = axis.of(at).saturating_sub(reach).max(axis.of(inner_fit.min));
    let to = axis.of(at).saturating_add(reach).min(axis.of(inner_fit.max));
    Line { pose: spot.pose, sheet: spot.sheet, axis, level: axis.other().of(at), from, to }
}

/// A random line hardly ever beats a cheap spot, so the dearer a copy lies, the more it gets.
pub(super) fn random_line_count(state: &mut State<'_>, own: &Trial) -> u32 {
    let size = state.contacts.shapes.of(own.spot.pose).size;
    let per_line = u64::from(size) * u64::from(tuning::COST_PER_RANDOM_LINE);
    // The chance of one more line makes up for rounding down.
    let cost = own.cost + per_line * u64::from(state.random.below(256)) / 256;
    let is_earned = |&lines: &u32| cost >= per_line * u64::from(lines);
    (1..=tuning::MOST_RANDOM_LINES).rfind(is_earned).unwrap_or(0)
}

/// A line at a random pose: near the copy, through a corner of a no-fit polygon, or anywhere.
/// The last two may be on any sheet.
pub(super) fn random_line(state: &mut State<'_>, own: Spot, reach: Reach) -> Result<Line, Paused> {
    // A pause must not change what is drawn.
    let mut random = state.random.clone();
    let (pose, axis) = (random_pose(state, own, &mut random), random_axis(&mut random));
    let (far_permille, far_window) = match reach {
        Reach::Far => (tuning::FAR_PERMILLE, tuning::FAR_WINDOW_PERCENT),
        _ => (tuning::RARE_FAR_PERMILLE, tuning::NEAR_WINDOW_PERCENT),
    };
    let (at, sheet, window) = if random.below(1000) >= far_permille {
        let reach = percent_of(state.contacts.shapes.of(pose).size, tuning::NEARBY_REACH_PERCENT);
        let at = own.at + axis.point(0, random.between(-reach, reach));
        (at, own.sheet, tuning::NEAR_WINDOW_PERCENT)
    } else if random.chance(tuning::CORNER_PERCENT) {
        let other = random_neighbour(state, &mut random);
        let corner = state.contacts.table(other.pose, pose)?.corner(random.bits());
        (other.at + corner, other.sheet, far_window)
    } else {
        let sheet = state.arrangement.material.random_sheet(&mut random);
        let inner_fit =
            state.arrangement.inner_fit(pose, sheet, &state.contacts.shapes).unwrap_or_default();
        let mut at = random.point_in(inner_fit);
        if random.chance(tuning::RIM_PERCENT) {
            let rim = if random.coin() { inner_fit.min } else { inner_fit.max };
            at = axis.point(axis.of(at), axis.other().of(rim));
        }
        (at, sheet, far_window)
    };
    state.random = random;
    let fits = |&(pose, sheet): &(Pose, SheetId)| {
        state.arrangement.inner_fit(pose, sheet, &state.contacts.shapes).is_some()
    };
    let (pose, sheet) =
        [(pose, sheet), (own.pose, sheet)].into_iter().find(fits).unwrap_or((own.pose, own.sheet));
    Ok(line_through(state, Spot { pose, at, sheet }, axis, percent_of(state.mean_size, window)))
}

/// Any copy, or an obstacle on an open sheet.
fn random_neighbour(state: &State<'_>, random: &mut Random) -> Spot {
    let (obstacles, copies) = state.arrangement.spots().split_at(state.arrangement.obstacles().end);
    if !obstacles.is_empty() && random.chance(tuning::OBSTACLE_PERCENT) {
        let obstacle = obstacles[random.index(obstacles.len())];
        if let Some(sheet) = state.arrangement.material.random_of_kind(obstacle.sheet.kind, random)
        {
            return Spot { sheet, ..obstacle };
        }
    }
    copies[random.index(copies.len())]
}

pub(super) fn random_stock_pose(
    shapes: &Shapes<'_>,
    stock: Range<u32>,
    random: &mut Random,
) -> Option<Pose> {
    let mut poses = shapes.poses(stock.start + random.below(stock.end - stock.start));
    poses.nth(random.index(poses.clone().count()))
}

/// A stock pose of the same part, or a quarter turn of the copy's own at a further angle.
fn random_pose(
    state: &State<'_>,
    Spot { pose: own, sheet, .. }: Spot,
    random: &mut Random,
) -> Pose {
    let (shapes, has_others) = (&state.contacts.shapes, state.arrangement.material.count() > 1);
    let [first, end] = shapes.of(own).siblings;
    let pose = if own.shape() >= end && random.chance(tuning::FURTHER_POSE_PERCENT) {
        let turns = random.below(4);
        shapes.poses(own.shape()).find(|pose| pose.quarter_turns() == turns)
    } else {
        let (basic, in_use) = (shapes.basic(first..end), state.in_use(first..end));
        let is_basic = in_use == basic || random.chance(tuning::BASIC_POSE_PERCENT);
        random_stock_pose(shapes, if is_basic { basic } else { in_use }, random)
    };
    pose.filter(|&pose| has_others || state.arrangement.inner_fit(pose, sheet, shapes).is_some())
        .unwrap_or(own)
}

/// A turn to try for a copy that overlaps by `depth`, unless its part may not or is too detailed.
pub(super) fn random_turn(
    state: &mut State<'_>,
    job: &Job<'_>,
    spot: Spot,
    depth: u32,
) -> Option<Angle> {
    let shape = state.contacts.shapes.of(spot.pose);
    let part = &job.part(shape.part);
    if !(state.may_turn_finely && has_further_angles(part)) {
        return None;
    }
    // A new angle needs a new outline and new tables. Both grow with the square of their points.
    let kept = state.contacts.shapes.points(spot.pose).len() as u32;
    let drawn = part.outline().points().len() as u32;
    let pairs = kept * kept + drawn * drawn / tuning::SIMPLIFIED_PAIRS_PER_PAIR;
    if state.random.below(pairs) >= tuning::POINT_PAIRS_PER_TURN {
        return None;
    }
    if state.random.chance(tuning::MATCHING_TURN_PERCENT) {
        return turn_to_match(state, spot);
    }
    let bits = if state.random.chance(tuning::WIDE_TURN_PERCENT) {
        state.random.bits() >> (1 + state.random.below(tuning::WIDE_TURN_OCTAVES))
    } else {
        let to_clear = u64::from(depth) * u64::from(Angle::RADIAN.to_bits())
            / u64::from(shape.size.max(1))
            * u64::from(tuning::TURN_PERCENT)
            / 100;
        state.random.below(to_clear.clamp(tuning::LEAST_TURN_RANGE, tuning::MOST_TURN_RANGE) as u32)
    };
    let angle = Angle::from_bits(bits);
    Some(if state.random.coin() { angle } else { angle.reversed() })
}

/// The least turn that sets a copy square to one of its neighbours, if it is not already.
fn turn_to_match(state: &mut State<'_>, spot: Spot) -> Option<Angle> {
    let State { arrangement, contacts: Contacts { shapes, .. }, random, .. } = state;
    let (bounds, own) = (shapes.bounds(spot.pose).shifted(spot.at), shapes.placement(spot).angle());
    let neighbours = arrangement.copies().filter(|&copy| {
        arrangement.spots()[copy].sheet == spot.sheet && arrangement.bounds(copy).meets(&bounds)
    });
    let other = neighbours.clone().nth(random.index(neighbours.count()))?;
    let turn =
        shapes.placement(arrangement.spots()[other]).angle().plus(own.reversed()).off_square();
    (turn != 0).then(|| Angle::from_bits(turn as u32))
}

/// The spot, turned about its own origin, in a stock shape or the spare private one. It must fit
/// the frame. A part with a list turns to the nearest other angle in it.
pub(super) fn turned(
    state: &mut State<'_>,
    job: &Job<'_>,
    spot: Spot,
    turn: Angle,
) -> Option<Spot> {
    let old = state.contacts.shapes.placement(spot);
    let part = job.part(old.part());
    let angle = part.nearest_angle(old.angle().plus(turn), Some(old.angle()));
    state.contacts.allowance.spend(tuning::INSTRUCTIONS_PER_LISTED_ANGLE * part.angles().len());
    let turn = angle.plus(old.angle().reversed());
    let translation = spot.at + Rotation::new(turn).apply(old.translation() - spot.at);
    let new = Placement::new(old.part(), angle, translation)
        .with_mirroring(old.is_mirrored())
        .on_sheet(spot.sheet);
    let spot = state.contacts.spot(job, &new, state.arrangement.spare_shape())?;
    state.arrangement.inner_fit(spot.pose, spot.sheet, &state.contacts.shapes).map(|_| spot)
}
