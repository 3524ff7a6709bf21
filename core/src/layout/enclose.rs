//! The least material that holds some placements.

use super::cost::size_of_last;
use super::order::sort_by_sheet;
use super::{Extent, Layout, Placement, SheetCounts};
use crate::geometry::{Point, Rect};
use crate::job::{Goal, Job, SheetId};
use crate::numbers::{Coord, wide_div_floor};
use crate::pace::Pace;

/// More placements than this are kept from left to right, so that neighbours in the list are
/// neighbours on the material, and the search and the verifier can skip whole runs of them.
const MOST_UNSORTED: usize = 128;

/// Moves the placements, all together, to where the goal wants them, and measures them. The job's
/// pinned placements come first.
pub(crate) fn enclose(job: &Job<'_>, placements: &mut [Placement], pace: &mut dyn Pace) -> Extent {
    sort_and_number_sheets(job, placements, pace);
    enclose_in_order(job, placements, pace)
}

impl Layout<'_> {
    /// Moves the placements of a checked job's box or circle, all together, to where the goal
    /// wants them, and measures them. They keep their order.
    #[doc(hidden)]
    pub fn enclose(job: &Job<'_>, placements: &mut [Placement]) -> Extent {
        enclose_in_order(job, placements, &mut ())
    }
}

fn enclose_in_order(job: &Job<'_>, placements: &mut [Placement], pace: &mut dyn Pace) -> Extent {
    let mut used = || {
        let mut used = placements.first().map_or(Rect::default(), |first| first.bounds(job));
        for placed in placements.iter() {
            let bounds = placed.bounds(job);
            used.include(bounds.min);
            used.include(bounds.max);
            pace.spend(placed.bounds_instructions(job));
        }
        used.grown(job.margin())
    };
    let (origin, extent) = match job.goal() {
        Goal::Fill { .. } => return Extent::Sheet,
        Goal::Sheets { .. } => return last_sheet(job, placements, pace),
        Goal::Strip { .. } => {
            let used = used();
            let start = if job.pinned().is_empty() { used.min.x } else { 0 };
            (Point::new(start, 0), Extent::Strip { length: used.max.x.saturating_sub(start) })
        }
        Goal::Box { aspect } => {
            let used = used();
            let Point { x: width, y: height } = box_around(used.size(), aspect);
            (used.min, Extent::Box { width, height })
        }
        Goal::Circle => {
            let centre = centre_of_mass(job, placements);
            let mut squared = 0;
            for placed in placements.iter() {
                for point in placed.points(job) {
                    squared = squared.max((point - centre).squared_length());
                }
                pace.spend(4 * job.part(placed.part()).pass_instructions());
            }
            let reach = squared.isqrt() + u64::from(squared.isqrt().pow(2) < squared);
            let radius = (reach + job.margin() as u64).try_into().unwrap_or(Coord::MAX);
            (centre, Extent::Circle { radius })
        }
    };
    placements.iter_mut().for_each(|placed| *placed = placed.at(placed.translation() - origin));
    extent
}

/// Groups the free placements by sheet, and closes the gaps that empty sheets leave in the numbers.
fn sort_and_number_sheets(job: &Job<'_>, placements: &mut [Placement], pace: &mut dyn Pace) {
    let free = placements.get_mut(job.pinned().len()..).unwrap_or_default();
    let has_sheets = free.iter().any(|placed| placed.sheet() != SheetId::default());
    if has_sheets || free.len() > MOST_UNSORTED {
        sort_by_sheet(free, pace);
    }
    if !has_sheets {
        return;
    }
    let pinned = SheetCounts::of(job.pinned());
    let mut counts = pinned.clone();
    for on_sheet in free.chunk_by_mut(|a, b| a.sheet() == b.sheet()) {
        let old = on_sheet[0].sheet();
        let new = counts.next(job, old.kind).filter(|_| !pinned.holds(old)).unwrap_or(old);
        counts.include(new);
        on_sheet.iter_mut().for_each(|placed| *placed = placed.on_sheet(new));
    }
}

/// The sheet whose unused end is worth most. One without pins goes first, as it may yet be emptied.
/// The free placements are grouped by sheet.
fn last_sheet(job: &Job<'_>, placements: &[Placement], pace: &mut dyn Pace) -> Extent {
    let (pinned, free) = placements.split_at(job.pinned().len().min(placements.len()));
    let pinned_sheets = SheetCounts::of(pinned);
    let measure = |last: SheetId| {
        let first = free.partition_point(|placed| placed.sheet() < last);
        let is_on_it = |placed: &&Placement| placed.sheet() == last;
        let pinned = if pinned_sheets.holds(last) { pinned } else { &[] };
        let on_it = free[first..].iter().take_while(is_on_it).chain(pinned.iter().filter(is_on_it));
        let sheet = job.sheet_kinds().get(usize::from(last.kind))?;
        let mut reach = None;
        for placed in on_it {
            reach = reach.max(Some(placed.bounds(job).max.x));
            pace.spend(placed.bounds_instructions(job));
        }
        let reach = reach?;
        let length = reach.saturating_sub(sheet.outline().bounds().min.x);
        Some((!pinned.is_empty(), size_of_last(sheet, length), core::cmp::Reverse(last), length))
    };
    let counts = SheetCounts::of(placements);
    let sheets = (0..job.sheet_kinds().len() as u16)
        .flat_map(|kind| (0..counts.of_kind(kind)).map(move |copy| SheetId { kind, copy }));
    let (_, _, last, length) = sheets.filter_map(measure).min().unwrap_or_default();
    Extent::Sheets { last: last.0, length }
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
    let [x, y] = moment.map(|moment| wide_div_floor(moment + (total >> 1), total.max(1)) as Coord);
    Point::new(x, y)
}
