//! Gathers the segments that matter within a window of positions.
//!
//! A segment that lies beyond a side of the window is dropped. Winding numbers need closed cycles,
//! so a kept segment's outer ends are tied to the corners of a frame just around the window, and the
//! dropped ones are counted as runs along that frame. Within the window nothing changes.

use super::convolution::CONTACT;
use crate::boolean::Segment;
use crate::geometry::{Point, Rect};
use crate::memory::{Full, List};

/// How far back a tie looks for its opposite. One that is missed costs only time.
const LOOK_BACK: usize = 32;

pub(super) struct Window<'a, 's> {
    bounds: Rect,
    /// Corner k is beyond sides k − 1 and k. Sides count anticlockwise from the bottom.
    frame: [Point; 4],
    /// How often each side of the frame is run along, anticlockwise.
    runs: [i32; 4],
    segments: &'a mut List<'s, Segment>,
    /// Where the present obstacle's segments start.
    first: usize,
}

impl<'a, 's> Window<'a, 's> {
    pub fn new(bounds: Rect, segments: &'a mut List<'s, Segment>) -> Self {
        Self { bounds, frame: bounds.grown(1).corners(), runs: [0; 4], segments, first: 0 }
    }

    /// Ties cancel only within one obstacle, so that the obstacles' order does not matter.
    pub fn start_obstacle(&mut self) {
        self.first = self.segments.len();
    }

    #[inline]
    pub fn add(&mut self, segment: Segment) -> Result<(), Full> {
        let weight = segment.winding[0];
        let [start, end] = [segment.start, segment.end].map(|point| self.sides_passed(point));
        if start & end == 0 {
            self.segments.push(segment)?;
            self.tie(segment.start, start, weight)?;
            return self.tie(segment.end, end, -weight);
        }
        // Each end belongs to a corner of this side, or to the corner before them.
        let side = (start & end).trailing_zeros();
        for (sides, sign) in [(start, -1), (end, 1)] {
            match sides.trailing_zeros().wrapping_sub(side) % 4 {
                1 => self.runs[side as usize] += sign * i32::from(weight),
                3 => self.runs[(side as usize + 3) % 4] -= sign * i32::from(weight),
                _ => {}
            }
        }
        Ok(())
    }

    /// Adds the frame, and the window's rim, which is all that the second winding number counts.
    pub fn finish(self) -> Result<(), Full> {
        let rim = self.bounds.corners();
        for (side, runs) in self.runs.into_iter().enumerate() {
            let next = (side + 1) % 4;
            let run = Segment::new(self.frame[side], self.frame[next], [runs.signum() as i8, 0], 0);
            self.segments.extend(core::iter::repeat_n(run, runs.unsigned_abs() as usize))?;
            self.segments.push(Segment::new(rim[next], rim[side], [1, 1], CONTACT))?;
        }
        for index in (0..self.segments.len()).rev() {
            if self.segments[index].winding[0] == 0 {
                self.segments.swap_remove(index);
            }
        }
        Ok(())
    }

    /// A bit for each side that the point is beyond. It belongs to the corner of the lowest.
    #[inline(always)]
    fn sides_passed(&self, Point { x, y }: Point) -> u32 {
        let Rect { min, max } = self.bounds;
        u32::from(y < min.y)
            | u32::from(x > max.x) << 1
            | u32::from(y > max.y) << 2
            | u32::from(x < min.x) << 3
    }

    /// Joins the point's corner to it, if it is outside.
    fn tie(&mut self, point: Point, sides: u32, weight: i8) -> Result<(), Full> {
        let corner = self.frame.get(sides.trailing_zeros() as usize);
        let Some(&corner) = corner.filter(|&&corner| corner != point) else { return Ok(()) };
        let tie = Segment::new(corner, point, [weight, 0], 0);
        let is_opposite = |other: &&mut Segment| {
            (other.start, other.end, other.winding[0]) == (tie.start, tie.end, -tie.winding[0])
        };
        match self.segments[self.first..].iter_mut().rev().take(LOOK_BACK).find(is_opposite) {
            Some(opposite) => opposite.winding[0] = 0,
            None => self.segments.push(tie)?,
        }
        Ok(())
    }
}
