//! The two soft constraints of a circle: reaching over the rim, and being out of balance.
//!
//! The circle stays on the origin. The centre of mass may be a little off, which is allowed for
//! in the radius.

use crate::contact::{Shapes, Spot};
use crate::geometry::{Axis, Point};
use crate::job::Job;
use crate::methods::squeeze::constraints::BREAKPOINT_PAIRS;
use crate::methods::squeeze::line::Line;
use crate::methods::squeeze::penalties::Penalties;
use crate::numbers::Coord;

/// Masses are shares of a whole of 2 to this power.
const MASS_BITS: u32 = 31;
/// Keeps a depth and its fixed charge within 30 bits.
const MOST_DEPTH: u64 = 1 << 29;

#[derive(Clone)]
pub(in crate::methods::squeeze) struct CircleConstraints {
    radius: Coord,
    /// How far the centre of mass may be from the origin, x and y added.
    tolerance: u64,
    total_mass: u64,
    copies: u64,
    /// Of all copies but one that is being moved.
    moment: [i64; 2],
    /// Of the copy that is being moved.
    share: i64,
}

impl CircleConstraints {
    /// Aims at layouts that, once centred, have a radius of at most `radius`.
    pub fn new(job: &Job<'_>, radius: Coord, tolerance: Coord) -> Self {
        let total_mass = job
            .wanted_parts()
            .map(|(_, part)| u64::from(part.mass()) * u64::from(part.demand()))
            .sum();
        Self {
            radius: (radius - tolerance).max(0),
            tolerance: tolerance as u64,
            total_mass,
            copies: job.copy_count().into(),
            moment: [0; 2],
            share: 0,
        }
    }

    /// Starts again from all copies.
    pub fn reset(&mut self, job: &Job<'_>, shapes: &Shapes<'_>, spots: &[Spot]) {
        self.moment = [0; 2];
        for &spot in spots {
            self.set_share(job, shapes, spot);
            self.put_down(shapes, spot);
        }
    }

    /// Takes a copy out of the moment, so that [`Self::cost`] prices it elsewhere.
    pub fn lift(&mut self, job: &Job<'_>, shapes: &Shapes<'_>, spot: Spot) {
        self.set_share(job, shapes, spot);
        let with_it_twice = self.moment_with(shapes, spot);
        self.moment =
            Axis::BOTH.map(|axis| self.moment[axis] - (with_it_twice[axis] - self.moment[axis]));
    }

    pub fn put_down(&mut self, shapes: &Shapes<'_>, spot: Spot) {
        self.moment = self.moment_with(shapes, spot);
    }

    fn set_share(&mut self, job: &Job<'_>, shapes: &Shapes<'_>, spot: Spot) {
        let mass = job.parts()[shapes.of(spot.pose).part as usize].mass();
        self.share =
            (((u64::from(mass) << MASS_BITS) + self.total_mass / 2) / self.total_mass) as i64;
    }

    #[inline(always)]
    fn moment_with(&self, shapes: &Shapes<'_>, Spot { pose, at, .. }: Spot) -> [i64; 2] {
        let centre = at + shapes.of(pose).centre_of_mass.turned(pose.quarter_turns());
        Axis::BOTH.map(|axis| self.moment[axis] + self.share * i64::from(axis.of(centre)))
    }

    /// How far a copy of mean mass would have to move to restore the balance.
    pub fn imbalance(&self) -> u32 {
        self.imbalance_of(self.moment)
    }

    #[inline(always)]
    fn imbalance_of(&self, [x, y]: [i64; 2]) -> u32 {
        let off_centre = (x.unsigned_abs() + y.unsigned_abs()) >> MASS_BITS;
        (off_centre.saturating_sub(self.tolerance) * self.copies).min(MOST_DEPTH) as u32
    }

    /// How far a copy at `spot` reaches over the rim, if it does.
    #[inline(always)]
    pub fn overhang(&self, shapes: &Shapes<'_>, Spot { pose, at, .. }: Spot) -> Option<u32> {
        let origin = at.turned(pose.quarter_turns().wrapping_neg());
        let furthest =
            shapes.points(pose).iter().map(|&point| (point + origin).squared_length()).max()?;
        let radius = self.radius as u64;
        (furthest > radius * radius).then(|| (furthest.isqrt() - radius).min(MOST_DEPTH) as u32)
    }

    /// What the lifted copy would pay at `spot`, and how far it would reach over the rim.
    pub fn cost(&self, shapes: &Shapes<'_>, penalties: &Penalties<'_>, spot: Spot) -> (u64, u32) {
        let overhang = self.overhang(shapes, spot);
        let for_rim = overhang.map_or(0, |depth| penalties.cost(penalties.wall(), depth));
        let imbalance = self.imbalance_of(self.moment_with(shapes, spot));
        (for_rim + penalties.imbalance_cost(imbalance), overhang.unwrap_or(0))
    }

    /// The points of a line that matter to the lifted copy: where it touches the rim at either
    /// end, and where it balances the others.
    pub fn breakpoints(&self, shapes: &Shapes<'_>, line: &Line) -> [[Coord; 2]; BREAKPOINT_PAIRS] {
        let squared_radius = Point::new(self.radius, 0).squared_length();
        let (mut low, mut high) = (line.from, line.to);
        for point in shapes.points(line.pose) {
            let point = point.turned(line.pose.quarter_turns());
            let (along, across) = (line.axis.of(point), line.axis.other().of(point) + line.level);
            let squared_half_chord =
                squared_radius.saturating_sub(Point::new(across, 0).squared_length());
            let is_beyond =
                |end: Coord| Point::new(end + along, 0).squared_length() > squared_half_chord;
            if low + along < 0 && is_beyond(low) {
                low = -(squared_half_chord.isqrt() as Coord) - along;
            }
            if high + along > 0 && is_beyond(high) {
                high = squared_half_chord.isqrt() as Coord - along;
            }
        }
        let rim = if low <= high { [low, high] } else { [low.midpoint(high); 2] };
        let at_zero = self.moment_with(shapes, Spot { pose: line.pose, ..Spot::default() });
        let balance =
            (-at_zero[line.axis] / self.share.max(1)).clamp(line.from.into(), line.to.into());
        [rim, [balance as Coord, Coord::MAX]]
    }

    /// Invariant, while no copy is lifted: the moment is that of the spots.
    pub fn moment_matches_spots(&self, job: &Job<'_>, shapes: &Shapes<'_>, spots: &[Spot]) -> bool {
        let mut fresh = self.clone();
        fresh.reset(job, shapes, spots);
        fresh.moment == self.moment
    }
}
