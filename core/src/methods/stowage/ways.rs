//! The ways in which a part is tried, the likeliest first.

use super::tuning::ANGLES_PER_QUARTER;
use crate::geometry::{Point, Polygon};
use crate::job::{Part, Placement};
use crate::numbers::Angle;

/// The directions by which an outline is lined up with one like it.
#[derive(Clone, Copy)]
pub(super) struct Grain([Point; 2]);

impl Grain {
    /// Its longest edge, and about its longest chord.
    pub fn of(points: impl Iterator<Item = Point> + Clone) -> Self {
        let edges = points.clone().zip(points.clone().cycle().skip(1)).map(|(from, to)| to - from);
        let furthest = |from: Point| {
            points.clone().max_by_key(|&to| (to - from).squared_length()).unwrap_or(from)
        };
        let end = furthest(furthest(points.clone().next().unwrap_or_default()));
        Self([edges.max_by_key(|edge| edge.squared_length()).unwrap_or(end), furthest(end) - end])
    }

    /// Whether turning an outline of this grain and area makes next to no difference.
    fn is_round(self, doubled_area: i128) -> bool {
        // 99 % of the circle over the chord.
        doubled_area * 200 >= i128::from(self.0[1].squared_length()) * 311
    }
}

/// The way of a rank, unless they have run out. The same way may come again, or a forbidden one.
///
/// Quarter turns come first. Then a part that turns freely is lined up with the `pocket`, and
/// after that turned in even steps. Four ways in a row are quarter turns of each other.
pub(super) fn way(
    (index, part): (u32, &Part<'_>),
    solid: Polygon<'_>,
    pocket: Grain,
    rank: u32,
) -> Option<Placement> {
    let sides = part.sides().count() as u32;
    let (turn, is_mirrored, family) = (rank % 4, rank / 4 % sides == 1, rank / 4 / sides);
    let own = || Grain::of(solid.points().iter().copied());
    let direction = |vector: Point| Angle::towards(vector.x, vector.y);
    let angle = match family {
        0 => Angle::ZERO,
        _ if !part.turns_freely() => {
            let rest = |angle: &Angle| angle.split().1;
            let rests = part.angles().iter().map(rest).filter(|&rest| rest != Angle::ZERO);
            let after = |last: &Angle| rests.clone().filter(|rest| rest > last).min();
            core::iter::successors(rests.clone().min(), after).nth(family as usize - 1)?
        }
        1 if own().is_round(solid.doubled_area()) => return None,
        1 | 2 => {
            let [own, theirs] = [own(), pocket].map(|it| direction(it.0[family as usize - 1]));
            theirs.plus(if is_mirrored { own } else { own.reversed() })
        }
        _ if family - 2 < ANGLES_PER_QUARTER => Angle::from_bits(
            (family - 2) * (Angle::quarter_turns(1).to_bits() / ANGLES_PER_QUARTER),
        ),
        _ => return None,
    };
    let angle = angle.plus(Angle::quarter_turns(turn));
    Some(Placement::new(index, angle, Point::default()).with_mirroring(is_mirrored))
}

/// A number that is the same for the same points, wherever they lie and in whatever order.
pub(super) fn likeness(outline: Polygon<'_>, quarter_turns: u32) -> u32 {
    const GOLDEN_RATIO: u32 = 0x9e37_79b9;
    let corner = outline.bounds().turned(quarter_turns).min;
    let mix =
        |hash: u32, word: i32| (hash ^ word as u32).wrapping_mul(GOLDEN_RATIO).rotate_left(15);
    let points = outline.points().iter().map(|point| point.turned(quarter_turns) - corner);
    points.map(|Point { x, y }| mix(mix(mix(1, x), y), 0)).fold(0, u32::wrapping_add)
}
