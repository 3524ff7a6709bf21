//! The exact verifier. It looks only at the placed outlines and has no tolerance.

use super::enclose::centre_of_mass;
use super::{Extent, Layout, LayoutFault, Placement};
use crate::geometry::{Point, Rect};
use crate::job::{Goal, Job, JobError};
use crate::memory::Arena;
use crate::numbers::{Coord, MAX_COORD};

const RUN: usize = 128;

impl Layout<'_> {
    /// The size of the buffer that [`Layout::verify`] needs for layouts of `job`.
    pub fn verify_memory(job: &Job<'_>) -> usize {
        let mut arena = Arena::new(&mut []);
        Verifier::new(job, &mut arena);
        arena.needed()
    }

    /// Tests that the wanted copies are placed, each in an allowed way, on the material, and
    /// overlapping no other. Touching is allowed. A circle must be balanced, too.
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
    /// The box of each `RUN` of placements, which spares most pairs in an orderly layout.
    run_bounds: &'m mut [Rect],
    outlines: [&'m mut [Point]; 2],
}

impl<'m> Verifier<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let copies = job.copy_count().min(Job::MAX_COPIES) as usize;
        Self {
            counts: arena.take_dirty(job.parts().len()),
            bounds: arena.take_dirty(copies),
            run_bounds: arena.take_dirty(copies.div_ceil(RUN)),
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
        self.check_counts(job, layout)?;
        let frame = frame(job.goal(), layout.extent).ok_or(LayoutFault::Extent)?;
        for ((placement, placed), bounds) in (0..).zip(layout.placements).zip(&mut *self.bounds) {
            let part = &job.parts()[placed.part() as usize];
            if !part.turns_freely() && !part.angles().contains(&placed.angle()) {
                return Err(LayoutFault::ForbiddenAngle { placement });
            }
            if placed.is_mirrored() && !part.may_mirror() {
                return Err(LayoutFault::ForbiddenMirroring { placement });
            }
            // A sum that wraps lands far outside any frame.
            *bounds = placed.bounds(job);
            if !(frame.contains(bounds.min)
                && frame.contains(bounds.max)
                && is_in_circle(job, placed, layout.extent))
            {
                return Err(LayoutFault::Outside { placement });
            }
        }
        let runs = self.bounds[..layout.placements.len()].chunks(RUN);
        for (bounds, run) in self.run_bounds.iter_mut().zip(runs) {
            *bounds = Rect::around(run.iter().flat_map(|bounds| [bounds.min, bounds.max]));
        }
        let is_balanced =
            job.goal() != Goal::Circle || centre_of_mass(job, layout.placements).is_within(1);
        is_balanced.then_some(()).ok_or(LayoutFault::Unbalanced)
    }

    fn check_counts(&mut self, job: &Job<'_>, layout: Layout<'_>) -> Result<(), LayoutFault> {
        self.counts.fill(0);
        for (placement, placed) in (0..=u32::MAX).zip(layout.placements) {
            let count = self.counts.get_mut(placed.part() as usize);
            let count = count.ok_or(LayoutFault::UnknownPart { placement })?;
            *count = count.saturating_add(1);
        }
        let may_leave_out = matches!(job.goal(), Goal::Fill { .. });
        let is_wrong =
            |wanted: u32, count: u32| count > wanted || (count < wanted && !may_leave_out);
        let mut counts = (0..=u32::MAX).zip(job.parts().iter().zip(&*self.counts));
        let wrong = counts.find(|&(_, (part, &count))| is_wrong(part.demand(), count));
        wrong.map_or(Ok(()), |(part, _)| Err(LayoutFault::Count { part }))
    }

    /// The second stage, once for each placement. It gives the pairs of edges that it had to look at.
    pub fn check_against_earlier(
        &mut self,
        job: &Job<'_>,
        layout: Layout<'_>,
        index: usize,
    ) -> Result<usize, LayoutFault> {
        let [own_points, their_points] = &mut self.outlines;
        let own = layout.placements[index].outline(job, own_points);
        let mut edge_pairs = 0usize;
        if let Goal::Fill { sheet } = job.goal() {
            if !sheet.covers(&own) {
                return Err(LayoutFault::Outside { placement: index as u32 });
            }
            edge_pairs = own.points().len() * sheet.points().len();
        }
        let is_near = |bounds: &Rect| bounds.overlaps(&self.bounds[index]);
        let runs = (0..index).step_by(RUN).filter(|first| is_near(&self.run_bounds[first / RUN]));
        let others = runs.flat_map(|first| first..index.min(first + RUN));
        for earlier in others.filter(|&earlier| is_near(&self.bounds[earlier])) {
            let theirs = layout.placements[earlier].outline(job, their_points);
            if own.overlaps(&theirs) {
                return Err(LayoutFault::Overlap { first: earlier as u32, second: index as u32 });
            }
            edge_pairs = edge_pairs.saturating_add(own.points().len() * theirs.points().len());
        }
        Ok(edge_pairs)
    }
}

