//! Takes from a segment what lies inside a convex polygon, with no rounding.

use bytemuck::{Pod, Zeroable};

use super::convolution::Segment;
use crate::geometry::{Axis, Point, Rect, ring_edges};
use crate::memory::{Full, List};
use crate::numbers::Coord;

/// A place on a segment, from 0 at its start to 1 at its end. The denominator is positive.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
struct Fraction {
    numerator: i64,
    denominator: i64,
}

impl Fraction {
    const fn whole(numerator: i64) -> Self {
        Self { numerator, denominator: 1 }
    }

    #[inline(always)]
    fn is_below(self, other: Self) -> bool {
        i128::from(self.numerator) * i128::from(other.denominator)
            < i128::from(other.numerator) * i128::from(self.denominator)
    }

    fn is_end(self) -> [bool; 2] {
        [self.numerator == 0, self.numerator == self.denominator]
    }

    /// This fraction of a length, rounded down and up.
    fn of(self, length: Coord) -> [Coord; 2] {
        match self.is_end() {
            [true, _] => [0; 2],
            [_, true] => [length; 2],
            _ if length == 0 => [0; 2],
            _ => {
                let product = self.numerator as u128 * u128::from(length.unsigned_abs());
                let down = product / self.denominator as u128;
                let up = down as Coord + Coord::from(down * self.denominator as u128 != product);
                if length > 0 { [down as Coord, up] } else { [-up, -(down as Coord)] }
            }
        }
    }
}

/// A closed part of a segment, which may be a single point.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Stretch {
    /// The box of the whole segment.
    pub bounds: Rect,
    pub segment: Segment,
    ends: [Fraction; 2],
}

impl Stretch {
    pub fn whole(segment: Segment) -> Self {
        let bounds = Rect::spanning(segment.start, segment.start + segment.span);
        Self { bounds, segment, ends: [Fraction::whole(0), Fraction::whole(1)] }
    }

    pub fn is_point(&self) -> bool {
        !self.ends[0].is_below(self.ends[1])
    }

    /// The open interval of the grid lines across `axis` that the stretch meets, less one that
    /// only grazes the polygon at the segment's end.
    pub fn extent(&self, axis: Axis) -> [Coord; 2] {
        let (start, span) = (axis.of(self.segment.start), axis.of(self.segment.span));
        let margin = |end: usize, is_high: bool| {
            let grazes =
                self.ends[end].is_end()[end] && self.segment.extremes[end].has(axis, is_high);
            Coord::from(span == 0 || !grazes)
        };
        let (low, high) = if span < 0 { (1, 0) } else { (0, 1) };
        [
            start + self.ends[low].of(span)[1] - margin(low, false),
            start + self.ends[high].of(span)[0] + margin(high, true),
        ]
    }

    /// The open range of the segment that is strictly inside the convex ring, if it meets the stretch.
    #[inline(always)]
    fn hidden_by(&self, ring: &[Point]) -> Option<[Fraction; 2]> {
        let (mut enter, mut leave) = (Fraction::whole(-1), Fraction::whole(2));
        for (from, to) in ring_edges(ring) {
            let at_start = (to - from).cross(self.segment.start - from);
            let slope = (to - from).cross(self.segment.span);
            match (at_start > 0, at_start + slope > 0) {
                (false, false) => return None,
                (true, true) => {}
                (false, true) => {
                    let crossing = Fraction { numerator: -at_start, denominator: slope };
                    enter = if enter.is_below(crossing) { crossing } else { enter };
                }
                (true, false) => {
                    let crossing = Fraction { numerator: at_start, denominator: -slope };
                    leave = if crossing.is_below(leave) { crossing } else { leave };
                }
            }
        }
        let [from, to] = self.ends;
        (enter.is_below(leave) && enter.is_below(to) && from.is_below(leave))
            .then_some([enter, leave])
    }
}

/// Removes from all stretches what is strictly inside a convex ring, and counts those it had to clip.
pub(super) fn trim(
    stretches: &mut List<'_, Stretch>,
    ring: &[Point],
    bounds: Rect,
) -> Result<usize, Full> {
    let mut clipped = 0;
    for index in (0..stretches.len()).rev() {
        if !stretches[index].bounds.overlaps(&bounds) {
            continue;
        }
        clipped += 1;
        if let Some([enter, leave]) = stretches[index].hidden_by(ring) {
            let stretch = stretches.swap_remove(index);
            for ends in [[stretch.ends[0], enter], [leave, stretch.ends[1]]] {
                if !ends[1].is_below(ends[0]) {
                    stretches.push(Stretch { ends, ..stretch })?;
                }
            }
        }
    }
    Ok(clipped)
}
