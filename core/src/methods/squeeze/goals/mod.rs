//! What differs from goal to goal: how a layout is made tighter. One file or folder each.

mod assigned;
mod circle;
mod fill;
mod in_box;
mod rectangle;
mod request;
mod sheets;
mod strip;

pub(super) use assigned::Aim;
pub(super) use circle::CircleConstraints;
pub(super) use request::{Change, Request, StepTaken, Target};

use super::{Infeasible, State};
use crate::job::{Goal, Job};
use crate::layout::{Cost, Placement};
use crate::memory::Arena;

/// What the schedule asks of a goal. Only [`Tightening::load`] is needed.
pub(super) trait Tightening {
    /// Sets the material up and loads an arrangement that, once separated, beats the best layout.
    fn load(&mut self, state: &mut State<'_>, request: &Request<'_>) -> Result<Target, Infeasible>;

    /// Called once, when the job is checked and the memory is there.
    fn begin(&mut self, _job: &Job<'_>) {}

    /// Called before each attempt. Says whether the goal turns to another term of the cost, so
    /// that what the schedule has learnt no longer holds.
    fn switch_phase(&mut self, _best: Cost, _least: Cost, _moves: u64) -> bool {
        false
    }

    /// Whether [`Change::Exchange`] has anything to choose from. If not, it is never asked for.
    fn can_exchange(&self, _job: &Job<'_>, _best: &[Placement]) -> bool {
        false
    }

    /// What was last loaded has been separated.
    fn note_success(&mut self) {}

    /// It has not, or could not be loaded. Says whether a smaller step might have done better.
    fn note_failure(&mut self, _job: &Job<'_>) -> bool {
        true
    }
}

/// Holds any goal without a heap.
pub(super) enum AnyGoal<'m> {
    Strip(strip::Strip),
    Box(in_box::InBox),
    Circle(circle::Circle),
    Fill(fill::Fill<'m>),
    Sheets(sheets::Sheets<'m>),
    Assigned(assigned::Assigned<'m>),
}

impl<'m> AnyGoal<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>, is_large_order: bool) -> Self {
        match job.goal() {
            _ if is_large_order => Self::Assigned(assigned::Assigned::new(job, arena)),
            Goal::Strip { height } => Self::Strip(strip::Strip { height }),
            Goal::Box { aspect } => Self::Box(in_box::InBox { aspect }),
            Goal::Circle => Self::Circle(circle::Circle),
            Goal::Fill { .. } => Self::Fill(fill::Fill::new(job, arena)),
            Goal::Sheets { .. } => Self::Sheets(sheets::Sheets::new(job, arena)),
        }
    }

    pub fn tightening(&mut self) -> &mut dyn Tightening {
        match self {
            Self::Strip(goal) => goal,
            Self::Box(goal) => goal,
            Self::Circle(goal) => goal,
            Self::Fill(goal) => goal,
            Self::Sheets(goal) => goal,
            Self::Assigned(goal) => goal,
        }
    }
}
