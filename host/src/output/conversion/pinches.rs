//! Opens the points where a rim touches itself, as that of two holes which meet at a corner does.

use crate::model::{Path, Segment};

/// In mm. Corners this close touch,
const TOUCHING: f64 = 0.005;
/// and each is moved this far into the material.
const STEP: f64 = 0.01;

/// The path has lines and arcs, and the material on its left.
pub fn opened(mut path: Path) -> Path {
    if !path.is_edge() {
        return path;
    }
    let curves: Vec<_> = path.curves().collect();
    let count = curves.len();
    let corner = |number: usize| curves[number].to();
    let mut order: Vec<_> = (0..count).collect();
    order.sort_by(|&a, &b| corner(a).0.total_cmp(&corner(b).0));
    let mut is_pinched = vec![false; count];
    for (place, &own) in order.iter().enumerate() {
        let is_near = |other: &&usize| corner(**other).0 - corner(own).0 <= TOUCHING;
        for &other in order[place + 1..].iter().take_while(is_near) {
            let are_apart = (2..count - 1).contains(&own.abs_diff(other));
            if are_apart && (corner(own) - corner(other)).length() <= TOUCHING {
                (is_pinched[own], is_pinched[other]) = (true, true);
            }
        }
    }
    for number in (0..count).filter(|&number| is_pinched[number]) {
        let (before, after) =
            (curves[number].tangent(1.0), curves[(number + 1) % count].tangent(0.0));
        let inward = match (before + after).left() {
            cusp if cusp.length() < 1e-3 => before * -1.0,
            between => between.unit(),
        };
        if let Segment::Line(to) | Segment::Arc { to, .. } = &mut path.segments[number] {
            *to = *to + inward * STEP;
        }
    }
    path.start = path.end();
    path
}
