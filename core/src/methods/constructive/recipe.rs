//! What is annealed: the copies in the order of placing, each with its parameters.

use bytemuck::{Pod, Zeroable};

use crate::anneal::Random;
use crate::geometry::Point;
use crate::job::Job;
use crate::layout::Placement;
use crate::numbers::Angle;

/// A cyclic parameter of a copy, in 2⁻³² of a cycle.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "only `rotational` uses them all")]
pub(crate) enum Dial {
    /// The angle, and the side that faces up.
    Turn,
    /// The point on the rim.
    Place,
    /// The contour of the collision-free region.
    Region,
    /// The rank in the order.
    Weight,
}

/// One copy in a recipe, and where building the recipe put it.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Item {
    /// It stays with the copy when the order changes.
    pub copy: u32,
    pub part: u32,
    pub dials: [u32; 4],
    /// The least corner of the copy's box, or `NOWHERE`.
    pub corner: Point,
}

impl Item {
    pub(super) const NOWHERE: Point = Point::new(i32::MIN, i32::MIN);

    pub fn dial(&self, dial: Dial) -> u32 {
        self.dials[dial as usize]
    }

    /// One of `count` choices, each with an equal part of the dial.
    #[cfg(any(feature = "rotational", feature = "exact-fit"))]
    pub fn choice(&self, dial: Dial, count: usize) -> usize {
        ((u64::from(self.dial(dial)) * count as u64) >> 32) as usize
    }

    pub fn advance(&mut self, dial: Dial, step: u32) {
        self.dials[dial as usize] = self.dial(dial).wrapping_add(step);
    }

    pub fn can_turn(&self, job: &Job<'_>) -> bool {
        let part = &job.parts()[self.part as usize];
        part.turns_freely() || part.may_mirror() || part.angles().len() > 1
    }

    pub fn is_placed(&self) -> bool {
        self.corner != Self::NOWHERE
    }

    /// The copy at the origin. If it may mirror, each side has half of the dial.
    pub(super) fn way(&self, job: &Job<'_>) -> Placement {
        let part = &job.parts()[self.part as usize];
        let both = u64::from(self.dial(Dial::Turn)) << u32::from(part.may_mirror());
        let turn = both as u32;
        let index = (u64::from(turn) * part.angles().len() as u64) >> 32;
        let angle = part.angles().get(index as usize).copied().unwrap_or(Angle::from_bits(turn));
        Placement::new(self.part, angle, Point::default()).with_mirroring(both >> 32 == 1)
    }
}

/// Swaps two different items, if there are two.
pub(crate) fn swap_two(items: &mut [Item], random: &mut Random) {
    let first = random.index(items.len());
    items.swap(first, (first + 1 + random.index(items.len() - 1)) % items.len());
}
