//! One move: a few line searches that find a cheaper spot for one copy.

use super::arrangement::Spot;
use super::line::{Line, LineSearch, Trial};
use super::{State, tuning};
use crate::allowance::Paused;
use crate::anneal::Random;
use crate::contact::Pose;
use crate::geometry::Axis;
use crate::lanes::Lanes;
use crate::numbers::Coord;

/// Keeps a bound and one more pair's cost within 64 bits.
const MOST_COST: u64 = 1 << 62;

#[derive(Clone, Copy, Debug)]
enum Stage {
    /// Prices the spot where the copy lies.
    Measure {
        cursor: usize,
    },
    /// Alternates the axes through a trial: the copy's own spot, or else the challenger.
    Descend {
        is_challenger: bool,
        axis: Axis,
        lines: u32,
    },
    /// Looks for a challenger on lines at random levels and poses.
    Scout {
        lines: u32,
    },
    /// Follows a slanted contact, by lines just beside the best spot.
    Slide {
        lines: u32,
        axis: Axis,
        offset: Coord,
    },
    Done,
}

pub(super) struct Relocation {
    copy: usize,
    stage: Stage,
    best: Trial,
    challenger: Trial,
    search: LineSearch,
    /// The cost to beat when the line that is under way was started.
    pending: Option<u64>,
}

impl Relocation {
    pub fn new() -> Self {
        let (best, challenger) = Default::default();
        Self {
            copy: 0,
            stage: Stage::Done,
            best,
            challenger,
            search: LineSearch::new(),
            pending: None,
        }
    }

    pub fn start(&mut self, state: &mut State<'_>, copy: usize) {
        state.penalties.focus(copy);
        self.best = Trial { spot: state.arrangement.spots()[copy], ..Trial::default() };
        (self.copy, self.stage, self.pending) = (copy, Stage::Measure { cursor: 0 }, None);
    }

    /// Moves the copy and gives what it still pays, or `None` if it had no overlap to begin with.
    pub fn run(&mut self, lanes: impl Lanes, state: &mut State<'_>) -> Result<Option<u64>, Paused> {
        if let Stage::Measure { cursor } = &mut self.stage {
            let (best, penalties) = (&mut self.best, &state.penalties);
            let moving = (self.copy, best.spot);
            lanes.enable(
                #[inline(always)]
                || {
                    state.arrangement.visit_overlaps(
                        lanes,
                        &mut state.contacts,
                        moving,
                        cursor,
                        |other, depth| {
                            best.cost = (best.cost + penalties.cost(other, depth)).min(MOST_COST);
                            best.depth = best.depth.max(depth);
                        },
                    )
                },
            )?;
            if best.cost == 0 {
                return Ok(None);
            }
            self.stage = Stage::Descend {
                is_challenger: false,
                axis: random_axis(&mut state.random),
                lines: 0,
            };
        }
        while !matches!(self.stage, Stage::Done) {
            let is_challenger = matches!(
                self.stage,
                Stage::Scout { .. } | Stage::Descend { is_challenger: true, .. }
            );
            if self.pending.is_none() {
                let line = self.plan(state)?;
                self.search.start(line);
            }
            let trial = if is_challenger { &mut self.challenger } else { &mut self.best };
            let before = *self.pending.get_or_insert(trial.cost);
            self.search.run(lanes, state, self.copy, trial)?;
            self.pending = None;
            let (has_gained, is_free) = (trial.cost < before, trial.cost == 0);
            if is_free {
                self.best = *trial;
                break;
            }
            self.stage = self.next_stage(state, has_gained);
        }
        state.arrangement.set(self.copy, self.best.spot, &state.contacts.shapes);
        Ok(Some(self.best.cost))
    }

    fn next_stage(&mut self, state: &mut State<'_>, has_gained: bool) -> Stage {
        match self.stage {
            Stage::Descend { is_challenger, axis, lines } => {
                if (has_gained || (lines == 0 && !is_challenger)) && lines < tuning::MOST_DESCENTS {
                    return Stage::Descend { is_challenger, axis: axis.other(), lines: lines + 1 };
                }
                if is_challenger {
                    return self.settle(state);
                }
                let cost =
                    (self.best.cost / 100).saturating_mul(tuning::CHALLENGER_SLACK_PERCENT.into());
                self.challenger =
                    Trial { cost: cost.clamp(self.best.cost, MOST_COST), ..self.best };
                Stage::Scout { lines: 0 }
            }
            Stage::Scout { lines } if lines + 1 < tuning::RANDOM_LINES => {
                Stage::Scout { lines: lines + 1 }
            }
            Stage::Scout { .. } if self.challenger.spot != self.best.spot => {
                Stage::Descend { is_challenger: true, axis: self.challenger.axis.other(), lines: 0 }
            }
            Stage::Scout { .. } => self.settle(state),
            Stage::Slide { lines, axis, offset } if lines + 1 < tuning::SLIDES => {
                let (axis, offset) = match (has_gained, lines % 2) {
                    (true, _) => (axis, offset),
                    (false, 0) => (axis, -offset),
                    (false, _) => (axis.other(), offset),
                };
                Stage::Slide { lines: lines + 1, axis, offset }
            }
            _ => Stage::Done,
        }
    }

