//! How much of its heat the annealing has: all at first, then less and less, in ever longer cycles.
//!
//! Heat follows the overlap, so a long search would melt an arrangement of many copies for good.

use super::tuning;
use crate::numbers::{share, wide_div};

pub(super) struct Cooling {
    cycle_moves: u64,
    /// Until the heat is gone. Never zero.
    moves_left: u64,
}

impl Cooling {
    pub fn new() -> Self {
        let cycle_moves = u64::from(tuning::FIRST_COOLING_MOVES);
        Self { cycle_moves, moves_left: u64::from(tuning::HOT_MOVES) + cycle_moves }
    }

    pub fn count_move(&mut self) {
        self.moves_left -= 1;
        if self.moves_left == 0 {
            self.cycle_moves = share(self.cycle_moves, tuning::NEXT_COOLING_PERCENT);
            self.moves_left = self.cycle_moves;
        }
    }

    pub fn what_is_left_of(&self, heat: u64) -> u64 {
        let moves_left = self.moves_left.min(self.cycle_moves);
        wide_div(u128::from(heat) * u128::from(moves_left), self.cycle_moves.into()) as u64
    }
}
