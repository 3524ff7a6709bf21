//! Patterns from the lattice of one part, or of the part and its half turn.

use super::pool::{Block, Hold};
use super::scale::doubled_box;
use super::{Planner, Task, tuning};
use crate::allowance::Paused;
use crate::job::{Job, SheetId};
use crate::layout::dominant_part;
use crate::methods::squeeze::State;
use crate::methods::squeeze::lattice::{self, Climb};

/// Only so many kinds of sheet get lattices, the cheapest for their area.
const MOST_KINDS: usize = 4;

impl Planner<'_> {
    /// Starts on the next lattice that could be of use, if one is left.
    pub(super) fn start_lattice(&mut self, state: &State<'_>, job: &Job<'_>) -> Option<()> {
        let parts = job.parts().len();
        while self.next_lattice < parts * MOST_KINDS {
            let (rank, part) = (self.next_lattice / parts, self.next_lattice % parts);
            self.next_lattice += 1;
            if u32::from(self.rest.copies[part]) < tuning::LEAST_LATTICE_COPIES[0] {
                continue;
            }
            let kind = job.sheets_by_rate().filter(|&it| self.is_plain(state, it)).nth(rank);
            if let Some(kind) = kind.filter(|&kind| self.suits_lattice(job, part, kind)) {
                // No search has this sheet open, so its frame is whole.
                let sheet = SheetId { kind, copy: u16::MAX };
                let task = lattice::Task::new(state, job, part as u32, sheet);
                self.task = Task::Lattice(task, Climb::default());
                return Some(());
            }
        }
        None
    }

    pub(super) fn is_plain(&self, state: &State<'_>, kind: u16) -> bool {
        self.rest.stock[usize::from(kind)] > 0
            && state.contacts.shapes.obstacles().all(|obstacle| obstacle.sheet.kind != kind)
    }

    fn suits_lattice(&self, job: &Job<'_>, index: usize, kind: u16) -> bool {
        let (part, sheet) = (&job.part(index as u32), &job.sheet_kinds()[usize::from(kind)]);
        let (each, whole) = (u128::from(part.doubled_area()), u128::from(sheet.doubled_area()));
        each * 100 < doubled_box(part) * u128::from(tuning::ALL_BOXES)
            && each * u128::from(tuning::LEAST_LATTICE_COPIES[1]) <= whole
            && job.could_hold(sheet, part)
            && (each * u128::from(self.rest.copies[index]) >= whole
                || dominant_part(job) == Some(index as u32))
    }

    /// Makes one move of the climb. At its top, the lattice goes to the packer for its edges.
    pub(super) fn climb(&mut self, state: &mut State<'_>, job: &Job<'_>) -> Result<(), Paused> {
        let Task::Lattice(task, climb) = &mut self.task else { return Ok(()) };
        if !climb.is_done() {
            // It takes nothing from the level's time.
            return climb.advance(state, job, *task).map(|()| {
                self.round.start += 1;
                self.round.deadline += 1;
            });
        }
        let (task, best) = (*task, climb.best());
        self.task = Task::Choose;
        let Some(pattern) = best else { return Ok(()) };
        let (rows, mut left) =
            (pattern.rows(state, task.sheet), self.rest.copies[task.part as usize]);
        if self.pool.open(rows.clone().count().min(left.into())).is_some() {
            for (spot, copies) in rows {
                let count = copies.min(left.into()) as u16;
                self.pool.push(Block::new(state.contacts.shapes.placement(spot), [count, 1]));
                left -= count;
            }
            let outlines = (self.pool.pushed(), pattern.step());
            if let Some(id) = self.pool.close(job, task.sheet.kind, outlines) {
                self.pool.hold_only(Hold::Start, [id]);
                self.note_pattern(id);
                self.start_walk(job, &state.contacts.shapes, Some(id));
            }
        }
        Ok(())
    }
}
