//! The first layout, and the length that no layout can beat.

use super::arrangement::Spot;
use crate::contact::{Pose, Shapes};
use crate::geometry::Point;
use crate::job::{Job, JobError};
use crate::numbers::{Coord, MAX_COORD};

/// Each wanted part's narrowest pose.
fn narrowest_poses<'a>(shapes: &'a Shapes<'_>) -> impl Iterator<Item = Pose> + 'a {
    let firsts = (0..).zip(shapes.all()).filter(|(index, shape)| shape.siblings[0] == *index);
    firsts.filter_map(|(first, _)| {
        shapes.alternatives(Pose::new(first, 0)).min_by_key(|&pose| shapes.bounds(pose).width())
    })
}

/// Stacks the copies' boxes in columns, widest first.
pub(super) fn stack(
    job: &Job<'_>,
    shapes: &Shapes<'_>,
    spots: &mut [Spot],
) -> Result<(), JobError> {
    let copies = narrowest_poses(shapes).flat_map(|pose| {
        core::iter::repeat_n(pose, job.parts()[shapes.of(pose).part as usize].demand() as usize)
    });
    spots.iter_mut().zip(copies).for_each(|(spot, pose)| spot.pose = pose);
    spots.sort_unstable_by_key(|spot| (-shapes.bounds(spot.pose).width(), spot.pose.shape()));

    let (mut corner, mut length) = (Point::default(), 0);
    for spot in spots {
        let bounds = shapes.bounds(spot.pose);
        if corner.y + bounds.height() > job.strip_height() {
            corner = Point::new(length, 0);
        }
        length = length.max(corner.x + bounds.width());
        if length > MAX_COORD {
            return Err(JobError::TooLong);
        }
        spot.at = corner - bounds.min;
        corner.y += bounds.height();
    }
    Ok(())
}

/// The longer of the length at 100 % density and the width of the widest part.
pub(super) fn lower_bound(job: &Job<'_>, shapes: &Shapes<'_>) -> Coord {
    let areas = job
        .wanted_parts()
        .map(|(_, part)| part.outline().doubled_area() as u128 * u128::from(part.demand()));
    let by_area = areas.sum::<u128>().div_ceil(2 * job.strip_height() as u128);
    let widths = narrowest_poses(shapes).map(|pose| shapes.bounds(pose).width());
    widths.fold(by_area.min(MAX_COORD as u128) as Coord, Coord::max)
}
