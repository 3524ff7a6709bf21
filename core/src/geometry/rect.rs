//! Axis-aligned boxes.

use bytemuck::{Pod, Zeroable};

use super::Point;
use crate::numbers::Coord;

/// A closed box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
#[allow(missing_docs, reason = "it is public only for `tightnest-parts`")]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

#[allow(missing_docs, reason = "it is public only for `tightnest-parts`")]
impl Rect {
    /// The box of the segment between two points.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn spanning(a: Point, b: Point) -> Self {
        Self {
            min: Point::new(a.x.min(b.x), a.y.min(b.y)),
            max: Point::new(a.x.max(b.x), a.y.max(b.y)),
        }
    }

    /// The box of some points; the origin if there are none.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or_default();
        let mut rect = Self { min: first, max: first };
        for point in points {
            rect.include(point);
        }
        rect
    }

    /// Grows the box to hold `point`.
    #[inline(always)]
    pub(crate) fn include(&mut self, point: Point) {
        let Self { min, max } = self;
        min.x = if point.x < min.x { point.x } else { min.x };
        min.y = if point.y < min.y { point.y } else { min.y };
        max.x = if point.x > max.x { point.x } else { max.x };
        max.y = if point.y > max.y { point.y } else { max.y };
    }

    /// Whether it [meets](Rect::meets) the box of a segment.
    #[inline(always)]
    pub(crate) fn meets_box_of(&self, (from, to): (Point, Point)) -> bool {
        (from.x >= self.min.x || to.x >= self.min.x)
            && (from.x <= self.max.x || to.x <= self.max.x)
            && (from.y >= self.min.y || to.y >= self.min.y)
            && (from.y <= self.max.y || to.y <= self.max.y)
    }

    /// The width and the height.
    pub fn size(&self) -> Point {
        self.max - self.min
    }

    pub fn centre(&self) -> Point {
        Point::new(self.min.x.midpoint(self.max.x), self.min.y.midpoint(self.max.y))
    }

    /// Anticlockwise.
    pub fn corners(&self) -> [Point; 4] {
        let Self { min, max } = *self;
        [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
    }

    pub fn width(&self) -> Coord {
        self.max.x - self.min.x
    }

    pub fn height(&self) -> Coord {
        self.max.y - self.min.y
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn shifted(&self, by: Point) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    /// Moves every side outward, or inward by a negative distance.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn grown(&self, by: Coord) -> Self {
        Self { min: self.min - Point::new(by, by), max: self.max + Point::new(by, by) }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn turned(&self, quarter_turns: u32) -> Self {
        Self::spanning(self.min.turned(quarter_turns), self.max.turned(quarter_turns))
    }

    /// The point of the box that is nearest to `point`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn nearest_to(&self, point: Point) -> Point {
        Point::new(point.x.min(self.max.x).max(self.min.x), point.y.min(self.max.y).max(self.min.y))
    }

    pub fn contains(&self, point: Point) -> bool {
        self.meets(&Self { min: point, max: point })
    }

    /// Whether the boxes share a point, if only on their rims.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn meets(&self, other: &Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    /// Whether the boxes do more than touch.
    #[inline(always)]
    pub fn overlaps(&self, other: &Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }
}
