//! The segments along which a corner of one outline slides on an edge of the other.
//!
//! They hold the whole rim of the outlines' Minkowski sum, with its exact slides and exact fits.

use bytemuck::{Pod, Zeroable};

use crate::geometry::{Axis, Point};
use crate::lanes::set_bits;
use crate::numbers::Coord;

/// The directions in which a convex corner, or all the corners that make a point, reach furthest.
///
/// A row that meets the sum only at such a top or bottom passes by without entering.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(super) struct Extremes(u8);

impl Extremes {
    #[inline(always)]
    fn bit(axis: Axis, is_high: bool) -> u8 {
        1 << (2 * axis as u8 + u8::from(is_high))
    }

    /// The bits of a corner whose edges arrive and leave with these steps along an axis.
    #[inline(always)]
    fn along(axis: Axis, before: Coord, after: Coord) -> u8 {
        (u8::from(before <= 0 && after >= 0) * Self::bit(axis, false))
            | (u8::from(before >= 0 && after <= 0) * Self::bit(axis, true))
    }

    #[inline(always)]
    pub fn has(self, axis: Axis, is_high: bool) -> bool {
        self.0 & Self::bit(axis, is_high) != 0
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Corner {
    at: Point,
    leaving: Point,
    /// A bit for each edge of the padding whose direction is between those of the corner's edges.
    cone: u32,
    previous: u8,
    next: u8,
    is_convex: u8,
    extremes: Extremes,
}

impl Corner {
    /// `next` is the index of the next one on its ring. The rest is for [`link_corners`].
    pub fn new(at: Point, next: u8) -> Self {
        Self { at, next, ..Self::zeroed() }
    }
}

/// Works out what lies between the corners of an outline. A `next` past the last one is the first.
pub(super) fn link_corners(corners: &mut [Corner], padding: &[Corner]) {
    for index in 0..corners.len() {
        let next = Some(usize::from(corners[index].next)).filter(|&it| it < corners.len());
        let next = next.unwrap_or(0);
        corners[index].next = next as u8;
        corners[index].leaving = corners[next].at - corners[index].at;
        corners[next].previous = index as u8;
    }
    for index in 0..corners.len() {
        let arriving = corners[usize::from(corners[index].previous)].leaving;
        let corner = &mut corners[index];
        corner.is_convex = u8::from(arriving.cross(corner.leaving) > 0);
        if corner.is_convex == 1 {
            let leaving = corner.leaving;
            corner.extremes.0 = Extremes::along(Axis::X, arriving.x, leaving.x)
                | Extremes::along(Axis::Y, arriving.y, leaving.y);
        }
        let padding = if corner.is_convex == 1 { padding } else { &[] };
        for pad in padding.iter().rev() {
            let is_between =
                arriving.cross(pad.leaving) > 0 && pad.leaving.cross(corner.leaving) > 0;
            corner.cone = corner.cone << 1 | u32::from(is_between);
        }
    }
}

/// The sum is on the left.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Segment {
    pub start: Point,
    pub span: Point,
    /// At the start and at the end.
    pub extremes: [Extremes; 2],
    padding: [u8; 6],
}

impl Segment {
    /// From the sum of one set of corners to the sum of another.
    #[inline(always)]
    fn joining([[a, b, c], [d, e, f]]: [[&Corner; 3]; 2]) -> Self {
        let (start, end) = (a.at + b.at + c.at, d.at + e.at + f.at);
        let extremes = [
            Extremes(a.extremes.0 & b.extremes.0 & c.extremes.0),
            Extremes(d.extremes.0 & e.extremes.0 & f.extremes.0),
        ];
        Self { start, span: end - start, extremes, padding: [0; 6] }
    }
}

/// The padding of a table without a gap.
const POINT: Corner = Corner {
    at: Point::new(0, 0),
    leaving: Point::new(0, 0),
    cone: 0,
    previous: 0,
    next: 0,
    is_convex: 1,
    extremes: Extremes(u8::MAX),
};

/// The corner of the padding that an edge slides on, twice, or the ends of its parallel edge.
fn contact(padding: &[Corner], edge: Point) -> [&Corner; 2] {
    let is_reached = |corner: &&Corner| {
        padding[usize::from(corner.previous)].leaving.cross(edge) > 0
            && edge.cross(corner.leaving) >= 0
    };
    match padding.iter().find(is_reached) {
        Some(corner) if edge.cross(corner.leaving) == 0 => {
            [corner, &padding[usize::from(corner.next)]]
        }
        corner => [corner.unwrap_or(&POINT); 2],
    }
}

/// Where a convolution goes on.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// The edges of the first outline, those of the second, and then the padding's.
    pass: usize,
    outer: usize,
    inner: usize,
    /// A bit for each edge of the padding that this pair of corners has given.
    given: u32,
}

/// Calls `visit` with the segments of the reduced convolution of two outlines and a convex padding,
/// while it wants more. Says whether any may be left.
pub(super) fn convolve(
    outlines: [&[Corner]; 2],
    padding: &[Corner],
    place: &mut Place,
    visit: &mut dyn FnMut(Segment) -> bool,
) -> bool {
    while place.pass < 2 {
        let (edges, corners) = (outlines[place.pass], outlines[1 - place.pass]);
        while let Some(start) = edges.get(place.outer) {
            let (edge, end) = (start.leaving, &edges[usize::from(start.next)]);
            let [near_pad, far_pad] = contact(padding, edge);
            let mut inner = core::mem::take(&mut place.inner);
            for corner in &corners[inner..] {
                inner += 1;
                let turn = edge.cross(corner.leaving);
                let arriving = || corners[usize::from(corner.previous)].leaving;
                let far = if turn > 0 && corner.is_convex == 1 && arriving().cross(edge) > 0 {
                    corner
                } else if turn == 0 && place.pass == 0 && edge.dot(corner.leaving) > 0 {
                    // Edge slides on edge, whatever the corners at their ends.
                    &corners[usize::from(corner.next)]
                } else {
                    continue;
                };
                if !visit(Segment::joining([[start, corner, near_pad], [end, far, far_pad]])) {
                    place.inner = inner;
                    return true;
                }
            }
            place.outer += 1;
        }
        (place.pass, place.outer) = (place.pass + 1, 0);
    }
    // The padding's own edges are where corner meets corner.
    while let Some(own) = outlines[0].get(place.outer) {
        while let Some(other) = outlines[1].get(place.inner).filter(|_| own.cone != 0) {
            for index in set_bits((own.cone & other.cone & !place.given).into()) {
                let (pad, next) = (&padding[index], &padding[usize::from(padding[index].next)]);
                place.given |= 1 << index;
                if !visit(Segment::joining([[own, other, pad], [own, other, next]])) {
                    return true;
                }
            }
            (place.inner, place.given) = (place.inner + 1, 0);
        }
        (place.outer, place.inner) = (place.outer + 1, 0);
    }
    false
}
