//! How good a layout is.

use super::{Extent, Layout, Placement, SheetCounts};
use crate::job::{Goal, Job, Part, Sheet};
use crate::numbers::Coord;

/// What a search makes small. The fields are compared in order, and a goal leaves at zero those
/// that it has no use for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cost {
    /// The copies that are not placed: their value under `fill`, a measure of their area under
    /// `sheets`.
    pub left_out: u64,
    /// The sum of the costs of the sheets that are used, under `sheets`.
    pub price: u64,
    /// The strip's length, the circle's radius or the box's area. Under `sheets` it falls as the
    /// unused end of the last sheet grows in worth.
    pub size: u64,
}

impl Cost {
    pub(crate) const WORST: Self = Self { left_out: u64::MAX, price: u64::MAX, size: u64::MAX };

    pub(crate) const fn of_size(size: u64) -> Self {
        Self { left_out: 0, price: 0, size }
    }
}

impl Layout<'_> {
    /// What the search makes small.
    pub fn cost(&self, job: &Job<'_>) -> Cost {
        let unsigned = |length: Coord| u64::from(length.unsigned_abs());
        match self.extent {
            Extent::Strip { length } => Cost::of_size(unsigned(length)),
            Extent::Circle { radius } => Cost::of_size(unsigned(radius)),
            Extent::Box { width, height } => Cost::of_size(unsigned(width) * unsigned(height)),
            Extent::Sheet => Cost { left_out: self.left_out(job), ..Cost::default() },
            Extent::Sheets { last, length } => {
                let last = job.sheet_kinds().get(usize::from(last.kind));
                let last = last.filter(|_| !self.placements.is_empty());
                Cost {
                    left_out: self.left_out(job),
                    price: SheetCounts::of(self.placements).price(job),
                    size: last.map_or(0, |sheet| size_of_last(sheet, length)),
                }
            }
        }
    }

    fn left_out(&self, job: &Job<'_>) -> u64 {
        let all = (job.wanted_parts())
            .map(|(_, part)| worth(job, &part).saturating_mul(part.demand().into()))
            .fold(0, u64::saturating_add);
        all.saturating_sub(worth_of_all(job, self.placements))
    }
}

pub(crate) fn worth_of_all(job: &Job<'_>, placements: &[Placement]) -> u64 {
    let alike = placements.chunk_by(|a, b| a.part() == b.part()).map(|alike| {
        let part = alike[0].part();
        let each =
            if (part as usize) < job.parts().len() { worth(job, &job.part(part)) } else { 0 };
        each.saturating_mul(alike.len() as u64)
    });
    alike.fold(0, u64::saturating_add)
}

/// What it costs to leave out one copy.
pub(crate) fn worth(job: &Job<'_>, part: &Part<'_>) -> u64 {
    match job.goal() {
        // Scaled down, so that all copies together fit 64 bits.
        Goal::Sheets { .. } => part.doubled_area().div_ceil(1 << 10),
        _ => part.value().into(),
    }
}

/// Ends are weighed by their sheets' costs, so that a cheap remnant is filled and a dear sheet is
/// left long.
pub(crate) fn size_of_last(sheet: &Sheet<'_>, length: Coord) -> u64 {
    let (width, rate) = width_and_rate(sheet);
    u64::MAX - (width - length.clamp(0, width)) as u64 * rate
}

/// The greatest length whose [`size_of_last`] is at most `size`, if that leaves any.
pub(crate) fn length_within(sheet: &Sheet<'_>, size: u64) -> Option<Coord> {
    let (width, rate) = width_and_rate(sheet);
    let unused = Coord::try_from((u64::MAX - size).div_ceil(rate)).ok()?;
    (unused < width).then_some(width - unused)
}

/// And what one step of that width is worth.
fn width_and_rate(sheet: &Sheet<'_>) -> (Coord, u64) {
    let width = sheet.outline().bounds().size().x.max(1);
    (width, (u64::from(sheet.cost()) << 31) / width as u64 + 1)
}
