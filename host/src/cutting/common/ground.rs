//! What lies where on a sheet: parts, scrap, and places that the tool must keep off.

use super::rings::Ring;
use crate::model::{Bounds, Boxes, Path, Role, Vector, crossing, winding};

/// How far a chord strays from its curve.
pub const SAG: f64 = 0.004;
/// A path that comes so little too near only touches.
const TOUCH: f64 = 0.012;
/// A disc that is smaller is no room.
const SMALLEST: f64 = 0.05;

/// Paths as chords, each with the number of its path.
pub struct Lines {
    chords: Vec<([Vector; 2], usize)>,
    boxes: Boxes,
}

impl Lines {
    pub fn new<'a>(paths: impl Iterator<Item = &'a Path>) -> Self {
        let mut chords = Vec::new();
        for (number, path) in paths.enumerate() {
            chords.extend(path.flattened(SAG).windows(2).map(|pair| ([pair[0], pair[1]], number)));
        }
        let boxes = Boxes::new(chords.iter().map(|(ends, _)| Bounds::around(ends.iter().copied())));
        Self { chords, boxes }
    }

    /// The distance to the nearest, if that is less than `most`.
    pub fn distance(&self, point: Vector, most: f64) -> f64 {
        let near = self.boxes.near(point, most).into_iter().map(|at| self.chords[at].0);
        near.map(|[from, to]| point.distance_to_line(from, to)).fold(most, f64::min)
    }

    /// The paths that come within `reach` of a line, in order.
    pub fn along(&self, line @ [from, to]: [Vector; 2], reach: f64) -> Vec<usize> {
        let is_near = |&(chord @ [a, b], _): &([Vector; 2], usize)| {
            line.iter().any(|end| end.distance_to_line(a, b) < reach)
                || chord.iter().any(|end| end.distance_to_line(from, to) < reach)
                || crossing(line, chord).is_some()
        };
        let mut paths: Vec<_> = self.around(line, reach).filter(is_near).map(|it| it.1).collect();
        paths.dedup();
        paths
    }

    /// How far along a line it first crosses a path that counts, and which that is.
    pub fn first_crossing(
        &self,
        line: [Vector; 2],
        counts: impl Fn(usize) -> bool,
    ) -> Option<(f64, usize)> {
        let met = self.around(line, 0.0).filter(|&(_, path)| counts(path));
        let shares = met.filter_map(|(chord, path)| Some((crossing(line, chord)?, path)));
        shares.min_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn around(&self, line: [Vector; 2], reach: f64) -> impl Iterator<Item = ([Vector; 2], usize)> {
        let area = Bounds::around(line.into_iter()).grown(reach);
        self.boxes.meeting(area).into_iter().map(|at| self.chords[at])
    }
}

/// What outlines enclose, less their holes.
struct Area {
    lines: Lines,
    loops: Vec<(Role, Vec<Vector>)>,
    boxes: Boxes,
}

impl Area {
    fn new<'a>(paths: impl ExactSizeIterator<Item = &'a Path> + Clone) -> Self {
        Self {
            lines: Lines::new(paths.clone()),
            loops: paths.clone().map(|path| (path.role, path.flattened(SAG))).collect(),
            boxes: Boxes::new(paths.map(Path::bounds)),
        }
    }

    fn holds(&self, point: Vector) -> bool {
        let depth = self.boxes.near(point, 0.0).into_iter().map(|at| {
            let (role, points) = &self.loops[at];
            let turns = winding(point, points.windows(2).map(|pair| [pair[0], pair[1]])).abs();
            if *role == Role::Hole { -turns } else { turns }
        });
        depth.sum::<i32>() > 0
    }
}

/// One piece of material, in millimetres.
pub struct Blank {
    pub edges: Vec<Path>,
    pub keep_outs: Vec<Path>,
    /// Whether the margin leaves scrap all round the parts.
    pub has_frame: bool,
}

pub struct Ground {
    parts: Area,
    sheet: Area,
    keep_outs: Area,
    kerf: f64,
}

impl Ground {
    pub fn new(rings: &[Ring], blank: &Blank, kerf: f64) -> Self {
        Self {
            parts: Area::new(rings.iter().map(|ring| &ring.path)),
            sheet: Area::new(blank.edges.iter()),
            keep_outs: Area::new(blank.keep_outs.iter()),
            kerf,
        }
    }

    /// The rings within `reach` of a point.
    pub fn rings_near(&self, point: Vector, reach: f64) -> Vec<usize> {
        self.parts.lines.along([point; 2], reach)
    }

    /// Whether the tool's centre may be there.
    pub fn is_harmless(&self, point: Vector) -> bool {
        let is_in = |area: &Area| area.holds(point) && area.lines.distance(point, TOUCH) >= TOUCH;
        let is_off = !self.sheet.holds(point) && self.sheet.lines.distance(point, TOUCH) >= TOUCH;
        !is_in(&self.parts)
            && !is_off
            && !self.keep_outs.holds(point)
            && self.keep_outs.lines.distance(point, self.kerf) >= self.kerf / 2.0
    }

    /// The radius, up to `most`, of the largest disc of scrap that touches a ring at a point.
    /// Smaller such discs lie within larger ones.
    pub fn room(&self, entry: Vector, outward: Vector, most: f64) -> Option<f64> {
        let mut radius = most;
        while radius >= SMALLEST {
            let centre = entry + outward * radius;
            let to_zones = self.keep_outs.lines.distance(centre, radius + self.kerf);
            let to_edges = [&self.parts, &self.sheet].map(|it| it.lines.distance(centre, radius));
            let excess = radius - to_edges[0].min(to_edges[1]).min(to_zones - self.kerf / 2.0);
            if excess <= TOUCH {
                return self.is_harmless(centre).then_some(radius);
            }
            radius -= (excess / 2.0).max(radius / 8.0);
        }
        None
    }
}
