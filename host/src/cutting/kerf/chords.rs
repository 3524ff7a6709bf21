//! Paths as many short lines, indexed to say how near a point is to them and on which side.

use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::model::{Bounds, Path, Vector, crossing, winding};

/// How far a chord strays from its curve, in millimetres.
const SAG: f64 = 0.002;
/// A long chord is looked at about this often, up to a limit.
const SAMPLE_STEP: f64 = 2.0;
const MOST_SAMPLES: f64 = 16.0;

pub struct Chords {
    chords: Vec<[Vector; 2]>,
    index: Option<StaticAABB2DIndex<f64>>,
}

impl Chords {
    pub fn new<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Self {
        let mut chords = Vec::new();
        for points in paths.into_iter().map(|path| path.flattened(SAG)) {
            chords.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
        }
        let mut builder = StaticAABB2DIndexBuilder::new(chords.len());
        for chord in &chords {
            let Bounds { min, max } = Bounds::around(chord.iter().copied());
            builder.add(min.0, min.1, max.0, max.1);
        }
        Self { index: builder.build().ok(), chords }
    }

    /// Every corner and some points between, each with the direction of travel.
    pub fn samples(&self) -> impl Iterator<Item = (Vector, Vector)> {
        self.chords.iter().flat_map(|&[from, to]| {
            let count = ((to - from).length() / SAMPLE_STEP).ceil().clamp(2.0, MOST_SAMPLES);
            let ahead = (to - from).unit();
            (0..count as u32).map(move |step| (from.towards(to, f64::from(step) / count), ahead))
        })
    }

    /// Whether some chord is nearer than `reach`.
    pub fn is_near(&self, point: Vector, reach: f64) -> bool {
        let corner = Vector(reach, reach);
        self.within(point - corner, point + corner)
            .any(|[from, to]| point.distance_to_line(from, to) < reach)
    }

    /// Whether an odd number of closed paths lie round the point.
    pub fn encloses(&self, point: Vector) -> bool {
        winding(point, self.within(point, Vector(f64::MAX, point.1))) % 2 != 0
    }

    /// Whether a straight line meets a chord.
    pub fn crosses(&self, line: [Vector; 2]) -> bool {
        let Bounds { min, max } = Bounds::around(line.into_iter());
        self.within(min, max).any(|chord| crossing(line, chord).is_some())
    }

    fn within(&self, min: Vector, max: Vector) -> impl Iterator<Item = [Vector; 2]> {
        let found =
            self.index.iter().flat_map(move |all| all.query_iter(min.0, min.1, max.0, max.1));
        found.map(|index| self.chords[index])
    }
}
