//! What decides which parts of an arrangement are in the result.

use crate::boolean::segment::Segment;
use crate::boolean::snap::Fragment;
use crate::geometry::Point;

/// The winding numbers of the two operands.
pub(crate) type Winding = [i32; 2];

/// Chooses a closed set. The rim of a kept face and the ends of a kept edge come with it, so
/// edges and points are asked about only when they would be isolated.
pub(crate) trait Selector {
    fn keeps_face(&self, winding: Winding) -> bool;

    fn keeps_edge(&mut self, edge: &Bundle) -> bool;

    /// What an edge, or a lone point, tells [`Selector::keeps_point`] about its start and its end.
    fn clues(&self, edge: &Bundle) -> [u32; 2];

    /// Joins two clues about one point. Zero is no clue.
    fn join(first: u32, second: u32) -> u32;

    /// `winding` is that of a face next to the point.
    fn keeps_point(&mut self, point: Point, winding: Winding, clue: u32) -> bool;
}

/// An edge of the arrangement, with all the segments that were snapped onto it.
pub(crate) struct Bundle<'a> {
    pub start: Point,
    pub end: Point,
    pub below: Winding,
    pub above: Winding,
    /// The segments of the whole overlay, sorted by their starts.
    pub all_segments: &'a [Segment],
    fragments: &'a [Fragment],
}

impl<'a> Bundle<'a> {
    #[inline(always)]
    pub(super) fn new(
        [start, end]: [Point; 2],
        below: Winding,
        fragments: &'a [Fragment],
        all_segments: &'a [Segment],
    ) -> Self {
        let mut bundle = Self { start, end, below, above: below, all_segments, fragments };
        if start != end {
            bundle.above = bundle.segments().fold(below, |winding, segment| {
                let sign = if bundle.runs_against(segment) { -1 } else { 1 };
                [0, 1].map(|operand| winding[operand] + sign * i32::from(segment.winding[operand]))
            });
        }
        bundle
    }

    #[inline(always)]
    pub fn segments(&self) -> impl Iterator<Item = &'a Segment> {
        self.fragments.iter().map(|fragment| &self.all_segments[fragment.segment as usize])
    }

    /// Whether a falling segment was snapped upright here, which turns its upper side to the right.
    #[inline(always)]
    pub fn runs_against(&self, segment: &Segment) -> bool {
        self.start.x == self.end.x && segment.end.y < segment.start.y
    }
}
