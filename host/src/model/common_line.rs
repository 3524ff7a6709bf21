//! Straight edges that face each other across one cut.

use std::collections::HashMap;

use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use super::{
    Bounds, Curve, Item, Job, Layout, Nesting, Path, Pattern, Role, Segment, Units, Vector,
};

/// Edges may be this many millimetres further apart than the kerf. A cut down the middle then
/// leaves half of it on each part.
pub const PLAY: f64 = 0.03;
/// A shorter stretch, in millimetres, is not worth seeking.
pub const SHORTEST: f64 = 10.0;
/// Lines whose corners stray less from one line, in millimetres, are one edge.
const STRAIGHT: f64 = 0.001;
/// The cosine of the widest angle between edges that face each other.
const PARALLEL: f64 = 0.9999;

/// A straight piece of an outline, with its part on the left.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    pub owner: usize,
    pub from: Vector,
    pub to: Vector,
}

/// Where two sides share a cut.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// Their indices, the lower first.
    pub sides: [usize; 2],
    /// How far along each side it begins and ends. The one's beginning faces the other's end.
    pub spans: [[f64; 2]; 2],
}

/// Finds the boxes that meet another.
pub struct Boxes(Option<StaticAABB2DIndex<f64>>);

impl Boxes {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        for Bounds { min, max } in boxes {
            builder.add(min.0, min.1, max.0, max.1);
        }
        Self(builder.build().ok())
    }

    /// Those within `reach` of a point, and some more.
    pub fn near(&self, point: Vector, reach: f64) -> Vec<usize> {
        self.meeting(Bounds { min: point, max: point }.grown(reach))
    }

    /// Their indices, in order.
    pub fn meeting(&self, Bounds { min, max }: Bounds) -> Vec<usize> {
        let found = self.0.as_ref().map(|all| all.query(min.0, min.1, max.0, max.1));
        let mut found = found.unwrap_or_default();
        found.sort_unstable();
        found
    }
}

impl Side {
    pub fn length(&self) -> f64 {
        (self.to - self.from).length()
    }

    /// The point so far along it.
    pub fn at(&self, distance: f64) -> Vector {
        self.from + (self.to - self.from).unit() * distance
    }

    fn bounds(&self) -> Bounds {
        Bounds::around([self.from, self.to].into_iter())
    }

    /// The spans on which the other lies to its right, no further from `gap` than `play`.
    fn facing(&self, other: &Self, gap: f64, play: f64) -> Option<[[f64; 2]; 2]> {
        let (ahead, back) = ((self.to - self.from).unit(), (other.to - other.from).unit());
        if ahead.dot(back) > -PARALLEL {
            return None;
        }
        let [first, last] = [other.to, other.from].map(|end| ahead.dot(end - self.from));
        let [near, far] = [other.to, other.from].map(|end| (end - self.from).cross(ahead) - gap);
        let (mut begin, mut end) = (first.max(0.0), last.min(self.length()));
        if near.abs().max(far.abs()) > play {
            if near.min(far) > play || near.max(far) < -play {
                return None;
            }
            let [a, b] =
                [-play, play].map(|it| first + (last - first) * (it - near) / (far - near));
            (begin, end) = (begin.max(a.min(b)), end.min(a.max(b)));
        }
        let across = |along: f64| other.length() * (last - along) / (last - first);
        (begin < end).then(|| [[begin, end], [across(end), across(begin)]])
    }
}

impl Stretch {
    /// All on which sides of different owners are `gap` apart, give or take `play`.
    pub fn all(sides: &[Side], gap: f64, play: f64) -> Vec<Self> {
        let boxes = Boxes::new(sides.iter().map(Side::bounds));
        let mut all = Vec::new();
        for (first, side) in sides.iter().enumerate() {
            let near = boxes.meeting(side.bounds().grown(gap + play)).into_iter();
            let others = near.filter(|&second| second > first && sides[second].owner != side.owner);
            all.extend(others.filter_map(|second| {
                let spans = side.facing(&sides[second], gap, play)?;
                Some(Self { sides: [first, second], spans })
            }));
        }
        all
    }

    pub fn length(&self) -> f64 {
        self.spans[0][1] - self.spans[0][0]
    }
}

impl Curve {
    /// Its ends, if it is a line, however it is written. A millimetre is so long.
    pub fn as_line(&self, millimetre: f64) -> Option<[Vector; 2]> {
        let ends @ [from, to] = [self.from, self.to()];
        let is_on_it = |point: Vector| point.distance_to_line(from, to) <= STRAIGHT * millimetre;
        let is_straight = match self.segment {
            Segment::Line(_) => true,
            Segment::Arc { .. } => is_on_it(self.point(0.5)),
            Segment::Cubic(points) => points.into_iter().all(is_on_it),
        };
        (is_straight && from != to).then_some(ends)
    }
}

