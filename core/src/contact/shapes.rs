//! The outlines that a search works on: one for each part and angle below a quarter turn.

use bytemuck::{Pod, Zeroable};

use super::prepare::Preparer;
use crate::allowance::{Allowance, Paused};
use crate::geometry::{Point, Rect};
use crate::job::{Job, Part};
use crate::layout::Placement;
use crate::memory::{Arena, List};
use crate::numbers::Angle;

/// A more detailed outline is simplified outward to this many points.
const MOST_POINTS: usize = 64;
/// An outline that cannot be used at all is replaced by its box.
const BOX_POINTS: usize = 4;
/// The triangles of a ring take under 4 bytes a point; the rest is for holes.
pub(super) const PIECE_BYTES_PER_POINT: usize = 5;

/// A shape at a number of quarter turns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Pose(u32);

impl Pose {
    #[inline(always)]
    pub fn new(shape: u32, quarter_turns: u32) -> Self {
        Self(shape << 2 | quarter_turns & 3)
    }

    #[inline(always)]
    pub fn shape(self) -> u32 {
        self.0 >> 2
    }

    #[inline(always)]
    pub fn quarter_turns(self) -> u32 {
        self.0 & 3
    }
}

/// A part turned by less than a quarter turn and moved so that its box is centred on the origin.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Shape {
    pub bounds: Rect,
    /// Where the shape's origin is in the turned part's coordinates.
    pub(super) centre: Point,
    pub(super) angle: Angle,
    pub part: u32,
    /// The range of the shapes of the same part.
    pub siblings: [u32; 2],
    pub(super) first_point: u32,
    /// The square root of the hull's area. It is known once the shape is prepared.
    pub size: u32,
    pub(super) piece_bytes: u16,
    pub(super) point_count: u8,
    /// A bit for each quarter turn that is allowed, fits the strip, and differs from the others.
    pub turns: u8,
}

/// A prepared shape's geometry.
#[derive(Clone, Copy)]
pub(super) struct Outline<'a> {
    pub points: &'a [Point],
    /// For each point, the index of the next one on its ring.
    pub next: &'a [u8],
    /// For each convex piece, largest first: a count, then that many indices of points.
    pub pieces: &'a [u8],
}

impl<'a> Outline<'a> {
    pub fn pieces(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let mut rest = self.pieces;
        core::iter::from_fn(move || {
            let count = *rest.split_off_first()?;
            rest.split_off(..usize::from(count))
        })
    }
}

pub(crate) struct Shapes<'m> {
    shapes: List<'m, Shape>,
    points: &'m mut [Point],
    next: &'m mut [u8],
    pieces: &'m mut [u8],
    prepared: usize,
}

