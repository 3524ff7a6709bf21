//! A closed path, ready to say what lies inside it.

use std::cell::OnceCell;

use super::NEAR;
use super::index::Index;
use crate::diagnostic::Result;
use crate::model::{Bounds, Curve, Path, Segment, Vector, crossing, winding};

/// How far the chords that stand for a curve here may stray from it.
pub const FINE: f64 = 0.01;

pub struct Ring {
    /// Anticlockwise.
    pub path: Path,
    pub area: f64,
    pub bounds: Bounds,
    /// With the first repeated at the end.
    pub points: Vec<Vector>,
    chords: OnceCell<Index>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Inside,
    On,
    Outside,
}

/// Whether a loop is more than a line that goes there and back.
pub fn encloses_area(area: f64, length: f64) -> bool {
    area > length * NEAR / 4.0
}

impl Ring {
    pub fn new(path: Path) -> Self {
        let area = path.area();
        let path = if area < 0.0 { path.reversed() } else { path };
        let (bounds, points) = (path.bounds(), path.flattened(FINE));
        Self { path, area: area.abs(), bounds, points, chords: OnceCell::new() }
    }

    /// That of a strip with its area and perimeter.
    pub fn width(&self) -> f64 {
        2.0 * self.area / self.path.length()
    }

    /// The shares of a line's length at which the ring crosses it.
    pub fn crossings(&self, line: [Vector; 2]) -> Result<impl Iterator<Item = f64>> {
        let curve = Curve { from: line[0], segment: Segment::Line(line[1]) };
        let found = self.chords().along(&curve, FINE)?.into_iter();
        Ok(found.filter_map(move |n| crossing(line, [self.points[n], self.points[n + 1]])))
    }

    pub fn chords_meeting(&self, area: Bounds) -> Result<impl Iterator<Item = [Vector; 2]>> {
        let found = self.chords().meeting(area)?;
        Ok(found.into_iter().map(|n| [self.points[n], self.points[n + 1]]))
    }

    pub fn chords(&self) -> &Index {
        let boxes = self.points.windows(2).map(|chord| Bounds::around(chord.iter().copied()));
        self.chords.get_or_init(|| Index::new(boxes))
    }

    pub fn is_within(&self, reach: f64, point: Vector) -> Result<bool> {
        let mut chords = self.chords_meeting(Bounds { min: point, max: point }.grown(reach))?;
        Ok(chords.any(|[from, to]| point.distance_to_line(from, to) <= reach))
    }

    /// Whether a ring that does not cross this one lies inside it.
    pub fn holds(&self, other: &Self) -> Result<bool> {
        for chord in other.points.windows(2) {
            match self.side(chord[0].towards(chord[1], 0.5))? {
                Side::On => {}
                side => return Ok(side == Side::Inside),
            }
        }
        Ok(false)
    }

    pub fn side(&self, point: Vector) -> Result<Side> {
        if !self.bounds.grown(NEAR).holds(point) {
            return Ok(Side::Outside);
        }
        if self.is_within(NEAR, point)? {
            return Ok(Side::On);
        }
        // A ray across the narrow way of a long part meets the fewest chords.
        let is_wide = self.bounds.size().0 > self.bounds.size().1;
        let level = |Vector(x, y)| if is_wide { Vector(y, x) } else { Vector(x, y) };
        let end = level(Vector(level(self.bounds.max).0, level(point).1));
        let chords = self.chords_meeting(Bounds::around([point, end].into_iter()))?;
        let turns = winding(level(point), chords.map(|chord| chord.map(level)));
        Ok(if turns == 0 { Side::Outside } else { Side::Inside })
    }
}
