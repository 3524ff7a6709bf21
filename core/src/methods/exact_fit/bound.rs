//! Now and then gives a schedule to the least possible length.
//!
//! Only there does a jigsaw's every piece fit exactly, and shrinking by shares is slow to reach it.

/// The moves before the first try, which bring an ordinary job most of its early gain.
const FIRST_TRY: u64 = 2_000;
/// A try that has not frozen by then is given up.
const MOVES_OF_A_TRY: u64 = 20_000;
/// The moves grow by this factor between tries, so these take an ever smaller share.
const SPACING: u64 = 3;

#[derive(Default)]
pub(super) struct Tries {
    moves: u64,
    /// The moves at which the last try started or ended.
    mark: u64,
    /// During a try, the length whose turn it was.
    deferred: Option<u64>,
}

impl Tries {
    pub fn count_move(&mut self) {
        self.moves += 1;
    }

    pub fn is_spent(&self) -> bool {
        self.deferred.is_some() && self.moves - self.mark >= MOVES_OF_A_TRY
    }

    /// Ends the present try, if there is one, and gives the length that had to wait.
    pub fn end(&mut self) -> Option<u64> {
        self.deferred.take().inspect(|_| self.mark = self.moves)
    }

    /// Starts a try in place of `length`, if one is due.
    pub fn start(&mut self, length: u64) -> bool {
        let is_due = self.moves >= FIRST_TRY.max(self.mark.saturating_mul(SPACING));
        if is_due {
            (self.mark, self.deferred) = (self.moves, Some(length));
        }
        is_due
    }
}
