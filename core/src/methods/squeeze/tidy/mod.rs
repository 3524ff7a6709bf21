//! Tidies an arrangement that has no overlaps, and makes none.
//!
//! A search can be cut at any move, so this ends every separation that succeeds. It draws no
//! random number, and keeps each copy on its sheet and in its frame, so it never raises the cost
//! that the attempt aimed at. Sheet by sheet, two kinds of pass take turns until nothing moves:
//!
//! - From the right, a slanted copy is set square where it lies ([`straighten`]), or else wherever
//!   there is room ([`hop`]). A copy that borders on the unused end hops to any room further left.
//! - From the corner, each copy [`slide`]s left and down as far as it can.
//!
//! A strip or a box has no unused end, so its copies are only set square. A circle is left alone.

mod hop;
mod probe;
mod slide;
mod straighten;

use core::ops::Range;

use hop::Hop;
use slide::Slide;
use straighten::Straightening;

use super::line::LineSearch;
use super::{State, tuning};
use crate::allowance::Paused;
use crate::contact::Slant;
use crate::job::{Goal, Job};
use crate::lanes::Lanes;
use crate::memory::{List, must_fit, sort_by_key};
use crate::numbers::Coord;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Hop,
    /// After that many others in a row.
    Slide(u32),
}

/// What is being done to one copy.
enum Task {
    Straighten(Straightening),
    Hop(Hop),
    Slide(Slide),
}

/// What has happened on the sheet that is being tidied.
#[derive(Default)]
struct History {
    hop_passes: u32,
    /// Whether a copy has visibly moved since the last pass of hops began.
    has_changed: bool,
    /// In this pass.
    has_slid: bool,
    probes_in_vain: u32,
}

pub(super) struct Tidying {
    /// Whether copies go towards the corner, or are only set square.
    packs: bool,
    /// The places in the order of the copies on one sheet, and of the one that is next.
    sheet: Range<usize>,
    next: usize,
    pass: Pass,
    task: Option<Task>,
    history: History,
    /// In probes, since the last move was counted.
    effort: u32,
}

impl Tidying {
    pub fn new() -> Self {
        let history = History::default();
        Self { packs: false, sheet: 0..0, next: 0, pass: Pass::Hop, task: None, history, effort: 0 }
    }

    /// `order` has room for every copy, and is the tidying's until that is done.
    pub fn start(&mut self, state: &mut State<'_>, job: &Job<'_>, order: &mut List<'_, u16>) {
        *self = Self { packs: state.packs_to_corner, ..Self::new() };
        let copies = state.arrangement.copies();
        order.clear();
        if self.packs
            || job.goal() != Goal::Circle && copies.clone().any(|it| is_slanted(state, it))
        {
            must_fit(order.extend(copies.map(|copy| copy as u16)));
        }
        sort(state, order, Pass::Hop);
        self.start_sheet(state, order);
    }

    /// Works for about the time of a move, and says whether all is tidy. `may_slide` has a 1 for
    /// each copy at first, and then for those that something has moved away from.
    pub fn advance(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        (order, may_slide): (&mut [u16], &mut [u8]),
        search: &mut LineSearch<'_>,
    ) -> Result<bool, Paused> {
        while !self.sheet.is_empty() {
            if self.effort >= tuning::PROBES_PER_MOVE {
                self.effort = 0;
                return Ok(false);
            }
            state.contacts.allowance.check()?;
            if self.next == self.sheet.end {
                self.end_pass(state, order);
                continue;
            }
            let (copy, slides) = (usize::from(order[self.next]), self.pass != Pass::Hop);
            if slides && self.task.is_none() && may_slide[copy] == 0 {
                self.next += 1;
                continue;
            }
            let (old, old_bounds) =
                (state.arrangement.spots()[copy], state.arrangement.bounds(copy));
            self.work_on(lanes, state, copy, search)?;
            may_slide[copy] &= u8::from(!slides);
            if state.arrangement.spots()[copy] != old {
                may_slide[copy] = 1;
                // A neighbour may have stopped short of it by a gap that cannot be seen.
                let around =
                    old_bounds.grown((state.mean_size / tuning::NEIGHBOUR_DIVISOR + 1) as Coord);
                let neighbours = state.arrangement.boxes_meeting(lanes, around, old.sheet);
                neighbours.for_each(|other| may_slide[other] = 1);
            }
            self.next += usize::from(self.task.is_none());
            let spots = state.arrangement.spots().len();
            state.contacts.allowance.spend(tuning::probe_instructions(spots));
        }
        Ok(true)
    }

