//! Gives up a little of a sheet that has more points than the search takes.

use crate::diagnostic::{Diagnostic, Kind};
use crate::drawing::{enclose, within};
use crate::model::{Job, Path, Role, Shape, measure};

const MAX_POINTS: usize = tightnest_core::Job::MAX_PART_POINTS as usize;
const MAX_RINGS: usize = tightnest_core::Job::MAX_SHEET_RINGS as usize;
/// Leaves room for the points that crossings add.
const WANTED_POINTS: usize = MAX_POINTS * 3 / 4;
/// The tolerance is a power of two, between these shares of the sheet's size.
const SHARES: [f64; 2] = [1e-5, 2e-2];

/// Gives a warning for each sheet that it changes. One that it cannot help is left to be refused.
pub fn coarsen_sheets(job: &mut Job) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for bin in &mut job.bins {
        let Some((shape, tolerance)) = coarsened(&bin.shape) else { continue };
        bin.shape = shape;
        let message = format!(
            "the sheet's outline and holes have more than {MAX_POINTS} points together, \
             so parts may stay up to {} further from them",
            measure(tolerance, job.units)
        );
        warnings
            .push(Diagnostic::new(Kind::Coarsened, message).with_figure("tolerance", tolerance));
    }
    warnings
}

fn coarsened(shape: &Shape) -> Option<(Shape, f64)> {
    if shape.points().len() <= MAX_POINTS {
        return None;
    }
    let with_material_on_left = |rim: Path| {
        if (rim.area() > 0.0) == (rim.role == Role::Outline) { rim } else { rim.reversed() }
    };
    let rims: Vec<_> = shape.paths().into_iter().map(with_material_on_left).collect();
    if rims.len() > MAX_RINGS {
        return None;
    }
    let scrap: Vec<_> = rims.iter().map(Path::reversed).collect();
    let points = |tolerance| scrap.iter().map(|rim| enclose(rim, tolerance).len()).sum::<usize>();
    let [least, most] = SHARES.map(|share| share * shape.bounds().size().reach());
    let tolerance = (-16..40).map(|power| libm::ldexp(1.0, power)).find(|&tolerance| {
        (least..most).contains(&tolerance) && points(tolerance) <= WANTED_POINTS
    })?;
    Some((within(&rims, Some(tolerance)).ok()??, tolerance))
}
