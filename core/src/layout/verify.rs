//! The exact verifier. It looks only at the placed outlines and has no tolerance.

use super::{Layout, LayoutFault, Placement};
use crate::geometry::{Point, Polygon, Rect, Rotation};
use crate::job::{Job, JobError};
use crate::memory::Arena;
use crate::numbers::{Coord, MAX_COORD};

impl Layout<'_> {
    /// The size of the buffer that [`Layout::verify`] needs for layouts of `job`.
    pub fn verify_memory(job: &Job<'_>) -> usize {
        let mut arena = Arena::new(&mut []);
        Verifier::new(job, &mut arena);
        arena.needed()
    }

    /// Tests that every wanted copy is placed once, at an allowed angle, on the material, and
    /// overlapping no other. Touching is allowed.
    pub fn verify(&self, job: &Job<'_>, memory: &mut [u8]) -> Result<(), LayoutFault> {
        job.check()?;
        let mut arena = Arena::new(memory);
        let mut verifier = Verifier::new(job, &mut arena);
        arena.check().map_err(JobError::Memory)?;
        verifier.verify(job, *self)
    }
}

/// The test in stages, so that a search can spread it over several steps. The job has been checked.
pub(crate) struct Verifier<'m> {
    counts: &'m mut [u32],
    bounds: &'m mut [Rect],
    outlines: [&'m mut [Point]; 2],
}

impl<'m> Verifier<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        Self {
            counts: arena.take_dirty(job.parts().len()),
            bounds: arena.take_dirty(job.copy_count().min(Job::MAX_COPIES) as usize),
            outlines: [(); 2].map(|()| arena.take_dirty(job.most_points())),
        }
    }

    pub fn verify(&mut self, job: &Job<'_>, layout: Layout<'_>) -> Result<(), LayoutFault> {
        self.check_each_alone(job, layout)?;
        (0..layout.placements.len())
            .try_for_each(|index| self.check_against_earlier(job, layout, index).map(drop))
    }

    /// The first stage: parts, counts, angles and the material's edge.
    pub fn check_each_alone(
        &mut self,
        job: &Job<'_>,
        layout: Layout<'_>,
    ) -> Result<(), LayoutFault> {
        self.counts.fill(0);
        for (placement, placed) in (0..=u32::MAX).zip(layout.placements) {
            let count = self.counts.get_mut(placed.part as usize);
            let count = count.ok_or(LayoutFault::UnknownPart { placement })?;
            *count = count.saturating_add(1);
        }
        let mut counts = (0..=u32::MAX).zip(job.parts().iter().zip(&*self.counts));
        if let Some((part, _)) = counts.find(|&(_, (part, &count))| part.demand() != count) {
            return Err(LayoutFault::Count { part });
        }
        for ((placement, placed), bounds) in (0..).zip(layout.placements).zip(&mut *self.bounds) {
            let part = &job.parts()[placed.part as usize];
            if !part.angles().contains(&placed.angle) {
                return Err(LayoutFault::ForbiddenAngle { placement });
            }
            let (own, shift) = (part.bounds_at(placed.angle), placed.translation);
            let is_inside = |min: Coord, max: Coord, shift: Coord, limit: Coord| {
                shift.saturating_add(min) >= 0 && shift.saturating_add(max) <= limit.min(MAX_COORD)
            };
            if !is_inside(own.min.x, own.max.x, shift.x, layout.length)
                || !is_inside(own.min.y, own.max.y, shift.y, job.strip_height())
            {
                return Err(LayoutFault::Outside { placement });
            }
            *bounds = own.shifted(shift);
        }
        Ok(())
    }

    /// The second stage, once for each placement. It gives the pairs of edges that it had to look at.
    pub fn check_against_earlier(
        &mut self,
        job: &Job<'_>,
        layout: Layout<'_>,
        index: usize,
    ) -> Result<usize, LayoutFault> {
        let [own_points, their_points] = &mut self.outlines;
        let own = place(job, &layout.placements[index], own_points);
        let mut edge_pairs = 0usize;
        for earlier in (0..index).filter(|&i| self.bounds[i].overlaps(&self.bounds[index])) {
            let theirs = place(job, &layout.placements[earlier], their_points);
            if own.overlaps(&theirs) {
                return Err(LayoutFault::Overlap { first: earlier as u32, second: index as u32 });
            }
            edge_pairs = edge_pairs.saturating_add(own.points().len() * theirs.points().len());
        }
        Ok(edge_pairs)
    }
}

fn place<'a>(job: &Job<'a>, placement: &Placement, room: &'a mut [Point]) -> Polygon<'a> {
    let outline = job.parts()[placement.part as usize].outline();
    let rotation = Rotation::new(placement.angle);
    for (placed, &point) in room.iter_mut().zip(outline.points()) {
        *placed = rotation.apply(point) + placement.translation;
    }
    outline.over(&room[..outline.points().len()])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::ring;
    use crate::{Angle, Part};

    const HALF_TURN: Angle = Angle::quarter_turns(2);

    /// Judges a first triangle at the origin and the given ones, in a strip of 30 by 20.
    fn judge(others: &[(u32, Angle, i32, i32)]) -> Result<(), LayoutFault> {
        let triangle = ring(&[(0, 0), (30, 0), (0, 20)]);
        let parts = [Part::new(Polygon::new(&triangle), 2, &[Angle::ZERO, HALF_TURN])];
        let job = Job::strip(20, &parts);
        let placements: Vec<_> = [(0, Angle::ZERO, 0, 0)]
            .iter()
            .chain(others)
            .map(|&(part, angle, x, y)| Placement::new(part, angle, Point::new(x, y)))
            .collect();
        Layout::strip(30, &placements).verify(&job, &mut vec![0; Layout::verify_memory(&job)])
    }

    #[test]
    fn touching_is_allowed_and_one_step_more_is_not() {
        assert_eq!(judge(&[(0, HALF_TURN, 30, 20)]), Ok(()));
        assert_eq!(judge(&[(0, HALF_TURN, 31, 20)]), Err(LayoutFault::Outside { placement: 1 }));
        assert_eq!(judge(&[(0, HALF_TURN, 30, 19)]), Err(LayoutFault::Outside { placement: 1 }));
        assert_eq!(
            judge(&[(0, Angle::ZERO, 0, 0)]),
            Err(LayoutFault::Overlap { first: 0, second: 1 })
        );
    }

    #[test]
    fn parts_counts_and_angles_are_held_to_the_job() {
        let quarter = Angle::quarter_turns(1);
        assert_eq!(judge(&[]), Err(LayoutFault::Count { part: 0 }));
        assert_eq!(judge(&[(0, HALF_TURN, 30, 20); 2]), Err(LayoutFault::Count { part: 0 }));
        assert_eq!(
            judge(&[(1, HALF_TURN, 30, 20)]),
            Err(LayoutFault::UnknownPart { placement: 1 })
        );
        assert_eq!(
            judge(&[(0, quarter, 20, 0)]),
            Err(LayoutFault::ForbiddenAngle { placement: 1 })
        );
    }

    #[test]
    fn extreme_translations_are_outside() {
        for (x, y) in [(i32::MAX, 20), (i32::MIN, 20), (30, i32::MAX), (30, i32::MIN)] {
            assert_eq!(judge(&[(0, HALF_TURN, x, y)]), Err(LayoutFault::Outside { placement: 1 }));
        }
    }
}
