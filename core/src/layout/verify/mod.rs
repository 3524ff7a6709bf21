//! The exact verifier. It looks only at the placed outlines and has no tolerance.

use bytemuck::{Pod, Zeroable};

use super::enclose::centre_of_mass;
use super::{Extent, Layout, LayoutFault, Placement, SheetCounts, is_repeat};
use crate::geometry::{Point, Polygon, Rect};
use crate::job::{Goal, Job, JobError, Part, Sheet, SheetId};
use crate::memory::Arena;
use crate::numbers::{Coord, MAX_COORD};

const GROUP: usize = 128;

impl Layout<'_> {
    /// The size of the buffer that [`Layout::verify`] needs for layouts of `job`.
    pub fn verify_memory(job: &Job<'_>) -> usize {
        let mut arena = Arena::new(&mut []);
        Verifier::new(job, &mut arena, job.copy_count() as usize);
        arena.needed()
    }

    /// Tests that the wanted copies are placed, each in an allowed way, on the material, and
    /// as far from its edge and from each other as the job asks. With no spacing, touching is
    /// allowed. A circle must be balanced, too.
    pub fn verify(&self, job: &Job<'_>, memory: &mut [u8]) -> Result<(), LayoutFault> {
        job.check()?;
        let mut arena = Arena::new(memory);
        let mut verifier = Verifier::new(job, &mut arena, job.copy_count() as usize);
        arena.check().map_err(JobError::Memory)?;
        verifier.verify(job, *self)
    }
}

/// Where `GROUP` placements in a row lie, which spares most pairs in an orderly layout.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Group {
    bounds: Rect,
    first_sheet: SheetId,
    last_sheet: SheetId,
}

/// The test in stages, so that a search can spread it over several steps. The job has been checked.
pub(crate) struct Verifier<'m> {
    counts: &'m mut [u32],
    /// A ring with the boxes of the latest placements. Older ones are measured again.
    bounds: &'m mut [Rect],
    groups: &'m mut [Group],
    outlines: [&'m mut [Point]; 2],
}

