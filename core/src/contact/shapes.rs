//! All the shapes of a search.
//!
//! Stock shapes are shared by the copies of a part. If parts have further angles, each copy may
//! also have a private shape that can take any, and there is one to spare. Obstacles come last.

use bytemuck::Zeroable;
use core::ops::Range;
use heapless::Vec;

use super::angles::{LongSides, MOST_STOCK_ANGLES, StockAngles, listed_families};
use super::detail::{Detail, Fineness};
use super::further::FurtherShapes;
use super::obstacles::{Hazard, hazards, most_obstacles};
use super::prepare::{PER_POINT, Preparer, Progress, box_if_folded};
use super::shape::{Grade, Outline, OutlineRoom, PIECE_BYTES_PER_POINT, Pose, Shape, Slant, Spot};
use crate::allowance::{Allowance, Paused};
use crate::geometry::{Cover, Point, Rect};
use crate::job::{Job, Part, SheetId};
use crate::lanes::set_bits;
use crate::layout::Placement;
use crate::memory::{Arena, Full, List, must_fit};
use crate::numbers::{Angle, Coord, wide_div};

pub(crate) struct Shapes<'m> {
    shapes: List<'m, Shape>,
    points: &'m mut [Point],
    next: &'m mut [u8],
    pieces: &'m mut [u8],
    points_taken: usize,
    stock: usize,
    further: FurtherShapes,
    /// The parts that have been listed, and the walk round the next.
    listed: u32,
    sides: LongSides,
    /// No shape before this one lacks its outline.
    prepared: usize,
    hazards_added: usize,
    are_prepared: bool,
    detail: Detail,
    fineness: Fineness,
    /// Of a copy, if outlines start coarse.
    mean_doubled_area: i64,
    /// Those of all parts' faces in full detail.
    full_points: usize,
    /// The most points of any shape.
    most_points: usize,
    spacing: Coord,
    margin: Coord,
}

impl<'m> Shapes<'m> {
    pub(super) fn new(job: &Job<'_>, arena: &mut Arena<'m>, copies: usize) -> Self {
        let (detail, mut most_points, mut full_points) = (Detail::new(job), 0, 0usize);
        let (further, obstacles) = (FurtherShapes::new(job, &detail, copies), most_obstacles(job));
        let FurtherShapes { are_stocked, private, room } = further;
        let (mut shapes, mut points) = (private + obstacles, private * room + 3 * obstacles);
        for (_, part) in job.wanted_parts() {
            let listed = if are_stocked { listed_families(&part).count() } else { 0 };
            let count = StockAngles::most(&part).max(listed) * part.sides().count();
            shapes = shapes.saturating_add(count);
            let room = detail.point_room(part.outline());
            points = points.saturating_add(count * room);
            full_points = full_points.saturating_add(room * part.sides().count());
            most_points = room.max(most_points);
        }
        Self {
            shapes: arena.list(shapes),
            points: arena.take_dirty(points),
            next: arena.take_dirty(points),
            pieces: arena.take_dirty(points.saturating_mul(PIECE_BYTES_PER_POINT)),
            points_taken: 0,
            stock: 0,
            further,
            listed: 0,
            sides: LongSides::default(),
            prepared: 0,
            hazards_added: 0,
            are_prepared: false,
            detail,
            fineness: Fineness::Full,
            mean_doubled_area: 0,
            full_points,
            most_points,
            spacing: job.spacing(),
            margin: job.margin(),
        }
    }

    pub fn private_count(job: &Job<'_>, copies: usize) -> usize {
        FurtherShapes::new(job, &Detail::new(job), copies).private
    }

