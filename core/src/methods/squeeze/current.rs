//! The annealing's state: an arrangement that would beat the best, but did not separate.

use super::cooling::Cooling;
use super::separation::{Nearest, Rival};
use super::tuning;
use crate::anneal::{Random, Temperature};
use crate::layout::{Cost, Extent, Placement};
use crate::memory::{Arena, List, must_fit};
use crate::numbers::share;

pub(super) struct Current<'m> {
    pub placements: List<'m, Placement>,
    pub extent: Extent,
    pub cost: Cost,
    /// The plain cost of its overlaps, and one of the copies that have some.
    pub overlap: u64,
    pub sore: usize,
    /// The failures since it last came from a shrink or a restart.
    pub age: u64,
    /// The failures since its overlap last changed much.
    idle: u32,
    /// A running mean of the overlap with which attempts fail.
    usual_overlap: u64,
    /// Since it last came from a shrink or a restart.
    pub cooling: Cooling,
}

impl<'m> Current<'m> {
    pub fn new(arena: &mut Arena<'m>, copies: usize) -> Self {
        Self {
            placements: arena.list(copies),
            extent: Extent::Sheet,
            cost: Cost::WORST,
            overlap: 0,
            sore: 0,
            age: 0,
            idle: 0,
            usual_overlap: 0,
            cooling: Cooling::new(),
        }
    }

    pub fn rival(&self) -> Rival {
        let own = share(self.overlap, tuning::HOPE_PERCENT);
        let usual = share(self.usual_overlap, tuning::USUAL_HOPE_PERCENT);
        Rival { overlap: self.overlap, most_overlap: own.saturating_add(usual) }
    }

    /// It rises while nothing changes: an arrangement that almost separates, but never will, has
    /// far less overlap than any other, and could not be left at a share of its own.
    pub fn temperature(&self) -> Temperature {
        let own = share(self.overlap, tuning::TEMPERATURE_PERCENT);
        let permille = (self.idle * tuning::IDLE_HEAT_PERMILLE).min(1000);
        let heat = own.saturating_add(self.usual_overlap / 1000 * u64::from(permille));
        Temperature::new(self.cooling.what_is_left_of(heat))
    }

    /// Takes over what a failed attempt left, if it is a fresh start or passes the Metropolis rule.
    pub fn consider(
        &mut self,
        Nearest { placements, overlap, sore }: Nearest<'_>,
        (extent, cost): (Extent, Cost),
        is_fresh_start: bool,
        random: &mut Random,
    ) {
        let is_taken = is_fresh_start || self.temperature().accepts(self.overlap, overlap, random);
        let is_change = overlap.abs_diff(self.overlap) > self.overlap / tuning::CHANGE_DIVISOR;
        self.idle = if is_taken && is_change { 0 } else { (self.idle + 1).min(1000) };
        self.age += 1;
        if is_fresh_start {
            (self.age, self.cooling) = (0, Cooling::new());
        }
        self.usual_overlap -= self.usual_overlap / tuning::USUAL_ATTEMPTS;
        self.usual_overlap += overlap / tuning::USUAL_ATTEMPTS;
        if is_taken {
            self.placements.clear();
            must_fit(self.placements.extend(placements.iter().copied()));
            (self.extent, self.cost, self.overlap, self.sore) = (extent, cost, overlap, sore);
        }
    }
}
