//! Turns splines of any degree, rational or not, into lines, arcs and cubics.

use crate::diagnostic::Result;
use crate::drawing::sketch::check_size;
use crate::model::{Bounds, Curve, Segment, Vector};

const MAX_DEGREE: usize = 25;
/// How far the result may stray, as a share of the spline's size: a micrometre in a metre.
const PRECISION: f64 = 1e-6;
const MOST_HALVINGS: u32 = 6;

pub struct Spline {
    pub degree: usize,
    pub controls: Vec<Vector>,
    pub knots: Vec<f64>,
    /// Empty, or one for each control point.
    pub weights: Vec<f64>,
    pub is_periodic: bool,
}

impl Spline {
    /// `None` if the knots and weights do not suit the control points.
    pub fn curves(mut self) -> Result<Option<Vec<Curve>>> {
        if !(1..=MAX_DEGREE).contains(&self.degree) || self.controls.len() <= self.degree {
            return Ok(None);
        }
        let size = Bounds::around(self.controls.iter().copied()).size().reach();
        if self.is_periodic {
            self.wrap(size);
        }
        let (degree, count) = (self.degree, self.controls.len());
        if self.knots.is_empty() {
            self.knots = (0..=count + degree).map(|n| n.clamp(degree, count) as f64).collect();
        } else if self.knots.len() == count + degree - 1 {
            // Some programs leave out the first and last knot, which have no effect.
            self.knots.insert(0, self.knots[0]);
            self.knots.push(self.knots[count + degree - 1]);
        }
        if self.weights.is_empty() {
            self.weights = vec![1.0; count];
        }
        let is_sound = self.knots.len() == count + degree + 1
            && self.knots.is_sorted()
            && self.weights.len() == count
            && self.weights.iter().all(|&weight| weight > 0.0);
        if !is_sound {
            return Ok(None);
        }
        let mut curves = Vec::new();
        for span in (degree..count).filter(|&span| self.knots[span] < self.knots[span + 1]) {
            let range = [self.knots[span], self.knots[span + 1]];
            fit(&|t| self.point(span, t), range, size * PRECISION, MOST_HALVINGS, &mut curves);
            check_size(curves.len())?;
        }
        Ok(Some(curves))
    }

    /// Repeats the first control points at the end, where the file leaves that to the reader.
    /// LibreCAD does, and writes the even knots of an open spline, which mean nothing.
    fn wrap(&mut self, size: f64) {
        let (degree, count) = (self.degree, self.controls.len());
        let is_same =
            |a: usize, b: usize| (self.controls[a] - self.controls[b]).reach() <= 1e-3 * size;
        let mut steps: Vec<_> = self.knots.windows(2).map(|pair| pair[1] - pair[0]).collect();
        steps.retain(|&step| step != 0.0);
        let is_even = steps.iter().all(|step| (step / steps[0] - 1.0).abs() < 1e-3);
        let is_clamped = self.knots.get(degree) == self.knots.first();
        let is_closed = match is_clamped {
            true => is_same(0, count - 1),
            false => (0..degree).all(|n| is_same(n, count - degree + n)),
        };
        if is_even && !is_closed && (steps.is_empty() || steps.len() + degree >= count) {
            self.controls.extend_from_within(..degree);
            self.weights.extend_from_within(..degree.min(self.weights.len()));
            self.knots = (0..=count + 2 * degree).map(|n| n as f64).collect();
        }
    }

    /// De Boor's algorithm.
    fn point(&self, span: usize, t: f64) -> Vector {
        let first = span - self.degree;
        let weighted = |n: usize| (self.controls[n] * self.weights[n], self.weights[n]);
        let mut points: Vec<_> = (first..=span).map(weighted).collect();
        for round in 1..=self.degree {
            for n in (round..=self.degree).rev() {
                let (low, high) = (self.knots[first + n], self.knots[span + 1 + n - round]);
                let share = (t - low) / (high - low);
                let ((from, from_weight), (to, to_weight)) = (points[n - 1], points[n]);
                points[n] =
                    (from.towards(to, share), from_weight + (to_weight - from_weight) * share);
            }
        }
        let (point, weight) = points[self.degree];
        point.map(|part| part / weight)
    }
}

