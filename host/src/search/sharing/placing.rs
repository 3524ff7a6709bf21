//! Finds the free place at which a copy shares most.

use std::rc::Rc;

use tightnest_core::Coord;
use tightnest_core::geometry::{Point, Rect};

use super::arrangement::{Arrangement, Spot};
use super::poses::{Pose, Poses};
use super::rail::{Edge, Rail, Rule};
use super::tuning::{ALONG_FRAME, MOST_TESTS, OVERHANG, PULL};
use crate::model::{Bounds, Dice, Vector, point, vector};

/// What a copy is offered.
pub struct Offer<'o> {
    /// Its box is to meet one of these.
    pub areas: &'o [Rect],
    /// Beyond this x, it shortens the offcut.
    pub reach: Coord,
    /// Whether it is to lie wider than high, or higher than wide, if it can.
    pub is_wide: Option<bool>,
}

/// How strongly a place is pulled towards the sheet's corner.
pub fn pull(bounds: Rect) -> f64 {
    vector(bounds.centre()).dot(Vector(PULL[0], PULL[1]))
}

impl Arrangement<'_> {
    /// For a copy that is lifted, along an edge of a neighbour or of the frame.
    pub fn best_spot(
        &self,
        copy: usize,
        offer: &Offer,
        poses: &mut Poses,
        dice: &mut Dice,
    ) -> Option<Spot> {
        let (old, rule) = (&self.spots[copy], poses.rule);
        let span = (vector(old.pose.bounds.size()).reach() + rule.gap) as Coord;
        let mut places = Vec::new();
        for area in offer.areas {
            let near = self.within(area.grown(span / 2), poses).into_iter();
            let mut edges: Vec<_> =
                near.flat_map(|it| self.open_edges(it, rule.least_length)).collect();
            let (of_parts, [a, b, _, d]) = (edges.len(), self.frame.corners().map(vector));
            edges.extend([Edge::new(b, a), Edge::new(a, d)]);
            for pose in offer.select(poses.choices(&old.pose, &edges, dice)) {
                let centre = vector(old.bounds().centre() - pose.bounds.centre());
                let rails = self.rails(&pose, edges.split_at(of_parts), *area, rule);
                poses.effort += (pose.edges.len() * edges.len() + 3 * rails.len().pow(2)) as u64;
                let found = places_on(&rails, centre, dice).into_iter();
                places
                    .extend(found.map(|(worth, at)| (worth, Spot { pose: Rc::clone(&pose), at })));
            }
        }
        poses.effort += 200 + 30 * places.len() as u64;
        places.iter_mut().for_each(|(worth, spot)| *worth -= offer.price(spot));
        places.sort_by(|a, b| b.0.total_cmp(&a.0));
        places.dedup_by(|a, b| a.1.at == b.1.at && Rc::ptr_eq(&a.1.pose, &b.1.pose));
        let mut best = places.into_iter().take(MOST_TESTS).map(|(_, spot)| spot);
        best.find(|spot| self.has_room_for(spot, poses))
    }

    /// The leftmost free place at which its box stands by another's, or in the frame's corner.
    pub fn spot_by_boxes(
        &self,
        copy: usize,
        offer: &Offer,
        poses: &mut Poses,
        dice: &mut Dice,
    ) -> Option<Spot> {
        let (gap, Point { x: left, y: bottom }) = (poses.job.spacing(), self.frame.min);
        let mut corners = vec![self.frame.min];
        for other in self.within(self.frame, poses) {
            let Rect { min, max } = self.spots[other].bounds();
            let (right, top) = (max.x + gap, max.y + gap);
            let beside = [(right, min.y), (right, bottom), (min.x, top), (left, top)];
            corners.extend(beside.map(|(x, y)| Point::new(x, y)));
        }
        corners.sort_unstable();
        corners.dedup();
        poses.effort += 20 * corners.len() as u64;
        let choices = offer.select(poses.choices(&self.spots[copy].pose, &[], dice));
        let mut spots = corners.into_iter().flat_map(|corner| {
            choices.iter().map(move |it| Spot { pose: Rc::clone(it), at: corner - it.bounds.min })
        });
        spots.find(|spot| self.has_room_for(spot, poses))
    }

    /// Each with whether it is along the frame.
    fn rails(
        &self,
        pose: &Pose,
        (of_parts, of_frame): (&[Edge], &[Edge]),
        area: Rect,
        rule: Rule,
    ) -> Vec<(Rail, bool)> {
        let (Rect { min, max }, frame) = (pose.bounds, self.frame);
        let (low, high) = (vector(frame.min - min), vector(frame.max - max));
        let (first, last) = (vector(area.min - max), vector(area.max - min));
        let positions = Bounds {
            min: Vector(low.0.max(first.0), low.1.max(first.1)),
            max: Vector(high.0.min(last.0), high.1.min(last.1)),
        };
        let mut rails = Vec::new();
        if positions.min.0 > positions.max.0 || positions.min.1 > positions.max.1 {
            return rails;
        }
        let kinds = [(of_parts, rule, false), (of_frame, Rule { gap: 0.0, ..rule }, true)];
        for (edges, rule, is_of_frame) in kinds {
            for own in &pose.edges {
                for other in edges {
                    if let Some(rail) = Rail::new(own, other, rule) {
                        rails.extend(rail.within(positions).map(|rail| (rail, is_of_frame)));
                    }
                }
            }
        }
        rails
    }
}

impl Offer<'_> {
    fn select(&self, mut poses: Vec<Rc<Pose>>) -> Vec<Rc<Pose>> {
        let suits = |pose: &Rc<Pose>| {
            self.is_wide.is_none_or(|it| it == (pose.bounds.width() > pose.bounds.height()))
        };
        if poses.iter().any(suits) {
            poses.retain(suits);
        }
        poses
    }

    fn price(&self, spot: &Spot) -> f64 {
        let bounds = spot.bounds();
        pull(bounds) + OVERHANG * f64::from((bounds.max.x - self.reach).max(0))
    }
}

/// Where corners line up, where rails cross, nearest to the old place, and one place at random on
/// each rail, as a curve may leave only some of it free. Each comes with its worth.
fn places_on(rails: &[(Rail, bool)], old: Vector, dice: &mut Dice) -> Vec<(f64, Point)> {
    let (mut places, mut stops, mut met) = (Vec::new(), Vec::new(), Vec::new());
    for (number, (rail, _)) in rails.iter().enumerate() {
        let [low, high] = rail.range;
        stops.extend(rail.lined_up.map(|s| s.max(low).min(high)));
        stops.extend([rail.nearest(old), low + (high - low) * dice.share()]);
        for (other_number, other) in rails.iter().enumerate() {
            if let Some((s, is_crossing)) = rail.meeting(&other.0) {
                met.push(other);
                stops.extend((is_crossing && other_number > number).then_some(s));
            }
        }
        stops.dedup();
        for s in stops.drain(..) {
            let position = rail.position(s).map(f64::round);
            let worths = met.iter().filter_map(|(rail, is_of_frame)| {
                let (length, worth) = rail.shared(position)?;
                Some(if *is_of_frame { ALONG_FRAME * length } else { worth })
            });
            places.push((worths.sum(), point(position)));
        }
        met.clear();
    }
    places
}