    /// Lists the stock shapes that fit the material, and the private ones, all without outlines.
    fn list(
        &mut self,
        job: &Job<'_>,
        scratch: &mut [u8],
        allowance: &mut Allowance,
    ) -> Result<(), Paused> {
        while (self.listed as usize) < job.parts().len() {
            let (part, first) = (job.part(self.listed), self.shapes.len());
            if part.demand() > 0 {
                allowance.check()?;
                self.sides.find(&part, allowance)?;
                self.list_stock(self.listed, &part, job.room());
                self.shapes[first..]
                    .iter_mut()
                    .for_each(|shape| box_if_folded(shape, job, scratch));
                let passes = 1 + self.shapes.len() - first;
                allowance.spend(passes * (10_000 + PER_POINT * part.outline().points().len()));
            }
            (self.listed, self.sides) = (self.listed + 1, LongSides::default());
            if self.listed as usize == job.parts().len() {
                self.stock = self.shapes.len();
                for _ in 0..self.further.private {
                    self.add(Shape { part: u32::MAX, ..Shape::zeroed() }, self.further.room);
                }
            }
        }
        Ok(())
    }

    /// The basic shapes come first, then the promising ones, then any further ones.
    fn list_stock(&mut self, index: u32, part: &Part<'_>, room: Point) {
        let faces: Vec<_, 2> = part
            .sides()
            .map(|side| (side, StockAngles::new(part, room, side, &self.sides)))
            .collect();
        let (first, points) = (self.shapes.len(), self.detail.point_room(part.outline()));
        let add = |shapes: &mut Self, (angle, slant), is_mirrored, is_extra: bool| {
            let mut shape = Shape::new(index, part, angle, is_mirrored);
            let sizes = (0..4).map(|turn| (turn, shape.bounds.turned(turn).size()));
            let fitting = sizes.filter(|(_, size)| size.x <= room.x && size.y <= room.y);
            let fitting: u8 = fitting.map(|(turn, _)| 1 << turn).sum();
            (shape.turns, shape.slant) = (fitting & part.quarter_turns_from(angle), slant);
            shape.is_extra = (is_extra && shapes.shapes.len() > first).into();
            if shape.turns != 0 {
                shapes.add(shape, points);
            }
        };
        for rank in 0..MOST_STOCK_ANGLES {
            for (is_mirrored, stock) in &faces {
                if let Some(&angle) = stock.angles.get(rank) {
                    add(self, angle, *is_mirrored, rank >= stock.basic);
                }
            }
        }
        let siblings = [first as u32, self.shapes.len() as u32];
        for family in self.further.are_stocked.then(|| listed_families(part)).into_iter().flatten()
        {
            for (is_mirrored, stock) in &faces {
                if stock.angles.iter().all(|&(angle, _)| angle != family) {
                    add(self, (family, Slant::ODD), *is_mirrored, true);
                }
            }
        }
        self.shapes[first..].iter_mut().for_each(|shape| shape.siblings = siblings);
    }

    fn add(&mut self, shape: Shape, room: usize) -> Option<usize> {
        let (index, first_point) = (self.shapes.len(), self.points_taken as u32);
        self.points.get(self.points_taken..self.points_taken + room)?;
        self.shapes.push(Shape { serial: index as u32, first_point, ..shape }).ok()?;
        self.points_taken += room;
        Some(index)
    }

    /// Before any shape is prepared.
    pub fn start_coarse(&mut self, job: &Job<'_>) {
        self.fineness = Fineness::Coarse;
        self.mean_doubled_area =
            wide_div(job.doubled_area(), job.copy_count().max(1).into()) as i64;
    }

    pub fn fineness(&self) -> Fineness {
        self.fineness
    }

    pub fn full_points(&self) -> u64 {
        self.full_points as u64
    }

    /// Takes the parts' outlines away, to be prepared again in more detail.
    pub(super) fn refine(&mut self) {
        let parts = self.private().end as usize;
        self.shapes[..parts].iter_mut().for_each(|shape| shape.point_count = 0);
        (self.fineness, self.prepared, self.are_prepared) = (self.fineness.finer(), 0, false);
    }

    #[inline(always)]
    pub(super) fn are_prepared(&self) -> bool {
        self.are_prepared
    }

