//! The angles below a quarter turn at which a part has stock shapes.

use heapless::Vec;

use crate::geometry::{Point, convex_hull};
use crate::job::Part;
use crate::memory::must_fit;
use crate::numbers::Angle;

/// For a part that turns freely: as drawn, as it fits the material, and flat on its longest sides.
const MOST_FREE_ANGLES: usize = 4;
/// The sides that are tried; several may be parallel or square to each other.
const LONGEST_SIDES: usize = 6;
/// Angles closer than this, about 0.005°, differ only by the drawing's rounding.
const SAME_ANGLE: u32 = 1 << 16;

/// How many angles [`stock_angles`] gives at most.
pub(super) fn most_stock_angles(part: &Part<'_>) -> usize {
    if part.turns_freely() { MOST_FREE_ANGLES } else { listed_angles(part).count() }
}

/// For the part as drawn. Its mirror image lies as well at the reversed angles.
pub(super) fn stock_angles<'a>(
    part: &Part<'a>,
    room: Point,
) -> impl Iterator<Item = Angle> + Clone + use<'a> {
    let free = if part.turns_freely() { promising_angles(part, room) } else { Vec::new() };
    listed_angles(part).chain(free)
}

/// The listed angles less their whole quarter turns, once each.
fn listed_angles<'a>(part: &Part<'a>) -> impl Iterator<Item = Angle> + Clone + use<'a> {
    let angles = part.angles();
    angles.iter().enumerate().filter_map(move |(index, angle)| {
        let rest = angle.split().1;
        angles[..index].iter().all(|earlier| earlier.split().1 != rest).then_some(rest)
    })
}

fn promising_angles(part: &Part<'_>, room: Point) -> Vec<Angle, MOST_FREE_ANGLES> {
    let hull = convex_hull(part.outline().points());
    let mut previous = hull.clone().last().unwrap_or_default();
    let mut longest = [Point::default(); LONGEST_SIDES];
    for corner in hull {
        let mut side = corner - core::mem::replace(&mut previous, corner);
        for kept in &mut longest {
            if side.squared_length() > kept.squared_length() {
                core::mem::swap(&mut side, kept);
            }
        }
    }
    let sides = longest.into_iter().filter(|&side| side != Point::default());
    let flat = sides.map(|side| Angle::towards(side.x, side.y).reversed());
    let fitting = part.way_into(room).map(|(angle, _)| angle);
    let mut angles = Vec::<Angle, MOST_FREE_ANGLES>::new();
    for angle in fitting.into_iter().chain([Angle::ZERO]).chain(flat) {
        let apart = |other: &Angle| angle.plus(other.reversed()).off_square().unsigned_abs();
        if !angles.is_full() && angles.iter().all(|other| apart(other) >= SAME_ANGLE) {
            must_fit(angles.push(angle.split().1));
        }
    }
    angles
}
