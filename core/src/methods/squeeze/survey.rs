//! Finds what overlaps after a sweep, and raises the weights for it.

use bytemuck::{Pod, Zeroable};

use super::penalties::Penalties;
use super::{State, tuning};
use crate::allowance::Paused;
use crate::lanes::Lanes;
use crate::memory::{Arena, List};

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

struct Findings<'m> {
    /// 1 for each copy that overlaps.
    overlapping: &'m mut [u8],
    overlaps: List<'m, Overlap>,
    /// The sum of the plain costs.
    total: u64,
}

impl Findings<'_> {
    fn note(&mut self, penalties: &Penalties<'_>, pair: [usize; 2], depth: u32) {
        let overlap = Overlap { pair: pair.map(|copy| copy as u16), depth };
        pair.into_iter().for_each(|copy| self.overlapping[copy] = 1);
        self.total = self.total.saturating_add(overlap.cost(penalties));
        // Beyond the room, weights wait until there are fewer overlaps.
        let _ = self.overlaps.push(overlap);
    }
}

pub(super) struct Survey<'m> {
    /// 1 for at least one copy of each overlapping pair: the one that moved last.
    pub suspects: &'m mut [u8],
    findings: Findings<'m>,
    imbalance: u32,
    copy: usize,
    neighbour: usize,
}

impl<'m> Survey<'m> {
    /// `room` counts the obstacles and the copies.
    pub fn new(arena: &mut Arena<'m>, room: usize) -> Self {
        let findings = Findings {
            overlapping: arena.take(room + 1),
            overlaps: arena.list(2 * room),
            total: 0,
        };
        Self { suspects: arena.take(room), findings, imbalance: 0, copy: 0, neighbour: 0 }
    }

    pub fn start(&mut self) {
        self.findings.overlapping.fill(0);
        self.findings.overlaps.clear();
        (self.findings.total, self.copy, self.neighbour) = (0, 0, 0);
    }

    /// Gives the plain cost of all that is wrong.
    pub fn run(&mut self, lanes: impl Lanes, state: &mut State<'_>) -> Result<u64, Paused> {
        let State { contacts, arrangement, penalties, circle, .. } = state;
        let Self { suspects, findings, .. } = self;
        while let Some(skipped) = suspects[self.copy..].iter().position(|&flag| flag == 1) {
            self.copy += skipped;
            contacts.allowance.check()?;
            let (own, spot) = (self.copy, arrangement.spots()[self.copy]);
            arrangement.visit_overlaps(
                lanes,
                contacts,
                (own, spot),
                &mut self.neighbour,
                |other, depth| {
                    if other > own || suspects[other] == 0 {
                        findings.note(penalties, [own, other], depth);
                    }
                },
            )?;
            if let Some(depth) =
                circle.as_ref().and_then(|circle| circle.overhang(&contacts.shapes, spot))
            {
                findings.note(penalties, [own, penalties.rim()], depth);
            }
            contacts.allowance.spend(6_000 + 12 * suspects.len());
            self.copy += 1;
        }
        self.imbalance = circle.as_ref().map_or(0, |circle| circle.imbalance());
        Ok(findings.total.saturating_add(penalties.plain_imbalance_cost(self.imbalance)))
    }

    /// Lists the copies that overlap, and a few more to set the balance right.
    pub fn list_movers(&mut self, state: &mut State<'_>, queue: &mut List<'_, u16>) {
        for _ in (0..tuning::BALANCERS).filter(|_| self.imbalance > 0) {
            self.findings.overlapping[state.random_copy()] = 1;
        }
        let movers =
            state.arrangement.copies().filter(|&copy| self.findings.overlapping[copy] == 1);
        queue.clear();
        let _ = queue.extend(movers.map(|copy| copy as u16));
    }

    pub fn reweigh(&self, penalties: &mut Penalties<'_>) {
        let overlaps = &self.findings.overlaps;
        let worst = overlaps.iter().map(|overlap| overlap.cost(penalties)).max().unwrap_or(0);
        penalties.decay();
        for overlap in overlaps.iter() {
            penalties.raise(overlap.pair, overlap.cost(penalties), worst);
        }
        if self.imbalance > 0 {
            penalties.raise_balance();
        }
    }
}
