//! The true curves of a part, which are what the machine cuts.

use serde::{Deserialize, Serialize};
use tightnest_parts::conventions::own::LABELS_LAYER;

use super::{Bounds, Curve, Source, Vector};

/// One connected run of curves, in its item's own coordinates.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a path with `role`, `start` and `segments`")]
pub struct Path {
    pub role: Role,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<String>,
    /// Red, green and blue.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colour: Option<[u8; 3]>,
    /// Of a pocket, from the top face, if it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<f64>,
    /// Of engraved text: two points of the line about which a mirrored copy has it flipped back.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flip_axis: Option<[Vector; 2]>,
    /// Engraved loops of a part that share this number are the edges of one filled area.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill: Option<u32>,
    pub start: Vector,
    /// A closed path's last segment ends exactly at `start`.
    pub segments: Vec<Segment>,
    #[serde(skip)]
    pub source: Source,
}

/// What the machine does with a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// A closed cut with the part inside it.
    Outline,
    /// A closed cut with the part outside it.
    Hole,
    /// A cut along the line itself, such as the slit of a living hinge.
    Slit,
    /// A mark on the surface.
    Engrave,
    /// A recess or blind hole within the loop, or a groove along an open line. It is not cut through.
    Pocket,
}

/// A curve from the end of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Segment {
    Line(Vector),
    /// The bulge is the tangent of a quarter of the sweep, and is positive anticlockwise.
    Arc {
        to: Vector,
        bulge: f64,
    },
    /// A Bézier curve: two control points, then the end.
    Cubic([Vector; 3]),
}

impl Path {
    /// With no layer, colour or depth.
    pub fn new(role: Role, start: Vector, segments: Vec<Segment>) -> Self {
        Self {
            role,
            layer: None,
            colour: None,
            depth: None,
            flip_axis: None,
            fill: None,
            start,
            segments,
            source: Source::default(),
        }
    }

    /// The closed path through a ring's points, if it has any.
    pub fn around(role: Role, ring: &[Vector]) -> Option<Self> {
        let mut corners: Vec<_> = ring.iter().chain(ring.first()).copied().collect();
        corners.dedup();
        let (&start, rest) = corners.split_first()?;
        let segments = rest.iter().copied().map(Segment::Line).collect();
        Some(Self::new(role, start, segments))
    }

    pub fn end(&self) -> Vector {
        self.segments.last().map_or(self.start, Segment::end)
    }

    /// Whether it is an outline or a hole, and so bounds its part.
    pub fn is_edge(&self) -> bool {
        matches!(self.role, Role::Outline | Role::Hole)
    }

    pub fn is_closed(&self) -> bool {
        !self.segments.is_empty() && self.end() == self.start
    }

    /// Each segment with the point at which it starts.
    pub fn spans(&self) -> impl Iterator<Item = (Vector, Segment)> {
        let starts = std::iter::once(self.start).chain(self.segments.iter().map(Segment::end));
        starts.zip(self.segments.iter().copied())
    }

    pub fn curves(&self) -> impl Iterator<Item = Curve> {
        self.spans().map(|(from, segment)| Curve { from, segment })
    }

    /// Other segments with the same role, layer, colour and depth.
    pub fn redrawn(&self, start: Vector, segments: Vec<Segment>) -> Self {
        Self { start, segments, layer: self.layer.clone(), ..*self }
    }

    pub fn reversed(&self) -> Self {
        let mut segments: Vec<_> = self.curves().map(|curve| curve.reversed().segment).collect();
        segments.reverse();
        self.redrawn(self.end(), segments)
    }

    pub fn length(&self) -> f64 {
        self.curves().map(|curve| curve.length()).sum()
    }

    /// What a closed path encloses: positive if it runs anticlockwise.
    pub fn area(&self) -> f64 {
        self.curves().map(|curve| curve.area_about(self.start)).sum()
    }

    pub fn bounds(&self) -> Bounds {
        let corners = self.curves().map(|curve| curve.bounds()).flat_map(|b| [b.min, b.max]);
        Bounds::around(std::iter::once(self.start).chain(corners))
    }

    /// Points on the path, with both ends, whose chords stay within `tolerance` of it.
    pub fn flattened(&self, tolerance: f64) -> Vec<Vector> {
        let rest = self.curves().flat_map(|curve| curve.flattened(tolerance));
        std::iter::once(self.start).chain(rest).collect()
    }

    /// The path as lines and arcs only, within `tolerance` of it.
    pub fn without_cubics(&self, tolerance: f64) -> Self {
        self.redrawn(self.start, self.curves().flat_map(|curve| curve.as_arcs(tolerance)).collect())
    }

    /// The path under a map that keeps circles round.
    pub fn mapped(&self, map: impl Fn(Vector) -> Vector, is_mirroring: bool) -> Self {
        let segments = self.segments.iter().map(|segment| match *segment {
            Segment::Line(to) => Segment::Line(map(to)),
            Segment::Arc { to, bulge } => {
                Segment::Arc { to: map(to), bulge: if is_mirroring { -bulge } else { bulge } }
            }
            Segment::Cubic(points) => Segment::Cubic(points.map(&map)),
        });
        let flip_axis = self.flip_axis.map(|axis| axis.map(&map));
        Self { flip_axis, ..self.redrawn(map(self.start), segments.collect()) }
    }

    /// What a mirrored copy has in its place, if that differs: text that its mirroring makes
    /// readable again.
    pub fn flipped(&self) -> Option<Self> {
        let [from, to] = self.flip_axis.filter(|[a, b]| a != b && self.role == Role::Engrave)?;
        let across = (to - from).unit().left();
        Some(self.mapped(|point| point - across * (2.0 * across.dot(point - from)), true))
    }

    /// The path as a mirrored copy has it, before that is placed.
    pub fn for_mirrored(&self) -> Self {
        self.flipped().unwrap_or_else(|| self.clone())
    }

    /// Whether it is an edge of filled engraving.
    pub fn is_filled(&self) -> bool {
        self.fill.is_some() && self.role == Role::Engrave && self.is_closed()
    }

    /// Whether it is a stroke of its part's name.
    pub fn is_label(&self) -> bool {
        self.flip_axis.is_some() && self.layer.as_deref() == Some(LABELS_LAYER)
    }
}

impl Bounds {
    pub fn of_paths<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Self {
        Self::around(
            paths.into_iter().map(Path::bounds).flat_map(|bounds| [bounds.min, bounds.max]),
        )
    }
}

impl Segment {
    pub fn end(&self) -> Vector {
        match *self {
            Self::Line(to) | Self::Arc { to, .. } | Self::Cubic([_, _, to]) => to,
        }
    }
}

/// The area within the outlines, less the holes.
pub fn net_area(paths: &[Path]) -> f64 {
    let signed = |path: &Path| match path.role {
        Role::Outline => path.area().abs(),
        Role::Hole => -path.area().abs(),
        Role::Slit | Role::Engrave | Role::Pocket => 0.0,
    };
    paths.iter().map(signed).sum()
}
