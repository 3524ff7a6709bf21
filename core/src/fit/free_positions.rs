//! Picks the positions that overlap nothing out of an overlay of convolutions.
//!
//! A face is free when nothing winds around it. That cannot tell an exact slide from a sliver of
//! overlap that rounding has flattened, so edges and points that might be free are each put to an
//! exact test on the unrounded input.

use super::convolution::CONTACT;
use super::probe::Probe;
use crate::boolean::{Bundle, Segment, Selector, Winding};
use crate::geometry::{Point, Rect};

/// Hemming a point in takes three contacts that pass through it, or two that turn there. In clues,
/// an edge that passes counts one on each side of the point, and one that ends there counts two.
const CLUES_OF_A_FIT: u32 = 6;

pub(super) struct FreePositions<'a> {
    /// The positions that keep the part in the container's box, if there is a container.
    pub window: Option<Rect>,
    /// The exact test of a position.
    pub allows: &'a mut dyn FnMut(Point) -> bool,
}

impl FreePositions<'_> {
    fn is_in_window(&self, point: Point) -> bool {
        self.window.is_none_or(|window| window.contains(point))
    }

    /// Being outside the window counts as one overlap, which the window's own edges take away.
    #[inline(always)]
    fn overlaps(&self, winding: i32) -> i32 {
        winding + i32::from(self.window.is_some())
    }

    /// Whether the contacts on an edge account for all the overlaps on both its sides.
    #[inline]
    fn may_be_a_slide(&self, edge: &Bundle) -> bool {
        let [mut below, mut above] = [edge.below, edge.above].map(|w| self.overlaps(w[0]));
        if below == 0 || above == 0 {
            return false;
        }
        for contact in contacts(edge) {
            let overlaps_above = (contact.winding[0] > 0) != edge.runs_against(contact);
            *if overlaps_above { &mut above } else { &mut below } -= 1;
        }
        below <= 0 && above <= 0
    }
}

impl Selector for FreePositions<'_> {
    #[inline(always)]
    fn keeps_face(&self, winding: Winding) -> bool {
        // Beyond the window the first winding number means nothing.
        self.overlaps(winding[0]) == 0 && self.overlaps(winding[1]) == 0
    }

    #[inline]
    fn keeps_edge(&mut self, edge: &Bundle) -> bool {
        let winding = |contact| Probe::halfway(edge, contact).winding(edge.all_segments);
        self.is_in_window(edge.start)
            && self.is_in_window(edge.end)
            && self.may_be_a_slide(edge)
            && contacts(edge).any(|on| self.overlaps(winding(on)) == 0)
    }

    #[inline]
    fn clues(&self, edge: &Bundle) -> [u32; 2] {
        // A sliver of room may run from one end of this edge and stop short of the probe.
        let for_a_sliver = if self.may_be_a_slide(edge) { 2 } else { 0 };
        // Concave corners count too: they alone mark where a pinch of one part is in a pinch of
        // the other.
        edge.segments().fold([for_a_sliver; 2], |[start, end], segment| {
            let clue = |at: Point| 1 + u32::from(at == segment.start || at == segment.end);
            [start + clue(edge.start), end + clue(edge.end)]
        })
    }

    fn join(first: u32, second: u32) -> u32 {
        first.saturating_add(second)
    }

    #[inline]
    fn keeps_point(&mut self, point: Point, winding: Winding, clue: u32) -> bool {
        // Next to a free point, each overlap comes from a contact at that point.
        let overlaps_nearby = self.overlaps(winding[0]).unsigned_abs();
        clue >= CLUES_OF_A_FIT
            && overlaps_nearby <= clue / 2
            && self.is_in_window(point)
            && (self.allows)(point)
    }
}

fn contacts<'a>(edge: &Bundle<'a>) -> impl Iterator<Item = &'a Segment> {
    edge.segments().filter(|segment| segment.marks == CONTACT)
}