    /// Lists the shapes, gives outlines to those that lack them, and adds the obstacles.
    pub(super) fn prepare(
        &mut self,
        job: &Job<'_>,
        scratch: &mut [u8],
        progress: &mut Progress,
        allowance: &mut Allowance,
    ) -> Result<(), Paused> {
        self.list(job, scratch, allowance)?;
        while self.prepared < self.private().end as usize {
            let shape = &self.shapes[self.prepared];
            if shape.point_count == 0 && shape.part != u32::MAX {
                // In a circle, where the mass lies matters too.
                let drops_repeated_turns = self.prepared < self.stock
                    && (job.goal() != crate::Goal::Circle || shape.centre_of_mass.is_within(1));
                let (cover, detail) =
                    (&mut self.take_cover(job, &mut Arena::new(scratch)), self.detail);
                let tolerance = self.fineness.tolerance(self.mean_doubled_area);
                let (shape, room) = self.room_of(self.prepared);
                cover.swap(&mut progress.cover);
                let outcome =
                    Preparer { job, detail, tolerance, cover, shape, room, drops_repeated_turns }
                        .run(progress, allowance);
                cover.swap(&mut progress.cover);
                outcome?;
                *progress = Progress::default();
            }
            self.prepared += 1;
        }
        for hazard in hazards(job).skip(self.hazards_added) {
            allowance.check()?;
            let cover = &mut hazard.take_cover(&mut Arena::new(scratch));
            cover.swap(&mut progress.cover);
            hazard
                .cut(cover, progress, allowance)
                .inspect_err(|_| cover.swap(&mut progress.cover))?;
            must_fit(self.add_obstacles(&hazard, cover));
            (*progress, self.hazards_added) = (Progress::default(), self.hazards_added + 1);
        }
        self.are_prepared = true;
        Ok(())
    }

    fn add_obstacles(&mut self, hazard: &Hazard<'_>, cover: &Cover<'_>) -> Result<(), Full> {
        let room = self.most_points;
        for piece in hazard.pieces(cover) {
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
                    sheet_kind: hazard.sheet_kind as u8,
                    grade: hazard.grade,
                    ..Shape::zeroed()
                };
                let index = self.add(shape, count).ok_or(Full)?;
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
        Ok(())
    }

    fn room_of(&mut self, index: usize) -> (&mut Shape, OutlineRoom<'_>) {
        let first = self.shapes[index].first_point as usize;
        let (points, next) = (&mut self.points[first..], &mut self.next[first..]);
        let pieces = &mut self.pieces[first * PIECE_BYTES_PER_POINT..];
        (&mut self.shapes[index], OutlineRoom { points, next, pieces })
    }

    /// Makes a private shape that of a placement, all but its outline.
    pub(super) fn reshape(
        &mut self,
        job: &Job<'_>,
        (index, serial): (u32, u32),
        placement: &Placement,
        scratch: &mut [u8],
    ) {
        let (part, index) = (placement.part(), index as usize);
        let mut shape =
            Shape::new(part, &job.part(part), placement.angle().split().1, placement.is_mirrored());
        box_if_folded(&mut shape, job, scratch);
        let Range { start, end } = self.stock_of(part);
        shape.size = self.shapes[start as usize..end as usize].first().map_or(0, |it| it.size);
        shape.turns = job.part(part).quarter_turns_from(shape.angle);
        let first_point = self.shapes[index].first_point;
        self.shapes[index] = Shape { serial, first_point, siblings: [start, end], ..shape };
        (self.prepared, self.are_prepared) = (self.prepared.min(index), false);
    }

    /// Gives every shape its first serial number again.
    pub(super) fn renumber(&mut self) {
        self.shapes.iter_mut().zip(0..).for_each(|(shape, index)| shape.serial = index);
    }

    pub(super) fn most_points(&self) -> usize {
        self.most_points
    }

    pub(super) fn take_cover<'s>(&self, job: &Job<'_>, arena: &mut Arena<'s>) -> Cover<'s> {
        Cover::new(arena, job.most_points().max(self.most_points), self.most_points)
    }

    pub(super) fn capacity(&self) -> usize {
        self.shapes.capacity()
    }

    pub fn stock(&self) -> &[Shape] {
        &self.shapes[..self.stock]
    }

    /// Those at basic and promising angles. A part that fits the material in no way has none.
    pub fn stock_of(&self, part: u32) -> Range<u32> {
        let first = self.stock().partition_point(|shape| shape.part < part);
        let [start, end] = self
            .stock()
            .get(first)
            .filter(|shape| shape.part == part)
            .map_or([0; 2], |shape| shape.siblings);
        start..end
    }

