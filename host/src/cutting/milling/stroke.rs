//! What one bit does between two rapid moves. Depths are in millimetres below the top face.

use crate::model::{Curve, Path, Segment, Vector};

/// Each stroke is fed from this height on.
const CLEARANCE: f64 = 0.5;
/// A short loop is gone round no more often in one ramp.
const MOST_LAPS: f64 = 4.0;

/// A bit, and how it is used.
#[derive(Clone, Copy)]
pub struct Bit {
    pub width: f64,
    pub step_down: f64,
    pub stepover: f64,
    /// The length over which it goes down by one pass.
    pub ramp: f64,
    pub is_climbing: bool,
}

#[derive(Clone)]
pub struct Stroke {
    /// The width of its bit, in micrometres.
    pub bit: u32,
    /// Whether it is the same from both faces.
    pub is_through: bool,
    pub start: Vector,
    /// Each with the depth at its end. Without a segment, it is the start or a rapid move in Z.
    pub steps: Vec<(Option<Segment>, f64)>,
    pub end: Vector,
}

impl Bit {
    /// The depths before and after each of the even passes between two depths.
    pub fn passes(
        &self,
        [top, bottom]: [f64; 2],
    ) -> impl ExactSizeIterator<Item = [f64; 2]> + use<> {
        let count = ((bottom - top) / self.step_down - 1e-9).ceil().max(1.0);
        let depth = move |pass: u32| top + (bottom - top) * f64::from(pass) / count;
        (0..count as u32).map(move |pass| [depth(pass), depth(pass + 1)])
    }

    /// Straight down to a depth that is clear.
    pub fn enter(&self, start: Vector, depth: f64) -> Stroke {
        let (bit, steps) = ((self.width * 1000.0).round() as u32, vec![(None, -CLEARANCE)]);
        let mut stroke = Stroke { bit, is_through: false, start, steps, end: start };
        stroke.go(Segment::Line(start), depth);
        stroke
    }

    /// It comes up after each pass, to throw out the chips.
    pub fn drill(&self, at: Vector, depth: f64) -> Stroke {
        let mut stroke = self.enter(at, 0.0);
        for [above, below] in self.passes([0.0, depth]) {
            if above > 0.0 {
                stroke.steps.extend([(None, -CLEARANCE), (None, above - CLEARANCE)]);
            }
            stroke.go(Segment::Line(at), below);
        }
        stroke
    }

    /// To and fro along a line. Each pass ramps away from its start and back.
    pub fn groove(&self, line: &Path, depth: f64) -> Stroke {
        let (mut stroke, mut line) = (self.enter(line.start, 0.0), line.clone());
        for [above, below] in self.passes([0.0, depth]) {
            let away = beginning(line.curves(), self.ramp / 2.0);
            let back: Vec<_> = away.iter().rev().map(Curve::reversed).collect();
            stroke.ramp(&[away, back].concat(), [above, below]);
            stroke.follow(&line, below);
            line = line.reversed();
        }
        stroke
    }

    /// The ramp along a loop that ends at its start.
    pub fn approach(&self, lap: &Path) -> Vec<Curve> {
        let back: Vec<_> = lap.reversed().curves().collect();
        let length = self.ramp.min(MOST_LAPS * lap.length());
        let laps = back.iter().copied().cycle().take(back.len() * MOST_LAPS as usize);
        beginning(laps, length).iter().rev().map(Curve::reversed).collect()
    }
}

impl Stroke {
    pub fn go(&mut self, segment: Segment, depth: f64) {
        self.steps.push((Some(segment), depth));
        self.end = segment.end();
    }

    pub fn follow(&mut self, path: &Path, depth: f64) {
        path.segments.iter().for_each(|&segment| self.go(segment, depth));
    }

    pub fn ramp(&mut self, curves: &[Curve], [above, below]: [f64; 2]) {
        let (whole, mut gone) = (curves.iter().map(Curve::length).sum::<f64>(), 0.0);
        for curve in curves {
            gone += curve.length();
            self.go(curve.segment, above + (below - above) * (gone / whole).min(1.0));
        }
    }
}

/// The first so many millimetres.
fn beginning(curves: impl Iterator<Item = Curve>, mut length: f64) -> Vec<Curve> {
    let mut taken = Vec::new();
    for curve in curves {
        if length <= curve.length() {
            taken.push(curve.between(0.0, length / curve.length()));
            break;
        }
        length -= curve.length();
        taken.push(curve);
    }
    taken
}
