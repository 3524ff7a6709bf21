//! Takes from a segment what lies inside a convex polygon, with no rounding.

use bytemuck::{Pod, Zeroable};

use super::convolution::Segment;
use crate::geometry::{Axis, Point, Rect};
use crate::memory::{Full, List};
use crate::numbers::{Coord, floor_div_rem};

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
        // Most ends are those of the segment, or lie beyond them.
        match (self.denominator, other.denominator) {
            (1, _) if self.numerator <= 0 && other.numerator > 0 => true,
            (_, 1) if other.numerator >= 1 && self.numerator < self.denominator => true,
            _ => self.is_below_by_products(other),
        }
    }

    fn is_below_by_products(self, other: Self) -> bool {
        i128::from(self.numerator) * i128::from(other.denominator)
            < i128::from(other.numerator) * i128::from(self.denominator)
    }

    fn is_end(self) -> [bool; 2] {
        [self.numerator == 0, self.numerator == self.denominator]
    }

    /// This fraction of a length, rounded down and up.
    #[inline(always)]
    fn of(self, length: Coord) -> [Coord; 2] {
        match self.is_end() {
            [true, _] => [0; 2],
            [_, true] => [length; 2],
            _ if length == 0 => [0; 2],
            _ => {
                let (down, is_exact) = self.of_positive(length.abs());
                let up = down + Coord::from(!is_exact);
                if length > 0 { [down, up] } else { [-up, -down] }
            }
        }
    }

    /// Rounded down, and whether that is exact. The fraction is between 0 and 1.
    ///
    /// The terms' top 31 bits come within a step or two, with no 128-bit division. The remainder
    /// is then small, so the products may wrap.
    #[inline(never)]
    fn of_positive(self, length: Coord) -> (Coord, bool) {
        let Self { numerator, denominator } = self;
        let shift = denominator.ilog2().saturating_sub(30);
        let (top_numerator, top_denominator) =
            ((numerator >> shift) as i32, (denominator >> shift) as i32);
        let (mut down, _) =
            floor_div_rem(i64::from(top_numerator) * i64::from(length), top_denominator);
        let mut rest = numerator
            .wrapping_mul(length.into())
            .wrapping_sub(denominator.wrapping_mul(down.into()));
        while !(0..denominator).contains(&rest) {
            down += rest.signum() as Coord;
            rest -= rest.signum() * denominator;
        }
        (down, rest == 0)
    }
}

/// The line through one side of a convex polygon.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Side {
    inward: Point,
    offset: i64,
}

impl Side {
    #[inline(always)]
    pub fn new((corner, direction): (Point, Point)) -> Self {
        let inward = Point::new(-direction.y, direction.x);
        Self { inward, offset: -inward.dot(corner) }
    }

    /// Positive on the polygon's side of the line.
    #[inline(always)]
    fn depth(&self, point: Point) -> i64 {
        self.offset + self.inward.dot(point)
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

    /// Whether the whole segment is beyond one side, which settles most cases with no fractions.
    #[inline(always)]
    fn is_clear_of(&self, sides: &[Side]) -> bool {
        let (start, end) = (self.segment.start, self.segment.start + self.segment.span);
        sides.iter().any(
            #[inline(always)]
            |side| side.depth(start) <= 0 && side.depth(end) <= 0,
        )
    }

    /// The open range of the segment that is strictly inside the convex polygon, if it meets the
    /// stretch. The segment is not clear of the polygon.
    #[inline(never)]
    fn hidden_by(&self, sides: &[Side]) -> Option<[Fraction; 2]> {
        let (start, end) = (self.segment.start, self.segment.start + self.segment.span);
        let (mut enter, mut leave) = (Fraction::whole(-1), Fraction::whole(2));
        for side in sides {
            let (at_start, at_end) = (side.depth(start), side.depth(end));
            if at_start <= 0 {
                let crossing = Fraction { numerator: -at_start, denominator: at_end - at_start };
                enter = if enter.is_below(crossing) { crossing } else { enter };
            } else if at_end <= 0 {
                let crossing = Fraction { numerator: at_start, denominator: at_start - at_end };
                leave = if crossing.is_below(leave) { crossing } else { leave };
            }
        }
        let [from, to] = self.ends;
        (enter.is_below(leave) && enter.is_below(to) && from.is_below(leave))
            .then_some([enter, leave])
    }
}

/// Removes from the stretches up to `last` what is strictly inside a convex polygon, and gives
/// roughly the instructions that it took.
#[inline(never)]
pub(super) fn trim(
    stretches: &mut List<'_, Stretch>,
    last: usize,
    sides: &[Side],
    bounds: Rect,
) -> Result<usize, Full> {
    let mut instructions = 0;
    for index in (0..last + 1).rev() {
        let stretch = &stretches[index];
        if !stretch.bounds.overlaps(&bounds) {
            continue;
        }
        instructions += 12 * sides.len();
        if stretch.is_clear_of(sides) {
            continue;
        }
        instructions += 300 + 30 * sides.len();
        if let Some([enter, leave]) = stretch.hidden_by(sides) {
            let stretch = stretches.swap_remove(index);
            if !enter.is_below(stretch.ends[0]) {
                stretches.push(Stretch { ends: [stretch.ends[0], enter], ..stretch })?;
            }
            if !stretch.ends[1].is_below(leave) {
                stretches.push(Stretch { ends: [leave, stretch.ends[1]], ..stretch })?;
            }
        }
    }
    Ok(instructions)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn a_fraction_of_a_length_is_rounded_as_by_wide_division() {
        let mut dice = Dice::new(4);
        for round in 0..50_000 {
            let [a, b, c] = [(); 3].map(|()| dice.point(560_000_000));
            let denominator = (a.cross(b).abs() >> (round % 59)).max(2);
            let numerator =
                [c.cross(a).abs() % denominator, denominator / 2, denominator - 1][round % 3];
            let exact = i128::from(numerator) * i128::from(c.x);
            let down = |value: i128| value.div_euclid(denominator.into()) as Coord;
            assert_eq!(Fraction { numerator, denominator }.of(c.x), [down(exact), -down(-exact)]);
        }
    }
}
