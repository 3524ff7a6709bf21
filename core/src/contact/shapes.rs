//! All the shapes of a search.
//!
//! Stock shapes are shared by the copies of a part. If parts turn freely, each copy also has a
//! private shape that can take any angle, and there is one to spare. Obstacles come last.

use bytemuck::Zeroable;
use core::ops::Range;

use super::angles::{most_stock_angles, stock_angles};
use super::obstacles::{Obstacles, most_obstacles};
use super::prepare::Preparer;
use super::shape::{Outline, OutlineRoom, PIECE_BYTES_PER_POINT, Pose, Shape, Spot, point_room};
use crate::allowance::{Allowance, Paused};
use crate::geometry::{Point, Rect};
use crate::job::Job;
use crate::lanes::set_bits;
use crate::layout::Placement;
use crate::memory::{Arena, List};
use crate::numbers::Angle;

pub(crate) struct Shapes<'m> {
    shapes: List<'m, Shape>,
    points: &'m mut [Point],
    next: &'m mut [u8],
    pieces: &'m mut [u8],
    points_taken: usize,
    stock: usize,
    private: usize,
    prepared: usize,
    /// Twice the area of the smallest part. A smaller hole is filled.
    least_area: i128,
}

/// How many private shapes a job has, and the points of each.
fn private_shapes(job: &Job<'_>) -> (usize, usize) {
    let free = job.wanted_parts().filter(|(_, part)| part.turns_freely());
    let room = free.map(|(_, part)| point_room(part.outline().points().len())).max();
    room.map_or((0, 0), |room| (job.copy_count() as usize + 1, room))
}

