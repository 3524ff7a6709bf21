//! Makes a valid polygon of rings that touch, cross or double back.

use tightnest_core::boolean::Operation;
use tightnest_core::geometry::Point;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::Rings;

/// An outline and its holes, all anticlockwise.
pub struct Region {
    pub outer: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
}

impl Region {
    /// The rings with the material on their left.
    pub fn oriented_rings(&self) -> impl Iterator<Item = Vec<Point>> {
        let holes = self.holes.iter().map(|hole| hole.iter().rev().copied().collect());
        std::iter::once(self.outer.clone()).chain(holes)
    }

    fn area(&self) -> Result<Rings> {
        let outer = enclosed_by(&self.outer)?;
        let holes = self.holes.iter().map(|hole| {
            let hole = enclosed_by(hole)?;
            let inside = hole.combined(Operation::Intersection, &outer)?;
            if inside.is_empty() && !hole.is_empty() {
                return Err(Diagnostic::new(
                    Kind::BadShape,
                    "has a hole that lies outside its outline",
                )
                .help("move the hole, or make it a polygon of its own in a multi_polygon"));
            }
            Ok(hole)
        });
        let holes = together(&holes.collect::<Result<Vec<_>>>()?);
        outer.combined(Operation::Difference, &holes)
    }
}

/// All that any outline encloses, less what its holes enclose.
pub fn repair(regions: &[Region]) -> Result<Rings> {
    let areas = together(&regions.iter().map(Region::area).collect::<Result<Vec<_>>>()?);
    areas.filled()
}

fn enclosed_by(ring: &[Point]) -> Result<Rings> {
    Rings::from_iter([ring.to_vec()]).filled()
}

/// The rings of valid polygons wind the same way, so non-zero filling reads them as their union.
fn together(areas: &[Rings]) -> Rings {
    areas.iter().flat_map(|area| area.polygon().rings()).map(<[Point]>::to_vec).collect()
}
