//! Areas in the job's units, combined by the core's Booleans on a fine grid.

use tightnest_core::boolean::Operation;
use tightnest_core::geometry::{Point, Polygon as GridPolygon};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Bounds, Polygon, Ring, Rings, Shape, Vector};
use crate::output::precision::Precision;

/// The sheet's longer side is at most ten to this power of grid steps.
const DIGITS: u8 = 8;
const FIRST_MEMORY: usize = 1 << 20;
const MOST_MEMORY: usize = 1 << 30;

/// Outlines run anticlockwise and holes clockwise. What any outline covers is inside.
pub struct Area {
    origin: Vector,
    step: f64,
    rings: Vec<Vec<Point>>,
}

impl Area {
    pub fn of_shape(shape: &Shape, sheet: Bounds) -> Self {
        let step = libm::exp10(libm::log10(sheet.size().reach()).ceil() - f64::from(DIGITS));
        let origin = sheet.min.map(|part| (part / step).round() * step);
        let mut area = Self { origin, step, rings: Vec::new() };
        for polygon in shape.polygons().iter() {
            for (index, ring) in polygon.rings().enumerate() {
                let mut ring = area.on_grid(ring);
                if (size(&ring) > 0) != (index == 0) {
                    ring.reverse();
                }
                area.rings.push(ring);
            }
        }
        area
    }

    /// Other rings on the same grid.
    pub fn with_rings(&self, rings: &[Ring]) -> Self {
        Self { rings: rings.iter().map(|ring| self.on_grid(ring)).collect(), ..*self }
    }

    pub fn step(&self) -> f64 {
        self.step
    }

    pub fn edges(&self) -> impl Iterator<Item = [Vector; 2]> {
        let edges = self.rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        edges.map(|(from, to)| [from, to].map(|&end| self.in_units(end)))
    }

    pub fn without(&self, other: &Self) -> Result<Self> {
        self.combined(Operation::Difference, other)
    }

    pub fn united(&self, other: &Self) -> Result<Self> {
        self.combined(Operation::Union, other)
    }

    pub fn within(&self, other: &Self) -> Result<Self> {
        self.combined(Operation::Intersection, other)
    }

    /// The piece with the largest outline, which therefore lies in no hole.
    pub fn largest_piece(&self) -> Result<Option<Self>> {
        let outline = self.rings.iter().max_by_key(|ring| size(ring)).filter(|ring| size(ring) > 0);
        let Some(outline) = outline else { return Ok(None) };
        let holes = self.rings.iter().filter(|ring| size(ring) < 0).cloned();
        let piece = Self { rings: vec![outline.clone()], ..*self };
        piece.without(&Self { rings: holes.collect(), ..*self }).map(Some)
    }

    /// The largest first.
    pub fn pieces(&self) -> Result<Vec<Polygon>> {
        let mut rest = Self { rings: self.rings.clone(), ..*self };
        let mut pieces = Vec::new();
        for _ in 0..self.rings.len() {
            let Some(piece) = rest.largest_piece()? else { break };
            let (mut outer, inner): (Vec<_>, Vec<_>) =
                piece.rings.iter().partition(|r| size(r) > 0);
            outer.sort_by_key(|ring| size(ring));
            let Some(outer) = outer.pop() else { break };
            let inner = inner.into_iter().map(|hole| self.corners(hole)).collect();
            pieces.push(Polygon { outer: self.corners(outer), inner });
            rest = rest.without(&piece)?;
        }
        Ok(pieces)
    }

    /// The ring without the points at which it goes straight on.
    fn corners(&self, ring: &[Point]) -> Ring {
        let point = |index: usize| ring[index % ring.len()];
        let turns = (0..ring.len()).filter(|&at| size(&[at, at + 1, at + 2].map(point)) != 0);
        let precision = Precision::new(0, self.step * 0.5);
        turns.map(|at| self.in_units(point(at + 1)).map(|part| precision.round(part))).collect()
    }

    fn combined(&self, operation: Operation, other: &Self) -> Result<Self> {
        let [subject, clip] = [self, other].map(|area| Rings::from_iter(area.rings.clone()));
        let region = (subject.combined_within(FIRST_MEMORY..=MOST_MEMORY, operation, &clip))
            .map_err(|error| {
                Diagnostic::new(Kind::Internal, format!("no offcut was found: {error}"))
            })?;
        Ok(Self { rings: region.polygon().rings().map(Vec::from).collect(), ..*self })
    }

    fn on_grid(&self, ring: &[Vector]) -> Vec<Point> {
        let steps =
            ring.iter().map(|&point| (point - self.origin).map(|part| (part / self.step).round()));
        steps.map(|Vector(x, y)| Point::new(x as i32, y as i32)).collect()
    }

    fn in_units(&self, point: Point) -> Vector {
        self.origin + Vector(point.x.into(), point.y.into()) * self.step
    }
}

/// Positive for an outline.
fn size(ring: &[Point]) -> i128 {
    GridPolygon::new(ring).doubled_area()
}
