//! Blocks of boxes that do not overlap, and the changes that keep them so.

use bytemuck::{Pod, Zeroable};

use super::space::Space;
use crate::anneal::Random;
use crate::geometry::{Axis, Point, Rect};
use crate::memory::{List, must_fit, sort_by_key};
use crate::numbers::Coord;

/// Boxes of one part, in columns and rows.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Grid {
    pub bounds: Rect,
    /// Twice the part's index, plus which of its two ways it lies in.
    pub way: u32,
    pub counts: [u16; 2],
}

impl Grid {
    pub fn new(corner: Point, each: Point, way: usize, counts: [u16; 2]) -> Self {
        let size = Point::new(each.x * Coord::from(counts[0]), each.y * Coord::from(counts[1]));
        Self { bounds: Rect { min: corner, max: corner + size }, way: way as u32, counts }
    }

    pub fn part(&self) -> usize {
        self.way as usize / 2
    }

    pub fn copies(&self) -> u16 {
        self.counts[0] * self.counts[1]
    }

    /// Keeps so many of its columns or rows.
    fn trim(&mut self, axis: Axis, count: u16) {
        let each = axis.of(self.bounds.size()) / Coord::from(self.counts[axis]);
        let lost = each * Coord::from(self.counts[axis] - count);
        (self.bounds.max, self.counts[axis]) = (self.bounds.max - axis.point(lost, 0), count);
    }
}

pub(super) struct Packing<'m> {
    pub grids: List<'m, Grid>,
    pub value: i64,
}

impl Packing<'_> {
    pub fn copy_from(&mut self, other: &Self) {
        self.grids.clear();
        must_fit(self.grids.extend(other.grids.iter().copied()));
        self.value = other.value;
    }

    /// Takes rows or columns from the blocks around a random point.
    pub fn ruin(&mut self, size: Point, random: &mut Random) {
        let across = (self.grids.len() as u32).isqrt().max(2) as Coord;
        let centre = random.point_in(Rect { min: Point::default(), max: size });
        let reach = Point::new(size.x / across + 1, size.y / across + 1);
        let reach = random.point_in(Rect { min: Point::new(1, 1), max: reach });
        let region = Rect { min: centre - reach, max: centre + reach };
        for index in (0..self.grids.len()).rev() {
            let grid = &mut self.grids[index];
            if grid.bounds.overlaps(&region) {
                let axis = Axis::BOTH[random.index(2)];
                let axis = if grid.counts[axis] > 1 { axis } else { axis.other() };
                match random.below(grid.counts[axis].into()) {
                    0 => _ = self.grids.swap_remove(index),
                    count => grid.trim(axis, count as u16),
                }
            }
        }
    }

    /// Mirrors the places of the blocks, so that the next push gathers the room at another side.
    pub fn flip(&mut self, axis: Axis, size: Point) {
        for Grid { bounds, .. } in self.grids.iter_mut() {
            let shift = axis.of(size) - axis.of(bounds.max) - axis.of(bounds.min);
            *bounds = bounds.shifted(axis.point(shift, 0));
        }
    }

    /// Slides every block down an axis until it touches. Says whether any moved.
    pub fn push(&mut self, axis: Axis, space: &mut Space<'_>) -> bool {
        sort_by_key(&mut self.grids, |grid| axis.of(grid.bounds.min));
        let (across, mut has_moved) = (axis.other(), false);
        for index in 0..self.grids.len() {
            let own = self.grids[index].bounds;
            let stop = |other: &Rect| {
                let is_in_the_way = (across.of(other.min) < across.of(own.max))
                    & (across.of(own.min) < across.of(other.max))
                    & (axis.of(other.max) <= axis.of(own.min));
                axis.of(other.max) * Coord::from(is_in_the_way)
            };
            let earlier = self.grids[..index].iter().map(|grid| stop(&grid.bounds));
            let end =
                space.obstacles.iter().map(stop).fold(earlier.fold(0, Coord::max), Coord::max);
            self.grids[index].bounds = own.shifted(axis.point(end - axis.of(own.min), 0));
            has_moved |= end < axis.of(own.min);
            space.pairs += index + space.obstacles.len();
        }
        has_moved
    }
}