impl Path {
    /// With one line for each row of straight curves that go on in one direction.
    pub fn straightened(&self, millimetre: f64) -> Self {
        let (mut segments, mut row) = (Vec::new(), None::<(Vector, Vector)>);
        for curve in self.curves().filter(|curve| curve.length() > 0.0) {
            let Some([from, to]) = curve.as_line(millimetre) else {
                row = None;
                segments.push(curve.segment);
                continue;
            };
            let goes_on = |(start, ahead): (Vector, Vector)| {
                ahead.cross(to - start).abs() <= STRAIGHT * millimetre && ahead.dot(to - from) > 0.0
            };
            match row {
                Some(row) if goes_on(row) => _ = segments.pop(),
                _ => row = Some((from, (to - from).unit())),
            }
            segments.push(Segment::Line(to));
        }
        self.redrawn(self.start, segments)
    }
}

impl Item {
    /// The straight edges of its true outlines that are long enough to share, with the part on
    /// their left.
    pub fn straight_edges(&self, millimetre: f64) -> Vec<[Vector; 2]> {
        let mut edges = Vec::new();
        for path in self.true_paths().iter().filter(|path| path.role == Role::Outline) {
            let path = if path.area() < 0.0 { path.reversed() } else { path.clone() };
            let path = path.straightened(millimetre);
            edges.extend(path.curves().filter_map(|curve| curve.as_line(millimetre)));
        }
        edges.retain(|&[from, to]| (to - from).length() >= (SHORTEST - PLAY) * millimetre);
        edges
    }
}

impl Job {
    /// The length of one in its unit. A job that names none is cut in millimetres.
    pub fn millimetre(&self) -> f64 {
        1.0 / self.units.map_or(1.0, Units::millimetres)
    }

    /// The length of the common lines of each layout, whose spacing is the kerf.
    pub fn common_lengths<'a>(&self, layouts: impl Iterator<Item = &'a Layout>) -> Vec<f64> {
        let millimetre = self.millimetre();
        let edges: HashMap<_, _> =
            self.items.iter().map(|item| (item.id, item.straight_edges(millimetre))).collect();
        let length = |layout: &Layout| {
            let mut sides = Vec::new();
            for (owner, placement) in layout.placements.iter().enumerate() {
                sides.extend(edges[&placement.item].iter().map(|edge| {
                    let [a, b] = edge.map(placement.transform());
                    let (from, to) = if placement.mirrored { (b, a) } else { (a, b) };
                    Side { owner, from, to }
                }));
            }
            let all = Stretch::all(&sides, self.spacing, PLAY * millimetre);
            let lengths = all.iter().map(Stretch::length);
            lengths.filter(|&it| it >= (SHORTEST - PLAY) * millimetre).sum::<f64>() + 0.0
        };
        layouts.map(length).collect()
    }
}

impl Nesting {
    /// That of the common lines of all sheets.
    pub fn common_length(&self, patterns: &[Pattern]) -> f64 {
        let lengths = self.job.common_lengths(patterns.iter().map(|it| &self.layouts[it.first()]));
        lengths.iter().zip(patterns).map(|(one, it)| one * it.count() as f64).sum::<f64>() + 0.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With the top of a part that lies below the x axis, from 100 to 0.
    fn spans(from: Vector, to: Vector) -> Vec<[[f64; 2]; 2]> {
        let top = Side { owner: 0, from: Vector(100.0, 0.0), to: Vector::ZERO };
        let all = Stretch::all(&[top, Side { owner: 1, from, to }], 2.0, PLAY);
        assert!(all.iter().all(|found| found.sides == [0, 1]));
        all.iter().map(|found| found.spans.map(|span| span.map(f64::round))).collect()
    }

    #[test]
    fn sides_share_only_where_they_overlap_one_kerf_apart() {
        assert_eq!(spans(Vector(70.0, 2.0), Vector(150.0, 2.0)), [[[0.0, 30.0], [0.0, 30.0]]]);
        assert_eq!(spans(Vector(20.0, 2.02), Vector(50.0, 2.02)), [[[50.0, 80.0], [0.0, 30.0]]]);
        assert_eq!(spans(Vector(0.0, 2.0), Vector(100.0, 2.12)), [[[75.0, 100.0], [0.0, 25.0]]]);
        assert!(spans(Vector(0.0, 2.04), Vector(100.0, 2.04)).is_empty());
        assert!(spans(Vector(100.0, 2.0), Vector(0.0, 2.0)).is_empty());
        assert!(spans(Vector(0.0, -2.0), Vector(100.0, -2.0)).is_empty());
    }
}
