//! The edges whose winding number counts overlaps.
//!
//! Slide every edge of one polygon along each corner of the other that turns through the edge's
//! direction, counting a concave corner as −1. Around a position, these edges wind as often as the
//! overlap there has pieces, less its holes; [`slits`] make up for the holes. They are far fewer
//! than the edges of the sums of all pairs of convex pieces, and cross far less.

use bytemuck::{Pod, Zeroable};

use super::slits::slits;
use crate::boolean::{Segment, grow};
use crate::geometry::{Point, Polygon};
use crate::memory::{Arena, Full, OutOfMemory};

/// Marks a segment across which an overlap begins. Only these can bound the free positions.
pub(super) const CONTACT: u16 = 1;

/// A vertex, with the edges before and after it as vectors.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Corner {
    at: Point,
    before: Point,
    after: Point,
}

impl Corner {
    /// The about-turn at the end of a slit is convex too.
    fn is_convex(&self) -> bool {
        self.before.cross(self.after) >= 0
    }
}

/// The moving part, turned half round as a Minkowski difference needs it.
pub(super) struct Reflection<'m> {
    corners: &'m [Corner],
}

impl<'m> Reflection<'m> {
    pub fn new(moving: Polygon, arena: &mut Arena<'m>) -> Result<Self, OutOfMemory> {
        let reflect = |c: Corner| Corner { at: -c.at, before: -c.before, after: -c.after };
        let corners = grow(arena, 0, |list, _| list.extend(corners(moving).map(reflect)))?;
        Ok(Self { corners })
    }

    /// Gives cycles that wind around the positions that overlap `fixed`, and around no others.
    pub fn convolve(
        &self,
        fixed: Polygon,
        emit: &mut dyn FnMut(Segment) -> Result<(), Full>,
    ) -> Result<(), Full> {
        for own in corners(fixed) {
            for other in self.corners {
                let from = own.at + other.at;
                let mut add = |edge: Point, is_convex: bool| {
                    let (weight, marks) = if is_convex { (1, CONTACT) } else { (-1, 0) };
                    emit(Segment::new(from, from + edge, [weight, 0], marks))
                };
                let ends_left = is_left_of(other.after, own.after);
                if ends_left != own.is_convex() && is_left_of(other.after, own.before) != ends_left
                {
                    add(other.after, own.is_convex())?;
                }
                if ends_left == other.is_convex()
                    && is_left_of(other.before, own.after) != ends_left
                {
                    add(own.after, other.is_convex())?;
                }
            }
        }
        Ok(())
    }
}

/// The moving part counts as turned a little anticlockwise, so that no two edges are parallel.
#[inline(always)]
fn is_left_of(moving: Point, fixed: Point) -> bool {
    match fixed.cross(moving) {
        0 => fixed.dot(moving) > 0,
        cross => cross > 0,
    }
}

/// The corners of the rings, and of each slit as a ring of two points.
fn corners(polygon: Polygon<'_>) -> impl Iterator<Item = Corner> {
    let corner = |previous, at, next| Corner { at, before: at - previous, after: next - at };
    let of_rings = polygon.rings().flat_map(move |ring| {
        (0..ring.len()).map(move |index| {
            let previous = ring[index.checked_sub(1).unwrap_or(ring.len() - 1)];
            corner(previous, ring[index], *ring.get(index + 1).unwrap_or(&ring[0]))
        })
    });
    of_rings.chain(slits(polygon).flat_map(move |[a, b]| [corner(b, a, b), corner(a, b, a)]))
}
