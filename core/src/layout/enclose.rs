//! The least material that holds some placements.

use super::{Extent, Placement};
use crate::geometry::{Point, Rect};
use crate::job::{Goal, Job};
use crate::numbers::Coord;

/// Moves the placements, all together, to where the goal wants them, and measures them.
pub(crate) fn enclose(job: &Job<'_>, placements: &mut [Placement]) -> Extent {
    let used = || Rect::around(placements.iter().flat_map(|placed| placed.points(job)));
    let (origin, extent) = match job.goal() {
        Goal::Fill { .. } => (Point::default(), Extent::Sheet),
        Goal::Strip { .. } => {
            let used = used();
            (Point::new(used.min.x, 0), Extent::Strip { length: used.size().x })
        }
        Goal::Box { aspect } => {
            let used = used();
            let Point { x: width, y: height } = box_around(used.size(), aspect);
            (used.min, Extent::Box { width, height })
        }
        Goal::Circle => {
            let centre = centre_of_mass(job, placements);
            let spokes =
                placements.iter().flat_map(|placed| placed.points(job)).map(|point| point - centre);
            let squared = spokes.map(Point::squared_length).max().unwrap_or(0);
            let radius = squared.isqrt() + u64::from(squared.isqrt().pow(2) < squared);
            (centre, Extent::Circle { radius: radius.try_into().unwrap_or(Coord::MAX) })
        }
    };
    placements.iter_mut().for_each(|placed| placed.translation = placed.translation - origin);
    extent
}

/// The smallest box of the wanted proportion, to the next grid step, that holds `size`.
pub(crate) fn box_around(size: Point, aspect: Option<[u32; 2]>) -> Point {
    let Some([wide, high]) = aspect else { return size };
    let scaled = |length: Coord, by: u32, over: u32| {
        let exact = u64::from(length.unsigned_abs()) * u64::from(by);
        exact.div_ceil(over.into()).try_into().unwrap_or(Coord::MAX)
    };
    match scaled(size.y, wide, high) {
        width if width >= size.x => Point::new(width, size.y),
        _ => Point::new(size.x, scaled(size.x, high, wide)),
    }
}

/// To the nearest grid point.
pub(super) fn centre_of_mass(job: &Job<'_>, placements: &[Placement]) -> Point {
    let (mut moment, mut total) = ([0i128; 2], 0i128);
    for placed in placements {
        let mass = i128::from(job.parts()[placed.part() as usize].mass());
        let at = placed.centre_of_mass(job);
        moment = [moment[0] + mass * i128::from(at.x), moment[1] + mass * i128::from(at.y)];
        total += mass;
    }
    let [x, y] = moment.map(|moment| (moment + total / 2).div_euclid(total.max(1)) as Coord);
    Point::new(x, y)
}