/// The box of the material, if the extent suits the goal.
fn frame(goal: Goal<'_>, extent: Extent) -> Option<Rect> {
    let corner = |x: Coord, y: Coord| Point::new(x.clamp(0, MAX_COORD), y.clamp(0, MAX_COORD));
    let from_origin = |x, y| Rect { min: Point::default(), max: corner(x, y) };
    match (goal, extent) {
        (Goal::Strip { height }, Extent::Strip { length }) => Some(from_origin(length, height)),
        (Goal::Fill { sheet }, Extent::Sheet) => Some(sheet.bounds()),
        (Goal::Circle, Extent::Circle { radius }) => (radius <= MAX_COORD)
            .then(|| Rect { min: -corner(radius, radius), max: corner(radius, radius) }),
        (Goal::Box { aspect }, Extent::Box { width, height }) => {
            let is_within_a_step = |[wide, high]: [u32; 2]| {
                (i64::from(width) * i64::from(high)).abs_diff(i64::from(height) * i64::from(wide))
                    < u64::from(wide.max(high))
            };
            (width.max(height) <= MAX_COORD && aspect.is_none_or(is_within_a_step))
                .then(|| from_origin(width, height))
        }
        _ => None,
    }
}

fn is_in_circle(job: &Job<'_>, placed: &Placement, extent: Extent) -> bool {
    let Extent::Circle { radius } = extent else { return true };
    placed.points(job).all(|point| point.squared_length() <= Point::new(radius, 0).squared_length())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Polygon;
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
        Layout::new(Extent::Strip { length: 30 }, &placements)
            .verify(&job, &mut vec![0; Layout::verify_memory(&job)])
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
    fn an_overlap_is_found_between_any_two_of_many_placements() {
        let square = ring(&[(0, 0), (4, 0), (4, 4), (0, 4)]);
        let parts = [Part::new(Polygon::new(&square), 400, &[Angle::ZERO])];
        let job = Job::strip(4, &parts);
        let in_a_row = |index: u32| Placement::new(0, Angle::ZERO, Point::new(4 * index as i32, 0));
        for (first, second) in [(0, 399), (127, 128), (128, 129), (255, 384)] {
            let placements: Vec<_> = (0..400)
                .map(|index| in_a_row(if index == second { first } else { index }))
                .collect();
            let verdict = Layout::new(Extent::Strip { length: 1_600 }, &placements)
                .verify(&job, &mut [0; 1 << 13]);
            assert_eq!(verdict, Err(LayoutFault::Overlap { first, second }));
        }
    }

    #[test]
    fn a_circle_must_hold_every_corner_and_be_balanced() {
        let bar = ring(&[(0, -30), (40, -30), (40, 30), (0, 30)]);
        let judge = |radius, centre_x| {
            let parts =
                [Part::at_any_angle(Polygon::new(&bar), 1).with_mass(9, Point::new(centre_x, 0))];
            let placements = [Placement::default()];
            Layout::new(Extent::Circle { radius }, &placements)
                .verify(&Job::circle(&parts), &mut [0; 1 << 10])
        };
        assert_eq!(judge(50, 1), Ok(()));
        assert_eq!(judge(49, 0), Err(LayoutFault::Outside { placement: 0 }));
        assert_eq!(judge(50, 2), Err(LayoutFault::Unbalanced));
    }

    #[test]
    fn a_sheet_and_a_box_are_held_to_their_shapes() {
        let (sheet, square) =
            (ring(&[(0, 0), (8, 0), (0, 8)]), ring(&[(0, 0), (4, 0), (4, 4), (0, 4)]));
        let parts = [Part::new(Polygon::new(&square), 1, &[Angle::ZERO])];
        let judge = |job: Job<'_>, extent, x| {
            let placements = [Placement::new(0, Angle::ZERO, Point::new(x, 0))];
            Layout::new(extent, &placements).verify(&job, &mut [0; 1 << 10])
        };
        let (fill, in_box) =
            (Job::fill(Polygon::new(&sheet), &parts), Job::in_box(Some([2, 1]), &parts));
        assert_eq!(judge(fill, Extent::Sheet, 0), Ok(()));
        assert_eq!(judge(fill, Extent::Sheet, 1), Err(LayoutFault::Outside { placement: 0 }));
        assert_eq!(judge(in_box, Extent::Box { width: 8, height: 4 }, 4), Ok(()));
        assert_eq!(judge(in_box, Extent::Box { width: 4, height: 4 }, 0), Err(LayoutFault::Extent));
        assert_eq!(judge(in_box, Extent::Sheet, 0), Err(LayoutFault::Extent));
    }

    #[test]
    fn extreme_translations_are_outside() {
        for (x, y) in [(i32::MAX, 20), (i32::MIN, 20), (30, i32::MAX), (30, i32::MIN)] {
            assert_eq!(judge(&[(0, HALF_TURN, x, y)]), Err(LayoutFault::Outside { placement: 1 }));
        }
    }
}
