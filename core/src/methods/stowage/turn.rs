//! When the gaps are tried, and for how long.

use super::tuning::{self, MOVES_PER_GAP_UNIT};

pub(super) struct Turn {
    /// Those of `squeeze`, and the count at which the next pass may start.
    moves: u64,
    due: u64,
    /// The units since a place was last found, during a pass.
    in_vain: Option<u64>,
    /// Whether a pass could tell nothing new.
    is_settled: bool,
    has_room: bool,
    /// Whether `squeeze` has nothing left to do.
    pub is_alone: bool,
}

impl Turn {
    pub fn new(copies: usize) -> Self {
        let due = tuning::FIRST_GAP_MOVES + tuning::FIRST_GAP_MOVES_PER_COPY * copies as u64;
        Self {
            moves: 0,
            due,
            in_vain: None,
            is_settled: false,
            has_room: copies > 0,
            is_alone: false,
        }
    }

    pub fn is_due(&self) -> bool {
        self.is_under_way()
            || (self.has_room && !self.is_settled && (self.is_alone || self.moves >= self.due))
    }

    pub fn is_under_way(&self) -> bool {
        self.in_vain.is_some()
    }

    pub fn start(&mut self) {
        (self.in_vain, self.is_settled, self.due) = (Some(0), true, self.moves);
    }

    pub fn count_move(&mut self) {
        self.moves += 1;
    }

    /// Ends a pass that is complete, or has gone on too long in vain.
    pub fn count_unit(&mut self, instructions: usize, is_complete: bool) {
        let units = (instructions / tuning::UNIT_INSTRUCTIONS).max(1) as u64;
        self.due += MOVES_PER_GAP_UNIT * units;
        let in_vain = self.in_vain.unwrap_or(0) + units;
        let patience = (self.moves / MOVES_PER_GAP_UNIT).max(tuning::LEAST_GAP_PATIENCE);
        let is_given_up = in_vain > patience && !self.is_alone;
        self.is_settled &= is_complete || !is_given_up;
        self.in_vain = (!is_complete && !is_given_up).then_some(in_vain);
    }

    pub fn notice_gain(&mut self) {
        self.in_vain = Some(0);
    }

    /// There is another layout to look at.
    pub fn notice_change(&mut self) {
        self.is_settled = false;
    }
}
