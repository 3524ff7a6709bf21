//! A part's outline, mirrored and turned as the verifier does it.

use tightnest_core::Placement;
use tightnest_core::geometry::{Point, Polygon, Rect};

use crate::grid::GridJob;
use crate::model::Rings;

/// About the part's own origin.
pub struct Figure {
    pub outline: Rings,
    pub bounds: Rect,
    /// With its holes filled, if other parts must stay out of them.
    solid: Option<Rings>,
}

impl Figure {
    pub fn new(job: &GridJob, placed: &Placement) -> Self {
        let drawn = job.parts[placed.part() as usize].outline.polygon();
        let mut points = drawn.points().to_vec();
        let turned = placed.rotation().place(drawn, Point::default(), &mut points);
        Self {
            outline: turned.rings().map(|ring| ring.iter().copied()).collect(),
            bounds: Rect::around(turned.points().iter().copied()),
            solid: (job.source.parts_in_holes == Some(false)).then(|| filled(turned)),
        }
    }

    /// What other parts keep their spacing from.
    pub fn body(&self) -> Polygon<'_> {
        self.solid.as_ref().unwrap_or(&self.outline).polygon()
    }
}

/// Without its holes, and the islands in them.
fn filled(outline: Polygon) -> Rings {
    let outer: Vec<_> =
        outline.rings().map(Polygon::new).filter(|it| it.doubled_area() > 0).collect();
    let is_island = |own: &Polygon| {
        outer.iter().any(|other| other.doubled_area() > own.doubled_area() && other.overlaps(own))
    };
    outer.iter().filter(|it| !is_island(it)).map(|it| it.points().iter().copied()).collect()
}
