//! Offsets a closed path of lines and arcs, and takes no result on trust.

use cavalier_contours::polyline::{PlineSource, PlineSourceMut, Polyline};

use super::chords::Chords;
use super::{SHORTEST_LOOP, TOLERANCE, sweep};
use crate::model::{Path, Role, Segment, Vector};

/// Points that are nearer than this are one, in millimetres.
const SAME_POINT: f64 = 1e-4;

/// The loops at `distance` from a path that has the part on its left. A hole gives holes, or none
/// if it is too small. An outline gives an outline, and a hole for each bay that the offset closes.
pub fn offset(path: &Path, distance: f64) -> Option<Vec<Path>> {
    if distance == 0.0 {
        return Some(vec![path.clone()]);
    }
    let edge = Edge { chords: Chords::new([path]), is_hole: path.role == Role::Hole };
    let mut found = loops(path, distance);
    found.retain(|found| edge.is_scrap(found.start));
    // Where curves only just touch, or are finely faceted, the library can lose its way.
    if !edge.has_offset(&found, distance) {
        return sweep::along(path, distance);
    }
    // A loop along a slot as wide as the kerf has no area, so its direction cannot tell its role.
    found.sort_by(|a, b| b.area().total_cmp(&a.area()));
    found.iter_mut().skip(1).for_each(|bay| bay.role = Role::Hole);
    Some(found)
}

/// What the library makes of it, less any piece that it could not close.
fn loops(path: &Path, distance: f64) -> Vec<Path> {
    let mut line = Polyline::new_closed();
    for (Vector(x, y), segment) in path.spans() {
        line.add(x, y, if let Segment::Arc { bulge, .. } = segment { bulge } else { 0.0 });
    }
    let line = line.remove_repeat_pos(SAME_POINT).unwrap_or(line);
    let mut found = line.parallel_offset(-distance);
    found.retain(|found| found.is_closed() && found.path_length() >= SHORTEST_LOOP);
    let as_path = |found: &Polyline| {
        let segments = found.iter_segments().map(|(from, to)| match Vector(to.x, to.y) {
            to if from.bulge_is_zero() => Segment::Line(to),
            to => Segment::Arc { to, bulge: from.bulge },
        });
        path.redrawn(Vector(found.at(0).x, found.at(0).y), segments.collect())
    };
    found.iter().map(as_path).collect()
}

struct Edge {
    chords: Chords,
    is_hole: bool,
}

impl Edge {
    fn is_scrap(&self, point: Vector) -> bool {
        self.chords.encloses(point) == self.is_hole
    }

    /// Whether the loops keep their distance, and go wherever the tool can.
    fn has_offset(&self, loops: &[Path], distance: f64) -> bool {
        let (edge, tool) = (&self.chords, Chords::new(loops));
        let keeps_distance = tool.samples().all(|(point, _)| {
            edge.is_near(point, distance + TOLERANCE) && !edge.is_near(point, distance - TOLERANCE)
        });
        keeps_distance
            && edge.samples().all(|(point, ahead)| {
                // A tool that is a little wider must fit, so that a tight place is no failure.
                let [path, clear] =
                    [distance, distance + 2.0 * TOLERANCE].map(|by| point - ahead.left() * by);
                !tool.is_near(point, distance - TOLERANCE)
                    && (tool.is_near(path, 2.0 * TOLERANCE)
                        || edge.is_near(clear, distance + 1.5 * TOLERANCE)
                        || !self.is_scrap(clear))
            })
    }
}
