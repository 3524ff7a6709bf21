//! How far moves reach.

use crate::words::{Length, bounded};

/// What is reached along one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub low: Length,
    pub high: Length,
}

impl Default for Span {
    fn default() -> Self {
        Self { low: Length::MAX, high: Length::MIN }
    }
}

impl Span {
    pub fn add(&mut self, at: Length) {
        (self.low, self.high) = (self.low.min(at), self.high.max(at));
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }
}

type Vector = [i64; 2];

pub struct Arc {
    pub from: [Length; 2],
    pub to: [Length; 2],
    pub is_clockwise: bool,
}

impl Arc {
    /// The centre, from the start, of an arc that is given by R. A negative one goes the long way.
    pub fn centre_for(&self, radius: Length) -> [Length; 2] {
        let (chord, radius) = (self.chord(), i64::from(radius));
        let rise = (radius * radius - square(chord) / 4).max(0).isqrt();
        let leftward = if self.is_clockwise == (radius < 0) { rise } else { -rise };
        let length = square(chord).isqrt().max(1);
        let [x, y] = chord;
        [x / 2 - y * leftward / length, y / 2 + x * leftward / length].map(bounded)
    }

    /// Gives the axis and the place of each of the circle's four extremes that the arc passes.
    pub fn extremes(&self, centre: [Length; 2]) -> impl Iterator<Item = (usize, Length)> {
        let (chord, centre, from) = (self.chord(), centre.map(i64::from), self.from);
        let (radius, turn) = (square(centre).isqrt(), if self.is_clockwise { -1 } else { 1 });
        [(0, -1), (0, 1), (1, -1), (1, 1)].into_iter().filter_map(move |(axis, sign)| {
            let mut point = centre;
            point[axis] += sign * radius;
            // An arc is the part of its circle on one side of its chord, and all of it with none.
            let side = (chord[0] * point[1]).cmp(&(chord[1] * point[0])) as i64;
            (side != turn).then(|| (axis, bounded(i64::from(from[axis]) + point[axis])))
        })
    }

    fn chord(&self) -> Vector {
        [0, 1].map(|axis| i64::from(self.to[axis]) - i64::from(self.from[axis]))
    }
}

fn square([x, y]: Vector) -> i64 {
    x * x + y * y
}
