//! The four ways to write a part's shape.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Bounds, Rotation, Vector};

/// A closed ring, in either direction, with or without its first point repeated.
pub type Ring = Vec<Vector>;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case", deny_unknown_fields)]
#[serde(expecting = "a shape with a `type` and `data`")]
pub enum Shape {
    SimplePolygon(Ring),
    Polygon(Polygon),
    MultiPolygon(Vec<Polygon>),
    Rectangle(Rectangle),
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a polygon with `outer` and perhaps `inner`")]
pub struct Polygon {
    pub outer: Ring,
    #[serde(default)]
    pub inner: Vec<Ring>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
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

    pub fn points(&self) -> Vec<Vector> {
        self.polygons().iter().flat_map(Polygon::rings).flatten().copied().collect()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.points().into_iter())
    }

    /// How high the shape stands when it is turned by `degrees`.
    pub fn height_at(&self, degrees: f64) -> f64 {
        let rotation = Rotation::degrees(degrees);
        Bounds::around(self.points().into_iter().map(|point| rotation.apply(point))).size().1
    }
}

impl Polygon {
    /// The outline, then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &Ring> {
        std::iter::once(&self.outer).chain(&self.inner)
    }
}
