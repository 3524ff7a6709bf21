//! Makes a valid polygon of rings that touch, cross or double back.

use tightnest_core::boolean::{BooleanError, Operation, combine};
use tightnest_core::geometry::{Point, Polygon};

use super::outline::Rings;
use crate::failure::{Failure, Result};

const FIRST_MEMORY: usize = 1 << 16;
/// Only a scribble with millions of crossings needs more.
const MOST_MEMORY: usize = 1 << 26;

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
            let inside = area_of(Operation::Intersection, hole.polygon(), outer.polygon())?;
            if inside.is_empty() && !hole.is_empty() {
                return Err(Failure::input("has a hole that lies outside its outline")
                    .help("move the hole, or make it a polygon of its own in a multi_polygon"));
            }
            Ok(hole)
        });
        let holes = together(&holes.collect::<Result<Vec<_>>>()?);
        area_of(Operation::Difference, outer.polygon(), holes.polygon())
    }
}

/// All that any outline encloses, less what its holes enclose.
pub fn repair(regions: &[Region]) -> Result<Rings> {
    let areas = together(&regions.iter().map(Region::area).collect::<Result<Vec<_>>>()?);
    area_of(Operation::Union, areas.polygon(), Polygon::default())
}

fn enclosed_by(ring: &[Point]) -> Result<Rings> {
    area_of(Operation::Union, Polygon::new(ring), Polygon::default())
}

/// The rings of valid polygons wind the same way, so non-zero filling reads them as their union.
fn together(areas: &[Rings]) -> Rings {
    areas.iter().flat_map(|area| area.polygon().rings()).map(<[Point]>::to_vec).collect()
}

fn area_of(operation: Operation, subject: Polygon, clip: Polygon) -> Result<Rings> {
    let mut bytes = FIRST_MEMORY;
    loop {
        match combine(operation, subject, clip, &mut vec![0; bytes]) {
            Ok(region) => return Ok(region.polygon().rings().map(<[Point]>::to_vec).collect()),
            Err(BooleanError::OutOfMemory(_)) if bytes < MOST_MEMORY => bytes *= 4,
            Err(_) => {
                return Err(Failure::input(
                    "has an outline that crosses itself too often to repair",
                )
                .help("check that its points are listed in order"));
            }
        }
    }
}
