//! The goal `sheets`: as `fill` while copies are left out. Then the same copies on a shorter last
//! sheet, on fewer sheets, or on cheaper ones.

mod exchange;
mod last;

use last::Last;

use super::fill::Fill;
use super::{Change, Request, Target, Tightening};
use crate::job::Job;
use crate::layout::{Cost, Placement};
use crate::memory::Arena;
use crate::methods::squeeze::{Infeasible, State, tuning};

pub(in crate::methods::squeeze) struct Sheets<'m> {
    pub(super) fill: Fill<'m>,
    /// Whether the attempts add copies, or else take material away.
    is_filling: bool,
}

impl<'m> Sheets<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        Self { fill: Fill::new(job, arena), is_filling: false }
    }
}

impl Tightening for Sheets<'_> {
    fn load(&mut self, state: &mut State<'_>, request: &Request<'_>) -> Result<Target, Infeasible> {
        if self.is_filling { self.fill.load(state, request) } else { load_cheaper(state, request) }
    }

    fn begin(&mut self, job: &Job<'_>) {
        self.fill.begin(job);
    }

    /// Copies that are left out come first. Once all have been tried, they take turns with the
    /// sheets, as they may well fit nowhere.
    fn switch_phase(&mut self, best: Cost, least: Cost, moves: u64) -> bool {
        let is_its_turn = (moves / u64::from(tuning::PHASE_MOVES)) % 2 == 1;
        let is_filling =
            best.left_out > least.left_out && (!self.fill.has_tried_all() || is_its_turn);
        core::mem::replace(&mut self.is_filling, is_filling) != is_filling
    }

    fn can_exchange(&self, job: &Job<'_>, best: &[Placement]) -> bool {
        !self.is_filling
            && (job.sheet_kinds().len() > 1 || best.iter().any(|placed| placed.sheet().copy > 0))
    }

    fn note_success(&mut self) {
        self.fill.note_success();
    }

    fn note_failure(&mut self, job: &Job<'_>) -> bool {
        self.fill.note_failure(job)
    }
}

fn load_cheaper(state: &mut State<'_>, request: &Request<'_>) -> Result<Target, Infeasible> {
    let (job, last) = (request.job, Last::of(request.extent).ok_or(Infeasible::NoMaterial)?);
    last::reload(state, job, request.placements, last)?;
    let last = match request.change {
        Change::Shrink { step } | Change::Compress { step } => {
            last::shorten(state, job, last, step)?
        }
        Change::Exchange => exchange::exchange(state, job, last)?,
        Change::Perturb | Change::Restart => {
            request.perturb(state)?;
            return Ok(Target::new(request.cost, request.extent));
        }
    };
    let cost = Cost { left_out: request.best_cost.left_out, ..last.cost(state, job) };
    if cost >= request.best_cost {
        return Err(Infeasible::NoGain);
    }
    Ok(Target::new(cost, last.extent()))
}