    /// Keeps the cheaper of the two trials, and starts sliding.
    fn settle(&mut self, state: &mut State<'_>) -> Stage {
        if self.challenger.cost < self.best.cost {
            self.best = self.challenger;
        }
        let reach = percent_of(self.best.depth, tuning::SLIDE_PERCENT) + 1;
        let offset = state.random.between(reach / 4 + 1, reach);
        let offset = if state.random.chance(50) { offset } else { -offset };
        Stage::Slide { lines: 0, axis: random_axis(&mut state.random), offset }
    }

    fn plan(&mut self, state: &mut State<'_>) -> Result<Line, Paused> {
        Ok(match self.stage {
            Stage::Descend { is_challenger, axis, .. } => {
                let spot = if is_challenger { self.challenger.spot } else { self.best.spot };
                line_through(
                    state,
                    spot,
                    axis,
                    percent_of(state.mean_size, tuning::DESCENT_WINDOW_PERCENT),
                )
            }
            Stage::Slide { axis, offset, .. } => {
                let at = self.best.spot.at + axis.point(0, offset);
                line_through(
                    state,
                    Spot { at, ..self.best.spot },
                    axis,
                    offset.abs().saturating_mul(4),
                )
            }
            _ => self.scouting_line(state)?,
        })
    }

    fn scouting_line(&mut self, state: &mut State<'_>) -> Result<Line, Paused> {
        // A pause must not change what is drawn.
        let mut random = state.random.clone();
        let (shapes, own) = (&state.contacts.shapes, self.best.spot);
        let [first, end] = shapes.of(own.pose).siblings;
        let shape = first + random.below(end - first);
        let turns = shapes.all()[shape as usize].turns;
        let turn =
            crate::lanes::set_bits(turns.into()).nth(random.index(turns.count_ones() as usize));
        let pose = Pose::new(shape, turn.unwrap_or(0) as u32);
        let pose = if state.arrangement.room(pose, shapes).is_some() { pose } else { own.pose };
        let room = state.arrangement.room(pose, shapes).unwrap_or_default();
        let axis = random_axis(&mut random);

        let (mut at, mut window) = (own.at, tuning::FAR_WINDOW_PERCENT);
        if random.chance(tuning::NEARBY_PERCENT) {
            let reach = percent_of(shapes.of(pose).size, tuning::NEARBY_REACH_PERCENT);
            at = at + axis.point(0, random.between(-reach, reach));
            window = tuning::NEAR_WINDOW_PERCENT;
        } else if random.chance(tuning::CORNER_PERCENT) {
            let other = state.arrangement.spots()[random.index(state.arrangement.spots().len())];
            at = other.at + state.contacts.table(other.pose, pose)?.corner(random.bits());
        } else {
            (at.x, at.y) =
                (random.between(room.min.x, room.max.x), random.between(room.min.y, room.max.y));
            if random.chance(tuning::RIM_PERCENT) {
                let rim = if random.chance(50) { room.min } else { room.max };
                at = axis.point(axis.of(at), axis.other().of(rim));
            }
        }
        state.random = random;
        Ok(line_through(state, Spot { pose, at }, axis, percent_of(state.mean_size, window)))
    }
}

fn random_axis(random: &mut Random) -> Axis {
    Axis::BOTH[random.index(2)]
}

fn percent_of(length: u32, percent: u32) -> Coord {
    (u64::from(length / 100) * u64::from(percent) + u64::from(length % 100 * percent / 100))
        .min(1 << 29) as Coord
}

/// The line through the nearest point to `spot` that is in the strip, `reach` to either side.
fn line_through(state: &State<'_>, spot: Spot, axis: Axis, reach: Coord) -> Line {
    let room = state.arrangement.room(spot.pose, &state.contacts.shapes).unwrap_or_default();
    let at = room.nearest_to(spot.at);
    let from = axis.of(at).saturating_sub(reach).max(axis.of(room.min));
    let to = axis.of(at).saturating_add(reach).min(axis.of(room.max));
    Line { pose: spot.pose, axis, level: axis.other().of(at), from, to }
}