    /// Those of a part's stock shapes with which a search starts.
    pub fn basic(&self, stock: Range<u32>) -> Range<u32> {
        let shapes = &self.shapes[stock.start as usize..stock.end as usize];
        stock.start
            ..stock.start + shapes.iter().take_while(|shape| shape.is_extra == 0).count() as u32
    }

    /// The points of the basic shapes, and of those and the promising ones, once they are prepared.
    pub fn stock_points(&self) -> [u64; 2] {
        let shapes = (0..).zip(self.stock()).filter(|(index, shape)| *index < shape.siblings[1]);
        shapes.fold([0; 2], |[basic, all], (_, shape)| {
            let points = u64::from(shape.point_count);
            [basic + points * u64::from(1 - shape.is_extra), all + points]
        })
    }

    pub fn private(&self) -> Range<u32> {
        self.stock as u32..(self.stock + self.further.private) as u32
    }

    pub fn obstacles(&self) -> impl Iterator<Item = Spot> {
        let shapes = (0..).zip(self.shapes.iter()).skip(self.stock + self.further.private);
        shapes.map(|(index, shape)| Spot {
            pose: Pose::new(index, 0),
            at: shape.centre,
            sheet: SheetId { kind: shape.sheet_kind.into(), copy: 0 },
        })
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn of(&self, pose: Pose) -> &Shape {
        &self.shapes[pose.shape() as usize]
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn bounds(&self, pose: Pose) -> Rect {
        self.of(pose).bounds.turned(pose.quarter_turns())
    }

    /// The spot's box, with the gap that a part must keep from it.
    pub fn claim(&self, spot: Spot) -> Rect {
        self.bounds(spot.pose).shifted(spot.at).grown(self.gap_around(spot.pose.shape()))
    }

    fn gap_around(&self, shape: u32) -> Coord {
        match self.shapes[shape as usize].grade {
            _ if shape < self.private().end => self.spacing,
            Grade::EDGE => self.margin,
            _ => 0,
        }
    }

    /// The gap that two shapes must keep, unless they may overlap. One of them is a part's.
    pub(super) fn gap_between(&self, first: u32, second: u32) -> Option<Coord> {
        let (part, other) = (first.min(second), first.max(second));
        let [grade, other_grade] = [part, other].map(|shape| self.shapes[shape as usize].grade);
        (other < self.private().end || other_grade < grade).then(|| self.gap_around(other))
    }

    /// The corners of the pose's shape, before its quarter turns.
    pub fn points(&self, pose: Pose) -> &[Point] {
        self.outline(pose.shape()).points
    }

    /// The poses that a shape may take.
    pub fn poses(&self, shape: u32) -> impl Iterator<Item = Pose> + Clone + use<> {
        set_bits(self.shapes[shape as usize].turns.into())
            .map(move |turn| Pose::new(shape, turn as u32))
    }

    pub fn placement(&self, Spot { pose, at, sheet }: Spot) -> Placement {
        let (shape, turns) = (self.of(pose), pose.quarter_turns());
        let angle = shape.angle.plus(Angle::quarter_turns(turns));
        Placement::new(shape.part, angle, at - shape.centre.turned(turns))
            .with_mirroring(shape.is_mirrored == 1)
            .on_sheet(sheet)
    }

    /// The inverse of [`Shapes::placement`], if a stock shape or the given private one suits.
    pub(super) fn locate(&self, placement: &Placement, private: Option<u32>) -> Option<Spot> {
        let (turns, angle) = placement.angle().split();
        let wanted = (placement.part(), angle, u8::from(placement.is_mirrored()));
        let stock = (self.stock_of(placement.part()).start..self.stock as u32)
            .take_while(|&shape| self.shapes[shape as usize].part == placement.part());
        let mut poses = stock.chain(private).map(|shape| Pose::new(shape, turns));
        let pose = poses.find(|&pose| {
            let shape = self.of(pose);
            (shape.part, shape.angle, shape.is_mirrored) == wanted
        })?;
        let at = placement.translation() + self.of(pose).centre.turned(turns);
        Some(Spot { pose, at, sheet: placement.sheet() })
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
