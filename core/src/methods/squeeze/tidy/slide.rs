//! Slides one copy left and down in turn, to exact contact.

use super::probe::visit_spans;
use super::visible;
use crate::allowance::Paused;
use crate::contact::Spot;
use crate::geometry::{Axis, Rect};
use crate::lanes::Lanes;
use crate::methods::squeeze::{State, tuning};
use crate::numbers::Coord;

pub(super) struct Slide {
    /// Whether it closes gaps that are too small to see. Those need never end among slanted edges.
    is_exact: bool,
    axis: Axis,
    turns: u32,
    /// The stretches in a row on which nothing was met. Each is twice as long as the last, so that
    /// a short slide needs no tables with far copies.
    stretches: u32,
    has_moved_along: bool,
    /// After a pause: the neighbour that is next, and where the earlier ones stop the copy.
    paused: Option<(usize, Coord)>,
}

impl Slide {
    pub fn new(is_exact: bool) -> Self {
        Self {
            is_exact,
            axis: Axis::X,
            turns: 0,
            stretches: 0,
            has_moved_along: false,
            paused: None,
        }
    }

    /// Goes along one stretch, and says whether there is more to do.
    pub fn step(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
    ) -> Result<bool, Paused> {
        let least = if self.is_exact { 0 } else { visible(state, copy) };
        let State { arrangement, contacts, .. } = state;
        let (spot, axis) = (arrangement.spots()[copy], self.axis);
        let (own, along) = (contacts.shapes.bounds(spot.pose).shifted(spot.at), axis.of(spot.at));
        let to_edge = axis.of(own.min - arrangement.material.frame(spot.sheet).min);
        let stretch = (i64::from(contacts.shapes.of(spot.pose).size / 4) + 1) << self.stretches;
        let reach = stretch.min(to_edge.into()) as Coord;
        let swept = Rect { min: own.min - axis.point(reach, 0), ..own };
        let (first, mut stop) = self.paused.take().unwrap_or((0, along - reach));
        for other in arrangement.boxes_meeting(lanes, swept, spot.sheet) {
            if other >= first && other != copy && stop < along {
                self.paused = Some((other, stop));
                visit_spans(
                    contacts,
                    [arrangement.spots()[other], spot],
                    axis,
                    &mut |low, high| {
                        if low < along {
                            stop = stop.max(high.min(along));
                        }
                    },
                )?;
            }
        }
        self.paused = None;
        if along - stop > least {
            let at = spot.at - axis.point(along - stop, 0);
            arrangement.set(copy, Spot { at, ..spot }, &contacts.shapes);
            self.has_moved_along = true;
        }
        if along - stop == reach && reach < to_edge {
            self.stretches += 1;
            return Ok(true);
        }
        let goes_on = self.has_moved_along || self.turns == 0;
        *self = Self { axis: axis.other(), turns: self.turns + 1, ..Self::new(self.is_exact) };
        Ok(goes_on && self.turns < tuning::MOST_SLIDE_TURNS)
    }
}