impl<'m> Verifier<'m> {
    /// It is quick for layouts that go sheet by sheet, with up to `boxes` placements on each.
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>, boxes: usize) -> Self {
        let copies = job.copy_count().min(Job::MAX_COPIES) as usize;
        Self {
            counts: arena.take_dirty(job.parts().len()),
            bounds: arena.take_dirty(copies.min(boxes)),
            groups: arena.take_dirty(copies.div_ceil(GROUP)),
            outlines: [(); 2].map(|()| arena.take_dirty(job.most_points())),
        }
    }

    /// The whole test. A sheet that repeats the one before it needs no second stage.
    pub fn verify(&mut self, job: &Job<'_>, layout: Layout<'_>) -> Result<(), LayoutFault> {
        self.check_each_alone(job, layout)?;
        let is_by_sheet = layout.placements.is_sorted_by_key(Placement::sheet);
        let (mut first, mut previous) = (0, &[][..]);
        for sheet in layout.placements.chunk_by(|a, b| a.sheet() == b.sheet()) {
            if !(is_by_sheet && is_repeat(core::mem::replace(&mut previous, sheet), sheet)) {
                (first..first + sheet.len()).try_for_each(|index| {
                    self.check_against_earlier(job, layout, index).map(drop)
                })?;
            }
            first += sheet.len();
        }
        Ok(())
    }

    /// The first stage: parts, counts, angles and the material's edge.
    pub fn check_each_alone(
        &mut self,
        job: &Job<'_>,
        layout: Layout<'_>,
    ) -> Result<(), LayoutFault> {
        self.forget_counts();
        self.count(layout.placements, 1)?;
        self.check_counts(job)?;
        if !suits(job.goal(), layout) {
            return Err(LayoutFault::Extent);
        }
        let is_moved = |&index: &usize| layout.placements.get(index) != job.pinned().get(index);
        if let Some(index) = (0..job.pinned().len()).find(is_moved) {
            return Err(LayoutFault::Unpinned { placement: index as u32 });
        }
        self.check_poses(job, layout)?;
        let is_balanced =
            job.goal() != Goal::Circle || centre_of_mass(job, layout.placements).is_within(1);
        is_balanced.then_some(()).ok_or(LayoutFault::Unbalanced)
    }

    pub fn forget_counts(&mut self) {
        self.counts.fill(0);
    }

    /// Counts placements that are cut so many times.
    pub fn count(&mut self, placements: &[Placement], times: u16) -> Result<(), LayoutFault> {
        for (placement, placed) in (0..=u32::MAX).zip(placements) {
            let count = self.counts.get_mut(placed.part() as usize);
            let count = count.ok_or(LayoutFault::UnknownPart { placement })?;
            *count = count.saturating_add(times.into());
        }
        Ok(())
    }

    /// Holds all that has been counted against the demand.
    pub fn check_counts(&self, job: &Job<'_>) -> Result<(), LayoutFault> {
        let may_leave_out = !job.sheet_kinds().is_empty();
        let is_wrong =
            |wanted: u32, count: u32| count > wanted || (count < wanted && !may_leave_out);
        let mut counts = (0..=u32::MAX).zip(job.parts().iter().zip(&*self.counts));
        let wrong = counts.find(|&(_, (part, &count))| is_wrong(part.demand(), count));
        wrong.map_or(Ok(()), |(part, _)| Err(LayoutFault::Count { part }))
    }

    /// The rest of the first stage, for placements whose counts have passed.
    pub fn check_poses(&mut self, job: &Job<'_>, layout: Layout<'_>) -> Result<(), LayoutFault> {
        for (placement, placed) in (0..).zip(layout.placements) {
            let part = &job.parts()[placed.part() as usize];
            if !part.turns_freely() && !part.angles().contains(&placed.angle()) {
                return Err(LayoutFault::ForbiddenAngle { placement });
            }
            if placed.is_mirrored() && !part.may_mirror() {
                return Err(LayoutFault::ForbiddenMirroring { placement });
            }
            let frame = frame(job, layout.extent, placed.sheet());
            let frame = frame.ok_or(LayoutFault::UnknownSheet { placement })?;
            // A sum that wraps lands far outside any frame.
            let (bounds, sheet) = (placed.bounds(job), placed.sheet());
            if !(frame.contains(bounds.min)
                && frame.contains(bounds.max)
                && is_in_circle(job, placed, layout.extent))
            {
                return Err(LayoutFault::Outside { placement });
            }
            let own = Group { bounds, first_sheet: sheet, last_sheet: sheet };
            let group = &mut self.groups[placement as usize / GROUP];
            let old = if (placement as usize).is_multiple_of(GROUP) { own } else { *group };
            *group = Group {
                bounds: Rect::around([old.bounds.min, old.bounds.max, bounds.min, bounds.max]),
                first_sheet: old.first_sheet.min(sheet),
                last_sheet: old.last_sheet.max(sheet),
            };
        }
        Ok(())
    }

    /// The second stage, for each placement in turn. It gives the pairs of edges that it looked at.
    pub fn check_against_earlier(
        &mut self,
        job: &Job<'_>,
        layout: Layout<'_>,
        index: usize,
    ) -> Result<usize, LayoutFault> {
        let [own_points, their_points] = &mut self.outlines;
        let (placed, second) = (&layout.placements[index], index as u32);
        let (own, sheet) = (placed.outline(job, own_points), placed.sheet());
        let mut their_edges = 0usize;
        if let Some(kind) = job.sheet_kinds().get(usize::from(sheet.kind)) {
            let part = &job.parts()[placed.part() as usize];
            their_edges += check_on_sheet(job, kind, (part, &own), second)?;
        }
        let (ring, reach) = (self.bounds.len(), own.bounds().grown(job.spacing()));
        self.bounds[index % ring] = own.bounds();
        let groups = (0..index).step_by(GROUP).filter(|first| {
            let group = &self.groups[first / GROUP];
            (group.first_sheet..=group.last_sheet).contains(&sheet) && group.bounds.overlaps(&reach)
        });
        for earlier in groups.flat_map(|first| first..index.min(first + GROUP)) {
            let (other, first) = (&layout.placements[earlier], earlier as u32);
            let bounds = || match earlier {
                _ if index - earlier >= ring => other.bounds(job),
                _ if earlier < ring => self.bounds[earlier],
                _ => self.bounds[earlier % ring],
            };
            if other.sheet() != sheet || !bounds().overlaps(&reach) {
                continue;
            }
            let theirs = other.outline(job, their_points);
            if own.overlaps(&theirs) {
                return Err(LayoutFault::Overlap { first, second });
            }
            if own.comes_within(job.spacing(), &theirs) {
                return Err(LayoutFault::TooClose { first, second });
            }
            if !job.allows_parts_in_holes() && overlap_without_holes(own, theirs) {
                return Err(LayoutFault::InHole { first, second });
            }
            their_edges = their_edges.saturating_add(theirs.points().len());
        }
        let passes = 1 + usize::from(job.spacing() > 0) + usize::from(!job.allows_parts_in_holes());
        Ok(their_edges.saturating_mul(passes * own.points().len()))
    }
}

