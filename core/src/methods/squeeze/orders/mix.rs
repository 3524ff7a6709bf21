//! The mix: one sheet of parts in the order's own proportions.
//!
//! It is squeezed as a strip is, until it fits its sheet. Then it is a pattern, and grows by the
//! copies that it most lacks (Webster's apportionment). So the programme gets dense patterns that
//! use the parts up evenly.

use super::pool::{Hold, PatternId};
use super::window::Purpose;
use super::{Planner, tuning};
use crate::geometry::Point;
use crate::job::{Job, SheetId};
use crate::layout::{Cost, Placement};
use crate::methods::squeeze::annealer::Annealer;
use crate::methods::squeeze::goals::Aim;
use crate::numbers::MAX_COORD;

impl Planner<'_> {
    pub(super) fn start_mix(&mut self, annealer: &mut Annealer<'_>, job: &Job<'_>) -> Option<()> {
        let most_used = self.programme.solution().max_by_key(|&(_, amount)| amount)?;
        let kind = self.pool.get(self.mix.unwrap_or(most_used.0)).kind();
        self.window.placements.clear();
        if let Some(id) = self.mix {
            self.load(job, id, 0);
        }
        let fits = self.mix.is_none_or(|id| self.pool.get(id).fits(job));
        if fits || self.kit.is_some_and(|kit| self.sheets_for_window() > kit.sheets) {
            self.grow_mix(job, kind).or((!fits).then_some(()))?;
        }
        let slice = tuning::slice(self.window.placements.len());
        // The annealing is lost when a task ends, so a kit gets its share in one piece.
        let effort = if self.kit.is_some() && self.has_promising_mix(job) {
            self.round.deadline.saturating_sub(self.effort) * tuning::MIX_PERCENT[0] / 100
        } else {
            0
        };
        let effort = effort.max(slice * tuning::MIX_SLICES[usize::from(!fits)]);
        self.assign(annealer, job, (Purpose::Mix, Aim::Shorten(kind), effort), &|_, _| 0);
        let frame = job.frame_of(&job.sheet_kinds()[usize::from(kind)]);
        self.window.enough = Cost::of_size(frame.width() as u64);
        Some(())
    }

    /// Adds copies to the window, in columns beyond the sheet's end.
    fn grow_mix(&mut self, job: &Job<'_>, kind: u16) -> Option<()> {
        let sheet = &job.sheet_kinds()[usize::from(kind)];
        let (frame, gap) = (job.frame_of(sheet), job.spacing());
        let permille = if self.mix.is_some() {
            tuning::MIX_GROWTH_PERMILLE
        } else {
            tuning::FIRST_MIX_PERMILLE
        };
        let mut to_add = u128::from(sheet.doubled_area()) * permille / 1_000;
        let end = self.mix.map_or(frame.max.x, |id| self.pool.get(id).reach.max(frame.max.x));
        let mut next_column = end + gap + 2 * job.margin() + 2;
        let (mut corner, before) =
            (Point::new(next_column, frame.min.y), self.window.placements.len());
        let to_beat = self.plan.sheets().min(self.sheets_for_window());
        while let Some(index) = self.most_lacking(job, kind) {
            let part = job.part(index as u32);
            let (angle, is_mirrored) = part.way_into(frame.size())?;
            let bounds = part.bounds_at(angle, is_mirrored);
            if corner.y + bounds.height() > frame.max.y {
                corner = Point::new(next_column, frame.min.y);
            }
            let copy = Placement::new(index as u32, angle, corner - bounds.min);
            let copy = copy.with_mirroring(is_mirrored).on_sheet(SheetId { kind, copy: 0 });
            if corner.x > MAX_COORD / 2 || self.window.placements.push(copy).is_err() {
                break;
            }
            next_column = next_column.max(corner.x + bounds.width() + gap);
            corner.y += bounds.height() + gap;
            to_add = to_add.saturating_sub(part.doubled_area().into());
            let sheets = self.sheets_for_window();
            if self.kit.map_or(to_add == 0 || sheets < to_beat, |kit| sheets <= kit.sheets) {
                break;
            }
        }
        (self.window.placements.len() > before).then_some(())
    }

    fn in_window(&self, part: usize) -> u32 {
        self.window.placements.iter().filter(|placed| placed.part() as usize == part).count() as u32
    }

    /// Of those that tie, the largest.
    fn most_lacking(&self, job: &Job<'_>, kind: u16) -> Option<usize> {
        let sheet = &job.sheet_kinds()[usize::from(kind)];
        let claims = job.wanted_parts().filter_map(|(index, part)| {
            let index = index as usize;
            let (wanted, has) = (u32::from(self.rest.copies[index]), self.in_window(index));
            let claim = || (u64::from(wanted) << 32) / u64::from(2 * has + 1);
            (has < wanted && job.could_hold(sheet, &part))
                .then(|| (claim(), part.doubled_area(), index))
        });
        claims.max().map(|(.., index)| index)
    }

    /// How many of the window's sheet would hold the whole order.
    fn sheets_for_window(&self) -> u32 {
        let wanted = self.rest.copies.iter().enumerate().filter(|&(_, &wanted)| wanted > 0);
        let sheets = wanted.map(|(part, &wanted)| match self.in_window(part) {
            0 => u32::MAX,
            has => u32::from(wanted).div_ceil(has),
        });
        sheets.max().unwrap_or(0)
    }

    pub(super) fn end_mix(&mut self, annealer: &mut Annealer<'_>, job: &Job<'_>) {
        let Some(id) = self.pool.add(job, &self.window.placements) else { return };
        self.replace_mix(job, id);
        if !self.pool.get(id).fits(job) {
            self.kit = self.kit.or_else(|| self.find_kit(job, self.pool.get(id)));
            // What does fit is a good start too.
            self.start_varying(annealer, job, id);
            return;
        }
        self.kit = None;
        if self.wins_alone(id) {
            self.set_candidate(Some(id));
        } else {
            self.note_pattern(id);
        }
    }

    /// Whether repeating the window's pattern beats the plan, and the programme once rounded.
    fn wins_alone(&self, id: PatternId) -> bool {
        let (sheets, kind) = (self.sheets_for_window(), usize::from(self.pool.get(id).kind()));
        let price = self.prices.sheets[kind].saturating_mul(i64::from(sheets) - 1);
        sheets < self.plan.sheets()
            && sheets <= u32::from(self.rest.stock[kind])
            && price < self.programme.objective(&self.rest)
    }

    fn replace_mix(&mut self, job: &Job<'_>, id: PatternId) {
        let old = self.mix.replace(id);
        self.pool.hold_only(Hold::Mix, [id]);
        if let Some(old) = old.filter(|&old| old != id && !self.pool.get(old).fits(job)) {
            self.pool.remove(old);
        }
    }
}
