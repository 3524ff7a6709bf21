//! Exact line search: the cheapest point for one copy on a row or a column.
//!
//! The neighbours' no-fit polygons cut the line into spans. Within a span the cost only sags
//! towards its ends, so the ends are all that needs trying, and there the parts touch exactly.

use bytemuck::{Pod, Zeroable};

use super::constraints::BREAKPOINT_PAIRS;
use super::{State, tuning};
use crate::allowance::Paused;
use crate::contact::{Pose, Spot};
use crate::geometry::{Axis, Point};
use crate::job::SheetId;
use crate::lanes::{BLOCKS_PER_MASK, Intervals, LANES, Lanes, wide_mask};
use crate::memory::Arena;
use crate::numbers::Coord;

const SLOTS: usize = BLOCKS_PER_MASK * LANES;
/// A line with more spans than this is shortened. The last slots hold its ends and breakpoints.
const MOST_SPANS: usize = SLOTS - 1 - BREAKPOINT_PAIRS;
/// Keeps a bound and a few more costs within 64 bits.
pub(super) const MOST_COST: u64 = 1 << 62;

/// A stretch of a row or column on which a pose's origin may lie.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    pub pose: Pose,
    pub sheet: SheetId,
    pub axis: Axis,
    pub level: Coord,
    pub from: Coord,
    pub to: Coord,
}

impl Line {
    #[inline(always)]
    fn point(&self, along: Coord) -> Point {
        self.axis.point(along, self.level)
    }

    #[inline(always)]
    fn spot(&self, along: Coord) -> Spot {
        Spot { pose: self.pose, at: self.point(along), sheet: self.sheet }
    }
}

/// A spot, and what the moving copy would pay there.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Trial {
    pub spot: Spot,
    pub cost: u64,
    /// Of the deepest overlap.
    pub depth: u32,
    /// Of the line on which it was found.
    pub axis: Axis,
}

/// The surroundings of a copy's own spot, in which only a gain counts.
#[derive(Clone, Copy, Default)]
pub(super) struct Home {
    pub spot: Spot,
    pub reach: Coord,
    pub cost: u64,
}

impl Home {
    #[inline(always)]
    pub fn holds(&self, spot: Spot) -> bool {
        (spot.pose, spot.sheet) == (self.spot.pose, self.spot.sheet)
            && (spot.at - self.spot.at).is_within(self.reach)
    }
}

/// Where a search stands. It matters only across a pause.
#[derive(Clone, Copy, Default)]
struct Cursor {
    neighbour: usize,
    /// Once the spans are gathered: the low and the high ends that are still to be priced.
    ends: Option<[u64; 2]>,
    /// The spans that are still to be added at the end being priced, the sum and the depth so far.
    partial: Option<(u64, u64, u32)>,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Spans {
    whole: [Intervals; BLOCKS_PER_MASK],
    /// The middle of each span, where its owner alone probably costs too much.
    cores: [Intervals; BLOCKS_PER_MASK],
    owners: [u16; SLOTS],
}

impl Spans {
    #[inline(always)]
    fn set(&mut self, slot: usize, whole: [Coord; 2], core: [Coord; 2]) {
        let (block, lane) = (slot % SLOTS / LANES, slot % LANES);
        [self.whole[block].low[lane], self.whole[block].high[lane]] = whole;
        [self.cores[block].low[lane], self.cores[block].high[lane]] = core;
    }

    #[inline(always)]
    fn ends(&self, slot: usize) -> [Coord; 2] {
        let (block, lane) = (&self.whole[slot % SLOTS / LANES], slot % LANES);
        [block.low[lane], block.high[lane]]
    }
}

pub(super) struct LineSearch<'m> {
    scan: Scan,
    /// One. It is in the arena because a nester lives on a controller's small stack.
    spans: &'m mut [Spans],
}

impl<'m> LineSearch<'m> {
    pub fn new(arena: &mut Arena<'m>) -> Self {
        Self { scan: Scan::default(), spans: arena.take(1) }
    }

    pub fn start(&mut self, line: Line, home: Option<Home>) {
        let Scan { count, cursor, .. } = &mut self.scan;
        (*count, cursor.neighbour, cursor.ends, cursor.partial) = (0, 0, None, None);
        (self.scan.line, self.scan.home.cost) = (line, u64::MAX);
        if let Some(home) = home {
            self.scan.home = home;
        }
    }

    /// Replaces `best` by any cheaper trial on the line.
    #[inline(always)]
    pub fn run(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
        best: &mut Trial,
    ) -> Result<(), Paused> {
        self.scan.run(&mut self.spans[0], lanes, state, copy, best)
    }
}

#[derive(Default)]
struct Scan {
    line: Line,
    home: Home,
    count: usize,
    cursor: Cursor,
}

impl Scan {
    #[inline(never)]
    fn run(
        &mut self,
        spans: &mut Spans,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
        best: &mut Trial,
    ) -> Result<(), Paused> {
        lanes.enable(
            #[inline(always)]
            || {
                while self.cursor.ends.is_none() {
                    state.contacts.allowance.check()?;
                    self.gather(spans, lanes, state, copy, best.cost)?;
                    // With the judging to come, which tests each end against every span.
                    let kept = self.count.min(SLOTS);
                    state
                        .contacts
                        .allowance
                        .spend(tuning::line_instructions(self.count, kept * kept));
                    let Line { from, to, .. } = self.line;
                    if self.count <= MOST_SPANS {
                        self.cursor.ends = Some(self.promising_ends(spans, lanes, state));
                    } else if from < to {
                        let cut = (to - from + tuning::LINE_TRIM - 1) / tuning::LINE_TRIM;
                        let (from, to) = (from + cut, (to - cut).max(from + cut));
                        (self.line.from, self.line.to, self.count) = (from, to, 0);
                    } else {
                        return Ok(());
                    }
                }
                self.judge(spans, lanes, state, best)
            },
        )
    }

