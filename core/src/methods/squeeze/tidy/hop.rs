//! Lifts one copy to the leftmost, then lowest, place where it lies neater or reaches less far.
//!
//! Other copies count as their boxes, so that looking all over a sheet needs no tables with them.
//! Slides then close the gaps. Obstacles and pins count as they are.

use super::probe::{square_shapes, visit_spans};
use super::visible;
use crate::allowance::Paused;
use crate::contact::{Pose, Shapes, Slant, Spot};
use crate::geometry::{Axis, Point, Rect};
use crate::lanes::Lanes;
use crate::methods::squeeze::{State, tuning};
use crate::numbers::Coord;

pub(super) struct Hop {
    /// The copy's pose at the start.
    first: Pose,
    /// Whether it is worth moving for no other gain than to reach less far.
    is_exposed: bool,
    /// The poses that have been tried.
    tried: usize,
    scan: Option<Scan>,
    /// Since the copy last moved.
    probes: u32,
}

impl Hop {
    pub fn new(lanes: impl Lanes, state: &State<'_>, copy: usize, packs: bool) -> Self {
        let (arrangement, spot) = (&state.arrangement, state.arrangement.spots()[copy]);
        let own = state.contacts.shapes.bounds(spot.pose).shifted(spot.at);
        let min = Point::new(arrangement.bounds(copy).max.x, own.min.y);
        let beyond = Rect { min, max: Point::new(Coord::MAX, own.max.y) };
        let is_fixed = |other| other < arrangement.copies().start;
        let is_exposed =
            packs && arrangement.boxes_meeting(lanes, beyond, spot.sheet).all(is_fixed);
        Self { first: spot.pose, is_exposed, tried: 0, scan: None, probes: 0 }
    }

    pub fn probes_in_vain(&self) -> u32 {
        self.probes
    }

    /// Probes one place, if there is one left.
    pub fn step(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
    ) -> Result<bool, Paused> {
        self.scan = self.scan.or_else(|| self.next_scan(state, copy));
        let Some(scan) = &mut self.scan else { return Ok(false) };
        let way_out = scan.way_out(lanes, state, copy)?;
        self.probes += 1;
        match way_out {
            Some(way_out) => self.scan = scan.past(way_out),
            None => {
                state.arrangement.set(copy, scan.spot, &state.contacts.shapes);
                (self.scan, self.probes) = (None, 0);
            }
        }
        Ok(true)
    }

    /// For the next pose that would be a gain anywhere.
    fn next_scan(&mut self, state: &State<'_>, copy: usize) -> Option<Scan> {
        let (shapes, own) = (&state.contacts.shapes, state.arrangement.spots()[copy]);
        let reach = own.at.x + shapes.bounds(own.pose).max.x - visible(state, copy) - 1;
        poses(shapes, self.first).skip(self.tried).find_map(|pose| {
            self.tried += 1;
            let mut region = state.arrangement.inner_fit(pose, own.sheet, shapes)?;
            let [slant, own_slant] = [pose, own.pose].map(|pose| shapes.of(pose).slant);
            if slant == own_slant {
                region.max.x = region.max.x.min(reach - shapes.bounds(pose).max.x);
            }
            let is_wanted = slant < own_slant || slant == own_slant && self.is_exposed;
            let spot = Spot { pose, at: region.min, ..own };
            (is_wanted && region.min.x <= region.max.x).then_some(Scan {
                spot,
                region,
                next_column: Coord::MAX,
                neighbour: 0,
            })
        })
    }
}

/// The square poses, less the half turns, which have the same boxes. Then the copy's odd one.
fn poses<'s>(shapes: &'s Shapes<'_>, own: Pose) -> impl Iterator<Item = Pose> + 's {
    let ways = square_shapes(shapes, own).flat_map(|shape| [(shape, 0), (shape, 1)]);
    ways.filter_map(|(shape, odd)| shapes.poses(shape).find(|pose| pose.quarter_turns() % 2 == odd))
        .chain((shapes.of(own).slant == Slant::ODD).then_some(own))
}

/// Goes up one column of a region after another, over whatever is in the way.
#[derive(Clone, Copy)]
struct Scan {
    spot: Spot,
    region: Rect,
    /// Left of this, what was met in the present column is all still in the way.
    next_column: Coord,
    /// Where to go on after a pause.
    neighbour: usize,
}

impl Scan {
    /// If something bars the spot: an x before which it does so, and the y that clears it.
    fn way_out(
        &mut self,
        lanes: impl Lanes,
        state: &mut State<'_>,
        copy: usize,
    ) -> Result<Option<Point>, Paused> {
        let State { arrangement, contacts, .. } = state;
        let (spot, first) = (self.spot, self.neighbour);
        let (own, at) = (contacts.shapes.bounds(spot.pose), spot.at);
        let others = arrangement.boxes_meeting(lanes, own.shifted(at), spot.sheet);
        for other in others.filter(|&other| other >= first && other != copy) {
            if other >= arrangement.copies().start {
                return Ok(Some(arrangement.bounds(other).max - own.min));
            }
            let mut way_out = None;
            self.neighbour = other;
            visit_spans(
                contacts,
                [arrangement.spots()[other], spot],
                Axis::Y,
                &mut |low, high| {
                    if low < at.y && at.y < high {
                        way_out = Some(Point::new(at.x + 1, high));
                    }
                },
            )?;
            if way_out.is_some() {
                return Ok(way_out);
            }
        }
        Ok(None)
    }

    /// At the next place that may be free.
    fn past(self, way_out: Point) -> Option<Self> {
        let Self { spot, region, .. } = self;
        let next_column = self.next_column.min(way_out.x);
        let go_to =
            |at, next_column| Self { spot: Spot { at, ..spot }, region, next_column, neighbour: 0 };
        if way_out.y <= region.max.y {
            return Some(go_to(Point::new(spot.at.x, way_out.y), next_column));
        }
        let x = next_column.max(spot.at.x + region.width() / tuning::MOST_HOP_COLUMNS);
        (next_column <= region.max.x)
            .then(|| go_to(Point::new(x.min(region.max.x), region.min.y), Coord::MAX))
    }
}