/// Gives the edges of the sheet and its zones that it had to look at.
fn check_on_sheet(
    job: &Job<'_>,
    sheet: &Sheet<'_>,
    (part, outline): (&Part<'_>, &Polygon<'_>),
    placement: u32,
) -> Result<usize, LayoutFault> {
    if !sheet.outline().covers(outline) || sheet.outline().comes_within(job.margin(), outline) {
        return Err(LayoutFault::Outside { placement });
    }
    let mut edges = sheet.outline().points().len();
    for zone in sheet.zones().iter().filter(|zone| zone.bars(part)) {
        if zone.outline().overlaps(outline) {
            return Err(LayoutFault::OnZone { placement });
        }
        edges = edges.saturating_add(zone.outline().points().len());
    }
    Ok(edges)
}

fn overlap_without_holes<'a>(first: Polygon<'a>, second: Polygon<'a>) -> bool {
    let solids = |outline: Polygon<'a>| {
        outline.rings().map(Polygon::new).filter(|ring| ring.doubled_area() > 0)
    };
    solids(first).any(|own| solids(second).any(|theirs| own.overlaps(&theirs)))
}

fn suits(goal: Goal<'_>, layout: Layout<'_>) -> bool {
    match (goal, layout.extent) {
        (Goal::Strip { .. }, Extent::Strip { .. }) | (Goal::Fill { .. }, Extent::Sheet) => true,
        (Goal::Sheets { .. }, Extent::Sheets { last, .. }) => {
            layout.placements.is_empty() || SheetCounts::of(layout.placements).holds(last)
        }
        (Goal::Circle, Extent::Circle { radius }) => radius <= MAX_COORD,
        (Goal::Box { aspect }, Extent::Box { width, height }) => {
            let is_within_a_step = |[wide, high]: [u32; 2]| {
                (i64::from(width) * i64::from(high)).abs_diff(i64::from(height) * i64::from(wide))
                    < u64::from(wide.max(high))
            };
            width.max(height) <= MAX_COORD && aspect.is_none_or(is_within_a_step)
        }
        _ => false,
    }
}

/// The box that a part on that sheet must not leave, if there is such a sheet.
fn frame(job: &Job<'_>, extent: Extent, sheet: SheetId) -> Option<Rect> {
    let corner = |x: Coord, y: Coord| Point::new(x.clamp(0, MAX_COORD), y.clamp(0, MAX_COORD));
    let material = match (job.goal(), extent) {
        (Goal::Strip { height }, Extent::Strip { length: width })
        | (_, Extent::Box { width, height }) => {
            Rect { min: Point::default(), max: corner(width, height) }
        }
        (_, Extent::Circle { radius }) => {
            Rect { min: -corner(radius, radius), max: corner(radius, radius) }
        }
        _ => {
            let kind = job.sheet_kinds().get(usize::from(sheet.kind))?;
            let mut frame = job.frame_of(kind);
            if let Extent::Sheets { last, length } = extent
                && last == sheet
            {
                frame.max.x = frame.max.x.min((frame.min.x - job.margin()).saturating_add(length));
            }
            return (sheet.copy < kind.supply()).then_some(frame);
        }
    };
    (sheet == SheetId::default()).then(|| material.grown(-job.margin()))
}

fn is_in_circle(job: &Job<'_>, placed: &Placement, extent: Extent) -> bool {
    let Extent::Circle { radius } = extent else { return true };
    let most = Point::new(radius.saturating_sub(job.margin()), 0).squared_length();
    placed.points(job).all(|point| point.squared_length() <= most)
}

#[cfg(test)]
mod tests;
