//! The four ways to write the shape of a part or a sheet.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Bounds, Path, Role, Vector};

/// A closed ring, in either direction, with or without its first point repeated.
pub type Ring = Vec<Vector>;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case", deny_unknown_fields)]
#[serde(expecting = "a shape with a `type` and `data`")]
pub enum Shape {
    SimplePolygon(Ring),
    Polygon(Polygon),
    MultiPolygon(Vec<Polygon>),
    Rectangle(Rectangle),
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a polygon with `outer` and perhaps `inner`")]
pub struct Polygon {
    pub outer: Ring,
    #[serde(default)]
    pub inner: Vec<Ring>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a rectangle with `width` and `height`")]
pub struct Rectangle {
    #[serde(default)]
    x_min: f64,
    #[serde(default)]
    y_min: f64,
    width: f64,
    height: f64,
}

impl Shape {
    /// A rectangle that starts at the origin.
    pub fn rectangle(width: f64, height: f64) -> Self {
        Self::Rectangle(Rectangle { x_min: 0.0, y_min: 0.0, width, height })
    }

    /// The shape in its most general form.
    pub fn polygons(&self) -> Cow<'_, [Polygon]> {
        let solid = |outer| Cow::Owned(vec![Polygon { outer, inner: Vec::new() }]);
        match self {
            Self::SimplePolygon(ring) => solid(ring.clone()),
            Self::Polygon(polygon) => Cow::Borrowed(std::slice::from_ref(polygon)),
            Self::MultiPolygon(polygons) => Cow::Borrowed(polygons),
            &Self::Rectangle(Rectangle { x_min: x, y_min: y, width, height }) => {
                let (right, top) = (x + width, y + height);
                solid(vec![Vector(x, y), Vector(right, y), Vector(right, top), Vector(x, top)])
            }
        }
    }

    /// Each outline, followed by its holes.
    pub fn paths(&self) -> Vec<Path> {
        let polygons = self.polygons();
        let rings = polygons.iter().flat_map(|polygon| {
            let roles = std::iter::once(Role::Outline).chain(std::iter::repeat(Role::Hole));
            roles.zip(polygon.rings())
        });
        rings.filter_map(|(role, ring)| Path::around(role, ring)).collect()
    }

    pub fn points(&self) -> Vec<Vector> {
        self.polygons().iter().flat_map(Polygon::rings).flatten().copied().collect()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.points().into_iter())
    }

    /// The shape under a map that keeps the axes.
    pub fn mapped(&self, map: impl Fn(Vector) -> Vector) -> Self {
        let ring = |ring: &Ring| ring.iter().copied().map(&map).collect();
        let polygon = |Polygon { outer, inner }: &Polygon| Polygon {
            outer: ring(outer),
            inner: inner.iter().map(ring).collect(),
        };
        match self {
            Self::SimplePolygon(outer) => Self::SimplePolygon(ring(outer)),
            Self::Polygon(only) => Self::Polygon(polygon(only)),
            Self::MultiPolygon(all) => Self::MultiPolygon(all.iter().map(polygon).collect()),
            Self::Rectangle(_) => {
                let Bounds { min, max } = self.bounds();
                let (Vector(x_min, y_min), Vector(width, height)) = (map(min), map(max) - map(min));
                Self::Rectangle(Rectangle { x_min, y_min, width, height })
            }
        }
    }

    /// Whether it is all of its box, however it is written.
    pub fn is_rectangle(&self) -> bool {
        let (polygons, Bounds { min, max }) = (self.polygons(), self.bounds());
        let [Polygon { outer, inner }] = &polygons[..] else { return false };
        let mut edges = outer.iter().zip(outer.iter().cycle().skip(1));
        inner.is_empty()
            && edges.all(|(from, to)| {
                (from.0 == to.0 && [min.0, max.0].contains(&to.0))
                    || (from.1 == to.1 && [min.1, max.1].contains(&to.1))
            })
    }
}

impl Polygon {
    /// From the outline, then the holes.
    pub fn of_rings(mut rings: impl Iterator<Item = Ring>) -> Self {
        Self { outer: rings.next().unwrap_or_default(), inner: rings.collect() }
    }

    /// The outline, then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &Ring> {
        std::iter::once(&self.outer).chain(&self.inner)
    }
}
