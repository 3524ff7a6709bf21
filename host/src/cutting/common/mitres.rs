//! Squares off the corners at which common lines end, so that those meet and can be cut straight
//! through. The tool would otherwise have to come back for each little arc.

use super::ground::Ground;
use super::network::{Shared, shared};
use super::rings::Ring;
use crate::model::{Curve, Segment};

/// In radians. The mitre of a sharper corner is over three kerfs long.
const WIDEST_TURN: f64 = 2.8;
/// The points that are tried along a mitre are this share of the kerf apart.
const STEP: f64 = 0.08;
/// The radius of a corner's arc is within this of half the kerf.
const RADIUS_ERROR: f64 = 0.01;

/// Only where the mitre keeps clear of all parts and zones.
pub fn add(rings: &mut [Ring], ground: &Ground, kerf: f64) {
    let (_, all) = shared(rings);
    for (ring, spans) in rings.iter_mut().zip(all) {
        let mut curves: Vec<_> = ring.path.curves().collect();
        let count = curves.len();
        let mut is_gone = vec![false; count];
        for (at, is_gone) in is_gone.iter_mut().enumerate() {
            let (before, after) = ((at + count - 1) % count, (at + 1) % count);
            let ends_here = |span: &Shared| {
                span.curve == before && span.ends[1] > curves[before].length() - 4.0 * kerf
                    || span.curve == after && span.ends[0] < 4.0 * kerf
            };
            let corner = [before, at, after].map(|index| curves[index]);
            let legs = spans.iter().any(ends_here).then(|| legs(corner, kerf)).flatten();
            let is_clear = |leg: &Curve| {
                let steps = (leg.length() / (STEP * kerf)).ceil() as u32;
                (1..=steps)
                    .all(|it| ground.is_harmless(leg.point(f64::from(it) / f64::from(steps))))
            };
            if let Some([leg, _]) = legs.filter(|legs| legs.iter().all(is_clear)) {
                (curves[before].segment, curves[after].from) = (leg.segment, leg.to());
                *is_gone = true;
            }
        }
        let kept: Vec<_> = curves.iter().zip(is_gone).filter(|it| !it.1).map(|it| it.0).collect();
        ring.path = ring.path.redrawn(kept[0].from, kept.iter().map(|it| it.segment).collect());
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