impl<'m> Shapes<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let (mut shapes, mut points) = (0usize, 0usize);
        for (_, part) in job.wanted_parts() {
            let count = base_angles(part).count();
            shapes = shapes.saturating_add(count);
            points = points.saturating_add(count * point_room(part.outline().points().len()));
        }
        Self {
            shapes: arena.list(shapes),
            points: arena.take_dirty(points),
            next: arena.take_dirty(points),
            pieces: arena.take_dirty(points.saturating_mul(PIECE_BYTES_PER_POINT)),
            prepared: 0,
        }
    }

    /// Lists the shapes with their boxes, which is all that a first layout needs.
    pub fn list(&mut self, job: &Job<'_>) {
        let mut first_point = 0;
        for (index, part) in job.wanted_parts() {
            let first = self.shapes.len();
            for angle in base_angles(part) {
                let Rect { min, max } = part.bounds_at(angle, false);
                let centre = Point::new(min.x.midpoint(max.x), min.y.midpoint(max.y));
                let bounds = Rect { min, max }.shifted(-centre);
                let turns = part.angles().iter().map(|listed| listed.split());
                let turns = turns
                    .filter(|&(_, rest)| rest == angle)
                    .filter(|&(turn, _)| bounds.turned(turn).height() <= job.strip_height())
                    .fold(0, |mask, (turn, _)| mask | 1 << turn);
                let shape = Shape {
                    bounds,
                    centre,
                    angle,
                    part: index,
                    first_point,
                    turns,
                    ..Shape::zeroed()
                };
                if turns != 0 && self.shapes.push(shape).is_ok() {
                    first_point += point_room(part.outline().points().len()) as u32;
                }
            }
            let siblings = [first as u32, self.shapes.len() as u32];
            self.shapes[first..].iter_mut().for_each(|shape| shape.siblings = siblings);
        }
    }

    /// Simplifies and cuts up the shapes that are still to do.
    pub(super) fn prepare(
        &mut self,
        job: &Job<'_>,
        scratch: &mut [u8],
        allowance: &mut Allowance,
    ) -> Result<(), Paused> {
        let mut preparer = Preparer::new(job, &mut Arena::new(scratch));
        let least_area = job.wanted_parts().map(|(_, part)| part.outline().doubled_area()).min();
        while let Some(shape) = self.shapes.get_mut(self.prepared) {
            allowance.check()?;
            let outline = job.parts()[shape.part as usize].outline();
            let (first, room) = (shape.first_point as usize, point_room(outline.points().len()));
            preparer.prepare(shape, outline, least_area.unwrap_or(0), room);
            preparer.store(
                shape,
                &mut self.points[first..],
                &mut self.next[first..],
                &mut self.pieces[first * PIECE_BYTES_PER_POINT..],
            );
            allowance.spend(600 * room * outline.points().len());
            self.prepared += 1;
        }
        Ok(())
    }

    pub fn all(&self) -> &[Shape] {
        &self.shapes
    }

    pub(super) fn capacity(&self) -> usize {
        self.shapes.capacity()
    }

    #[inline(always)]
    pub fn of(&self, pose: Pose) -> &Shape {
        &self.shapes[pose.shape() as usize]
    }

    #[inline(always)]
    pub fn bounds(&self, pose: Pose) -> Rect {
        self.of(pose).bounds.turned(pose.quarter_turns())
    }

    /// All poses of the part that `pose` belongs to.
    pub fn alternatives(&self, pose: Pose) -> impl Iterator<Item = Pose> {
        let [first, end] = self.of(pose).siblings;
        (first..end).flat_map(|shape| {
            let turns = crate::lanes::set_bits(self.shapes[shape as usize].turns.into());
            turns.map(move |turn| Pose::new(shape, turn as u32))
        })
    }

    /// The placement of a pose whose origin is `at`.
    pub fn placement(&self, pose: Pose, at: Point) -> Placement {
        let (shape, turns) = (self.of(pose), pose.quarter_turns());
        let angle = Angle::from_bits(shape.angle.to_bits() | Angle::quarter_turns(turns).to_bits());
        Placement::new(shape.part, angle, at - shape.centre.turned(turns))
    }

    /// The inverse of [`Shapes::placement`], for a placement of a valid layout.
    pub fn locate(&self, placement: &Placement) -> (Pose, Point) {
        let (turns, angle) = placement.angle().split();
        let first = self.shapes.partition_point(|shape| shape.part < placement.part());
        let offset = self.shapes[first..].iter().position(|shape| shape.angle == angle);
        let pose = Pose::new((first + offset.unwrap_or(0)) as u32, turns);
        (pose, placement.translation() + self.of(pose).centre.turned(turns))
    }

    pub(super) fn outline(&self, shape: u32) -> Outline<'_> {
        let shape = &self.shapes[shape as usize];
        let (first, count) = (shape.first_point as usize, usize::from(shape.point_count));
        Outline {
            points: &self.points[first..][..count],
            next: &self.next[first..][..count],
            pieces: &self.pieces[first * PIECE_BYTES_PER_POINT..][..shape.piece_bytes.into()],
        }
    }
}

/// The points that a shape may have, given those of its part.
pub(super) fn point_room(part_points: usize) -> usize {
    part_points.clamp(BOX_POINTS, MOST_POINTS)
}

/// The part's angles less their whole quarter turns, once each.
fn base_angles<'a>(part: &Part<'a>) -> impl Iterator<Item = Angle> + use<'a> {
    let angles = part.angles();
    angles.iter().enumerate().filter_map(move |(index, angle)| {
        let base = angle.split().1;
        angles[..index].iter().all(|earlier| earlier.split().1 != base).then_some(base)
    })
}
