//! A contour's edges where they lie on the bed, in the direction of the cut.

use super::{Contour, Kind, Scene};
use crate::cutting::edge::Edge;
use crate::geometry::{Point, Rotation};
use crate::numbers::Angle;

#[derive(Clone, Copy)]
pub struct Walk {
    /// `None` for the material.
    part: Option<u32>,
    rotation: Rotation,
    shift: Point,
    is_mirrored: bool,
    is_reversed: bool,
    start: u32,
    pub edges: u32,
}

impl Default for Walk {
    fn default() -> Self {
        Self {
            part: None,
            rotation: Rotation::new(Angle::ZERO),
            shift: Point::default(),
            is_mirrored: false,
            is_reversed: false,
            start: 0,
            edges: 0,
        }
    }
}

impl Walk {
    pub fn new(scene: &Scene, contour: &Contour) -> Self {
        let Contour { start, edges, reversal, .. } = *contour;
        let unplaced = Self { start, edges, is_reversed: reversal != 0, ..Self::default() };
        if contour.kind().is_material() {
            return unplaced;
        }
        let placement = &scene.placements[usize::from(contour.copy)];
        // The survey has refused a translation that is out of range.
        let translation = scene.setup.scale().point(placement.translation()).unwrap_or_default();
        // The controller knows only where the torch is.
        let is_marked = contour.kind() == Kind::Engrave;
        let offset = if is_marked { scene.machine().marker_offset() } else { Point::default() };
        Self {
            part: Some(placement.part()),
            rotation: placement.rotation(),
            shift: translation - scene.origin - offset,
            is_mirrored: placement.is_mirrored(),
            ..unplaced
        }
    }

    /// `None` for an arc that is not sound.
    pub fn try_edge(&self, scene: &Scene, index: u32) -> Option<Edge> {
        let nodes = self.part.map_or(&*scene.nodes, |part| scene.nodes_of(part));
        let first = self.start + if self.is_reversed { self.edges - 1 - index } else { index };
        let ends = [nodes[first as usize], nodes[first as usize + 1]];
        let place = |end: usize| self.rotation.apply(ends[end].point) + self.shift;
        let is_flipped = self.is_mirrored != self.is_reversed;
        let bulge = if is_flipped { ends[1].bulge.wrapping_neg() } else { ends[1].bulge };
        let from = usize::from(self.is_reversed);
        Edge::new(place(from), place(1 - from), bulge)
    }

    /// An edge of a contour that has passed the survey.
    pub fn edge(&self, scene: &Scene, index: u32) -> Edge {
        self.try_edge(scene, index).unwrap_or_default()
    }
}
