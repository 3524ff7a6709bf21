//! The closed tool paths of a sheet that may touch each other, in the order in which they can be
//! cut free.

use super::ground::SAG;
use crate::model::{Boxes, Path, Placement, Role, Vector, winding};

/// A ring is tested by a point this far inside it, as in the core, which must find the same holes.
const SPOT_DEPTH: f64 = 0.04;
/// The box of a part that fills a hole may be this much larger than the hole's.
const SLACK: f64 = 0.1;

/// The tool's way round an outline, or round a hole that holds a part.
pub struct Ring {
    /// The index of its placement, and of the path among its item's.
    pub copy: usize,
    pub index: usize,
    /// With the part on its left.
    pub path: Path,
    /// The ring next outside it, which comes later.
    pub parent: Option<usize>,
}

impl Ring {
    pub fn is_outline(&self) -> bool {
        self.path.role == Role::Outline
    }

    fn spot(&self) -> Vector {
        let longest = self.path.curves().max_by(|a, b| a.length().total_cmp(&b.length()));
        longest.map_or(self.path.start, |it| it.point(0.5) + it.tangent(0.5).left() * SPOT_DEPTH)
    }

    fn girth(&self) -> f64 {
        let Vector(width, height) = self.path.bounds().size();
        width + height + if self.is_outline() { 0.0 } else { SLACK }
    }

    fn encloses(&self, point: Vector) -> bool {
        winding(point, self.path.flattened(SAG).windows(2).map(|pair| [pair[0], pair[1]])) != 0
    }
}

/// By their right ends, so that uncut material lies to the right of each until its turn comes.
/// The placements are in a unit of `scale` millimetres.
pub fn in_order<'a>(
    copies: impl Iterator<Item = (&'a Placement, &'a [Path])>,
    scale: f64,
) -> Vec<Ring> {
    let mut rings = Vec::new();
    for (copy, (placement, paths)) in copies.enumerate() {
        let placement = Placement { translation: placement.translation * scale, ..*placement };
        let closed = |(_, path): &(_, &Path)| path.is_edge();
        rings.extend(paths.iter().enumerate().filter(closed).map(|(index, path)| {
            let path = path.mapped(placement.transform(), placement.mirrored);
            let path = if placement.mirrored { path.reversed() } else { path };
            Ring { copy, index, path: path.straightened(1.0), parent: None }
        }));
    }
    rings.retain(|ring| !ring.path.segments.is_empty());
    adopt(&mut rings);

    let right_end = |ring: &Ring| (ring.path.bounds().max.0 * 100.0).round() as i64;
    let mut keys: Vec<_> = rings.iter().map(|ring| (right_end(ring), 0)).collect();
    let mut is_kept: Vec<_> = rings.iter().map(Ring::is_outline).collect();
    for first in (0..rings.len()).filter(|&at| rings[at].is_outline()) {
        let mut child = first;
        while let Some(parent) = rings[child].parent {
            keys[parent] = keys[parent].max((keys[child].0, keys[child].1 + 1));
            (is_kept[parent], child) = (true, parent);
        }
    }
    let mut kept: Vec<_> = rings.into_iter().enumerate().filter(|(at, _)| is_kept[*at]).collect();
    kept.sort_by_cached_key(|(at, ring)| (keys[*at], ring.path.bounds().min.1.round() as i64));
    let mut ranks = vec![0; keys.len()];
    kept.iter().enumerate().for_each(|(rank, (at, _))| ranks[*at] = rank);
    let ranked = |(_, ring): (_, Ring)| Ring { parent: ring.parent.map(|at| ranks[at]), ..ring };
    kept.into_iter().map(ranked).collect()
}

/// An outline may lie in any hole, and a hole lies in an outline of its own copy.
fn adopt(rings: &mut [Ring]) {
    let boxes = Boxes::new(rings.iter().map(|ring| ring.path.bounds()));
    let girths: Vec<_> = rings.iter().map(Ring::girth).collect();
    for child in 0..rings.len() {
        let (own, spot) = (&rings[child], rings[child].spot());
        let around = boxes.near(spot, 0.0).into_iter().filter(|&at| {
            let other = &rings[at];
            other.is_outline() != own.is_outline()
                && girths[at] > girths[child]
                && (own.is_outline() || other.copy == own.copy)
                && other.encloses(spot)
        });
        rings[child].parent = around.min_by(|&a, &b| girths[a].total_cmp(&girths[b]));
    }
}
