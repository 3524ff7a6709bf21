//! Rows of one pose that alternate with rows of another, pushed together until they touch.

use super::super::State;
use super::super::tuning::{self, MOST_INTERLEAVED};
use crate::allowance::Paused;
use crate::anneal::Random;
use crate::contact::{Contacts, Pose, Spot, Table};
use crate::geometry::{Axis, Point};
use crate::job::SheetId;
use crate::numbers::Coord;

/// Lengths are between the lowest corners of the copies' boxes.
#[derive(Clone, Copy, Default)]
pub(in crate::methods::squeeze) struct Pattern {
    /// Of the even and the odd rows: the same, or half a turn apart.
    pub poses: [Pose; 2],
    /// The direction from row to row.
    pub axis: Axis,
    /// From copy to copy in a row.
    period: Coord,
    /// How far an odd row, and the next even one, are shifted along an even row.
    shifts: [Coord; 2],
    /// How far they are from it: the second is the pitch.
    distances: [Coord; 2],
}

impl Pattern {
    pub fn new(poses: [Pose; 2], axis: Axis) -> Self {
        Self { poses, axis, ..Self::default() }
    }

    /// Draws the period and the shifts, often so that rows end at the frame. `size` is that of the
    /// part with its gap, and `play` is how far its box can move in the frame.
    pub fn redraw(&mut self, size: Point, play: Point, random: &mut Random) {
        let (size, play) = (self.axis.other().of(size), self.axis.other().of(play));
        let [fewer, more] = tuning::HALF_PERIODS_IN_A_ROW;
        let halves = 2 * (play / size) + random.between(fewer, more);
        self.period = match random.below(tuning::PERIOD_CHOICES) {
            0 => 0,
            1 => random.between(size / 2, 2 * size),
            _ => (2 * play / halves.max(1)).min(2 * size),
        };
        let period = if self.period == 0 { size } else { self.period };
        let mut shift =
            || [0, period / 2, play % period, random.between(0, period)][random.index(4)];
        self.shifts = [shift(), shift()];
        self.shifts[1] = [0, 0, 2 * self.shifts[0], self.shifts[1]][random.index(4)];
    }

    /// Changes the period or the shifts, mostly by a little.
    pub fn nudge(&mut self, random: &mut Random) {
        let [largest, smallest] = tuning::NUDGE_HALVINGS;
        let reach = (self.period >> random.between(largest, smallest)).max(1);
        let change = random.between(-reach, reach);
        let [period, odd, even] = tuning::NUDGES[random.index(tuning::NUDGES.len())];
        self.period += period * change;
        self.shifts = [self.shifts[0] + odd * change, self.shifts[1] + even * change];
    }

    /// The first half of the pushing: keeps the copies of one pose apart.
    pub fn push_alike(&mut self, contacts: &mut Contacts<'_>, size: Point) -> Result<(), Paused> {
        let (table, along) = (contacts.table(self.poses[0], self.poses[0])?, self.axis.other());
        let least = far_ends(&table, along, 0)[1].max(along.of(size) / MOST_INTERLEAVED + 1);
        self.period = self.period.clamp(least, least.max(2 * along.of(size)));
        self.shifts = self.shifts.map(|shift| shift.rem_euclid(self.period));
        self.distances[1] = self.axis.of(size) / MOST_INTERLEAVED + 1;
        for pitches in 1..=MOST_INTERLEAVED {
            let [_, ahead] = self.clearances(&table, size, self.shift_of(2 * pitches as u32));
            self.widen(ahead, pitches);
        }
        Ok(())
    }

    /// The second half, which has a table of its own, so that a step may pause between the two.
    pub fn push_unlike(&mut self, contacts: &mut Contacts<'_>, size: Point) -> Result<(), Paused> {
        let [even, odd] = self.poses.map(|pose| contacts.shapes.bounds(pose).min);
        let (table, skew) = (contacts.table(self.poses[0], self.poses[1])?, even - odd);
        let (skew_across, skew_along) = (self.axis.of(skew), self.axis.other().of(skew));
        let clearances = |pattern: &Self, pitches: Coord| {
            let shift =
                i64::from(pitches) * i64::from(pattern.shifts[1]) % i64::from(pattern.period);
            let [behind, ahead] =
                pattern.clearances(&table, size, shift as Coord + pattern.shifts[0] + skew_along);
            [behind + skew_across, ahead - skew_across]
        };
        self.distances[0] = clearances(self, 0)[1].max(0);
        for pitches in 1..=MOST_INTERLEAVED {
            self.widen(clearances(self, pitches)[1] - self.distances[0], pitches);
            self.widen(clearances(self, -pitches)[0].max(0) + self.distances[0], pitches);
        }
        Ok(())
    }

    fn widen(&mut self, distance: Coord, pitches: Coord) {
        self.distances[1] = self.distances[1].max((distance + pitches - 1) / pitches);
    }

    /// How far behind, and how far ahead of a copy, a row with that shift must be.
    #[inline(never)]
    fn clearances(&self, table: &Table<'_>, size: Point, shift: Coord) -> [Coord; 2] {
        let reach = self.axis.other().of(size) + 1;
        let lowest = (shift + reach).rem_euclid(self.period) - reach;
        let ends = (lowest..=reach)
            .step_by(self.period as usize)
            .map(|level| far_ends(table, self.axis, level));
        ends.fold([0; 2], |most, ends| [most[0].max(ends[0]), most[1].max(ends[1])])
    }

    fn shift_of(&self, row: u32) -> Coord {
        let [odd, even] = self.shifts.map(|shift| shift as u64);
        ((u64::from(row % 2) * odd + u64::from(row / 2) * even) % self.period as u64) as Coord
    }

    /// The place of a row's first copy across and along the rows, if it is not beyond `play`.
    pub fn row(&self, row: u32, play: Point) -> Option<[Coord; 2]> {
        let [odd, even] = self.distances.map(i64::from);
        let distance = i64::from(row % 2) * odd + i64::from(row / 2) * even;
        (distance <= i64::from(self.axis.of(play))).then(|| [distance as Coord, self.shift_of(row)])
    }

    /// The first spot of each row on a sheet without obstacles, and the copies in the row.
    pub fn rows(
        &self,
        state: &State<'_>,
        sheet: SheetId,
    ) -> impl Iterator<Item = (Spot, u32)> + Clone {
        let rows = (0..tuning::MOST_LATTICE_ROWS).map_while(move |row| {
            let pose = self.poses[row as usize % 2];
            let inner_fit = state.arrangement.inner_fit(pose, sheet, &state.contacts.shapes)?;
            let [distance, shift] = self.row(row, inner_fit.size())?;
            let at = inner_fit.min + self.axis.point(distance, shift);
            let play = self.axis.other().of(inner_fit.size()) - shift;
            Some((play >= 0).then(|| (Spot { pose, at, sheet }, (play / self.period) as u32 + 1)))
        });
        rows.flatten()
    }

    /// From copy to copy in a row.
    pub fn step(&self) -> Point {
        self.axis.point(0, self.period)
    }

    pub fn period(&self) -> Coord {
        self.period
    }
}

/// How far the line is blocked behind and ahead of the origin.
#[inline(never)]
fn far_ends(table: &Table<'_>, axis: Axis, level: Coord) -> [Coord; 2] {
    let mut ends = [0; 2];
    table.visit_spans(axis, level, &mut |low, high| ends = [ends[0].max(-low), ends[1].max(high)]);
    ends
}
