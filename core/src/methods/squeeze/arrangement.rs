//! Where every copy lies during the search, overlaps and all.

use bytemuck::{Pod, Zeroable};

use crate::allowance::Paused;
use crate::contact::{Contacts, Pose, Shapes, Table};
use crate::geometry::{Axis, Point, Rect};
use crate::lanes::{BLOCKS_PER_MASK, Intervals, LANES, Lanes, set_bits, wide_mask};
use crate::memory::Arena;

/// A pose, and where its origin lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Spot {
    pub pose: Pose,
    pub at: Point,
}

pub(super) struct Arrangement<'m> {
    spots: &'m mut [Spot],
    /// The copies' boxes, eight to a block.
    boxes: &'m mut [[Intervals; 2]],
    /// The strip's length and height.
    pub size: Point,
}

impl<'m> Arrangement<'m> {
    pub fn new(arena: &mut Arena<'m>, copies: usize) -> Self {
        let boxes = arena.take_dirty(copies.div_ceil(LANES));
        boxes.fill([Intervals::EMPTY; 2]);
        Self { spots: arena.take(copies), boxes, size: Point::default() }
    }

    #[inline(always)]
    pub fn spots(&self) -> &[Spot] {
        self.spots
    }

    pub fn set(&mut self, copy: usize, spot: Spot, shapes: &Shapes<'_>) {
        self.spots[copy] = spot;
        let bounds = shapes.bounds(spot.pose).shifted(spot.at);
        for axis in Axis::BOTH {
            let extent = &mut self.boxes[copy / LANES][axis];
            extent.low[copy % LANES] = axis.of(bounds.min);
            extent.high[copy % LANES] = axis.of(bounds.max);
        }
    }

    pub fn set_all(&mut self, spots: impl IntoIterator<Item = Spot>, shapes: &Shapes<'_>) {
        for (copy, spot) in spots.into_iter().enumerate() {
            self.set(copy, spot, shapes);
        }
    }

    /// Puts a copy as near to `spot` as the strip allows, turning it if it is too long.
    pub fn set_inside(&mut self, copy: usize, spot: Spot, shapes: &Shapes<'_>) {
        let mut poses = [spot.pose].into_iter().chain(shapes.alternatives(spot.pose));
        if let Some((pose, room)) = poses.find_map(|pose| Some((pose, self.room(pose, shapes)?))) {
            self.set(copy, Spot { pose, at: room.nearest_to(spot.at) }, shapes);
        }
    }

    #[inline(always)]
    pub fn bounds(&self, copy: usize) -> Rect {
        let ([columns, rows], lane) = (&self.boxes[copy / LANES], copy % LANES);
        Rect {
            min: Point::new(columns.low[lane], rows.low[lane]),
            max: Point::new(columns.high[lane], rows.high[lane]),
        }
    }

    /// Where the origin of a pose may lie in the strip: its inner-fit rectangle.
    #[inline(always)]
    pub fn room(&self, pose: Pose, shapes: &Shapes<'_>) -> Option<Rect> {
        let bounds = shapes.bounds(pose);
        let room = Rect { min: -bounds.min, max: self.size - bounds.max };
        (room.min.x <= room.max.x && room.min.y <= room.max.y).then_some(room)
    }

    /// Calls `visit` with the table of each other copy that `pose` could overlap with its origin
    /// in `origins`. It starts at copy `cursor`, and leaves there where to go on after a pause.
    #[inline(always)]
    pub fn visit_neighbours(
        &self,
        lanes: impl Lanes,
        contacts: &mut Contacts<'_>,
        (copy, pose, origins): (usize, Pose, Rect),
        cursor: &mut usize,
        mut visit: impl FnMut(usize, Point, Table<'_>),
    ) -> Result<(), Paused> {
        let own = contacts.shapes.bounds(pose);
        let (min, max) = (own.min + origins.min, own.max + origins.max);
        let start = core::mem::take(cursor);
        for (group, boxes) in self.boxes.chunks(BLOCKS_PER_MASK).enumerate() {
            let near = wide_mask(boxes, |[columns, rows]| {
                lanes.meeting(columns, min.x, max.x) & lanes.meeting(rows, min.y, max.y)
            });
            let first = group * BLOCKS_PER_MASK * LANES;
            let own_bit = u64::from(copy.wrapping_sub(first) < 64) << (copy % 64);
            let to_do = u64::MAX.unbounded_shl(start.saturating_sub(first) as u32);
            for other in set_bits(near & to_do & !own_bit).map(|position| first + position) {
                let spot = self.spots[other];
                let table = contacts.table(spot.pose, pose).inspect_err(|_| *cursor = other)?;
                visit(other, spot.at, table);
            }
        }
        Ok(())
    }

    /// Calls `visit` with each copy that `copy` would overlap at `spot`, and the depth.
    #[inline(always)]
    pub fn visit_overlaps(
        &self,
        lanes: impl Lanes,
        contacts: &mut Contacts<'_>,
        (copy, spot): (usize, Spot),
        cursor: &mut usize,
        mut visit: impl FnMut(usize, u32),
    ) -> Result<(), Paused> {
        let moving = (copy, spot.pose, Rect { min: spot.at, max: spot.at });
        self.visit_neighbours(
            lanes,
            contacts,
            moving,
            cursor,
            #[inline(always)]
            |other, at, table| {
                if table.overlaps_at(lanes, spot.at - at) {
                    visit(other, table.depth(lanes, spot.at - at));
                }
            },
        )
    }
}
