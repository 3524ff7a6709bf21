//! Polygons on a grid, and the core's Booleans on them.

use std::ops::RangeInclusive;

use tightnest_core::boolean::{BooleanError, FillRule, Operand, Operation, combine};
use tightnest_core::geometry::{Point, Polygon};

use crate::diagnostic::{Diagnostic, Kind, Result};

const FIRST_MEMORY: usize = 1 << 16;
/// Only a scribble with millions of crossings needs more.
const MOST_MEMORY: usize = 1 << 26;

/// Rings that own their points, with the material on the left of every edge.
#[derive(Clone, Debug, Default)]
pub struct Rings {
    points: Vec<Point>,
    ends: Vec<u32>,
}

impl Rings {
    pub fn polygon(&self) -> Polygon<'_> {
        Polygon::with_rings(&self.points, &self.ends)
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// Each outline of a valid polygon, followed by its holes. The smallest outline comes first.
    pub fn pieces(&self) -> Vec<Vec<&[Point]>> {
        let sized = self.polygon().rings().map(|ring| (Polygon::new(ring).doubled_area(), ring));
        let (mut outlines, holes): (Vec<_>, Vec<_>) = sized.partition(|&(size, _)| size > 0);
        outlines.sort_by_key(|&(size, _)| size);
        let mut pieces: Vec<_> = outlines.iter().map(|&(_, outline)| vec![outline]).collect();
        for (hole_size, hole) in holes {
            let filled: Vec<_> = hole.iter().rev().copied().collect();
            let owner = outlines.iter().position(|&(size, outline)| {
                outlines.len() == 1
                    || size > -hole_size && Polygon::new(outline).overlaps(&Polygon::new(&filled))
            });
            owner.into_iter().for_each(|owner| pieces[owner].push(hole));
        }
        pieces
    }

    /// The valid polygon of all that the rings wind round.
    pub fn filled(&self) -> Result<Self> {
        self.combined(Operation::Union, &Self::default())
    }

    /// The same for what they wind round anticlockwise.
    pub fn positive(&self) -> Result<Self> {
        let subject = Operand::filled(self.polygon(), FillRule::Positive);
        within(FIRST_MEMORY..=MOST_MEMORY, Operation::Union, subject, Operand::default())
            .map_err(too_tangled)
    }

    pub fn combined(&self, operation: Operation, clip: &Self) -> Result<Self> {
        self.combined_within(FIRST_MEMORY..=MOST_MEMORY, operation, clip).map_err(too_tangled)
    }

    pub fn combined_within(
        &self,
        memory: RangeInclusive<usize>,
        operation: Operation,
        clip: &Self,
    ) -> Result<Self, BooleanError> {
        within(memory, operation, self.polygon().into(), clip.polygon().into())
    }
}

/// Tries again with more bytes of `memory` for as long as they run out.
fn within(
    memory: RangeInclusive<usize>,
    operation: Operation,
    subject: Operand,
    clip: Operand,
) -> Result<Rings, BooleanError> {
    let (mut bytes, most) = memory.into_inner();
    loop {
        match combine(operation, subject, clip, &mut vec![0; bytes]) {
            Ok(region) => return Ok(region.polygon().rings().map(<[Point]>::to_vec).collect()),
            Err(BooleanError::OutOfMemory(_)) if bytes < most => bytes *= 4,
            Err(error) => return Err(error),
        }
    }
}

fn too_tangled(_: BooleanError) -> Diagnostic {
    Diagnostic::new(Kind::BadShape, "has an outline that crosses itself too often to repair")
        .help("check that its points are listed in order")
}

impl<R: IntoIterator<Item = Point>> FromIterator<R> for Rings {
    fn from_iter<I: IntoIterator<Item = R>>(source: I) -> Self {
        let mut rings = Self::default();
        for ring in source {
            rings.points.extend(ring);
            rings.ends.push(rings.points.len() as u32);
        }
        rings
    }
}
