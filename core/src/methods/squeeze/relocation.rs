//! One move: a few line searches that find a cheaper spot for one copy.

use super::constraints::SoftConstraints;
use super::line::{Home, Line, LineSearch, MOST_COST, Trial};
use super::sampling::{self, line_through, percent_of, random_axis};
use super::{Reach, State, tuning};
use crate::allowance::Paused;
use crate::contact::Spot;
use crate::geometry::Axis;
use crate::job::Job;
use crate::lanes::Lanes;
use crate::numbers::{Angle, Coord, share};

#[derive(Clone, Copy, Debug)]
enum Stage {
    /// Prices the spot where the copy lies.
    Measure {
        cursor: usize,
    },
    /// Alternates the axes through a trial: the copy's own spot, or else the candidate.
    Descend {
        is_candidate: bool,
        axis: Axis,
        lines: u32,
    },
    /// Looks for a candidate on lines at random levels and poses.
    Sample {
        lines_left: u32,
    },
    /// Follows a slanted contact, by lines just beside the best spot.
    Slide {
        lines: u32,
        axis: Axis,
        offset: Coord,
    },
    /// Looks for a candidate at a slightly different angle, on a line along each axis.
    Turn {
        tries: u32,
        by: Angle,
        spot: Spot,
        axis: Axis,
        is_second: bool,
    },
    Done,
}

pub(super) struct Relocation {
    copy: usize,
    reach: Reach,
    stage: Stage,
    best: Trial,
    candidate: Trial,
    /// The cost to beat when the line that is under way was started.
    pending: Option<u64>,
}

impl Relocation {
    pub fn new() -> Self {
        let (best, candidate) = Default::default();
        Self { copy: 0, reach: Reach::Near, stage: Stage::Done, best, candidate, pending: None }
    }

    pub fn start(&mut self, state: &mut State<'_>, job: &Job<'_>, copy: usize, reach: Reach) {
        self.reach = reach;
        state.penalties.focus(copy);
        let (spot, shapes) = (state.arrangement.spots()[copy], &state.contacts.shapes);
        state.constraints.lift(job, shapes, spot);
        let (cost, depth) = state.constraints.cost(shapes, &state.penalties, spot);
        self.best = Trial { spot, cost, depth, ..Trial::default() };
        (self.copy, self.stage, self.pending) = (copy, Stage::Measure { cursor: 0 }, None);
    }

    /// Moves the copy and gives what it still pays, or `None` if it paid nothing to begin with.
    pub fn run(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        job: &Job<'_>,
        search: &mut LineSearch<'_>,
    ) -> Result<Option<u64>, Paused> {
        if let Stage::Measure { cursor } = &mut self.stage {
            let State { arrangement, contacts, penalties, .. } = state;
            let (moving, best) = ((self.copy, self.best.spot), &mut self.best);
            let charge = &mut |other, depth| {
                best.cost = (best.cost + penalties.cost(other, depth)).min(MOST_COST);
                best.depth = best.depth.max(depth);
            };
            arrangement.visit_overlaps(lanes, contacts, moving, cursor, charge)?;
            if self.best.cost == 0 {
                self.finish(state);
                return Ok(None);
            }
            self.stage = Stage::Descend {
                is_candidate: false,
                axis: random_axis(&mut state.random),
                lines: 0,
            };
        }
        while !matches!(self.stage, Stage::Done) {
            if self.pending.is_none() {
                state.contacts.prepare(job)?;
                let line = self.plan(state)?;
                let looks_elsewhere = matches!(
                    self.stage,
                    Stage::Sample { .. } | Stage::Descend { is_candidate: true, .. }
                );
                search.start(line, looks_elsewhere.then(|| self.home(state)));
            }
            let trial = match self.stage {
                Stage::Descend { is_candidate: false, .. } | Stage::Slide { .. } => &mut self.best,
                _ => &mut self.candidate,
            };
            let before = *self.pending.get_or_insert(trial.cost);
            search.run(lanes, state, self.copy, trial)?;
            self.pending = None;
            if trial.cost == 0 {
                self.best = *trial;
                break;
            }
            let has_gained = trial.cost < before;
            self.stage = self.next_stage(state, job, has_gained);
        }
        self.finish(state);
        Ok(Some(self.best.cost))
    }

    fn finish(&self, state: &mut State<'_>) {
        state.arrangement.claim_shape(self.copy, self.best.spot.pose);
        state.arrangement.set(self.copy, self.best.spot, &state.contacts.shapes);
        state.constraints.put_down(&state.contacts.shapes, self.best.spot);
    }

    fn home(&self, state: &State<'_>) -> Home {
        let Trial { spot, cost, .. } = self.best;
        let size = state.contacts.shapes.of(spot.pose).size;
        Home { spot, reach: percent_of(size, tuning::HOME_PERCENT), cost }
    }

