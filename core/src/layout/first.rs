//! The layout with which every search starts.

use super::Placement;
use crate::geometry::Point;
use crate::job::{Goal, Job, JobError};
use crate::memory::List;
use crate::numbers::{Coord, MAX_COORD};

/// Stacks the copies' boxes in columns, widest first. A sheet starts empty.
pub(crate) fn first_layout(
    job: &Job<'_>,
    placements: &mut List<'_, Placement>,
) -> Result<(), JobError> {
    if let Goal::Fill { .. } = job.goal() {
        return Ok(());
    }
    let mut box_area = 0u128;
    for (index, part) in job.wanted_parts() {
        let (angle, is_mirrored) = part.way_into(job.room()).unwrap_or_default();
        // Until the copies are sorted, the translation holds the size.
        let size = part.bounds_at(angle, is_mirrored).size();
        let copy = Placement::new(index, angle, size).with_mirroring(is_mirrored);
        let _ = placements.extend(core::iter::repeat_n(copy, part.demand() as usize));
        box_area += size.x as u128 * size.y as u128 * u128::from(part.demand());
    }
    placements.sort_unstable_by_key(|copy| (-copy.translation.x, copy.part()));
    let height = match job.goal() {
        Goal::Strip { height } => height,
        Goal::Box { aspect: Some([wide, high]) } => {
            side_of(box_area * u128::from(high) / u128::from(wide))
        }
        _ => side_of(box_area),
    };
    let (mut corner, mut length) = (Point::default(), 0);
    for copy in placements.iter_mut() {
        let bounds = copy.at(Point::default()).bounds(job);
        if corner.y + bounds.height() > height {
            corner = Point::new(length, 0);
        }
        length = length.max(corner.x + bounds.width());
        if length > MAX_COORD {
            return Err(JobError::TooLong);
        }
        copy.translation = corner - bounds.min;
        corner.y += bounds.height();
    }
    Ok(())
}

fn side_of(square: u128) -> Coord {
    u64::try_from(square).unwrap_or(u64::MAX).isqrt().min(MAX_COORD as u64) as Coord
}
