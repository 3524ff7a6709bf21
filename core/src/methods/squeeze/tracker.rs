//! The collision tracker: finds what overlaps after a sweep, and raises the weights for it.

use bytemuck::{Pod, Zeroable};

use super::penalties::Penalties;
use super::{Reach, State, tuning};
use crate::allowance::{Allowance, Paused};
use crate::lanes::{Lanes, Portable};
use crate::memory::{Arena, List, must_fit};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Overlap {
    pair: [u16; 2],
    depth: u32,
}

impl Overlap {
    fn cost(&self, penalties: &Penalties<'_>) -> u64 {
        penalties.plain_cost(self.pair.map(usize::from), self.depth)
    }
}

struct Collisions<'m> {
    /// 1 for each copy that overlaps.
    overlapping: &'m mut [u8],
    overlaps: List<'m, Overlap>,
    /// The sum of the plain costs.
    total: u64,
}

impl Collisions<'_> {
    fn note(&mut self, penalties: &Penalties<'_>, pair: [usize; 2], depth: u32) {
        let overlap = Overlap { pair: pair.map(|copy| copy as u16), depth };
        pair.into_iter().for_each(|copy| self.overlapping[copy] = 1);
        self.total = self.total.saturating_add(overlap.cost(penalties));
        // Once the list is full, weights wait until there are fewer overlaps.
        if self.overlaps.len() < self.overlaps.capacity() {
            must_fit(self.overlaps.push(overlap));
        }
    }
}

pub(super) struct Tracker<'m> {
    /// 1 for at least one copy of each overlapping pair: the one that moved last.
    pub to_check: &'m mut [u8],
    collisions: Collisions<'m>,
    imbalance: u32,
    copy: usize,
    neighbour: usize,
}

impl<'m> Tracker<'m> {
    /// `capacity` counts the obstacles and the copies.
    pub fn new(arena: &mut Arena<'m>, capacity: usize) -> Self {
        let collisions = Collisions {
            overlapping: arena.take(capacity + 1),
            overlaps: arena.list(tuning::OVERLAPS_PER_COPY * capacity),
            total: 0,
        };
        Self { to_check: arena.take(capacity), collisions, imbalance: 0, copy: 0, neighbour: 0 }
    }

    pub fn start(&mut self) {
        self.collisions.overlapping.fill(0);
        self.collisions.overlaps.clear();
        (self.collisions.total, self.copy, self.neighbour) = (0, 0, 0);
    }

    /// Gives the plain cost of all that is wrong.
    pub fn run(&mut self, lanes: impl Lanes, state: &mut State<'_>) -> Result<u64, Paused> {
        let State { contacts, arrangement, penalties, constraints, .. } = state;
        let Self { to_check, collisions, .. } = self;
        while let Some(skipped) = to_check[self.copy..].iter().position(|&flag| flag == 1) {
            self.copy += skipped;
            contacts.allowance.check()?;
            let (own, spot) = (self.copy, arrangement.spots()[self.copy]);
            arrangement.visit_overlaps(
                lanes,
                contacts,
                (own, spot),
                &mut self.neighbour,
                &mut |other, depth| {
                    if other > own || to_check[other] == 0 {
                        collisions.note(penalties, [own, other], depth);
                    }
                },
            )?;
            if let Some(depth) = constraints.wall_depth(&contacts.shapes, spot) {
                collisions.note(penalties, [own, penalties.wall()], depth);
            }
            contacts.allowance.spend(tuning::tracking_instructions(to_check.len()));
            self.copy += 1;
        }
        self.imbalance = constraints.imbalance();
        Ok(collisions.total.saturating_add(penalties.plain_imbalance_cost(self.imbalance)))
    }

    /// Lists the copies that overlap, and a few more to set the balance right.
    pub fn list_movers(&mut self, state: &mut State<'_>, queue: &mut List<'_, u16>) {
        for _ in (0..tuning::BALANCERS).filter(|_| self.imbalance > 0) {
            self.collisions.overlapping[state.random_copy()] = 1;
        }
        let movers =
            state.arrangement.copies().filter(|&copy| self.collisions.overlapping[copy] == 1);
        queue.clear();
        must_fit(queue.extend(movers.map(|copy| copy as u16)));
    }

    /// A copy of any overlapping pair, which `bits` choose.
    pub fn any_overlapping(&self, bits: u32) -> usize {
        let overlaps = &self.collisions.overlaps;
        let overlap = overlaps.get(bits as usize % overlaps.len().max(1));
        overlap.map_or(0, |overlap| overlap.pair[0].into())
    }

    pub fn update_weights(&self, penalties: &mut Penalties<'_>, reach: Reach) {
        let overlaps = &self.collisions.overlaps;
        let worst = overlaps.iter().map(|overlap| overlap.cost(penalties)).max().unwrap_or(0);
        let most = if reach == Reach::Near { tuning::MOST_NEAR_RAISE } else { tuning::MOST_RAISE };
        penalties.decay();
        for overlap in overlaps.iter() {
            // The nearer its cost is to the worst, the more.
            let extra =
                u64::from(most - tuning::LEAST_RAISE) * overlap.cost(penalties) / worst.max(1);
            penalties.raise(overlap.pair, tuning::LEAST_RAISE + extra as u32);
        }
        if self.imbalance > 0 {
            penalties.raise_balance();
        }
    }

    /// Invariant, after a run: checking every copy finds the same ones overlapping.
    ///
    /// It may build tables, which changes no result, and charges the step nothing for them.
    pub fn matches_arrangement(&self, state: &mut State<'_>) -> bool {
        let State { contacts, arrangement, constraints, .. } = state;
        let allowance = core::mem::replace(&mut contacts.allowance, Allowance::new(u64::MAX));
        let matches = arrangement.copies().all(|copy| {
            let spot = arrangement.spots()[copy];
            let mut overlaps = constraints.wall_depth(&contacts.shapes, spot).is_some();
            let note = &mut |_, _| overlaps = true;
            arrangement.visit_overlaps(Portable, contacts, (copy, spot), &mut 0, note).is_ok()
                && overlaps == (self.collisions.overlapping[copy] == 1)
        });
        contacts.allowance = allowance;
        matches
    }
}