fn fit(
    point: &impl Fn(f64) -> Vector,
    [low, high]: [f64; 2],
    tolerance: f64,
    halvings: u32,
    curves: &mut Vec<Curve>,
) {
    let samples: [Vector; 7] = std::array::from_fn(|n| point(low + (high - low) * n as f64 / 6.0));
    let [from, _, third, middle, two_thirds, _, to] = samples;
    // The cubic through four samples is the spline itself, if that is a cubic.
    let control = |near: Vector, far: Vector, end: Vector, other: Vector| {
        end + (near - end) * 3.0 - (far - end) * 1.5 + (other - end) * (1.0 / 3.0)
    };
    let controls = [control(third, two_thirds, from, to), control(two_thirds, third, to, from), to];
    let cubic = Curve { from, segment: Segment::Cubic(controls) };
    let (before, after) = (middle - from, to - middle);
    let half_sweep = Vector(before.dot(after), before.cross(after)).angle();
    let arc = Segment::Arc { to, bulge: libm::tan(half_sweep / 2.0) };
    let is_close = |curve: &Curve| samples.iter().all(|&at| curve.distance_to(at) <= tolerance);
    let is_cubic =
        [1, 3, 5].iter().all(|&n| (cubic.point(n as f64 / 6.0) - samples[n]).length() <= tolerance);
    let plain = [Segment::Line(to), arc].map(|segment| Curve { from, segment });
    match plain.into_iter().find(is_close) {
        Some(curve) => curves.push(curve),
        None if is_cubic || halvings == 0 => curves.push(cubic),
        None => {
            for half in [[low, low.midpoint(high)], [low.midpoint(high), high]] {
                fit(point, half, tolerance, halvings - 1, curves);
            }
        }
    }
}

/// The smooth curve through fit points, as CAD programs draw it: cubics with parameters by chord
/// length, which have no curvature at an end whose tangent is zero.
pub fn through(mut points: Vec<Vector>, tangents: [Vector; 2], is_closed: bool) -> Vec<Curve> {
    /// A point's pull on the slopes fades to nothing over this many others.
    const OVERLAP: usize = 24;
    points.dedup();
    let is_looped = is_closed && points.len() > 2 && tangents == [Vector::ZERO; 2];
    if is_closed && points.first() != points.last() {
        points.push(points[0]);
    }
    let spans = points.len().saturating_sub(1);
    let skipped = if is_looped { OVERLAP } else { 0 };
    if is_looped {
        let around = |n| points[(n + (spans - 1) * OVERLAP) % spans];
        points = (0..=spans + 2 * OVERLAP).map(around).collect();
    }
    let slopes = if spans > 0 { slopes(&points, tangents) } else { Vec::new() };
    let cubic = |n: usize| {
        let (from, to) = (points[n], points[n + 1]);
        let reach = (to - from).length() / 3.0;
        let controls = [from + slopes[n] * reach, to - slopes[n + 1] * reach, to];
        Curve { from, segment: Segment::Cubic(controls) }
    };
    (skipped..skipped + spans).map(cubic).collect()
}

/// Solves the tridiagonal system that makes the curvature continuous.
fn slopes(points: &[Vector], tangents: [Vector; 2]) -> Vec<Vector> {
    let last = points.len() - 1;
    let chord = |n: usize| points[n + 1] - points[n];
    let mut rows: Vec<(f64, Vector)> = Vec::new();
    for n in 0..=last {
        let (below, diagonal, above, value) = match n {
            0 if tangents[0] != Vector::ZERO => (0.0, 1.0, 0.0, tangents[0].unit()),
            0 => (0.0, 2.0, 1.0, chord(0).unit() * 3.0),
            _ if n < last => {
                let (before, after) = (chord(n - 1).length(), chord(n).length());
                let value = (chord(n - 1).unit() * after + chord(n).unit() * before) * 3.0;
                (after, 2.0 * (before + after), before, value)
            }
            _ if tangents[1] != Vector::ZERO => (0.0, 1.0, 0.0, tangents[1].unit()),
            _ => (1.0, 2.0, 0.0, chord(n - 1).unit() * 3.0),
        };
        let (earlier_above, earlier_value) = rows.last().copied().unwrap_or((0.0, Vector::ZERO));
        let pivot = diagonal - below * earlier_above;
        rows.push((above / pivot, (value - earlier_value * below) * (1.0 / pivot)));
    }
    for n in (0..last).rev() {
        rows[n].1 = rows[n].1 - rows[n + 1].1 * rows[n].0;
    }
    rows.into_iter().map(|(_, slope)| slope).collect()
}
