//! A start for a strip with a few large parts among many small ones: the large ones go first.
//!
//! Once small parts fill the gaps, the large ones can no longer change places. So they have a short
//! search of their own, and the rest then join them from the right.

use super::annealer::Annealer;
use super::schedule::Incumbent;
use super::tuning;
use crate::allowance::Paused;
use crate::job::{Goal, Job};
use crate::lanes::Lanes;
use crate::layout::{Cost, Extent, Layout, Placement, first_layout};
use crate::memory::{Arena, List};
use crate::methods::{Context, Event};
use crate::numbers::Coord;

pub(super) struct Skeleton<'m> {
    /// The best layout of the large copies. It is empty if there is no search for one.
    placements: List<'m, Placement>,
    length: Coord,
    moves_left: u32,
}

impl<'m> Skeleton<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let is_free_strip = matches!(job.goal(), Goal::Strip { .. }) && job.pinned().is_empty();
        let most =
            (job.copy_count() / tuning::COPIES_PER_SKELETON_COPY).min(tuning::MOST_SKELETON_COPIES);
        let placements = arena.list(if is_free_strip { most as usize } else { 0 });
        Self { placements, length: 0, moves_left: 0 }
    }

    /// Takes the large copies from the first layout, if few enough make up most of the area.
    pub fn start(&mut self, job: &Job<'_>, first: Layout<'_>) {
        if self.placements.capacity() == 0 {
            return;
        }
        let (mut taken, wanted) = (0, job.doubled_area() * u128::from(tuning::SKELETON_PERCENT));
        let mut least_area = u64::MAX;
        while taken * 100 < wanted {
            let areas = job.wanted_parts().map(|(_, part)| part.doubled_area());
            let area = areas.filter(|&area| area < least_area).max().unwrap_or(0);
            let before = self.placements.len();
            let copies =
                first.placements().iter().filter(|it| job.part(it.part()).doubled_area() == area);
            if self.placements.extend(copies.copied()).is_err() || area == 0 {
                return self.placements.clear();
            }
            taken += u128::from(area) * (self.placements.len() - before) as u128;
            least_area = area;
        }
        self.length = first.cost(job).size as Coord;
        self.moves_left = tuning::SKELETON_MOVES_PER_PAIR * self.placements.len().pow(2) as u32;
    }

    pub fn is_under_way(&self) -> bool {
        !self.placements.is_empty()
    }

    /// Makes one move. The last proposes the skeleton, with the other copies' boxes beside it.
    pub fn advance(
        &mut self,
        lanes: impl Lanes,
        annealer: &mut Annealer<'_>,
        context: &mut Context<'_, '_>,
    ) -> Result<Event, Paused> {
        let job = context.job;
        if self.moves_left == 0 {
            // A first layout puts what is free beside what is pinned.
            let (pinned, allowance) =
                (job.with_pinned(&self.placements), &mut annealer.state.contacts.allowance);
            let fits = first_layout(&pinned, context.proposal, allowance).is_ok();
            annealer.restart();
            self.placements.clear();
            return Ok(if fits { Event::Found } else { Event::Moved });
        }
        let layout = Layout::new(Extent::Strip { length: self.length }, &self.placements);
        let incumbent =
            Incumbent { job, layout, cost: layout.cost(job), least_cost: Cost::default() };
        if let Some(cost) = annealer.advance(lanes, &incumbent)? {
            self.placements.clear();
            annealer.state.save(&mut self.placements);
            self.length = cost.size as Coord;
        }
        self.moves_left -= 1;
        Ok(Event::Moved)
    }
}
