//! Exact line search: the cheapest point for one copy on a row or a column.
//!
//! The neighbours' no-fit polygons cut the line into spans. Within a span the cost only sags
//! towards its ends, so the ends are all that needs trying, and there the parts touch exactly.

use super::arrangement::Spot;
use super::{State, tuning};
use crate::allowance::Paused;
use crate::contact::Pose;
use crate::geometry::{Axis, Point, Rect};
use crate::lanes::{Intervals, LANES, Lanes, set_bits};
use crate::memory::Arena;
use crate::numbers::Coord;

/// A line with more spans than this is shortened.
const MOST_SPANS: usize = 96;

/// A stretch of a row or column on which a pose's origin may lie.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    pub pose: Pose,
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

/// Where a search stands. It matters only across a pause.
#[derive(Clone, Copy, Default)]
struct Cursor {
    is_gathered: bool,
    neighbour: usize,
    candidate: usize,
    span: usize,
    cost: u64,
    depth: u32,
}

pub(super) struct LineSearch<'m> {
    line: Line,
    spans: &'m mut [Intervals],
    /// The middle of each span, where its owner alone probably costs too much.
    cores: &'m mut [Intervals],
    owners: &'m mut [[u16; LANES]],
    count: usize,
    cursor: Cursor,
}

impl<'m> LineSearch<'m> {
    pub fn new(arena: &mut Arena<'m>) -> Self {
        let blocks = MOST_SPANS / LANES;
        let (spans, cores, owners) = (arena.take(blocks), arena.take(blocks), arena.take(blocks));
        Self { line: Line::default(), spans, cores, owners, count: 0, cursor: Cursor::default() }
    }

    pub fn start(&mut self, line: Line) {
        (self.line, self.count, self.cursor) = (line, 0, Cursor::default());
    }

    /// Replaces `best` by any cheaper trial on the line.
    #[inline(never)]
    pub fn run(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
        best: &mut Trial,
    ) -> Result<(), Paused> {
        lanes.enable(
            #[inline(always)]
            || {
                while !self.cursor.is_gathered {
                    self.gather(lanes, state, copy, best.cost)?;
                    let Line { from, to, .. } = self.line;
                    if self.count <= MOST_SPANS {
                        self.cursor.is_gathered = true;
                    } else if from < to {
                        let cut = (to - from + 2) / 3;
                        self.start(Line {
                            from: from + cut,
                            to: (to - cut).max(from + cut),
                            ..self.line
                        });
                    } else {
                        return Ok(());
                    }
                }
                self.judge(lanes, state, best)
            },
        )
    }

    #[inline(always)]
    fn gather(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
        bound: u64,
    ) -> Result<(), Paused> {
        let State { contacts, arrangement, penalties, .. } = state;
        let Self { line, spans, cores, owners, count, cursor } = self;
        let (axis, across) = (line.axis, line.axis.other());
        let own = contacts.shapes.bounds(line.pose).shifted(line.point(0));
        let moving =
            (copy, line.pose, Rect { min: line.point(line.from), max: line.point(line.to) });
        arrangement.visit_neighbours(
            lanes,
            contacts,
            moving,
            &mut cursor.neighbour,
            #[inline(always)]
            |other, at, table| {
                let affordable = (bound >> penalties.rate(other).ilog2())
                    .saturating_sub(penalties.toll().into());
                let margin = (affordable.min(1 << 26) as Coord) << tuning::CORE_SHIFT;
                let theirs = arrangement.bounds(other);
                let way_out = (across.of(own.max) - across.of(theirs.min))
                    .min(across.of(theirs.max) - across.of(own.min));
                let margin = if way_out > margin >> tuning::CORE_SHIFT {
                    margin
                } else {
                    crate::MAX_COORD / 2
                };
                table.spans(
                    lanes,
                    axis,
                    line.level - across.of(at),
                    #[inline(always)]
                    |low, high| {
                        let (low, high) = (low + axis.of(at), high + axis.of(at));
                        if low >= line.to || high <= line.from {
                            return;
                        }
                        let (block, lane) = (*count / LANES, *count % LANES);
                        *count += 1;
                        if block < MOST_SPANS / LANES {
                            if lane == 0 {
                                (spans[block], cores[block]) = (Intervals::EMPTY, Intervals::EMPTY);
                            }
                            (spans[block].low[lane], spans[block].high[lane]) = (low, high);
                            (cores[block].low[lane], cores[block].high[lane]) =
                                (low + margin, high - margin);
                            owners[block][lane] = other as u16;
                        }
                    },
                );
            },
        )
    }

    #[inline(always)]
    fn judge(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        best: &mut Trial,
    ) -> Result<(), Paused> {
        let (line, blocks) = (self.line, self.count.div_ceil(LANES));
        for candidate in self.cursor.candidate..2 * self.count + 2 {
            let span = candidate / 2;
            let ends = match span < self.count {
                true => [
                    self.spans[span / LANES].low[span % LANES],
                    self.spans[span / LANES].high[span % LANES],
                ],
                false => [line.from, line.to],
            };
            let along = ends[candidate % 2];
            let in_cores = self.cores[..blocks]
                .iter()
                .fold(0, |mask, cores| mask | lanes.meeting(cores, along, along));
            if in_cores != 0 || along < line.from || along > line.to {
                continue;
            }
            if let Some(trial) = self
                .price(lanes, state, along, best.cost)
                .inspect_err(|_| self.cursor.candidate = candidate)?
            {
                *best = trial;
                if trial.cost == 0 {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The trial at `along`, if it costs less than `bound`.
    #[inline(always)]
    fn price(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        along: Coord,
        bound: u64,
    ) -> Result<Option<Trial>, Paused> {
        let State { contacts, arrangement, penalties, .. } = state;
        let spot = Spot { pose: self.line.pose, at: self.line.point(along) };
        let first = core::mem::take(&mut self.cursor.span);
        let (mut cost, mut deepest) =
            (core::mem::take(&mut self.cursor.cost), core::mem::take(&mut self.cursor.depth));
        for block in first / LANES..self.count.div_ceil(LANES) {
            for lane in set_bits(lanes.meeting(&self.spans[block], along, along)) {
                let (span, other) = (block * LANES + lane, usize::from(self.owners[block][lane]));
                if span < first {
                    continue;
                }
                if cost + penalties.cost(other, 0) >= bound {
                    return Ok(None);
                }
                let fixed = arrangement.spots()[other];
                let table = contacts.table(fixed.pose, spot.pose).inspect_err(|_| {
                    self.cursor = Cursor { span, cost, depth: deepest, ..self.cursor };
                })?;
                let depth = table.depth(lanes, spot.at - fixed.at);
                (cost, deepest) = (cost + penalties.cost(other, depth), deepest.max(depth));
            }
        }
        Ok((cost < bound).then_some(Trial { spot, cost, depth: deepest, axis: self.line.axis }))
    }
}
