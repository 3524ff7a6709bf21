//! Curves for the page, as SVG's path data: in their own units, with y downward.

use serde::Serialize;

use crate::model::{Bounds, Path, Placement, Vector};
use crate::output::svg::{Pen, rims_and_marks};

/// A face, and the lines on it.
#[derive(Serialize)]
pub struct Picture {
    face: String,
    marks: String,
    /// Left, top, width and height.
    frame: [f64; 4],
}

impl Picture {
    pub fn of(paths: &[Path]) -> Self {
        let (bounds, (rims, marks)) = (Bounds::of_paths(paths), rims_and_marks(paths));
        let (pen, Vector(width, height)) = (Pen::at_true_size(bounds), bounds.size());
        Self {
            face: pen.data(rims).to_string(),
            marks: pen.data(marks).to_string(),
            frame: [bounds.min.0, -bounds.max.1, width, height],
        }
    }
}

/// SVG's six numbers, which take an item's picture to its place on its sheet's.
pub fn matrix(placement: &Placement) -> [f64; 6] {
    let in_place = Placement { translation: Vector::ZERO, ..*placement };
    let turn = in_place.transform();
    let (x, y, shift) = (turn(Vector(1.0, 0.0)), turn(Vector(0.0, -1.0)), placement.translation);
    [x.0, -x.1, y.0, -y.1, shift.0, -shift.1]
}
