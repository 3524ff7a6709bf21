//! The result of a Boolean.

use crate::geometry::predicates::{on_segment, side};
use crate::geometry::{Point, Polygon};
use crate::numbers::MAX_COORD;

/// A closed set of points: an area with its rim, and the edges and points outside that area.
///
/// It is a view of the buffer that was lent for it, and can be an operand again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Region<'m> {
    polygon: Polygon<'m>,
    isolated_edges: &'m [[Point; 2]],
    isolated_points: &'m [Point],
}

impl<'m> Region<'m> {
    pub(crate) fn new(
        polygon: Polygon<'m>,
        isolated_edges: &'m [[Point; 2]],
        isolated_points: &'m [Point],
    ) -> Self {
        Self { polygon, isolated_edges, isolated_points }
    }

    /// The area, which is on the left of every edge.
    ///
    /// No ring passes a point twice. Rings never cross, and touch only at points that both list.
    pub fn polygon(&self) -> Polygon<'m> {
        self.polygon
    }

    /// The edges with no area on either side, each with its lesser end first.
    pub fn isolated_edges(&self) -> &'m [[Point; 2]] {
        self.isolated_edges
    }

    /// The points that touch nothing else of the region, in order.
    pub fn isolated_points(&self) -> &'m [Point] {
        self.isolated_points
    }

    /// Whether there is no area, no edge and no point.
    pub fn is_empty(&self) -> bool {
        self.polygon.points().is_empty()
            && self.isolated_edges.is_empty()
            && self.isolated_points.is_empty()
    }

    /// Whether the point is in the area, on its rim, or on something isolated.
    pub fn contains(&self, point: Point) -> bool {
        self.is_on_an_edge_or_point(point) || self.winds_around(point)
    }

    pub(crate) fn is_on_an_edge_or_point(&self, point: Point) -> bool {
        let isolated = self.isolated_edges.iter().map(|&[from, to]| (from, to));
        self.polygon.edges().chain(isolated).any(|(from, to)| on_segment(from, to, point))
            || self.isolated_points.contains(&point)
    }

    /// Whether a point that is not on the rim is in the area.
    pub(crate) fn winds_around(&self, point: Point) -> bool {
        let passes_under = |&(from, to): &(Point, Point)| {
            (from.x <= point.x) != (to.x <= point.x) && side(from.min(to), from.max(to), point) > 0
        };
        point.is_within(MAX_COORD) && self.polygon.edges().filter(passes_under).count() % 2 == 1
    }
}
