//! Finds the rings that touch or cross themselves or each other.

use std::f64::consts::TAU;

use super::NEAR;
use super::index::Index;
use super::ring::{FINE, Ring};
use crate::diagnostic::Result;
use crate::model::{Curve, Segment, Vector, crossing};

/// A ring touches itself where it comes this near to a place that is ten times as far along it.
const TOUCH: f64 = 0.005;

/// For each ring, whether it may touch another. The largest comes first.
pub fn touching(rings: &[&Ring]) -> Result<Vec<bool>> {
    let reach = NEAR + FINE;
    let index = Index::new(rings.iter().map(|ring| ring.bounds));
    let mut is_touching = vec![false; rings.len()];
    for (number, ring) in rings.iter().enumerate() {
        let area = ring.bounds.grown(reach);
        for other in index.meeting(area)?.into_iter().take_while(|&other| other < number) {
            if is_touching[number] && is_touching[other] {
                continue;
            }
            for chord in rings[other].chords_meeting(area)? {
                let mut near = ring.chords().along(&line(chord), reach)?.into_iter();
                if near.any(|n| are_near(chord, [ring.points[n], ring.points[n + 1]], reach)) {
                    (is_touching[number], is_touching[other]) = (true, true);
                    break;
                }
            }
        }
    }
    Ok(is_touching)
}

/// A place where a ring crosses or touches itself.
pub fn knot(ring: &Ring) -> Result<Option<Vector>> {
    let sides: Vec<_> = ring.points.windows(2).map(|ends| ends[1] - ends[0]).collect();
    let turns = sides.iter().zip(sides.iter().cycle().skip(1));
    let turning: f64 = turns.map(|(a, &b)| Vector(a.dot(b), a.cross(b)).angle().abs()).sum();
    if turning < TAU + 1e-6 {
        return Ok(None);
    }
    let mut passed = vec![0.0];
    sides.iter().for_each(|side| passed.push(passed[passed.len() - 1] + side.length()));
    let chord = |n: usize| [ring.points[n], ring.points[n + 1]];
    for number in 0..sides.len() {
        let [from, to] = chord(number);
        for other in ring.chords().along(&line([from, to]), TOUCH)? {
            let at = ring.points[other];
            let along = (passed[number] + (at - from).length() - passed[other]).abs();
            let is_far_along = along.min(passed[sides.len()] - along) > 10.0 * TOUCH;
            let is_neighbour = [0, 1, sides.len() - 1].contains(&number.abs_diff(other));
            if is_far_along && at.distance_to_line(from, to) <= TOUCH {
                return Ok(Some(at));
            }
            if let Some(share) = crossing([from, to], chord(other)).filter(|_| !is_neighbour) {
                return Ok(Some(from.towards(to, share)));
            }
        }
    }
    Ok(None)
}

fn line([from, to]: [Vector; 2]) -> Curve {
    Curve { from, segment: Segment::Line(to) }
}

fn are_near(first: [Vector; 2], second: [Vector; 2], reach: f64) -> bool {
    let has_end_near = |ends: [Vector; 2], [from, to]: [Vector; 2]| {
        ends.iter().any(|end| end.distance_to_line(from, to) <= reach)
    };
    has_end_near(first, second) || has_end_near(second, first) || crossing(first, second).is_some()
}
