//! Takes up a layout from elsewhere, such as another chain's, as the plan of a large order.

use super::Planner;
use super::pool::Hold;
use crate::job::{Job, Placement};
use crate::layout::{Layout, is_repeat};

impl Planner<'_> {
    /// One whose sheets do not repeat enough is passed over. The nester still keeps it as the best.
    pub fn import(&mut self, job: &Job<'_>, layout: Layout<'_>) {
        if self.read(job, layout.placements()).is_some() {
            self.drop_tail();
            core::mem::swap(&mut self.plan, &mut self.imported);
            self.note_plan(job);
        }
        self.pool.hold_only(Hold::Import, []);
    }

    fn read(&mut self, job: &Job<'_>, placements: &[Placement]) -> Option<()> {
        placements.is_sorted_by_key(Placement::sheet).then_some(())?;
        self.imported.runs.clear();
        // The next dive needs room too.
        let (mut previous, mut room) = (None, self.pool.block_capacity() / 2);
        for sheet in placements.chunk_by(|a, b| a.sheet() == b.sheet()) {
            let id = match previous {
                Some((same, id)) if is_repeat(same, sheet) => id,
                _ => {
                    room = room.checked_sub(sheet.len())?;
                    self.pool.add(job, sheet)?
                }
            };
            previous = Some((sheet, id));
            self.pool.hold(Hold::Import, id);
            self.imported.add(id, 1).ok()?;
        }
        self.rest.allows(&self.pool, &self.imported).then_some(())
    }
}
