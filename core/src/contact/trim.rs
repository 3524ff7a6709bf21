//! Takes from a segment what lies inside a convex polygon, with no rounding.

use bytemuck::{Pod, Zeroable};

use super::convolution::Segment;
use crate::geometry::{Axis, Edge, Fraction, Point, Rect};
use crate::memory::{Full, List};
use crate::numbers::Coord;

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
        Self { bounds, segment, ends: [Fraction::ZERO, Fraction::ONE] }
    }

    pub fn is_point(&self) -> bool {
        !self.ends[0].is_below(self.ends[1])
    }

    /// The open interval of the grid lines across `axis` that the stretch meets, less one that
    /// only grazes the polygon at the segment's end.
    pub fn extent(&self, axis: Axis) -> [Coord; 2] {
        let (start, span) = (axis.of(self.segment.start), axis.of(self.segment.span));
        let (low, high) = if span < 0 { (1, 0) } else { (0, 1) };
        let extremes = &self.segment.extremes;
        let grazes_low = extremes[low].has(axis, false) && self.ends[low].is_end()[low];
        let grazes_high = extremes[high].has(axis, true) && self.ends[high].is_end()[high];
        [
            start + self.ends[low].of(span)[1] - Coord::from(span == 0 || !grazes_low),
            start + self.ends[high].of(span)[0] + Coord::from(span == 0 || !grazes_high),
        ]
    }

    /// The open range of the segment's line that is inside a convex ring, if it meets the stretch.
    #[inline(always)]
    fn hidden_by(&self, ring: &[Point]) -> Option<[Fraction; 2]> {
        let [from, to] = self.ends;
        let edge = Edge { from: self.segment.start, run: self.segment.span };
        edge.inside(ring, false)
            .filter(|[enter, leave]| enter.is_below(to) && from.is_below(*leave))
    }
}

/// Removes from the stretches up to `last` what is strictly inside a convex polygon, and gives
/// roughly the instructions that it took.
#[inline(never)]
pub(super) fn trim(
    stretches: &mut List<'_, Stretch>,
    last: usize,
    ring: &[Point],
    bounds: Rect,
) -> Result<usize, Full> {
    let mut instructions = 0;
    for index in (0..last + 1).rev() {
        let stretch = &stretches[index];
        if !stretch.bounds.overlaps(&bounds) {
            continue;
        }
        instructions += 100 + 16 * ring.len();
        if let Some([enter, leave]) = stretch.hidden_by(ring) {
            let [from, to] = stretch.ends;
            match (enter.is_below(from), to.is_below(leave)) {
                (true, true) => _ = stretches.swap_remove(index),
                (true, false) => stretches[index].ends[0] = leave,
                (false, true) => stretches[index].ends[1] = enter,
                (false, false) => {
                    stretches.push(Stretch { ends: [leave, to], ..*stretch })?;
                    stretches[index].ends[1] = enter;
                }
            }
        }
    }
    Ok(instructions)
}
