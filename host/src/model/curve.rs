//! The geometry of one line, arc or cubic.
//!
//! `kurbo` finds a cubic's turning points, which takes only arithmetic and square roots. Its arcs,
//! lengths and flattening call the platform's sine, powers and the like, as `svgtypes` turns on its
//! `std` feature, so they would differ between machines and are done here.

use std::f64::consts::FRAC_PI_2;

use kurbo::{CubicBez, ParamCurveExtrema};

use super::{Arc, Bounds, Segment, Vector};

/// Keeps an absurd tolerance from exhausting the memory.
const MOST_CHORDS: f64 = 4096.0;
/// Nodes and weights of Gauss's three-point rule on 0..1, which is exact for a cubic's area.
const GAUSS: [(f64, f64); 3] = [
    (0.112_701_665_379_258_3, 5.0 / 18.0),
    (0.5, 8.0 / 18.0),
    (0.887_298_334_620_741_7, 5.0 / 18.0),
];

/// A segment with its start. Its parameter `t` runs from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    pub from: Vector,
    pub segment: Segment,
}

impl Curve {
    /// A line if the three points make no arc.
    pub fn arc_through(from: Vector, via: Vector, to: Vector) -> Self {
        let (first, second) = (via - from, to - via);
        let bulge = first.cross(second) / (first.length() * second.length() + first.dot(second));
        let is_arc =
            from != to && (Arc::LEAST_BULGE..1.0 / Arc::LEAST_BULGE).contains(&bulge.abs());
        Self { from, segment: if is_arc { Segment::Arc { to, bulge } } else { Segment::Line(to) } }
    }

    pub fn to(&self) -> Vector {
        self.segment.end()
    }

    /// `None` for a line, a cubic, or an arc that is as good as straight.
    pub fn arc(&self) -> Option<Arc> {
        let Segment::Arc { to, bulge } = self.segment else { return None };
        Arc::between(self.from, to, bulge)
    }

    pub fn point(&self, t: f64) -> Vector {
        match (self.segment, self.arc()) {
            _ if t == 0.0 => self.from,
            _ if t == 1.0 => self.to(),
            (Segment::Cubic(points), _) => blossom(self.from, points, [t; 3]),
            (_, Some(arc)) => arc.point(t),
            _ => self.from.towards(self.to(), t),
        }
    }

    /// The derivative of `point`.
    pub fn velocity(&self, t: f64) -> Vector {
        match (self.segment, self.arc()) {
            (Segment::Cubic([b, c, d]), _) => {
                (b - self.from).towards(c - b, t).towards((c - b).towards(d - c, t), t) * 3.0
            }
            (_, Some(arc)) => (arc.point(t) - arc.centre).left() * arc.sweep,
            _ => self.to() - self.from,
        }
    }

    /// The direction of travel, also where a control point lies on an end.
    pub fn tangent(&self, t: f64) -> Vector {
        let velocity = self.velocity(t);
        if velocity.reach() > 1e-7 * (self.to() - self.from).reach() {
            return velocity.unit();
        }
        self.velocity(t + 1e-4_f64.copysign(0.5 - t)).unit()
    }

    /// The piece between two parameters.
    pub fn between(&self, first: f64, last: f64) -> Self {
        let to = self.point(last);
        let segment = match (self.segment, self.arc()) {
            _ if (first, last) == (0.0, 1.0) => self.segment,
            (Segment::Cubic(points), _) => {
                let control = |middle| blossom(self.from, points, [first, middle, last]);
                Segment::Cubic([control(first), control(last), to])
            }
            (_, Some(arc)) => {
                Segment::Arc { to, bulge: libm::tan(arc.sweep * (last - first) / 4.0) }
            }
            _ => Segment::Line(to),
        };
        Self { from: self.point(first), segment }
    }

    pub fn reversed(&self) -> Self {
        let segment = match self.segment {
            Segment::Line(_) => Segment::Line(self.from),
            Segment::Arc { bulge, .. } => Segment::Arc { to: self.from, bulge: -bulge },
            Segment::Cubic([first, second, _]) => Segment::Cubic([second, first, self.from]),
        };
        Self { from: self.to(), segment }
    }

    pub fn length(&self) -> f64 {
        let Segment::Cubic(_) = self.segment else { return self.velocity(0.0).length() };
        let nodes = (0..8).flat_map(|piece| GAUSS.map(|(t, w)| ((f64::from(piece) + t) / 8.0, w)));
        nodes.map(|(t, weight)| self.velocity(t).length() * weight / 8.0).sum()
    }

