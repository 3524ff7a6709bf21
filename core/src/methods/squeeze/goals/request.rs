//! What the schedule and a goal tell each other about one attempt.

use crate::job::Job;
use crate::layout::{Cost, Extent, Placement};
use crate::methods::squeeze::{Infeasible, State, perturbation};
use crate::numbers::wide_div;

/// How an arrangement comes about. Steps are in millionths of the material in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::methods::squeeze) enum Change {
    /// The best layout, a step tighter.
    Shrink { step: u32 },
    /// The best layout, a very small step tighter.
    Compress { step: u32 },
    /// The best layout, on other sheets or with another one as the last.
    Exchange,
    /// The current arrangement, with two copies swapped or one moved at random.
    Perturb,
    /// The copies of the current arrangement, all placed at random.
    Restart,
}

impl Change {
    /// Whether it starts from the best layout, or else from the current arrangement.
    pub fn starts_from_best(self) -> bool {
        !matches!(self, Self::Perturb | Self::Restart)
    }
}

pub(in crate::methods::squeeze) struct Request<'a> {
    pub job: &'a Job<'a>,
    pub change: Change,
    /// What to start from: the copies that are not pinned, their material and its cost.
    pub placements: &'a [Placement],
    pub extent: Extent,
    pub cost: Cost,
    /// One of those copies that overlaps, if the change is a perturbation.
    pub sore: usize,
    /// The cost to beat.
    pub best_cost: Cost,
    /// No layout costs less.
    pub least_cost: Cost,
}

impl Request<'_> {
    /// The cost to aim at, where that is the size of a single container.
    pub(super) fn container_cost(&self) -> Cost {
        let (Change::Shrink { step } | Change::Compress { step }) = self.change else {
            return self.cost;
        };
        let loss = wide_div(u128::from(self.cost.size) * u128::from(step), 1_000_000).max(1) as u64;
        Cost::of_size(self.cost.size.saturating_sub(loss).max(self.least_cost.size))
    }

    /// Perturbs or scatters the loaded copies, if that is the change.
    pub(super) fn perturb(&self, state: &mut State<'_>) -> Result<(), Infeasible> {
        match self.change {
            Change::Perturb => perturbation::swap_two(state, self.job, self.sore),
            Change::Restart => perturbation::scatter(state, self.job),
            Change::Shrink { .. } | Change::Compress { .. } | Change::Exchange => Ok(()),
        }
    }
}

/// What a loaded arrangement would be, once separated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::methods::squeeze) struct Target {
    /// At most.
    pub cost: Cost,
    pub extent: Extent,
    pub step: StepTaken,
}

impl Target {
    pub(super) fn new(cost: Cost, extent: Extent) -> Self {
        Self { cost, extent, step: StepTaken::AsAsked }
    }
}

/// A goal that tightens by whole copies cannot always take the step that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::methods::squeeze) enum StepTaken {
    AsAsked,
    /// A greedy choice, with others still to try: it deserves a quick separation and no more.
    Greedy,
    /// The same, with so many others that it deserves a mere glance.
    Hurried,
    /// There is no smaller one.
    Least,
}
