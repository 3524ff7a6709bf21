//! A grid about a centre, fine enough for the core's Booleans to stand for true curves.

use tightnest_core::geometry::Point;

use super::{Bounds, Grid, Path, Polygon, Ring, Rings, Role, Vector, point, vector};
use crate::diagnostic::Result;

#[derive(Clone, Copy)]
pub struct FineGrid {
    pub grid: Grid,
    /// In steps.
    centre: Vector,
}

impl FineGrid {
    /// How far the chords that stand for a curve here stray from it, in millimetres.
    pub const SAG: f64 = 0.001;

    /// The finest that holds a box.
    pub fn new(bounds: Bounds) -> Self {
        let mut grid = Grid::decimal(6);
        while grid.steps(bounds.size().reach()) > f64::from(tightnest_core::MAX_COORD) {
            grid.decimals -= 1;
        }
        Self::about(bounds.centre(), grid)
    }

    /// With room for a border round the paths.
    pub fn around(paths: &[Path], border: f64) -> Self {
        Self::new(Bounds::of_paths(paths).grown(border))
    }

    pub fn about(centre: Vector, grid: Grid) -> Self {
        Self { grid, centre: centre.map(|units| grid.steps(units).round()) }
    }

    pub fn step(&self) -> f64 {
        self.grid.step()
    }

    pub fn point(&self, at: Vector) -> Point {
        point(at.map(|units| self.grid.steps(units).round()) - self.centre)
    }

    pub fn vector(&self, at: Point) -> Vector {
        (vector(at) + self.centre).map(|steps| self.grid.units(steps))
    }

    pub fn rings(&self, rings: &[Ring]) -> Rings {
        let rings = rings.iter().filter(|ring| ring.len() > 2);
        rings.map(|ring| ring.iter().map(|&at| self.point(at))).collect()
    }

    pub fn ring(&self, points: &[Point]) -> Ring {
        points.iter().map(|&at| self.vector(at)).collect()
    }

    /// The rings of what more outlines than holes wind round, with that on their left. Each path
    /// may cross itself and the others.
    pub fn material(&self, rims: &[Path]) -> Result<Vec<Ring>> {
        self.with_rims(&[], rims)
    }

    /// The same, with the rings of other material counted as outlines.
    pub fn with_rims(&self, solid: &[Ring], rims: &[Path]) -> Result<Vec<Ring>> {
        let mut rings: Vec<_> =
            self.rings(solid).polygon().rings().map(<[Point]>::to_vec).collect();
        for rim in rims {
            let area = self.rings(&[rim.flattened(Self::SAG)]).filled()?;
            for mut ring in area.polygon().rings().map(<[Point]>::to_vec) {
                if rim.role == Role::Hole {
                    ring.reverse();
                }
                rings.push(ring);
            }
        }
        self.positive(&rings.into_iter().collect())
    }

    /// The area on the left of rings, with its rim moved outward, or inward if that is negative.
    pub fn grown(&self, rings: &[Ring], by: f64) -> Result<Vec<Ring>> {
        let moved: Vec<_> = rings.iter().map(|ring| moved(ring, by)).collect();
        self.positive(&self.rings(&moved))
    }

    fn positive(&self, rings: &Rings) -> Result<Vec<Ring>> {
        Ok(rings.positive()?.polygon().rings().map(|ring| self.ring(ring)).collect())
    }

    /// The smallest outline comes first.
    pub fn polygons(&self, area: &Rings) -> Vec<Polygon> {
        let pieces = area.pieces().into_iter();
        pieces
            .map(|piece| Polygon::of_rings(piece.into_iter().map(|ring| self.ring(ring))))
            .collect()
    }
}

/// A ring that winds as this one does, and once more round the strip that each side sweeps on its
/// way to the right and round the fan at each corner. No feature is too small for that to hold.
fn moved(ring: &Ring, by: f64) -> Ring {
    let step = (8.0 * FineGrid::SAG / by.abs()).sqrt().min(1.0);
    let mut points = Vec::new();
    for (number, &corner) in ring.iter().enumerate() {
        let before = corner - ring[(number + ring.len() - 1) % ring.len()];
        let after = ring[(number + 1) % ring.len()] - corner;
        let [first, last] = [before, after].map(|side| side.unit().left() * -by);
        let (sin, cos) = (before.unit().cross(after.unit()), before.unit().dot(after.unit()));
        if sin * by > 0.0 || sin == 0.0 && cos < 0.0 {
            let turn = Vector(cos, sin.abs()).angle();
            let steps = (turn / step).ceil();
            points.extend((0..=steps as u32).map(|n| {
                let way = Vector::at_angle(turn.copysign(by) * f64::from(n) / steps);
                corner + first * way.0 + first.left() * way.1
            }));
        } else if number > 0 && cos > 0.0 && (sin * by).abs() <= before.length().min(after.length())
        {
            // This leaves out what both strips cover, and spares crossings. One corner keeps it,
            // for the points that all the strips cover.
            points.push(corner + (first + last) * (1.0 / (1.0 + cos)));
        } else {
            points.extend([corner + first, corner, corner + last]);
        }
    }
    points
}