    fn plan(&self, state: &mut State<'_>) -> Result<Line, Paused> {
        let near = percent_of(state.mean_size, tuning::DESCENT_WINDOW_PERCENT);
        Ok(match self.stage {
            Stage::Descend { is_candidate: true, axis, .. } => {
                line_through(state, self.candidate.spot, axis, near)
            }
            Stage::Descend { axis, .. } => line_through(state, self.best.spot, axis, near),
            Stage::Slide { axis, offset, .. } => {
                let at = self.best.spot.at + axis.point(0, offset);
                line_through(
                    state,
                    Spot { at, ..self.best.spot },
                    axis,
                    offset.abs().saturating_mul(tuning::SLIDE_WINDOW_PER_OFFSET),
                )
            }
            Stage::Turn { spot, axis, .. } => {
                line_through(state, spot, axis, near / tuning::TURN_WINDOW_DIVISOR)
            }
            _ => sampling::random_line(state, self.best.spot, self.reach)?,
        })
    }

    fn next_stage(&mut self, state: &mut State<'_>, job: &Job<'_>, has_gained: bool) -> Stage {
        let has_candidate = self.candidate.spot != self.best.spot;
        match self.stage {
            Stage::Descend { is_candidate, axis, lines }
                if (has_gained || (lines == 0 && !is_candidate))
                    && lines < tuning::MOST_DESCENTS =>
            {
                Stage::Descend { is_candidate, axis: axis.other(), lines: lines + 1 }
            }
            Stage::Descend { is_candidate: false, .. } if self.reach == Reach::Aside => {
                self.start_slide(state)
            }
            Stage::Descend { is_candidate: false, .. } => {
                self.reset_candidate(tuning::SAMPLE_SLACK_PERCENT);
                match sampling::random_line_count(state, &self.best) {
                    0 => self.start_slide(state),
                    lines_left => Stage::Sample { lines_left },
                }
            }
            Stage::Sample { lines_left } if lines_left > 1 => {
                Stage::Sample { lines_left: lines_left - 1 }
            }
            Stage::Sample { .. } if has_candidate => {
                Stage::Descend { is_candidate: true, axis: self.candidate.axis.other(), lines: 0 }
            }
            Stage::Sample { .. } | Stage::Descend { .. } => {
                self.keep_the_cheaper();
                self.start_slide(state)
            }
            Stage::Slide { lines, axis, offset } if lines + 1 < tuning::SLIDES => Stage::Slide {
                lines: lines + 1,
                axis,
                offset: if has_gained { offset } else { -offset },
            },
            Stage::Slide { .. } => {
                let turn = sampling::random_turn(state, job, self.best.spot, self.best.depth);
                turn.map_or(Stage::Done, |by| self.start_turn(state, job, by, 0))
            }
            Stage::Turn { tries, by, spot, axis, is_second: false } => {
                let spot = if has_candidate { self.candidate.spot } else { spot };
                Stage::Turn { tries, by, spot, axis: axis.other(), is_second: true }
            }
            Stage::Turn { tries, by, .. } => match (self.keep_the_cheaper(), tries) {
                (true, _) if tries + 1 < tuning::MOST_TURNS => {
                    self.start_turn(state, job, by, tries + 1)
                }
                (false, 0) => self.start_turn(state, job, by.reversed(), 1),
                _ => Stage::Done,
            },
            Stage::Measure { .. } | Stage::Done => Stage::Done,
        }
    }

    fn start_slide(&self, state: &mut State<'_>) -> Stage {
        let needs_finesse =
            self.reach == Reach::Aside || !matches!(state.constraints, SoftConstraints::None);
        if !needs_finesse && !state.random.chance(tuning::SLIDING_MOVES_PERCENT) {
            return Stage::Done;
        }
        let reach = percent_of(self.best.depth, tuning::SLIDE_PERCENT) + 1;
        let offset = state.random.between(reach / tuning::LEAST_SLIDE_DIVISOR + 1, reach);
        let offset = if state.random.coin() { offset } else { -offset };
        Stage::Slide { lines: 0, axis: random_axis(&mut state.random), offset }
    }

    fn reset_candidate(&mut self, slack_percent: u32) {
        let cost = share(self.best.cost, slack_percent);
        self.candidate = Trial { cost: cost.clamp(self.best.cost, MOST_COST), ..self.best };
    }

    /// Says whether that was the candidate.
    fn keep_the_cheaper(&mut self) -> bool {
        let has_won = self.candidate.cost < self.best.cost;
        if has_won {
            self.best = self.candidate;
        }
        has_won
    }

    fn start_turn(&mut self, state: &mut State<'_>, job: &Job<'_>, by: Angle, tries: u32) -> Stage {
        state.arrangement.claim_shape(self.copy, self.best.spot.pose);
        self.reset_candidate(tuning::TURN_SLACK_PERCENT);
        let axis = random_axis(&mut state.random);
        let spot = sampling::turned(state, job, self.best.spot, by);
        spot.map_or(Stage::Done, |spot| Stage::Turn { tries, by, spot, axis, is_second: false })
    }
}
