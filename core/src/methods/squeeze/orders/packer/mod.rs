//! Fills one sheet with the parts' boxes, for the most value.
//!
//! A walk anneals by ruin and recreation. Each step takes out some boxes, pushes the others into a
//! corner, which gathers the room that was between them, and refills it with rows and blocks. The
//! cuts need not run from edge to edge. Outlines that a pattern has already are left where they are.

mod packing;
mod refill;
mod space;
mod transfer;

use packing::Packing;
use refill::Item;
use space::Space;

use super::pool::PatternId;
use super::tuning;
use crate::anneal::Random;
use crate::contact::Shapes;
use crate::geometry::{Axis, Point, Rect};
use crate::job::Job;
use crate::memory::Arena;

/// Areas are scaled so that the frame's has so many bits.
const AREA_BITS: u32 = 30;

/// What a walk is to do.
#[derive(Clone, Copy, Default)]
pub(super) struct Walk {
    pub kind: u16,
    pub frame: Rect,
    /// The pattern that it starts from, as far as its copies are to be had and are in the frame.
    pub start: Option<PatternId>,
    /// The value to pass.
    pub threshold: i64,
    pub steps: u64,
}

pub(super) struct Packer<'m> {
    items: &'m mut [Item],
    space: Space<'m>,
    current: Packing<'m>,
    trial: Packing<'m>,
    best: Packing<'m>,
    walk: Walk,
    steps_left: u64,
    /// The value of the boxes that would pass the threshold, and of all that are to be had.
    to_beat: i64,
    most: i64,
    /// The bits by which an area goes up, and then down.
    shifts: [u32; 2],
}

impl<'m> Packer<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>, obstacles: usize, blocks: usize) -> Self {
        let [current, trial, best] =
            [(); 3].map(|()| Packing { grids: arena.list(blocks), value: 0 });
        Self {
            items: arena.take(job.parts().len()),
            space: Space::new(arena, obstacles, blocks),
            current,
            trial,
            best,
            walk: Walk::default(),
            steps_left: 0,
            to_beat: 0,
            most: 0,
            shifts: [0; 2],
        }
    }

    pub fn measure(&mut self, job: &Job<'_>, shapes: &Shapes<'_>) {
        for (part, item) in (0..).zip(self.items.iter_mut()) {
            *item = Item::new(job, shapes, part);
        }
    }

    pub fn is_done(&self) -> bool {
        self.steps_left == 0 || self.has_placed_all()
    }

    pub fn has_placed_all(&self) -> bool {
        self.best.value >= self.most
    }

    pub fn has_passed_threshold(&self) -> bool {
        self.best.value > self.to_beat
    }

    /// Gives the instructions that it took.
    pub fn step(&mut self, random: &mut Random) -> usize {
        self.space.pairs = 0;
        self.trial.copy_from(&self.current);
        // The start may have room as it stands.
        if self.steps_left < self.walk.steps {
            self.trial.ruin(self.space.size, random);
        }
        for axis in Axis::BOTH {
            if self.space.obstacles.is_empty() && random.coin() {
                self.trial.flip(axis, self.space.size);
            }
        }
        let first = Axis::BOTH[random.index(2)];
        for axis in [first, first.other()] {
            self.trial.push(axis, &mut self.space);
        }
        let looked_at = self.refill_trial(random);
        if self.trial.value + i64::from(random.below(self.temperature())) >= self.current.value {
            core::mem::swap(&mut self.current, &mut self.trial);
            if self.current.value > self.best.value {
                self.best.copy_from(&self.current);
            }
        }
        self.steps_left = self.steps_left.saturating_sub(1);
        self.space.pairs * tuning::PAIR_INSTRUCTIONS + looked_at * tuning::CANDIDATE_INSTRUCTIONS
    }

    /// The most that a step may lose, which falls to nothing as the walk ends.
    fn temperature(&self) -> u32 {
        let copies: i64 = self.current.grids.iter().map(|grid| i64::from(grid.copies())).sum();
        let first = (self.current.value / (copies.max(1) * tuning::COPY_OVER_TEMPERATURE))
            .min((1 << AREA_BITS) / tuning::SHEET_OVER_TEMPERATURE);
        (first as u64 * self.steps_left / self.walk.steps.max(1)) as u32
    }

    #[inline(always)]
    fn area(&self, size: Point) -> i64 {
        (i64::from(size.x) * i64::from(size.y)) << self.shifts[0] >> self.shifts[1]
    }
}
