//! The segments along which a corner of one outline slides on an edge of the other.
//!
//! They hold the whole rim of the outlines' Minkowski sum, with its exact slides and exact fits.

use bytemuck::{Pod, Zeroable};

use crate::geometry::{Axis, Point};
use crate::memory::{Full, List};

/// The directions in which a convex corner, or both corners that make a point, reach furthest.
///
/// A row that meets the sum only at such a top or bottom passes by without entering.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(super) struct Extremes(u8);

impl Extremes {
    fn bit(axis: Axis, is_high: bool) -> u8 {
        1 << (2 * axis as u8 + u8::from(is_high))
    }

    pub fn has(self, axis: Axis, is_high: bool) -> bool {
        self.0 & Self::bit(axis, is_high) != 0
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Corner {
    at: Point,
    leaving: Point,
    previous: u8,
    next: u8,
    is_convex: u8,
    extremes: Extremes,
}

/// Loads an outline, given each point with the index of the next one on its ring.
pub(super) fn load_corners(
    corners: &mut List<'_, Corner>,
    outline: impl Iterator<Item = (Point, u8)>,
) -> Result<(), Full> {
    corners.clear();
    corners.extend(outline.map(|(at, next)| Corner { at, next, ..Corner::zeroed() }))?;
    for index in 0..corners.len() {
        let next = usize::from(corners[index].next);
        corners[index].leaving = corners[next].at - corners[index].at;
        corners[next].previous = index as u8;
    }
    for index in 0..corners.len() {
        let arriving = corners[usize::from(corners[index].previous)].leaving;
        let corner = &mut corners[index];
        corner.is_convex = u8::from(arriving.cross(corner.leaving) > 0);
        for axis in Axis::BOTH.into_iter().filter(|_| corner.is_convex == 1) {
            let (before, after) = (axis.of(arriving), axis.of(corner.leaving));
            corner.extremes.0 |= (u8::from(before <= 0 && after >= 0) * Extremes::bit(axis, false))
                | (u8::from(before >= 0 && after <= 0) * Extremes::bit(axis, true));
        }
    }
    Ok(())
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
    /// From the sum of one pair of corners to the sum of another.
    #[inline(always)]
    fn joining([[a, b], [c, d]]: [[&Corner; 2]; 2]) -> Self {
        let (start, end) = (a.at + b.at, c.at + d.at);
        let extremes =
            [Extremes(a.extremes.0 & b.extremes.0), Extremes(c.extremes.0 & d.extremes.0)];
        Self { start, span: end - start, extremes, padding: [0; 6] }
    }
}

/// Calls `visit` with every segment of the reduced convolution.
pub(super) fn convolve(
    first: &[Corner],
    second: &[Corner],
    visit: &mut dyn FnMut(Segment) -> Result<(), Full>,
) -> Result<(), Full> {
    for (edges, corners, takes_parallels) in [(first, second, true), (second, first, false)] {
        for start in edges {
            let (edge, end) = (start.leaving, &edges[usize::from(start.next)]);
            for corner in corners {
                let turn = edge.cross(corner.leaving);
                let arriving = || corners[usize::from(corner.previous)].leaving;
                if turn > 0 && corner.is_convex == 1 && arriving().cross(edge) > 0 {
                    visit(Segment::joining([[start, corner], [end, corner]]))?;
                } else if turn == 0 && takes_parallels && edge.dot(corner.leaving) > 0 {
                    // Edge slides on edge, whatever the corners at their ends.
                    let far = &corners[usize::from(corner.next)];
                    visit(Segment::joining([[start, corner], [end, far]]))?;
                }
            }
        }
    }
    Ok(())
}