    /// The signed area that the curve sweeps as seen from a point.
    pub fn area_about(&self, origin: Vector) -> f64 {
        if let Segment::Cubic(_) = self.segment {
            let rate = |t| (self.point(t) - origin).cross(self.velocity(t)) / 2.0;
            return GAUSS.iter().map(|&(t, weight)| rate(t) * weight).sum();
        }
        let cap = |arc: Arc| arc.radius * arc.radius * (arc.sweep - libm::sin(arc.sweep));
        ((self.from - origin).cross(self.to() - origin) + self.arc().map_or(0.0, cap)) / 2.0
    }

    /// The parameters, in order and without the ends, at which x or y turns back.
    pub fn extremes(&self) -> Vec<f64> {
        match (self.segment, self.arc()) {
            (Segment::Cubic(points), _) => inner(bezier(self.from, points).extrema()),
            (_, Some(arc)) => inner((0..4).map(|axis| arc.share_at(f64::from(axis) * FRAC_PI_2))),
            _ => Vec::new(),
        }
    }

    /// The parameters, in order and without the ends, at which it starts to bend the other way.
    pub fn inflections(&self) -> Vec<f64> {
        let Segment::Cubic(points) = self.segment else { return Vec::new() };
        inner(bezier(self.from, points).inflections())
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.extremes().into_iter().chain([0.0, 1.0]).map(|t| self.point(t)))
    }

    /// The parameter of the point that is nearest to another.
    pub fn nearest(&self, point: Vector) -> f64 {
        let miss = |t: f64| (self.point(t) - point).length();
        let better =
            |first: f64, second: f64| if miss(second) < miss(first) { second } else { first };
        let slide = |t: f64| {
            let velocity = self.velocity(t);
            let step = (point - self.point(t)).dot(velocity) / velocity.dot(velocity).max(1e-300);
            (t + step).clamp(0.0, 1.0)
        };
        match (self.segment, self.arc()) {
            (Segment::Cubic(_), _) => {
                let rough = (0..16).map(|n| (f64::from(n) + 0.5) / 16.0).fold(0.5, better);
                better(rough, (0..12).fold(rough, |t, _| slide(t)))
            }
            (_, Some(arc)) => match arc.share_at((point - arc.centre).angle()) {
                share @ ..=1.0 => share,
                _ => better(0.0, 1.0),
            },
            _ => slide(0.0),
        }
    }

    pub fn distance_to(&self, point: Vector) -> f64 {
        (self.point(self.nearest(point)) - point).length()
    }

    /// The same curve with its ends moved a little.
    pub fn with_ends(&self, from: Vector, to: Vector) -> Self {
        let segment = match self.segment {
            Segment::Line(_) => Segment::Line(to),
            Segment::Arc { bulge, .. } => Segment::Arc { to, bulge },
            Segment::Cubic([first, second, end]) => {
                Segment::Cubic([first + (from - self.from), second + (to - end), to])
            }
        };
        Self { from, segment }
    }

    /// How many chords of equal steps in `t` stay within `tolerance` of the curve.
    pub fn chords(&self, tolerance: f64) -> u32 {
        let acceleration = match (self.segment, self.arc()) {
            (Segment::Cubic([b, c, d]), _) => {
                6.0 * (self.from + c - b * 2.0).length().max((b + d - c * 2.0).length())
            }
            (_, Some(arc)) => arc.radius * arc.sweep * arc.sweep,
            _ => return 1,
        };
        ((acceleration / (8.0 * tolerance)).sqrt().ceil().min(MOST_CHORDS) as u32).max(1)
    }

    /// The ends of chords that stay within `tolerance` of the curve, without its start.
    pub fn flattened(self, tolerance: f64) -> impl Iterator<Item = Vector> {
        let chords = self.chords(tolerance);
        (1..=chords).map(move |end| self.point(f64::from(end) / f64::from(chords)))
    }
}

/// De Casteljau's construction, with a parameter of its own for each round.
fn blossom(a: Vector, [b, c, d]: [Vector; 3], [r, s, t]: [f64; 3]) -> Vector {
    let [a, b, c] = [a.towards(b, r), b.towards(c, r), c.towards(d, r)];
    a.towards(b, s).towards(b.towards(c, s), t)
}

fn bezier(from: Vector, [b, c, d]: [Vector; 3]) -> CubicBez {
    let [a, b, c, d] = [from, b, c, d].map(|Vector(x, y)| (x, y));
    CubicBez::new(a, b, c, d)
}

fn inner(parameters: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut inner: Vec<_> =
        parameters.into_iter().filter(|t| (1e-7..1.0 - 1e-7).contains(t)).collect();
    inner.sort_by(f64::total_cmp);
    inner
}
