//! How much of each part's outline the search keeps.

use super::obstacles::hazards;
use crate::geometry::{Point, Polygon};
use crate::job::Job;

/// A more detailed outline is simplified outward to this many points.
const MOST_POINTS: usize = 64;
/// And to so many more for each of its first holes that could take a part.
const POINTS_PER_HOLE: usize = 32;
const MOST_HOLES_WITH_POINTS: usize = 2;
/// An outline that cannot be used at all is replaced by its box.
const BOX_POINTS: usize = 4;
/// The mean area of a copy, over the area that dropping one point may add.
const COARSE_DIVISOR: i64 = 80;
const MEDIUM_DIVISOR: i64 = 5_000;

/// A search with many tables to build starts on coarse outlines, and refines them as it goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fineness {
    /// Fills small notches, and leaves gaps between curved parts that can be seen.
    Coarse,
    /// Adds very little area, but drops many points of a smooth curve.
    Medium,
    Full,
}

impl Fineness {
    pub(super) fn finer(self) -> Self {
        if self == Self::Coarse { Self::Medium } else { Self::Full }
    }

    /// The area that dropping one point may add, given the mean area of a copy.
    pub(super) fn tolerance(self, mean_area: i64) -> i64 {
        match self {
            Self::Coarse => mean_area / COARSE_DIVISOR,
            Self::Medium => mean_area / MEDIUM_DIVISOR,
            Self::Full => 0,
        }
    }
}

/// The least that a hole must measure to take any part of the job, with the spacing around it.
#[derive(Clone, Copy)]
pub(crate) struct Detail {
    doubled_area: u64,
    length: u64,
    thickness: u64,
}

fn diagonal(size: Point) -> u64 {
    size.squared_length().isqrt() + 1
}

impl Detail {
    pub fn new(job: &Job<'_>) -> Self {
        let mut least = Self { doubled_area: u64::MAX, length: u64::MAX, thickness: u64::MAX };
        let spacing = job.spacing() as u64;
        for (_, part) in job.wanted_parts().filter(|_| job.allows_parts_in_holes()) {
            let (area, size) = (part.doubled_area(), part.bounds().size());
            let length = size.x.max(size.y) as u64;
            // Only a part in one piece has a rim that runs its whole length and back.
            let rim = if part.outline().rings().nth(1).is_none() { 2 * length } else { 0 };
            least.doubled_area = least.doubled_area.min(area.saturating_add(2 * rim * spacing));
            least.length = least.length.min(length + 2 * spacing);
            least.thickness = least.thickness.min(area / 2 / diagonal(size) + 2 * spacing);
        }
        least
    }

    /// Whether a ring is no hole, or one that could take a part.
    pub fn keeps(&self, ring: &[Point]) -> bool {
        let area = Polygon::new(ring).doubled_area();
        if area >= 0 || -area < i128::from(self.doubled_area) {
            return area >= 0;
        }
        let size = Polygon::new(ring).bounds().size();
        diagonal(size) >= self.length && size.x.min(size.y) as u64 >= self.thickness
    }

    /// The points that the shapes of a part may have.
    pub fn point_room(&self, outline: Polygon<'_>) -> usize {
        self.points_and_room(outline).1
    }

    pub fn simplifies(&self, outline: Polygon<'_>) -> bool {
        let (points, room) = self.points_and_room(outline);
        points > room
    }

    fn points_and_room(&self, outline: Polygon<'_>) -> (usize, usize) {
        let (mut points, mut rings) = (0, 0usize);
        for ring in outline.rings().filter(|ring| self.keeps(ring)) {
            (points, rings) = (points + ring.len(), rings + 1);
        }
        let holes = rings.saturating_sub(1).min(MOST_HOLES_WITH_POINTS);
        (points, points.clamp(BOX_POINTS, MOST_POINTS + POINTS_PER_HOLE * holes))
    }
}

/// Whether an outline is simplified, or has a hole that could take a part.
pub(crate) fn may_miss_places(job: &Job<'_>) -> bool {
    let detail = Detail::new(job);
    let has_hole = |outline: Polygon<'_>| {
        outline.rings().any(|ring| Polygon::new(ring).doubled_area() < 0 && detail.keeps(ring))
    };
    let mut outlines = job.wanted_parts().map(|(_, part)| part.outline());
    outlines.any(|outline| detail.simplifies(outline) || has_hole(outline))
        || hazards(job).any(|hazard| hazard.is_simplified())
}
