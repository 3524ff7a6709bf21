//! The goal `fill`: a fixed sheet, and a choice of copies that is worth more than the best.

use super::State;
use crate::contact::Spot;
use crate::geometry::Polygon;
use crate::job::{Job, Part};
use crate::memory::Arena;

/// Changes to the choice that are tried before giving up on one that is worth more and could fit.
const MOST_CHANGES: usize = 32;

pub(super) struct Filling<'m> {
    /// For each part, the copies that are not on the sheet and could be.
    left: &'m mut [u32],
    /// 1 for each part of which one more copy was tried in vain.
    has_failed: &'m mut [u8],
    /// The part of which [`Filling::add_best`] added a single copy.
    on_trial: Option<u32>,
    sheet_area: u64,
    area: u64,
    value: u64,
}

impl<'m> Filling<'m> {
    pub fn new(job: &Job<'_>, sheet: Polygon<'_>, arena: &mut Arena<'m>) -> Self {
        let (left, has_failed) = (arena.take(job.parts().len()), arena.take(job.parts().len()));
        Self {
            left,
            has_failed,
            on_trial: None,
            sheet_area: sheet.doubled_area() as u64,
            area: 0,
            value: 0,
        }
    }

    /// Counts the copies that are loaded.
    pub fn take_stock(&mut self, state: &State<'_>, job: &Job<'_>) {
        (self.area, self.value, self.on_trial) = (0, 0, None);
        for (index, part) in job.wanted_parts() {
            let could_fit = !state.contacts.shapes.stock_of(index).is_empty()
                && part.doubled_area() <= self.sheet_area;
            self.left[index as usize] =
                if could_fit && part.value() > 0 { part.demand() } else { 0 };
        }
        for copy in state.arrangement.copies() {
            self.count_in(job, state.part_of(copy));
        }
    }

    /// What the loaded copies are worth.
    pub fn value(&self) -> u64 {
        self.value
    }

    /// Adds the copies that are worth most for their area, about `millionths` of the sheet of them.
    /// It fails once every part has had its chance.
    pub fn add_best(
        &mut self,
        state: &mut State<'_>,
        job: &Job<'_>,
        millionths: u32,
    ) -> Option<()> {
        let enough = self.area + self.sheet_area / 1_000_000 * u64::from(millionths);
        let first = self.best_left(job)?;
        self.add(state, job, first)?;
        self.on_trial = Some(first);
        while let Some(part) = self.best_left(job).filter(|_| self.area < enough) {
            self.add(state, job, part)?;
            self.on_trial = None;
        }
        Some(())
    }

    /// Notes that what [`Filling::add_best`] added would not separate, and says if it was one copy.
    pub fn note_failure(&mut self) -> bool {
        self.on_trial.take().map(|part| self.has_failed[part as usize] = 1).is_some()
    }

    /// Takes out `removals` copies, then changes the choice until it is worth more than
    /// `value_to_beat` and has no more area than the sheet.
    pub fn vary(
        &mut self,
        state: &mut State<'_>,
        job: &Job<'_>,
        removals: u32,
        value_to_beat: u64,
    ) -> Option<()> {
        for _ in 0..removals {
            self.remove_any(state, job);
        }
        for _ in 0..MOST_CHANGES {
            if self.area > self.sheet_area {
                self.remove_any(state, job);
            } else if self.value <= value_to_beat {
                let count = self.left.iter().filter(|&&left| left > 0).count();
                let mut parts = (0..).zip(&*self.left).filter(|&(_, &left)| left > 0);
                let (part, _) = parts.nth(state.random.index(count))?;
                self.add(state, job, part)?;
            } else {
                return Some(());
            }
        }
        None
    }

    /// Whether any copy that could fit is left out.
    pub fn has_choice(&self) -> bool {
        self.left.iter().any(|&left| left > 0)
    }

    fn best_left(&self, job: &Job<'_>) -> Option<u32> {
        let is_open = |&(index, part): &(u32, &Part<'_>)| {
            self.left[index as usize] > 0
                && self.has_failed[index as usize] == 0
                && self.area + part.doubled_area() <= self.sheet_area
        };
        let best = job.wanted_parts().filter(is_open).reduce(|best, other| {
            let [best_rate, other_rate] = [(best.1, other.1), (other.1, best.1)]
                .map(|(a, b)| u128::from(a.value()) * u128::from(b.doubled_area()));
            // Values in proportion to area differ in rate only by rounding. Then large parts go first.
            let is_tie = best_rate.abs_diff(other_rate) <= best_rate >> 10;
            let is_better =
                if is_tie { other.1.value() > best.1.value() } else { other_rate > best_rate };
            if is_better { other } else { best }
        });
        best.map(|(index, _)| index)
    }

    fn add(&mut self, state: &mut State<'_>, job: &Job<'_>, part: u32) -> Option<()> {
        let pose =
            state.contacts.shapes.poses(state.contacts.shapes.stock_of(part).start).next()?;
        let (copy, at) =
            (state.arrangement.add_copy()?, state.random.point_in(state.arrangement.frame));
        self.count_in(job, part);
        state.put_inside(job, copy, Spot { pose, at })
    }

    fn count_in(&mut self, job: &Job<'_>, part: u32) {
        self.left[part as usize] = self.left[part as usize].saturating_sub(1);
        self.area += job.parts()[part as usize].doubled_area();
        self.value += u64::from(job.parts()[part as usize].value());
    }

    fn remove_any(&mut self, state: &mut State<'_>, job: &Job<'_>) {
        if !state.arrangement.copies().is_empty() {
            let copy = state.random_copy();
            let part = state.part_of(copy) as usize;
            state.arrangement.remove_copy(copy, &state.contacts.shapes);
            self.left[part] += 1;
            self.area -= job.parts()[part].doubled_area();
            self.value -= u64::from(job.parts()[part].value());
        }
    }
}
