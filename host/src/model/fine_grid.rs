//! The finest decimal grid on which the core's Booleans can take a box, and areas on it.

use tightnest_core::geometry::{Point, Polygon as GridPolygon};

use super::{Bounds, Path, Polygon, Ring, Rings, Role, Vector};
use crate::diagnostic::Result;

pub struct FineGrid {
    /// In steps.
    centre: Vector,
    pub steps_per_unit: f64,
}

impl FineGrid {
    /// How far the chords that stand for a curve here stray from it, in millimetres.
    pub const SAG: f64 = 0.001;

    pub fn new(bounds: Bounds) -> Self {
        let mut steps_per_unit = 1e6;
        while bounds.size().reach() * steps_per_unit > f64::from(tightnest_core::MAX_COORD) {
            steps_per_unit /= 10.0;
        }
        Self { centre: (bounds.centre() * steps_per_unit).map(f64::round), steps_per_unit }
    }

    /// With room for a border round the paths.
    pub fn around(paths: &[Path], border: f64) -> Self {
        let corners = paths.iter().map(Path::bounds).flat_map(|bounds| [bounds.min, bounds.max]);
        Self::new(Bounds::around(corners).grown(border))
    }

    pub fn rings(&self, rings: &[Ring]) -> Rings {
        let snap = |&at: &Vector| {
            let Vector(x, y) = (at * self.steps_per_unit).map(f64::round) - self.centre;
            Point::new(x as i32, y as i32)
        };
        rings.iter().filter(|ring| ring.len() > 2).map(|ring| ring.iter().map(snap)).collect()
    }

    pub fn ring(&self, points: &[Point]) -> Ring {
        let steps = points.iter().map(|point| Vector(point.x.into(), point.y.into()) + self.centre);
        steps.map(|steps| steps.map(|part| part / self.steps_per_unit)).collect()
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

    /// Gives each hole to the smallest outline round it. The smallest outline comes first.
    pub fn polygons(&self, area: &Rings) -> Vec<Polygon> {
        let size = |ring: &[Point]| GridPolygon::new(ring).doubled_area();
        let (mut outlines, holes): (Vec<_>, Vec<_>) =
            area.polygon().rings().partition(|r| size(r) > 0);
        outlines.sort_by_key(|ring| size(ring));
        let solid = |ring: &&[Point]| Polygon { outer: self.ring(ring), inner: Vec::new() };
        let mut polygons: Vec<_> = outlines.iter().map(solid).collect();
        for hole in holes {
            let filled: Vec<_> = hole.iter().rev().copied().collect();
            let owner = outlines.iter().position(|&outline| {
                outlines.len() == 1
                    || size(outline) > size(&filled)
                        && GridPolygon::new(outline).overlaps(&GridPolygon::new(&filled))
            });
            owner.into_iter().for_each(|owner| polygons[owner].inner.push(self.ring(hole)));
        }
        polygons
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
