//! Packs the sheets of a large order's dive towards their corners, on the parts' own outlines.

use super::pool::Hold;
use super::{Planner, Task};
use crate::allowance::Paused;
use crate::job::Job;
use crate::lanes::Lanes;
use crate::methods::squeeze::annealer::Annealer;
use crate::methods::squeeze::separation::Outcome;

impl Planner<'_> {
    /// Starts on the next sheet that needs it. A smaller order is tidied as a whole.
    pub(super) fn start_tidying(
        &mut self,
        annealer: &mut Annealer<'_>,
        job: &Job<'_>,
    ) -> Option<()> {
        self.scale.is_large.then_some(())?;
        self.window.placements.clear();
        let id = self.dive.patterns().find(|&id| !self.pool.get(id).is_tidy())?;
        // Whatever comes of it, it has had its turn.
        self.pool.note_tidy(id, true);
        if self.pool.copies(id) <= self.window.room() {
            self.load(job, id, 0);
            if annealer.load_valid(job, &self.window.placements).is_ok() {
                self.task = Task::Tidy(id);
            }
        }
        Some(())
    }

    /// Makes one move.
    pub(super) fn tidy(
        &mut self,
        lanes: impl Lanes,
        annealer: &mut Annealer<'_>,
        job: &Job<'_>,
    ) -> Result<(), Paused> {
        let Task::Tidy(old) = self.task else { return Ok(()) };
        match annealer.separate(lanes, job)? {
            Outcome::Moved => return Ok(()),
            Outcome::Stuck => {}
            Outcome::Separated => {
                self.window.placements.clear();
                annealer.state.save(&mut self.window.placements);
                if let Some(new) = self.pool.add(job, &self.window.placements) {
                    self.pool.note_tidy(old, false);
                    self.pool.note_tidy(new, true);
                    self.dive.replace(old, new);
                    self.pool.hold_only(Hold::Dive, self.dive.patterns());
                }
            }
        }
        self.task = Task::Choose;
        Ok(())
    }
}
