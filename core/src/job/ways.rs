//! The ways in which a part may lie. Each question takes a few passes over its list of angles.

use super::Part;
use crate::geometry::{Point, Polygon};
use crate::numbers::{Angle, Coord};

/// The scan for an angle that fits starts with steps of 2⁻⁹ of a turn.
const SCAN_SHIFT: u32 = 23;
/// Half way between two quarter turns, in the bits of an angle.
const DIAGONAL: u32 = 1 << 29;
/// The most by which rounding to the grid changes the difference of two boxes' sides.
const ROUNDING: i64 = 2;

/// An angle, and whether the part is mirrored.
type Way = (Angle, bool);

impl Part<'_> {
    /// For each quarter turn, the nearest allowed angle, if one is nearer to it than to the others.
    pub(crate) fn upright_angles(&self) -> [Option<Angle>; 4] {
        let mut nearest = [0, 1, 2, 3].map(|turns| {
            (DIAGONAL, Some(Angle::quarter_turns(turns)).filter(|_| self.turns_freely()))
        });
        for &angle in self.angles() {
            let kept = &mut nearest[angle.nearest_quarter_turns() as usize];
            if angle.off_square().unsigned_abs() < kept.0 {
                *kept = (angle.off_square().unsigned_abs(), Some(angle));
            }
        }
        nearest.map(|(_, angle)| angle)
    }

    /// The allowed angle that is nearest to `wanted`. Of listed ones, `except` is passed over.
    pub(crate) fn nearest_angle(&self, wanted: Angle, except: Option<Angle>) -> Angle {
        let others = self.angles().iter().copied().filter(|&angle| Some(angle) != except);
        others.min_by_key(|angle| angle.distance(wanted)).unwrap_or(wanted)
    }

    /// A bit for each number of quarter turns that is allowed on top of `rest`, which is below one.
    pub(crate) fn quarter_turns_from(&self, rest: Angle) -> u8 {
        let alike = self.angles().iter().map(|angle| angle.split()).filter(|split| split.1 == rest);
        alike.fold(if self.turns_freely() { 0b1111 } else { 0 }, |all, (turns, _)| all | 1 << turns)
    }

    /// Whether there is a [way into](Part::way_into) `room`.
    pub(crate) fn fits_into(&self, room: Point) -> bool {
        self.ever_narrower(room, &|_| true).next().or_else(|| self.slanted_way(room)).is_some()
    }

    /// A way whose box is no larger than `room`: the narrowest of the upright ones, if any fits.
    /// So a longer list of angles starts a search just as its quarter turns would.
    pub(crate) fn way_into(&self, room: Point) -> Option<Way> {
        let upright = self.upright_angles();
        let narrowest =
            |is_wanted: &dyn Fn(Angle) -> bool| self.ever_narrower(room, is_wanted).last();
        narrowest(&|angle| upright.contains(&Some(angle)))
            .or_else(|| narrowest(&|_| true))
            .or_else(|| self.slanted_way(room))
    }

    /// Of the boxes that are no larger than `room`, at listed angles.
    pub(crate) fn least_width(&self, room: Point) -> Option<Coord> {
        let (angle, is_mirrored) = self.ever_narrower(room, &|_| true).last()?;
        Some(self.bounds_at(angle, is_mirrored).width())
    }

    /// The listed ways that fit `room` and are narrower than all before them.
    ///
    /// A turn of one radian changes a side of the box by the part's diameter at most. So a way
    /// that is far too large rules out the angles beside it, which spares most of a fine list.
    fn ever_narrower<'s>(
        &'s self,
        mut room: Point,
        is_wanted: &'s dyn Fn(Angle) -> bool,
    ) -> impl Iterator<Item = Way> + 's {
        const UPRIGHT: [Angle; 2] = [Angle::ZERO, Angle::quarter_turns(1)];
        let angles = self.angles.unwrap_or(&UPRIGHT);
        let ways =
            self.sides().flat_map(move |side| angles.iter().map(move |&angle| (angle, side)));
        let (mut misfit, mut ruled_out) = (Way::default(), 0);
        ways.filter(move |&(angle, is_mirrored)| {
            let is_ruled_out =
                is_mirrored == misfit.1 && i64::from(angle.distance(misfit.0)) < ruled_out;
            if is_ruled_out || !is_wanted(angle) {
                return false;
            }
            let size = self.bounds_at(angle, is_mirrored).size();
            let [width, height] = [size.x, size.y].map(i64::from);
            let excess = (width - i64::from(room.x)).max(height - i64::from(room.y));
            if excess > 0 {
                misfit = (angle, is_mirrored);
                ruled_out = (excess - ROUNDING) * i64::from(Angle::RADIAN.to_bits())
                    / (width + height + ROUNDING);
            } else {
                room.x = size.x - 1;
            }
            excess <= 0
        })
    }

    /// For a part that turns freely.
    fn slanted_way(&self, room: Point) -> Option<Way> {
        let angle = self.turns_freely().then(|| self.snuggest_angle(room))?;
        let size = self.bounds_at(angle, false).size();
        (size.x <= room.x && size.y <= room.y).then_some((angle, false))
    }

    /// The angle that leaves the most play in the tighter direction: a scan, then halving steps.
    fn snuggest_angle(&self, room: Point) -> Angle {
        // Holes add nothing to a box, and may have most of the points.
        let outline =
            self.outline.outer_ring().map_or(self.outline, |(_, ring)| Polygon::new(ring));
        let excess = |&bits: &u32| {
            let excess =
                Part { outline, ..*self }.bounds_at(Angle::from_bits(bits), false).size() - room;
            excess.x.max(excess.y)
        };
        let half_turn = (0..1 << (31 - SCAN_SHIFT)).map(|step| step << SCAN_SHIFT);
        let coarse: u32 = half_turn.min_by_key(excess).unwrap_or(0);
        Angle::from_bits((0..SCAN_SHIFT).rev().fold(coarse, |best, shift| {
            let tries = [best, best.wrapping_sub(1 << shift), best.wrapping_add(1 << shift)];
            tries.into_iter().min_by_key(excess).unwrap_or(best)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn passing_over_angles_misses_no_way_that_fits() {
        let (mut dice, mut fitting) = (Dice::new(1), 0);
        for case in 0..300 {
            let scale = [1, 30, 100_000][case % 3];
            let outline =
                dice.outline().mapped(|point| Point::new(point.x * scale, point.y * scale));
            let (first, step) = (dice.below(1 << 30) as u32, 1 << (22 + dice.below(5)));
            let angles: Vec<_> = (0..200u32)
                .map(|index| Angle::from_bits(index.wrapping_mul(step) ^ first))
                .collect();
            let part = Part::new(outline.polygon(), 1, &angles).with_mirroring(case % 2 == 0);
            let size = |(angle, is_mirrored)| part.bounds_at(angle, is_mirrored).size();
            let room = size((angles[dice.below(200) as usize], false)) + dice.point(1);
            let fits = |size: &Point| size.x <= room.x && size.y <= room.y;
            let ways = part.sides().flat_map(|side| angles.iter().map(move |&angle| (angle, side)));
            let least = ways.map(size).filter(fits).map(|size| size.x).min();
            assert_eq!(part.least_width(room), least);
            assert_eq!(part.fits_into(room), least.is_some());
            assert_eq!(part.way_into(room).map(|way| fits(&size(way))), least.map(|_| true));
            fitting += u32::from(least.is_some());
        }
        assert!((50..280).contains(&fitting), "{fitting}");
    }
}
