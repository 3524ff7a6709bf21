//! Copies that move one at a time and are tested outline against outline, with no no-fit polygon.

mod body;
#[cfg(test)]
pub(super) mod testing;

pub(super) use body::{Body, Disc, Pose};

use crate::allowance::{Allowance, Paused};
use crate::geometry::{Point, Polygon, Rect};
use crate::job::{Job, Part};
use crate::layout::Placement;
use crate::memory::{Arena, List, must_fit};
use crate::numbers::{Coord, MAX_COORD, MAX_PART_COORD};

/// No centre goes further from the origin. That keeps every point within `MAX_COORD`.
pub(super) const BOARD: Coord = MAX_COORD - 3 * MAX_PART_COORD;

/// The placed copies, and one trial: another pose for one of them, or a copy that is yet to be added.
pub(super) struct Bodies<'m> {
    /// For each part, in its own coordinates.
    discs: &'m mut [Disc],
    placed: List<'m, Body>,
    /// The trial's outline, then each copy's.
    points: &'m mut [Point],
    trial_room: u32,
    trial: Body,
    moving: usize,
}

impl<'m> Bodies<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let counts =
            job.wanted_parts().map(|(_, p)| p.outline().points().len() * p.demand() as usize);
        Self {
            discs: arena.take(job.parts().len()),
            placed: arena.list(job.copy_count() as usize),
            points: arena.take_dirty(job.most_points() + counts.sum::<usize>()),
            trial_room: job.most_points() as u32,
            trial: Body::default(),
            moving: 0,
        }
    }

    /// Chooses the point about which each part turns. Gives the radius of a disc that is as large as
    /// all the copies' discs together: a length that follows the job's scale.
    pub fn centre_parts(&mut self, job: &Job<'_>, centre: impl Fn(&Part<'_>) -> Point) -> u64 {
        let mut squares = 0u128;
        for (index, part) in job.wanted_parts() {
            let disc = Disc::around(centre(&part), part.outline().points());
            squares += (disc.radius as u128).pow(2) * u128::from(part.demand());
            self.discs[index as usize] = disc;
        }
        u64::try_from(squares).unwrap_or(u64::MAX).isqrt().min(BOARD as u64)
    }

    /// The disc of a part, in its own coordinates.
    pub fn disc(&self, part: u32) -> Disc {
        self.discs[part as usize]
    }

    pub fn placed(&self) -> &[Body] {
        &self.placed
    }

    pub fn trial(&self) -> &Body {
        &self.trial
    }

    /// The copy that the trial is for.
    pub fn moving(&self) -> usize {
        self.moving
    }

    /// The copies that the trial leaves where they are.
    pub fn others(&self) -> impl Iterator<Item = &Body> {
        self.placed[..self.moving].iter().chain(self.placed.iter().skip(self.moving + 1))
    }

    pub fn points(&self, body: &Body) -> &[Point] {
        &self.points[body.points()]
    }

    pub fn clear(&mut self) {
        self.placed.clear();
    }

    /// Makes one more copy of `part` the trial.
    pub fn try_adding(&mut self, job: &Job<'_>, part: u32, pose: Pose) {
        self.moving = self.placed.len();
        self.turn_trial(job, part, pose);
    }

    /// Makes another pose of a placed copy the trial.
    pub fn try_moving(&mut self, job: &Job<'_>, copy: usize, pose: Pose) {
        self.moving = copy;
        let body = self.placed[copy];
        if (Pose { centre: pose.centre, ..body.pose() }) != pose {
            return self.turn_trial(job, body.placement.part(), pose);
        }
        let shift = pose.centre - body.disc.centre;
        self.points.copy_within(body.points(), 0);
        self.trial = Body { start: 0, ..body.shifted(shift) };
        self.points[self.trial.points()].iter_mut().for_each(|point| *point = *point + shift);
    }

    fn turn_trial(&mut self, job: &Job<'_>, part: u32, pose: Pose) {
        let at_origin =
            Placement::new(part, pose.angle, Point::default()).with_mirroring(pose.is_mirrored);
        let (rotation, disc) = (at_origin.rotation(), self.disc(part));
        let translation = pose.centre - rotation.apply(disc.centre);
        let outline = job.parts()[part as usize].outline();
        let points = rotation.place(outline, translation, self.points).points();
        self.trial = Body {
            placement: at_origin.at(translation),
            disc: Disc { centre: pose.centre, ..disc },
            bounds: Rect::around(points.iter().copied()),
            start: 0,
            count: points.len() as u32,
        };
    }

    pub fn accept_trial(&mut self) {
        let end = self.placed.last().map_or(self.trial_room, |last| last.start + last.count);
        match self.placed.get_mut(self.moving) {
            Some(body) => *body = Body { start: body.start, ..self.trial },
            None => drop(self.placed.push(Body { start: end, ..self.trial })),
        }
        self.points.copy_within(self.trial.points(), self.placed[self.moving].start as usize);
    }

    /// Roughly the instructions that a move takes apart from its overlap tests.
    pub fn move_effort(&self) -> usize {
        60 * (self.trial.count as usize + self.placed.len())
    }

    /// The next of the other copies, from `cursor` on, that `body` overlaps.
    ///
    /// Outlines are compared only where the discs overlap (Marques et al., section 5).
    pub fn next_overlap(
        &self,
        job: &Job<'_>,
        body: &Body,
        cursor: &mut usize,
        allowance: &mut Allowance,
    ) -> Result<Option<usize>, Paused> {
        for (index, other) in self.placed.iter().enumerate().skip(*cursor) {
            if index == self.moving
                || !body.disc.overlaps(&other.disc)
                || !body.bounds.overlaps(&other.bounds)
            {
                continue;
            }
            allowance.check()?;
            allowance.spend(((body.count + 50) * (other.count + 50)) as usize);
            *cursor = index + 1;
            // In the verifier's order, so that both agree even if rounding has spoilt an outline.
            let (later, earlier) = if index < self.moving { (body, other) } else { (other, body) };
            if self.outline(job, later).overlaps(&self.outline(job, earlier)) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn outline<'a>(&'a self, job: &Job<'a>, body: &Body) -> Polygon<'a> {
        body.part(job).outline().over(self.points(body))
    }

    pub fn propose(&self, proposal: &mut List<'_, Placement>) {
        must_fit(proposal.extend(self.placed.iter().map(|body| body.placement)));
    }
}
