//! The cost that no layout can beat.

use super::{Extent, Layout};
use crate::job::{Goal, Job, Part};

/// A lower bound on [`Layout::cost`] for a checked job.
pub(crate) fn least_cost(job: &Job<'_>) -> u64 {
    let saturated = |cost: u128| cost.try_into().unwrap_or(u64::MAX);
    let parts = job.wanted_parts().map(|(_, part)| part);
    match job.goal() {
        Goal::Strip { height } => {
            let widths = parts.filter(|part| !part.turns_freely()).filter_map(|part| {
                let (angle, is_mirrored) = part.way_into(job.room())?;
                Some(part.bounds_at(angle, is_mirrored).width() as u64)
            });
            widths.fold(saturated(job.doubled_area().div_ceil(2 * height as u128)), u64::max)
        }
        Goal::Box { .. } => saturated(job.doubled_area().div_ceil(2)),
        Goal::Circle => 0,
        Goal::Fill { sheet } => {
            // At best, each part as often as its area allows, or all the sheet at the best rate.
            let area = sheet.doubled_area() as u64;
            let fits = |part: &&Part<'_>| {
                part.doubled_area() <= area && part.way_into(job.room()).is_some()
            };
            let (by_count, by_area) =
                parts.filter(fits).fold((0, 0), |(by_count, by_area), part| {
                    let count = u64::from(part.demand()).min(area / part.doubled_area());
                    let full = u128::from(part.value()) * u128::from(area)
                        / u128::from(part.doubled_area());
                    (by_count + count * u64::from(part.value()), saturated(full).max(by_area))
                });
            Layout::new(Extent::Sheet, &[]).cost(job) - u64::min(by_count, by_area)
        }
    }
}
