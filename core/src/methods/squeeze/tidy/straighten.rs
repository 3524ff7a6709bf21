//! Sets one copy square where it lies: the least turn that does it, then a few lines to get clear.

use super::probe::square_shapes;
use crate::allowance::Paused;
use crate::contact::{Pose, Shapes, Spot};
use crate::geometry::Axis;
use crate::lanes::Lanes;
use crate::methods::squeeze::line::{LineSearch, MOST_COST, Trial};
use crate::methods::squeeze::sampling::{line_through, percent_of};
use crate::methods::squeeze::{State, tuning};

#[derive(Default)]
pub(super) struct Straightening {
    /// The square shapes that have been tried, and the lines with the present one.
    tried: usize,
    lines: usize,
    /// The cheapest spot of that shape so far.
    trial: Trial,
    is_searching: bool,
}

impl Straightening {
    /// Searches one line, if there is one left to search.
    pub fn step(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
        search: &mut LineSearch<'_>,
    ) -> Result<bool, Paused> {
        if !self.is_searching {
            let own = state.arrangement.spots()[copy];
            let through = if self.lines > 0 {
                self.trial.spot
            } else {
                let Some(pose) = self.next_pose(state, own) else { return Ok(false) };
                state.penalties.focus(copy);
                self.trial = Trial { spot: own, cost: MOST_COST, ..Trial::default() };
                Spot { pose, ..own }
            };
            let size = state.contacts.shapes.of(own.pose).size;
            let reach = percent_of(size, tuning::STRAIGHTENING_WINDOW_PERCENT);
            search.start(line_through(state, through, Axis::BOTH[self.lines % 2], reach), None);
            self.is_searching = true;
        }
        search.run(lanes, state, copy, &mut self.trial)?;
        (self.lines, self.is_searching) = (self.lines + 1, false);
        if self.trial.cost == 0 {
            state.arrangement.set(copy, self.trial.spot, &state.contacts.shapes);
        }
        if matches!(self.trial.cost, 0 | MOST_COST) || self.lines == tuning::STRAIGHTENING_LINES {
            self.lines = 0;
        }
        Ok(true)
    }

    /// Of the next shape that is neater than the copy's own, and fits the frame.
    fn next_pose(&mut self, state: &State<'_>, own: Spot) -> Option<Pose> {
        let shapes = &state.contacts.shapes;
        let poses = square_shapes(shapes, own.pose).skip(self.tried).inspect(|_| self.tried += 1);
        poses.filter_map(|shape| nearest_pose(shapes, shape, own.pose)).find(|&pose| {
            shapes.of(pose).slant < shapes.of(own.pose).slant
                && state.arrangement.inner_fit(pose, own.sheet, shapes).is_some()
        })
    }
}

/// A symmetric shape lacks some turns, for which the opposite one stands in.
fn nearest_pose(shapes: &Shapes<'_>, shape: u32, own: Pose) -> Option<Pose> {
    let angle = |pose| shapes.placement(Spot { pose, ..Spot::default() }).angle();
    let turns = angle(own).plus(angle(Pose::new(shape, 0)).reversed()).nearest_quarter_turns();
    shapes.poses(shape).min_by_key(|pose| {
        let apart = pose.quarter_turns().wrapping_sub(turns);
        (apart % 2, apart % 4)
    })
}
