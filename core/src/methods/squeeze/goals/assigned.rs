//! The goal in a large order, where the planner sets one aim after another on a few sheets.

use super::sheets::Sheets;
use super::{Request, Target, Tightening};
use crate::geometry::{Point, Rect};
use crate::job::{Job, SheetId};
use crate::layout::{Cost, Extent, Placement};
use crate::memory::Arena;
use crate::methods::squeeze::{Infeasible, State};
use crate::numbers::Coord;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::methods::squeeze) enum Aim {
    /// As the goal `strip`, for copies that reach beyond a sheet of that kind. Lengths are from the
    /// start of its frame.
    Shorten(u16),
    /// As the goal `fill`.
    Add,
    /// As the goal `sheets`.
    Save,
}

pub(in crate::methods::squeeze) struct Assigned<'m> {
    aim: Aim,
    sheets: Sheets<'m>,
}

impl<'m> Assigned<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        Self { aim: Aim::Save, sheets: Sheets::new(job, arena) }
    }

    /// `offer` gives the copies of a part that may be placed, and the worth of each.
    pub fn assign(&mut self, aim: Aim, offer: &dyn Fn(usize) -> (u32, u64)) {
        (self.aim, self.sheets.fill.selection.is_hurried) = (aim, aim == Aim::Add);
        self.sheets.fill.selection.replace(offer);
    }

    fn inner(&mut self) -> &mut dyn Tightening {
        if self.aim == Aim::Save { &mut self.sheets } else { &mut self.sheets.fill }
    }
}

impl Tightening for Assigned<'_> {
    fn load(&mut self, state: &mut State<'_>, request: &Request<'_>) -> Result<Target, Infeasible> {
        let (Aim::Shorten(kind), Extent::Strip { length: old }) = (self.aim, request.extent) else {
            return self.inner().load(state, request);
        };
        let (job, cost) = (request.job, request.container_cost());
        let (length, frame) =
            (cost.size as Coord, job.frame_of(&job.sheet_kinds()[usize::from(kind)]));
        let max = Point::new(frame.min.x + length, frame.max.y);
        state.arrangement.material.open_for(request.placements);
        state.arrangement.material.set_last(SheetId { kind, copy: 0 }, Rect { max, ..frame });
        let cut = frame.min.x + state.random.between(0, old);
        let close_up = |at: Point| at - Point::new(if at.x > cut { old - length } else { 0 }, 0);
        state.load(job, request.placements, close_up)?;
        request.perturb(state)?;
        Ok(Target::new(cost, Extent::Strip { length }))
    }

    fn begin(&mut self, job: &Job<'_>) {
        self.sheets.begin(job);
    }

    fn switch_phase(&mut self, best: Cost, least: Cost, moves: u64) -> bool {
        self.inner().switch_phase(best, least, moves)
    }

    fn can_exchange(&self, job: &Job<'_>, best: &[Placement]) -> bool {
        self.aim == Aim::Save && self.sheets.can_exchange(job, best)
    }

    fn note_success(&mut self) {
        self.inner().note_success();
    }

    fn note_failure(&mut self, job: &Job<'_>) -> bool {
        self.inner().note_failure(job)
    }
}
