//! Paths as SVG's path data.

use std::fmt::{self, Display};

use crate::model::{Bounds, Curve, Path, Segment, Vector};
use crate::output::precision::Precision;

/// SVG finds an arc's centre from its radius, which near a half turn magnifies any rounding.
const LONGEST_SWEEP: f64 = 2.1;

/// Draws with y downward. Points are written out, as viewers lose a far origin in their 32-bit
/// transforms.
#[derive(Clone, Copy)]
pub struct Pen {
    /// The point that is drawn at (0, 0).
    pub origin: Vector,
    pub scale: f64,
    pub precision: Precision,
}

/// The value of a `d` attribute.
pub struct Data<I>(Pen, I);

impl Pen {
    /// For paths within these bounds.
    pub fn at_true_size(bounds: Bounds) -> Self {
        Self {
            origin: Vector::ZERO,
            scale: 1.0,
            precision: Precision::new(6, bounds.size().reach()),
        }
    }

    pub fn data<'a, I: IntoIterator<Item = &'a Path> + Clone>(self, paths: I) -> Data<I> {
        Data(self, paths)
    }

    pub fn point(self, Vector(x, y): Vector) -> Vector {
        Vector(x - self.origin.0, self.origin.1 - y).map(|length| self.length(length))
    }

    pub fn length(self, length: f64) -> f64 {
        self.precision.round(length * self.scale)
    }

    fn put(self, f: &mut fmt::Formatter<'_>, command: impl Display, to: Vector) -> fmt::Result {
        let Vector(x, y) = self.point(to);
        write!(f, "{command}{x} {y}")
    }

    fn curve(self, f: &mut fmt::Formatter<'_>, curve: Curve) -> fmt::Result {
        match (curve.segment, curve.arc()) {
            (Segment::Cubic(points), _) => {
                "C  ".chars().zip(points).try_for_each(|(before, to)| self.put(f, before, to))
            }
            (_, Some(arc)) => {
                let (radius, turn) = (self.length(arc.radius), u8::from(arc.sweep < 0.0));
                let pieces = (arc.sweep.abs() / LONGEST_SWEEP).ceil();
                (1..=pieces as u8).try_for_each(|piece| {
                    let to = curve.point(f64::from(piece) / pieces);
                    self.put(f, format_args!("A{radius} {radius} 0 0 {turn} "), to)
                })
            }
            _ => self.put(f, 'L', curve.to()),
        }
    }
}

impl<'a, I: IntoIterator<Item = &'a Path> + Clone> Display for Data<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for path in self.1.clone() {
            self.0.put(f, 'M', path.start)?;
            let is_closed = path.is_closed();
            let ends_straight = is_closed && matches!(path.segments.last(), Some(Segment::Line(_)));
            let drawn = path.segments.len() - usize::from(ends_straight);
            path.curves().take(drawn).try_for_each(|curve| self.0.curve(f, curve))?;
            f.write_str(if is_closed { "Z" } else { "" })?;
        }
        Ok(())
    }
}
