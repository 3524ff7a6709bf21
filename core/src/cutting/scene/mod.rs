//! One sheet in the machine's coordinates: every path on it, and the edges of the material.

mod build;
mod contour;
mod memory;
mod tabs;
mod walk;

pub use contour::{Contour, Kind};
pub use memory::Budget;
pub use tabs::Tabs;
pub use walk::Walk;

use bytemuck::{Pod, Zeroable};

use super::{Machine, Node, Setting, Setup};
use crate::geometry::{Point, Rect};
use crate::layout::Placement;
use crate::memory::List;

/// The contour whose children are all the engraving.
pub const MARKS: u16 = 0;
/// The contour whose children are the outlines that lie in no hole.
pub const CUTS: u16 = 1;
/// The contours of the material follow those two.
pub const MATERIAL: u16 = 2;

/// The most free parts that one rapid move goes round.
pub const MAX_SKIRTED: usize = 12;
/// Among more rings of keep-out zones, no way round is sought: it would take too long.
pub const MAX_AVOIDED: usize = 64;

/// A place that a rapid move may go by.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Waypoint {
    /// Of the shortest way from it that is known, and the waypoint that comes next on that.
    pub length: u32,
    pub next: u16,
    /// Not 0 once there can be no shorter one.
    pub is_settled: u16,
}

pub struct Scene<'a> {
    pub setup: Setup<'a>,
    /// Those of all sheets.
    pub placements: &'a [Placement],
    /// X0 Y0, in the layout's coordinates.
    pub origin: Point,
    /// The box round the material.
    pub material: Rect,
    /// The rings of the material, the polygons of parts without paths, and the offsets. Until
    /// those are made, all free memory follows.
    pub nodes: &'a mut [Node],
    pub node_count: usize,
    /// For each part without tool paths, its range of `nodes`.
    pub spans: &'a mut [[u32; 2]],
    pub contours: List<'a, Contour>,
    /// The first contour that belongs to a keep-out zone, and to a part.
    pub first_zone: u16,
    pub first_cut: u16,
    /// Indices of contours, with the children of each side by side.
    pub children: &'a mut [u16],
    /// For each contour, a bit for each place at which a tab would hold.
    pub anchors: &'a mut [u8],
    /// One for the tool, and four for each ring of the keep-out zones and each free part that a
    /// rapid move may go round. None if there is nothing to avoid.
    pub waypoints: &'a mut [Waypoint],
}

impl<'a> Scene<'a> {
    pub fn machine(&self) -> &Machine<'a> {
        self.setup.machine()
    }

    /// It starts at the origin, or as far before it as the material does.
    pub fn bed(&self) -> Rect {
        let min = Point::new(self.material.min.x.min(0), self.material.min.y.min(0));
        let value = |setting| self.machine().value(setting);
        Rect { min, max: min + Point::new(value(Setting::BedWidth), value(Setting::BedHeight)) }
    }

    pub fn contour(&self, index: u16) -> &Contour {
        &self.contours[usize::from(index)]
    }

    pub fn contour_mut(&mut self, index: u16) -> &mut Contour {
        &mut self.contours[usize::from(index)]
    }

    pub fn contour_count(&self) -> u16 {
        self.contours.len() as u16
    }

    pub fn part_of(&self, contour: &Contour) -> u32 {
        self.placements[usize::from(contour.copy)].part()
    }

    pub fn nodes_of(&self, part: u32) -> &[Node] {
        match self.setup.paths_of(part).nodes() {
            [] => {
                let [start, end] = self.spans[part as usize];
                &self.nodes[start as usize..end as usize]
            }
            given => given,
        }
    }

    pub fn is_small_hole(&self, contour: &Contour) -> bool {
        let value = |setting| self.machine().value(setting);
        let diameter = value(Setting::SmallHole) - value(Setting::Kerf);
        contour.kind() == Kind::Hole && contour.length < diameter / 113 * 355
    }
}