    #[inline(always)]
    fn gather(
        &mut self,
        spans: &mut Spans,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
        bound: u64,
    ) -> Result<(), Paused> {
        let State { contacts, arrangement, penalties, .. } = state;
        let Self { count, cursor, .. } = self;
        let line = self.line;
        let (axis, across) = (line.axis, line.axis.other());
        let own = contacts.shapes.bounds(line.pose).shifted(line.point(0));
        let moving = (copy, line.spot(line.from), line.point(line.to));
        arrangement.visit_neighbours(
            lanes,
            contacts,
            moving,
            &mut cursor.neighbour,
            #[inline(always)]
            |other, at, table| {
                let affordable = (bound >> penalties.rate(other).ilog2())
                    .saturating_sub(penalties.fixed_charge().into());
                let margin = affordable.min(1 << 28) as Coord;
                let theirs = arrangement.bounds(other);
                let way_out = (across.of(own.max) - across.of(theirs.min))
                    .min(across.of(theirs.max) - across.of(own.min));
                let has_core = way_out > margin;
                let margin =
                    core::hint::select_unpredictable(has_core, margin, crate::MAX_COORD / 2);
                table.spans(
                    lanes,
                    axis,
                    line.level - across.of(at),
                    #[inline(always)]
                    |low, high| {
                        let (low, high) = (low + axis.of(at), high + axis.of(at));
                        spans.set(*count, [low, high], [low + margin, high - margin]);
                        spans.owners[*count % SLOTS] = other as u16;
                        *count += usize::from((low < line.to) & (line.from < high));
                    },
                );
            },
        )
    }

    /// The spans among `intervals` that hold `along`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn holding(
        &self,
        lanes: impl Lanes,
        intervals: &[Intervals; BLOCKS_PER_MASK],
        along: Coord,
    ) -> u64 {
        let mask = wide_mask(&intervals[..self.count.div_ceil(LANES)], |block| {
            lanes.meeting(block, along, along)
        });
        mask & !(u64::MAX << self.count)
    }

    /// The low and the high ends that are on the line and in no core.
    #[inline(always)]
    fn promising_ends(&self, spans: &mut Spans, lanes: impl Lanes, state: &State<'_>) -> [u64; 2] {
        let Line { from, to, .. } = self.line;
        let mut last = self.count;
        spans.set(last, [from, to], [0; 2]);
        if let Some(pairs) = state.constraints.breakpoints(&state.contacts.shapes, &self.line) {
            for breakpoints in pairs {
                last += 1;
                spans.set(last, breakpoints, [0; 2]);
            }
        }
        let mut masks = [0; 2];
        for slot in 0..=last {
            for (mask, along) in masks.iter_mut().zip(spans.ends(slot)) {
                let is_on_line = (from <= along) & (along <= to);
                // With vectors, asking is quicker than a wrong guess about this branch.
                if is_on_line || lanes.has_vectors() {
                    let is_in_no_core = self.holding(lanes, &spans.cores, along) == 0;
                    *mask |= u64::from(is_in_no_core & is_on_line) << slot;
                }
            }
        }
        masks
    }

    #[inline(always)]
    fn judge(
        &mut self,
        spans: &Spans,
        lanes: impl Lanes,
        state: &mut State<'_>,
        best: &mut Trial,
    ) -> Result<(), Paused> {
        let mut ends = self.cursor.ends.unwrap_or_default();
        while ends[0] | ends[1] != 0 && best.cost > 0 {
            let side = usize::from(ends[0] == 0);
            let along = spans.ends(ends[side].trailing_zeros() as usize)[side];
            self.try_point(spans, lanes, state, along, best)
                .inspect_err(|_| self.cursor.ends = Some(ends))?;
            ends[side] &= ends[side] - 1;
        }
        Ok(())
    }

    #[inline(always)]
    fn try_point(
        &mut self,
        spans: &Spans,
        lanes: impl Lanes,
        state: &mut State<'_>,
        along: Coord,
        best: &mut Trial,
    ) -> Result<(), Paused> {
        let State { contacts, arrangement, penalties, constraints, .. } = state;
        let spot = self.line.spot(along);
        let (mut unpriced, mut cost, mut deepest) = match self.cursor.partial.take() {
            Some(partial) => partial,
            None if spot == best.spot => return Ok(()),
            None => (self.holding(lanes, &spans.whole, along), 0, 0),
        };
        while unpriced != 0 {
            let other = usize::from(spans.owners[unpriced.trailing_zeros() as usize]);
            if cost + penalties.cost(other, 0) >= best.cost {
                return Ok(());
            }
            let fixed = arrangement.spots()[other];
            let depth = contacts
                .depth(lanes, fixed, spot)
                .inspect_err(|_| self.cursor.partial = Some((unpriced, cost, deepest)))?;
            (cost, deepest) = (cost + penalties.cost(other, depth), deepest.max(depth));
            unpriced &= unpriced - 1;
        }
        if cost < best.cost {
            let (extra, depth) = constraints.cost(&contacts.shapes, penalties, spot);
            (cost, deepest) = (cost + extra, deepest.max(depth));
        }
        if cost < best.cost && (cost < self.home.cost || !self.home.holds(spot)) {
            *best = Trial { spot, cost, depth: deepest, axis: self.line.axis };
        }
        Ok(())
    }
}
