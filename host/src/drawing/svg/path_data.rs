//! Draws paths by SVG's commands, and keeps circular arcs as arcs.

use std::f64::consts::TAU;

use svgtypes::{PathParser, PathSegment};

use crate::diagnostic::Result;
use crate::drawing::sketch::check_size;
use crate::model::{Arc, Path, Role, Segment, Transform, Vector};

/// Relative commands add up rounding errors of about this share of the coordinates.
const DRIFT: f64 = 1e-11;

#[derive(Default)]
pub struct Pen {
    paths: Vec<Path>,
    segments: usize,
}

/// The control point that a smooth command mirrors.
#[derive(Clone, Copy)]
enum Handle {
    None,
    Cubic(Vector),
    Quadratic(Vector),
}

impl Pen {
    pub fn finish(mut self) -> Vec<Path> {
        self.paths.retain(|path| !path.segments.is_empty());
        self.paths
    }

    pub fn move_to(&mut self, start: Vector) {
        self.paths.pop_if(|path| path.segments.is_empty());
        let segments = Vec::new();
        self.paths.push(Path::new(Role::Slit, start, segments));
    }

    pub fn line_to(&mut self, to: Vector) {
        if to != self.place() {
            self.push(Segment::Line(to));
        }
    }

    pub fn close(&mut self) {
        let Some(path) = self.paths.last_mut() else { return };
        let start = path.start;
        let has_arrived = (path.end() - start).reach() <= DRIFT * start.reach().max(1.0);
        match path.segments.last_mut() {
            Some(Segment::Line(to) | Segment::Arc { to, .. } | Segment::Cubic([_, _, to]))
                if has_arrived =>
            {
                *to = start;
            }
            _ => self.line_to(start),
        }
        self.move_to(start);
    }

    /// An arc of an ellipse whose first axis is turned by `degrees`. Of the four such arcs between
    /// two points, it is a large or a small one, and one that runs to rising angles or not.
    pub fn arc_to(&mut self, to: Vector, radii: Vector, degrees: f64, [large, rising]: [bool; 2]) {
        let (from, Vector(rx, ry)) = (self.place(), radii.map(f64::abs));
        if rx == 0.0 || ry == 0.0 || from == to {
            return self.line_to(to);
        }
        let axis = Vector::at_angle(degrees.to_radians());
        // Where the ellipse is a unit circle. Radii too short for the chord grow to a half turn.
        let chord = Vector((to - from).dot(axis) / rx, axis.cross(to - from) / ry);
        let half_chord = chord.length() / 2.0;
        let small = 2.0 * libm::asin(if half_chord < 1.0 - DRIFT { half_chord } else { 1.0 });
        let sweep = if large { TAU - small } else { small } * if rising { 1.0 } else { -1.0 };
        let bulge = libm::tan(sweep / 4.0);
        let Some(arc) = Arc::between(Vector::ZERO, chord, bulge) else { return self.line_to(to) };
        if rx == ry && !large {
            return self.push(Segment::Arc { to, bulge });
        }
        let stretch = Transform { x: axis * rx, y: axis.left() * ry, origin: from };
        let round = Path::around(Role::Slit, &[Vector::ZERO])
            .map(|dot| Path { segments: arc.segments(), ..dot });
        let mut segments = round.map_or(Vec::new(), |round| stretch.path(&round).segments);
        if let Some(Segment::Arc { to: end, .. } | Segment::Cubic([_, _, end])) =
            segments.last_mut()
        {
            *end = to;
        }
        segments.into_iter().for_each(|segment| self.push(segment));
    }

    /// Draws up to the first fault, as viewers do, and tells whether there was none.
    pub fn follow(&mut self, data: &str) -> Result<bool> {
        let mut handle = Handle::None;
        for command in PathParser::from(data) {
            let Ok(command) = command else { return Ok(false) };
            handle = self.obey(command, handle);
            check_size(self.segments)?;
        }
        Ok(true)
    }

    fn obey(&mut self, command: PathSegment, handle: Handle) -> Handle {
        let from = self.place();
        let point = |x, y| if command.is_abs() { Vector(x, y) } else { from + Vector(x, y) };
        let mirrored = |control: Vector| from + (from - control);
        match command {
            PathSegment::MoveTo { x, y, .. } => self.move_to(point(x, y)),
            PathSegment::LineTo { x, y, .. } => self.line_to(point(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => {
                self.line_to(Vector(point(x, 0.0).0, from.1))
            }
            PathSegment::VerticalLineTo { y, .. } => self.line_to(Vector(from.0, point(0.0, y).1)),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                return self.cubic_to([point(x1, y1), point(x2, y2), point(x, y)]);
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                let first = if let Handle::Cubic(last) = handle { mirrored(last) } else { from };
                return self.cubic_to([first, point(x2, y2), point(x, y)]);
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => {
                return self.quadratic_to(point(x1, y1), point(x, y));
            }
            PathSegment::SmoothQuadratic { x, y, .. } => {
                let own = if let Handle::Quadratic(last) = handle { mirrored(last) } else { from };
                return self.quadratic_to(own, point(x, y));
            }
            PathSegment::EllipticalArc {
                rx, ry, x_axis_rotation, large_arc, sweep, x, y, ..
            } => {
                self.arc_to(point(x, y), Vector(rx, ry), x_axis_rotation, [large_arc, sweep]);
            }
            PathSegment::ClosePath { .. } => self.close(),
        }
        Handle::None
    }

    fn cubic_to(&mut self, points: [Vector; 3]) -> Handle {
        if points != [self.place(); 3] {
            self.push(Segment::Cubic(points));
        }
        Handle::Cubic(points[1])
    }

    fn quadratic_to(&mut self, control: Vector, to: Vector) -> Handle {
        let [first, second] = [self.place(), to].map(|end| end.towards(control, 2.0 / 3.0));
        self.cubic_to([first, second, to]);
        Handle::Quadratic(control)
    }

    fn place(&self) -> Vector {
        self.paths.last().map_or(Vector::ZERO, Path::end)
    }

    fn push(&mut self, segment: Segment) {
        self.segments += 1;
        self.paths.last_mut().into_iter().for_each(|path| path.segments.push(segment));
    }
}
