//! The positions of a copy at which one of its straight edges lies along another edge.

use super::tuning::{BY_LINED_UP_ENDS, OF_JOINT};
use crate::model::{Bounds, Vector};

/// A slanted edge keeps so many steps more, as its ends and its copy's position are rounded.
const ROUNDING: f64 = 2.5;

/// In steps, with the material on its left.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: Vector,
    pub to: Vector,
    /// Of length one.
    pub along: Vector,
    pub length: f64,
    /// Whether two copies that share all of it make a rectangle.
    pub is_joint: bool,
}

/// When two edges are cut as one, in steps.
#[derive(Clone, Copy)]
pub struct Rule {
    pub gap: f64,
    pub tolerance: f64,
    pub least_length: f64,
}

/// A position is `across * offset + along * s`.
#[derive(Clone, Copy)]
pub struct Rail {
    along: Vector,
    across: Vector,
    offset: f64,
    /// What is kept beyond the gap.
    clearance: f64,
    /// How far a position may be off the offset.
    play: f64,
    /// The `s` at which either pair of ends lines up, rising. Between them, `most` is shared.
    pub lined_up: [f64; 2],
    most: f64,
    /// The `s` at which enough is shared.
    pub range: [f64; 2],
    is_joint: bool,
    rule: Rule,
}

impl Edge {
    pub fn new(from: Vector, to: Vector) -> Self {
        Self { from, to, along: (to - from).unit(), length: (to - from).length(), is_joint: false }
    }

    pub fn shifted(&self, by: Vector) -> Self {
        Self { from: self.from + by, to: self.to + by, ..*self }
    }
}

impl Rail {
    /// For a copy's edge about its own origin, if that faces the other.
    pub fn new(own: &Edge, other: &Edge, rule: Rule) -> Option<Self> {
        if own.along.0 * other.along.0 + own.along.1 * other.along.1 > -0.999 {
            return None;
        }
        let along = if own.length > other.length { own.along * -1.0 } else { other.along };
        let across = along.left() * -1.0;
        let [a, b, c, d] = [own.from, own.to, other.from, other.to].map(|end| end.dot(across));
        let skew = (a - b).abs() + (c - d).abs();
        let is_exact = skew == 0.0 && along.0 * along.1 == 0.0;
        let clearance = if is_exact { 0.0 } else { ROUNDING };
        let (first, second) = ((other.from - own.to).dot(along), (other.to - own.from).dot(along));
        let (lined_up, most) =
            ([first.min(second), first.max(second)], own.length.min(other.length));
        let (play, spare) = (rule.tolerance - skew, most - rule.least_length);
        (play > 1.5 * clearance).then_some(Self {
            along,
            across,
            offset: c.max(d) - a.min(b) + rule.gap,
            clearance,
            play,
            lined_up,
            most,
            range: [lined_up[0] - spare, lined_up[1] + spare],
            is_joint: own.is_joint && other.is_joint,
            rule,
        })
    }

    pub fn position(&self, s: f64) -> Vector {
        self.across * (self.offset + self.clearance) + self.along * s
    }

    /// The `s` that is nearest to a position.
    pub fn nearest(&self, position: Vector) -> f64 {
        position.dot(self.along).max(self.range[0]).min(self.range[1])
    }

    /// The length that is shared at a position, and what it is worth.
    pub fn shared(&self, position: Vector) -> Option<(f64, f64)> {
        if (position.dot(self.across) - self.offset).abs() > self.play {
            return None;
        }
        let (s, [low, high]) = (position.dot(self.along), self.lined_up);
        let length = self.most - (low - s).max(s - high).max(0.0);
        // Corners of other than right angles stand off each other by up to the gap.
        let is_lined_up = |end: f64| usize::from((s - end).abs() <= self.rule.gap + self.play);
        let ends = is_lined_up(low) + is_lined_up(high);
        let factor = if ends == 2 && self.is_joint { OF_JOINT } else { BY_LINED_UP_ENDS[ends] };
        (length >= self.rule.least_length).then_some((length, length * factor))
    }

    /// What is left of it within a box of positions.
    pub fn within(mut self, Bounds { min, max }: Bounds) -> Option<Self> {
        let (start, [mut low, mut high]) = (self.position(0.0), self.range);
        for (start, step, min, max) in
            [(start.0, self.along.0, min.0, max.0), (start.1, self.along.1, min.1, max.1)]
        {
            if step != 0.0 {
                let (a, b) = ((min - start) / step, (max - start) / step);
                (low, high) = (low.max(a.min(b)), high.min(a.max(b)));
            } else if start < min || start > max {
                return None;
            }
        }
        self.range = [low, high];
        (low <= high).then_some(self)
    }

    /// An `s` that is also on the other, and whether it is the only one.
    pub fn meeting(&self, other: &Self) -> Option<(f64, bool)> {
        let slope = self.along.dot(other.across);
        let miss = other.offset + other.clearance - self.position(0.0).dot(other.across);
        let is_crossing = slope.abs() > 0.01;
        let s =
            if is_crossing { miss / slope } else { self.nearest(other.position(other.range[0])) };
        let theirs = self.position(s).dot(other.along);
        let holds = |[low, high]: [f64; 2], s: f64| low - 1.0 <= s && s <= high + 1.0;
        let is_on_both = holds(self.range, s) && holds(other.range, theirs);
        (is_on_both && (miss - s * slope).abs() <= other.play).then_some((s, is_crossing))
    }
}