    /// Takes one step of the copy's task, and leaves none if the pass has no more for it.
    fn work_on(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
        search: &mut LineSearch<'_>,
    ) -> Result<(), Paused> {
        let (old, history) = (state.arrangement.spots()[copy], &mut self.history);
        let task = self.task.get_or_insert_with(|| match self.pass {
            Pass::Hop => Task::Straighten(Straightening::default()),
            Pass::Slide(earlier) => Task::Slide(Slide::new(earlier < tuning::EXACT_SLIDE_PASSES)),
        });
        match task {
            Task::Straighten(straightening) => {
                if straightening.step(lanes, state, copy, search)? {
                    self.effort += tuning::PROBES_PER_LINE;
                } else {
                    let may_hop = history.probes_in_vain < tuning::MOST_PROBES_IN_VAIN;
                    self.task =
                        may_hop.then(|| Task::Hop(Hop::new(lanes, state, copy, self.packs)));
                }
            }
            Task::Hop(hop) => {
                if !hop.step(lanes, state, copy)? {
                    history.probes_in_vain += hop.probes_in_vain();
                    self.task = None;
                }
                self.effort += 1;
            }
            Task::Slide(slide) => {
                if !slide.step(lanes, state, copy)? {
                    self.task = None;
                }
                self.effort += tuning::PROBES_PER_SLIDE;
            }
        }
        let new = state.arrangement.spots()[copy];
        history.has_slid |= new != old;
        history.has_changed |=
            new.pose != old.pose || !(new.at - old.at).is_within(visible(state, copy));
        Ok(())
    }

    fn start_sheet(&mut self, state: &State<'_>, order: &[u16]) {
        let sheet_of = |&copy: &u16| state.arrangement.spots()[usize::from(copy)].sheet;
        let mut sheets = order[self.sheet.end..].chunk_by(|a, b| sheet_of(a) == sheet_of(b));
        self.sheet = self.sheet.end..self.sheet.end + sheets.next().map_or(0, <[u16]>::len);
        (self.next, self.pass, self.history) = (self.sheet.start, Pass::Hop, History::default());
    }

    fn end_pass(&mut self, state: &mut State<'_>, order: &mut [u16]) {
        let History { hop_passes, has_changed, has_slid, .. } = self.history;
        let hop_passes = hop_passes + u32::from(self.pass == Pass::Hop);
        self.pass = match self.pass {
            Pass::Hop if self.packs && (has_changed || hop_passes == 1) => Pass::Slide(0),
            Pass::Slide(earlier) if has_slid && earlier < tuning::MOST_SLIDE_PASSES => {
                Pass::Slide(earlier + 1)
            }
            _ if has_changed && hop_passes < tuning::MOST_HOP_PASSES => Pass::Hop,
            _ => return self.start_sheet(state, order),
        };
        let has_changed = has_changed && self.pass != Pass::Hop;
        self.history = History { hop_passes, has_changed, ..History::default() };
        self.next = self.sheet.start;
        sort(state, &mut order[self.sheet.clone()], self.pass);
    }
}

/// By sheet, and on each in the order of the pass.
fn sort(state: &mut State<'_>, copies: &mut [u16], pass: Pass) {
    sort_by_key(copies, |&copy| {
        let bounds = state.arrangement.bounds(copy.into());
        let [x, y] = [bounds.min.x, bounds.min.y].map(i64::from);
        let place = if pass == Pass::Hop { -i64::from(bounds.max.x) } else { x + y };
        (state.arrangement.spots()[usize::from(copy)].sheet.rank(), place, copy)
    });
    state.contacts.allowance.spend(tuning::LOAD_INSTRUCTIONS_PER_COPY * copies.len());
}

fn is_slanted(state: &State<'_>, copy: usize) -> bool {
    state.contacts.shapes.of(state.arrangement.spots()[copy].pose).slant != Slant::NEATEST
}

/// No move of the copy up to this would be seen.
fn visible(state: &State<'_>, copy: usize) -> Coord {
    let size = state.contacts.shapes.of(state.arrangement.spots()[copy].pose).size;
    (size / tuning::VISIBLE_DIVISOR) as Coord
}