impl<'m> Shapes<'m> {
    pub(super) fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let ((private, room), obstacles) = (private_shapes(job), most_obstacles(job));
        let (mut shapes, mut points) = (private + obstacles, private * room + 3 * obstacles);
        for (_, part) in job.wanted_parts() {
            let count = most_stock_angles(part) * part.sides().count();
            shapes = shapes.saturating_add(count);
            points = points.saturating_add(count * point_room(part.outline().points().len()));
        }
        Self {
            shapes: arena.list(shapes),
            points: arena.take_dirty(points),
            next: arena.take_dirty(points),
            pieces: arena.take_dirty(points.saturating_mul(PIECE_BYTES_PER_POINT)),
            points_taken: 0,
            stock: 0,
            private,
            prepared: 0,
            least_area: 0,
        }
    }

    pub fn private_count(job: &Job<'_>) -> usize {
        private_shapes(job).0
    }

    /// Lists the stock shapes that fit the material, and the private ones, all without outlines.
    pub fn list(&mut self, job: &Job<'_>) {
        let room = job.room();
        for (index, part) in job.wanted_parts() {
            let (first, angles) = (self.shapes.len(), stock_angles(part, room));
            for (is_mirrored, angle) in
                part.sides().flat_map(|side| angles.clone().map(move |angle| (side, angle)))
            {
                let angle = if is_mirrored && part.turns_freely() {
                    angle.reversed().split().1
                } else {
                    angle
                };
                let mut shape = Shape::new(index, part, angle, is_mirrored);
                for turn in 0..4 {
                    let size = shape.bounds.turned(turn).size();
                    let is_allowed = part.turns_freely()
                        || part.angles().contains(&angle.plus(Angle::quarter_turns(turn)));
                    shape.turns |=
                        u8::from(is_allowed && size.x <= room.x && size.y <= room.y) << turn;
                }
                if shape.turns != 0 {
                    self.add(shape, point_room(part.outline().points().len()));
                }
            }
            let siblings = [first as u32, self.shapes.len() as u32];
            self.shapes[first..].iter_mut().for_each(|shape| shape.siblings = siblings);
        }
        self.stock = self.shapes.len();
        let (count, room) = private_shapes(job);
        for _ in 0..count {
            self.add(Shape { part: u32::MAX, ..Shape::zeroed() }, room);
        }
        self.least_area =
            job.wanted_parts().map(|(_, part)| part.doubled_area()).min().unwrap_or(0).into();
    }

    fn add(&mut self, shape: Shape, room: usize) -> Option<usize> {
        let (index, first_point) = (self.shapes.len(), self.points_taken as u32);
        self.points.get(self.points_taken..self.points_taken + room)?;
        self.shapes.push(Shape { serial: index as u32, first_point, ..shape }).ok()?;
        self.points_taken += room;
        Some(index)
    }

    /// Gives the stock shapes their outlines, then adds the obstacles.
    pub(super) fn prepare(
        &mut self,
        job: &Job<'_>,
        scratch: &mut [u8],
        allowance: &mut Allowance,
    ) -> Result<(), Paused> {
        while self.prepared <= self.stock {
            allowance.check()?;
            if self.prepared < self.stock {
                self.give_outline(job, self.prepared, scratch, allowance);
            } else {
                self.add_obstacles(job, scratch);
            }
            self.prepared += 1;
        }
        Ok(())
    }

    fn give_outline(
        &mut self,
        job: &Job<'_>,
        index: usize,
        scratch: &mut [u8],
        allowance: &mut Allowance,
    ) {
        let mut preparer = Preparer::new(job, &mut Arena::new(scratch));
        let outline = job.parts()[self.shapes[index].part as usize].outline();
        let room = point_room(outline.points().len());
        preparer.prepare(&self.shapes[index], outline, self.least_area, room);
        let (shape, outline_room) = self.room_of(index);
        preparer.store(shape, outline_room);
        // In a circle, where the mass lies matters too.
        if job.goal() != crate::Goal::Circle || shape.centre_of_mass.is_within(1) {
            preparer.drop_repeated_turns(shape);
        }
        allowance.spend(600 * room * outline.points().len());
    }

    fn add_obstacles(&mut self, job: &Job<'_>, scratch: &mut [u8]) -> Option<()> {
        let room = point_room(job.most_points());
        for piece in Obstacles::new(job, &mut Arena::new(scratch))?.find(job)? {
            // A piece with more points than any part is cut into a fan.
            for first in (1..piece.len() - 1).step_by(room - 2) {
                let rim = &piece[first..piece.len().min(first + room - 1)];
                let (points, count) = (|| rim.iter().chain(&piece[..1]).copied(), rim.len() + 1);
                let bounds = Rect::around(points());
                let centre = bounds.centre();
                let shape = Shape {
                    bounds: bounds.shifted(-centre),
                    centre,
                    size: u32::MAX,
                    ..Shape::zeroed()
                };
                let index = self.add(shape, count)?;
                let (shape, outline) = self.room_of(index);
                (shape.point_count, shape.piece_bytes) = (count as u8, count as u16 + 1);
                outline.pieces[0] = count as u8;
                for (corner, point) in points().enumerate() {
                    outline.points[corner] = point - centre;
                    outline.next[corner] = ((corner + 1) % count) as u8;
                    outline.pieces[corner + 1] = corner as u8;
                }
            }
        }
        Some(())
    }

    fn room_of(&mut self, index: usize) -> (&mut Shape, OutlineRoom<'_>) {
        let first = self.shapes[index].first_point as usize;
        let (points, next) = (&mut self.points[first..], &mut self.next[first..]);
        let pieces = &mut self.pieces[first * PIECE_BYTES_PER_POINT..];
        (&mut self.shapes[index], OutlineRoom { points, next, pieces })
    }

    /// Makes a private shape that of a placement.
    pub(super) fn reshape(
        &mut self,
        job: &Job<'_>,
        (index, serial): (u32, u32),
        placement: &Placement,
        scratch: &mut [u8],
        allowance: &mut Allowance,
    ) {
        let (part, index) = (placement.part(), index as usize);
        let shape = Shape::new(
            part,
            &job.parts()[part as usize],
            placement.angle().split().1,
            placement.is_mirrored(),
        );
        let Range { start, end } = self.stock_of(part);
        let first_point = self.shapes[index].first_point;
        self.shapes[index] = Shape { serial, first_point, siblings: [start, end], ..shape };
        self.give_outline(job, index, scratch, allowance);
    }

    /// Gives every shape its first serial number again.
    pub(super) fn renumber(&mut self) {
        self.shapes.iter_mut().zip(0..).for_each(|(shape, index)| shape.serial = index);
    }

    pub(super) fn capacity(&self) -> usize {
        self.shapes.capacity()
    }

    pub fn stock(&self) -> &[Shape] {
        &self.shapes[..self.stock]
    }

    /// A part that fits the material in no way has none.
    pub fn stock_of(&self, part: u32) -> Range<u32> {
        let first = self.stock().partition_point(|shape| shape.part < part);
        let [start, end] = self
            .stock()
            .get(first)
            .filter(|shape| shape.part == part)
            .map_or([0; 2], |shape| shape.siblings);
        start..end
    }

    pub fn private(&self) -> Range<u32> {
        self.stock as u32..(self.stock + self.private) as u32
    }

    pub fn obstacles(&self) -> impl Iterator<Item = Spot> {
        let shapes = (0..).zip(self.shapes.iter()).skip(self.stock + self.private);
        shapes.map(|(index, shape)| Spot { pose: Pose::new(index, 0), at: shape.centre })
    }

    #[inline(always)]
    pub fn of(&self, pose: Pose) -> &Shape {
        &self.shapes[pose.shape() as usize]
    }

    #[inline(always)]
    pub fn bounds(&self, pose: Pose) -> Rect {
        self.of(pose).bounds.turned(pose.quarter_turns())
    }

    /// The corners of the pose's shape, before its quarter turns.
    pub fn points(&self, pose: Pose) -> &[Point] {
        self.outline(pose.shape()).points
    }

    /// The poses of a stock shape.
    pub fn poses(&self, shape: u32) -> impl Iterator<Item = Pose> + Clone + use<> {
        set_bits(self.shapes[shape as usize].turns.into())
            .map(move |turn| Pose::new(shape, turn as u32))
    }

    pub fn placement(&self, Spot { pose, at }: Spot) -> Placement {
        let (shape, turns) = (self.of(pose), pose.quarter_turns());
        let angle = shape.angle.plus(Angle::quarter_turns(turns));
        Placement::new(shape.part, angle, at - shape.centre.turned(turns))
            .with_mirroring(shape.is_mirrored == 1)
    }

    /// The inverse of [`Shapes::placement`], if a stock shape or the given private one suits.
    pub(super) fn locate(&self, placement: &Placement, private: Option<u32>) -> Option<Spot> {
        let (turns, angle) = placement.angle().split();
        let wanted = (placement.part(), angle, u32::from(placement.is_mirrored()));
        let mut poses =
            self.stock_of(placement.part()).chain(private).map(|shape| Pose::new(shape, turns));
        let pose = poses.find(|&pose| {
            let shape = self.of(pose);
            (shape.part, shape.angle, shape.is_mirrored) == wanted
        })?;
        Some(Spot { pose, at: placement.translation() + self.of(pose).centre.turned(turns) })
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
