//! Squares off the corners at which common lines end, so that those meet and can be cut straight
//! through. The tool would otherwise have to come back for each little arc.

use super::ground::Ground;
use super::network::{Shared, shared};
use super::rings::Ring;
use crate::model::{Bounds, Boxes, Curve, Segment, Vector};

/// In radians. The mitre of a sharper corner is over three kerfs long.
const WIDEST_TURN: f64 = 2.8;
/// The points that are tried along a mitre are this share of the kerf apart.
const STEP: f64 = 0.08;
/// The radius of a corner's arc is within this of half the kerf.
const RADIUS_ERROR: f64 = 0.01;
/// A point this far inside a mitre overlaps it.
const OVERLAP: f64 = 0.005;

struct Mitre {
    ring: usize,
    /// The index of the arc that it replaces.
    arc: usize,
    legs: [Curve; 2],
}

/// Only where the mitre keeps clear of all parts, zones and other mitres.
pub fn add(rings: &mut [Ring], ground: &Ground, kerf: f64) {
    let mut wanted = wanted(rings, kerf);
    wanted.retain(|mitre| mitre.points(kerf).all(|point| ground.is_harmless(point)));
    let boxes = Boxes::new(wanted.iter().map(Mitre::bounds));
    let mut is_made = vec![false; wanted.len()];
    for (index, mitre) in wanted.iter().enumerate() {
        let mut made = boxes.meeting(mitre.bounds()).into_iter().filter(|&at| is_made[at]);
        is_made[index] =
            !made.any(|at| mitre.enters(&wanted[at], kerf) || wanted[at].enters(mitre, kerf));
    }
    let made: Vec<_> = wanted.iter().zip(is_made).filter(|it| it.1).map(|it| it.0).collect();
    for own in made.chunk_by(|a, b| a.ring == b.ring) {
        let path = &mut rings[own[0].ring].path;
        let mut curves: Vec<_> = path.curves().collect();
        let count = curves.len();
        for Mitre { arc, legs: [leg, _], .. } in own {
            curves[(arc + count - 1) % count].segment = leg.segment;
            curves[(arc + 1) % count].from = leg.to();
        }
        own.iter().rev().for_each(|mitre| _ = curves.remove(mitre.arc));
        *path = path.redrawn(curves[0].from, curves.iter().map(|it| it.segment).collect());
    }
}

fn wanted(rings: &[Ring], kerf: f64) -> Vec<Mitre> {
    let mut wanted = Vec::new();
    for (ring, spans) in shared(rings).1.into_iter().enumerate() {
        let curves: Vec<_> = rings[ring].path.curves().collect();
        let count = curves.len();
        for arc in 0..count {
            let (before, after) = ((arc + count - 1) % count, (arc + 1) % count);
            let ends_here = |span: &Shared| {
                span.curve == before && span.ends[1] > curves[before].length() - 4.0 * kerf
                    || span.curve == after && span.ends[0] < 4.0 * kerf
            };
            let corner = [before, arc, after].map(|index| curves[index]);
            let legs = spans.iter().any(ends_here).then(|| legs(corner, kerf)).flatten();
            wanted.extend(legs.map(|legs| Mitre { ring, arc, legs }));
        }
    }
    wanted
}

impl Mitre {
    /// Anticlockwise.
    fn corners(&self) -> [Vector; 3] {
        [self.legs[0].from, self.legs[0].to(), self.legs[1].from]
    }

    fn bounds(&self) -> Bounds {
        Bounds::around(self.corners().into_iter())
    }

    fn points(&self, kerf: f64) -> impl Iterator<Item = Vector> {
        self.legs.into_iter().flat_map(move |leg| {
            let steps = (leg.length() / (STEP * kerf)).ceil() as u32;
            (1..=steps).map(move |step| leg.point(f64::from(step) / f64::from(steps)))
        })
    }

    fn enters(&self, other: &Self, kerf: f64) -> bool {
        let [a, b, c] = other.corners();
        let sides = [[a, b], [b, c], [c, a]];
        self.points(kerf).any(|point| {
            sides.iter().all(|&[from, to]| (to - from).unit().cross(point - from) > OVERLAP)
        })
    }
}

/// From each end of an arc round a corner to where the lines on either side of it meet.
fn legs([before, corner, after]: [Curve; 3], kerf: f64) -> Option<[Curve; 2]> {
    let arc = corner.arc().filter(|arc| (0.0..WIDEST_TURN).contains(&arc.sweep))?;
    let [into, out] = [before.as_line(1.0)?, after.as_line(1.0)?].map(|[a, b]| (b - a).unit());
    let length = (corner.to() - corner.from).cross(out) / into.cross(out);
    let is_corner = (arc.radius - kerf / 2.0).abs() < RADIUS_ERROR;
    let segment = Segment::Line(corner.from + into * length);
    (is_corner && (0.0..4.0 * kerf).contains(&length))
        .then(|| [corner.from, corner.to()].map(|from| Curve { from, segment }))
}
