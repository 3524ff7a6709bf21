//! Fills the free rectangles greedily, from one side, with a little chance in each choice.

use bytemuck::{Pod, Zeroable};

use super::super::tuning;
use super::Packer;
use super::packing::Grid;
use crate::anneal::Random;
use crate::contact::{Pose, Shapes, Spot};
use crate::geometry::{Axis, Point, Rect};
use crate::job::Job;
use crate::memory::must_fit;
use crate::numbers::MAX_COORD;

/// One part as the packer sees it.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Item {
    /// On the scale of the packer's areas.
    pub value: i64,
    /// Of its least box that lies, and of its least one that stands, with the spacing.
    pub sizes: [Point; 2],
    pub poses: [Pose; 2],
    pub left: u32,
    unused: u32,
}

/// The size of a way that a part lacks.
pub(super) const NO_SIZE: Point = Point::new(MAX_COORD, MAX_COORD);
/// A later shape is taken only for a box that is smaller by its area over this.
const LEAST_GAIN_DIVISOR: i64 = 64;

impl Item {
    pub fn new(job: &Job<'_>, shapes: &Shapes<'_>, part: u32) -> Self {
        let mut item = Self { sizes: [NO_SIZE; 2], ..Self::zeroed() };
        let area = |size: Point| i64::from(size.x) * i64::from(size.y);
        for pose in shapes.stock_of(part).flat_map(|shape| shapes.poses(shape)) {
            let bare = shapes.bounds(pose).size();
            let size = bare + Point::new(job.spacing(), job.spacing());
            let way = usize::from(size.x < size.y);
            // A shape that rounding has folded has a larger box than the one that spaces a block.
            let is_true =
                || shapes.placement(Spot { pose, ..Spot::default() }).bounds(job).size() == bare;
            let is_smaller = area(size) + area(size) / LEAST_GAIN_DIVISOR < area(item.sizes[way]);
            if is_smaller && area(bare) > 0 && is_true() {
                (item.sizes[way], item.poses[way]) = (size, pose);
            }
        }
        item
    }
}

impl Packer<'_> {
    /// Gives the boxes that it looked at.
    pub(super) fn refill_trial(&mut self, random: &mut Random) -> usize {
        self.space.clear();
        self.trial.value = 0;
        for index in 0..self.trial.grids.len() {
            self.occupy(self.trial.grids[index]);
        }
        let (axis, mut looked_at) = (Axis::BOTH[random.index(2)], 0);
        while self.trial.grids.len() < self.trial.grids.capacity() {
            let corners =
                self.space.free.iter().map(|it| (axis.of(it.min), axis.other().of(it.min)));
            let Some((_, index)) = corners.zip(0..).min() else { break };
            match self.choose(self.space.free[index], axis, random, &mut looked_at) {
                Some(grid) => {
                    must_fit(self.trial.grids.push(grid));
                    self.occupy(grid);
                }
                None => _ = self.space.free.swap_remove(index),
            }
        }
        for grid in self.trial.grids.iter() {
            self.items[grid.part()].left += u32::from(grid.copies());
        }
        looked_at
    }

    fn occupy(&mut self, grid: Grid) {
        self.space.occupy(grid.bounds);
        self.items[grid.part()].left -= u32::from(grid.copies());
        self.trial.value += self.items[grid.part()].value * i64::from(grid.copies());
    }

    /// The block that is worth most beyond the room that it takes or spoils.
    fn choose(
        &self,
        room: Rect,
        first: Axis,
        random: &mut Random,
        looked_at: &mut usize,
    ) -> Option<Grid> {
        let grows = if random.chance(tuning::BLOCK_PERCENT) { 1 + random.below(3) } else { 0 };
        let (size, start) = (room.size(), random.index(self.items.len()));
        let (mut best, mut candidates) = (None::<(i64, Grid)>, 0);
        for part in (start..self.items.len()).chain(0..start) {
            let item = &self.items[part];
            for (way, each) in item.sizes.into_iter().enumerate() {
                if (each.x > size.x) | (each.y > size.y) | (item.left == 0) {
                    continue;
                }
                let mut counts = [1u16; 2];
                for axis in
                    [first, first.other()].into_iter().filter(|&it| grows >> it as u32 & 1 == 1)
                {
                    let most = item.left / u32::from(counts[axis.other()]);
                    counts[axis] = ((axis.of(size) / axis.of(each)) as u32).min(most) as u16;
                }
                let grid = Grid::new(room.min, each, 2 * part + way, counts);
                let score = self.score(&grid, size, random);
                if best.is_none_or(|(most, _)| score > most) {
                    best = Some((score, grid));
                }
                candidates += 1;
            }
            if candidates >= tuning::MOST_CANDIDATES {
                break;
            }
        }
        *looked_at += candidates + self.items.len() / 8;
        best.map(|(_, grid)| grid)
    }

    #[inline(always)]
    fn score(&self, grid: &Grid, room: Point, random: &mut Random) -> i64 {
        let (size, least) = (grid.bounds.size(), self.space.least);
        let spans = [room.x - size.x < least.x, room.y - size.y < least.y];
        let taken = Point::new(
            if spans[0] { room.x } else { size.x },
            if spans[1] { room.y } else { size.y },
        );
        let value = self.items[grid.part()].value * i64::from(grid.copies());
        let bonus = tuning::SIZE_BONUS
            + tuning::FIT_BONUS * (i64::from(spans[0]) + i64::from(spans[1]))
            + i64::from(random.below(tuning::MOST_NOISE));
        value + ((value * bonus) >> 8) - self.area(taken)
    }
}
