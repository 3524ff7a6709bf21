//! The curves that each kind of entity draws, in the entity's own coordinates.

use std::f64::consts::TAU;

use super::record::{Fields, runs};
use super::spline::{self, Spline};
use super::tags::Tag;
use crate::diagnostic::Result;
use crate::drawing::sketch::check_size;
use crate::model::{Arc, Curve, Path, Role, Segment, Transform, Vector};

pub const CLOSED: i64 = 1;

/// A corner of a polyline, with the bulge of the segment that leaves it.
pub type Vertex = (Vector, f64);

pub fn line(tags: &[Tag]) -> Result<Path> {
    Ok(path(tags.point(10)?, vec![Segment::Line(tags.point(11)?)]))
}

/// Anticlockwise between two angles in degrees.
pub fn arc(tags: &[Tag], [start, end]: [f64; 2]) -> Result<Path> {
    Ok(round(tags.point(10)?, tags.number(40)?.abs(), [start, end].map(f64::to_radians)))
}

/// Between two parameters. `normal` is the unit vector that they run anticlockwise about.
pub fn ellipse(tags: &[Tag], range: [f64; 2], [x, y, z]: [f64; 3]) -> Result<Path> {
    let major = tags.point(11)?;
    let minor = major.left() * z + Vector(y, -x) * tags.number(31)?;
    let map = Transform { x: major, y: minor * tags.number_or(40, 1.0)?, origin: tags.point(10)? };
    Ok(map.path(&round(Vector::ZERO, 1.0, range)))
}

fn round(centre: Vector, radius: f64, [start, end]: [f64; 2]) -> Path {
    // Files hold a whole turn to as few as six digits.
    let is_whole = start != end && libm::remainder(end - start, TAU).abs() < 1e-5;
    let is_whole = is_whole && (end < start || end - start > 1.0);
    let sweep = if is_whole { TAU } else { (end - start).rem_euclid(TAU) };
    let arc = Arc { centre, radius, start, sweep };
    let mut path = path(arc.point(0.0), arc.segments());
    if let (true, Some(Segment::Arc { to, .. })) = (is_whole, path.segments.last_mut()) {
        *to = path.start;
    }
    path
}

pub fn vertex(tags: &[Tag]) -> Result<Vertex> {
    Ok((tags.point(10)?, tags.number(42)?))
}

/// The vertices of a polyline that holds them itself.
pub fn vertices(tags: &[Tag]) -> Result<Vec<Vertex>> {
    runs(tags, 10).map(vertex).collect()
}

pub fn polyline(vertices: &[Vertex], is_closed: bool) -> Path {
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
    let segments = vertices.iter().zip(ends).flat_map(|(&(from, bulge), &(to, _))| {
        let curve = Curve { from, segment: Segment::Arc { to, bulge } };
        match curve.arc() {
            None => vec![Segment::Line(to)],
            Some(_) if bulge.abs() < 2.0 => vec![curve.segment],
            // Most of a circle would change its size if an end were moved to close a gap.
            Some(_) => vec![curve.between(0.0, 0.5).segment, curve.between(0.5, 1.0).segment],
        }
    });
    path(vertices.first().map_or(Vector::ZERO, |first| first.0), segments.collect())
}

/// `None` if it is malformed. The codes of degree and weights differ within a hatch.
pub fn spline(tags: &[Tag], [degree, weights]: [i32; 2]) -> Result<Option<Path>> {
    const PERIODIC: i64 = 2;
    let flags = tags.integer(70)?;
    let spline = Spline {
        degree: tags.number_or(degree, 3.0)? as usize,
        controls: tags.points(10)?,
        knots: tags.numbers(40)?,
        weights: tags.numbers(weights)?,
        is_periodic: flags & (CLOSED | PERIODIC) == CLOSED | PERIODIC,
    };
    let curves = match spline.curves()? {
        Some(curves) => curves,
        None => {
            check_size(tags.all(11).count())?;
            let tangents = [tags.point(12)?, tags.point(13)?];
            spline::through(tags.points(11)?, tangents, flags & CLOSED != 0)
        }
    };
    let segments = curves.iter().map(|curve| curve.segment).collect();
    Ok(curves.first().map(|first| path(first.from, segments)))
}

/// The boundaries of a filled area.
pub fn hatch(tags: &[Tag]) -> Result<Vec<Path>> {
    const POLYLINE: i64 = 2;
    let boundaries = tags.split(|tag| tag.code == 75).next().unwrap_or_default();
    let mut paths = Vec::new();
    for boundary in runs(boundaries, 92) {
        if boundary.integer(92)? & POLYLINE != 0 {
            paths.push(polyline(&vertices(boundary)?, true));
            continue;
        }
        for edge in runs(boundary, 72) {
            let [start, end] = [edge.number(50)?, edge.number(51)?];
            // A clockwise edge measures its angles clockwise too.
            let angles = if edge.integer(73)? == 0 { [-end, -start] } else { [start, end] };
            match edge.integer(72)? {
                1 => paths.push(line(edge)?),
                2 => paths.push(arc(edge, angles)?),
                3 => {
                    let ratio = edge.number_or(40, 1.0)?;
                    let range = angles.map(|angle| parameter_at(angle.to_radians(), ratio));
                    paths.push(ellipse(edge, range, [0.0, 0.0, 1.0])?);
                }
                _ => paths.extend(spline(edge, [94, 42])?),
            }
        }
    }
    Ok(paths)
}

/// The parameter of an ellipse's point that lies at an angle to its major axis, in the same turn.
fn parameter_at(angle: f64, ratio: f64) -> f64 {
    let Vector(x, y) = Vector::at_angle(angle);
    angle + libm::remainder(Vector(x * ratio, y).angle() - angle, TAU)
}

fn path(start: Vector, segments: Vec<Segment>) -> Path {
    Path::new(Role::Slit, start, segments)
}
