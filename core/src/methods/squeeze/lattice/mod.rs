//! A start for a job that is mostly copies of one part: the best lattice of the part, or of a pair.

mod climb;
mod pattern;

pub(super) use climb::{Climb, Task};
use pattern::Pattern;

use super::{State, tuning};
use crate::allowance::Paused;
use crate::contact::Spot;
use crate::geometry::{Axis, Point};
use crate::job::{Goal, Job, SheetId};
use crate::lanes::Portable;
use crate::layout::{Extent, Layout, dominant_part};

#[derive(PartialEq, Eq)]
pub(super) enum Outcome {
    Moved,
    /// The arrangement is a valid layout.
    Laid,
    Abandoned,
}

pub(super) struct Lattice {
    task: Task,
    climb: Climb,
    /// The copies that are still to be laid, and the sites that may still be looked at.
    copies: u32,
    sites: u32,
    site: Site,
}

/// Sites are taken from left to right, so that what is left of a sheet is in one piece.
#[derive(Clone, Copy, Default)]
struct Site {
    sheet: SheetId,
    /// The place of the sheet's kind among the kinds, cheapest first.
    kind_rank: usize,
    /// The column, and the place in it.
    indices: [u32; 2],
    is_sheet_used: bool,
    neighbour: usize,
    is_blocked: bool,
}

impl Lattice {
    /// Loads the other parts from the first layout, in which the dominant part's copies come last.
    pub fn new(state: &mut State<'_>, job: &Job<'_>, first: Layout<'_>) -> Option<Self> {
        let part =
            dominant_part(job).filter(|&part| !state.contacts.shapes.stock_of(part).is_empty())?;
        let (kind_rank, kind) = match (first.extent(), job.goal()) {
            (Extent::Strip { length: width }, Goal::Strip { height })
            | (Extent::Box { width, height }, _) => {
                state.arrangement.material.set_rectangle(job, Point::new(width, height));
                (0, 0)
            }
            _ => kind_from(job, part, 0)?,
        };
        let free = first.placements()[job.pinned().len()..].iter();
        state.arrangement.clear_copies();
        free.filter(|copy| copy.part() != part)
            .try_for_each(|copy| state.add(job, copy, &|at| at))
            .ok()?;
        let (sheet, copies) = (SheetId { kind, copy: 0 }, job.free_copies(part));
        Some(Self {
            task: Task::new(state, job, part, sheet),
            climb: Climb::default(),
            copies,
            sites: copies * tuning::MOST_SITES_PER_COPY,
            site: Site { sheet, kind_rank, ..Site::default() },
        })
    }

    pub fn advance(&mut self, state: &mut State<'_>, job: &Job<'_>) -> Result<Outcome, Paused> {
        if !self.climb.is_done() {
            return self.climb.advance(state, job, self.task).map(|()| Outcome::Moved);
        }
        let Some(pattern) = self.climb.best() else { return Ok(Outcome::Abandoned) };
        while self.copies > 0 && self.sites > 0 {
            state.contacts.allowance.check()?;
            self.visit_site(state, job, &pattern)?;
            state.contacts.allowance.spend(tuning::SITE_INSTRUCTIONS);
            self.sites = self.sites.saturating_sub(1);
            if self.sites.is_multiple_of(tuning::LATTICE_STEPS_PER_MOVE) {
                return Ok(Outcome::Moved);
            }
        }
        let may_leave_out = !job.sheet_kinds().is_empty();
        Ok(if self.copies == 0 || may_leave_out { Outcome::Laid } else { Outcome::Abandoned })
    }

    /// Lays a copy on the site if that is free, and goes on to the next.
    fn visit_site(
        &mut self,
        state: &mut State<'_>,
        job: &Job<'_>,
        pattern: &Pattern,
    ) -> Result<(), Paused> {
        let State { arrangement, contacts, .. } = state;
        let Site { sheet, indices: [column, place], .. } = self.site;
        let [row, in_row] = if pattern.axis == Axis::X { [column, place] } else { [place, column] };
        let pose = pattern.poses[row as usize % 2];
        let inner_fit = arrangement.inner_fit(pose, sheet, &contacts.shapes);
        let play = inner_fit.map_or(Point::new(-1, -1), |inner_fit| inner_fit.size());
        let periods = i64::from(in_row) * i64::from(pattern.period());
        let along = i64::from(pattern.axis.other().of(play));
        let Some([distance, shift]) = pattern.row(row, play).filter(|_| periods <= along) else {
            match place {
                0 => self.next_sheet(state, job),
                _ => self.site.indices = [column + 1, 0],
            }
            return Ok(());
        };
        if let Some(inner_fit) = inner_fit.filter(|_| periods + i64::from(shift) <= along) {
            let at = inner_fit.min + pattern.axis.point(distance, shift + periods as i32);
            let (spot, Site { neighbour, is_blocked, .. }) =
                (Spot { pose, at, sheet }, &mut self.site);
            let copy = arrangement.spots().len();
            arrangement.visit_overlaps(
                Portable,
                contacts,
                (copy, spot),
                neighbour,
                &mut |_, _| *is_blocked = true,
            )?;
            if !core::mem::take(is_blocked) && arrangement.add_copy().is_some() {
                arrangement.set(copy, spot, &contacts.shapes);
                (self.copies, self.site.is_sheet_used) = (self.copies - 1, true);
            }
        }
        self.site.indices[1] += 1;
        Ok(())
    }

    fn next_sheet(&mut self, state: &State<'_>, job: &Job<'_>) {
        let Site { sheet, kind_rank, is_sheet_used, .. } = self.site;
        let supply = job.sheet_kinds().get(usize::from(sheet.kind)).map_or(0, |kind| kind.supply());
        // A kind of which an empty sheet takes no copy is of no use.
        let spots = &state.arrangement.spots()[state.arrangement.obstacles().end..];
        let is_of_use = is_sheet_used || spots.iter().any(|spot| spot.sheet == sheet);
        let next = if is_of_use && sheet.copy + 1 < supply {
            Some((kind_rank, SheetId { copy: sheet.copy + 1, ..sheet }))
        } else {
            kind_from(job, self.task.part, kind_rank + 1)
                .map(|(rank, kind)| (rank, SheetId { kind, copy: 0 }))
        };
        match next {
            Some((kind_rank, sheet)) => self.site = Site { sheet, kind_rank, ..Site::default() },
            None => self.sites = 0,
        }
    }
}

/// The first kind of sheet, from that rank on, that could hold the part, with its rank.
fn kind_from(job: &Job<'_>, part: u32, rank: usize) -> Option<(usize, u16)> {
    job.sheets_by_rate()
        .enumerate()
        .skip(rank)
        .find(|&(_, kind)| job.could_hold(&job.sheet_kinds()[usize::from(kind)], &job.part(part)))
}
