//! Runs that the host has planned itself. They are no part of the released interface.

use super::{Node, REACH};
use crate::cutting::edge::Edge;
use crate::geometry::Point;

/// What the tool does between two rapid moves, in micrometres in the layout's coordinates.
///
/// It is cut just as given. The host sees to its lead-in, and keeps it off parts and zones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Run<'a> {
    /// The index of the placement that it belongs to, or none for the scrap.
    pub copy: Option<u16>,
    /// A start, which is the pierce, and then lines and arcs.
    pub nodes: &'a [Node],
    /// A router's Z at each node. A further start is then a rapid move in Z alone.
    /// Without heights, the run cuts through, in the machine's passes.
    pub heights: &'a [i32],
}

/// What one sheet's program does beside the cuts that it plans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Prepared<'a> {
    /// In the order of cutting.
    pub runs: &'a [Run<'a>],
    /// So many of them come before the planned cuts and engraving, and the others after those.
    pub early: usize,
    /// For the first placements, whether to leave uncut their outlines, and holes that hold a part.
    pub uncut: &'a [bool],
    /// Nothing but the runs is cut, so the kerf may be wider than the spacing.
    pub is_alone: bool,
}

impl Run<'_> {
    /// The edge that ends at a node, about `origin`. At a start it is a point.
    /// `None` after the last node, or for one that is not sound.
    pub(in crate::cutting) fn edge(&self, index: usize, origin: Point) -> Option<Edge> {
        let (from, to) = (self.nodes.get(index.saturating_sub(1))?, self.nodes.get(index)?);
        let is_high = |z: &i32| z.unsigned_abs() > REACH as u32;
        if !to.point.is_within(REACH) || self.heights.get(index).is_some_and(is_high) {
            return None;
        }
        let (end, bulge) = if to.role().is_some() { (from, 0) } else { (to, to.bulge) };
        Edge::new(from.point - origin, end.point - origin, bulge)
    }
}
