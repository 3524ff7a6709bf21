//! Random changes to an arrangement, which take no notice of overlaps.

use super::sampling::random_stock_pose;
use super::{Infeasible, State, tuning};
use crate::contact::Spot;
use crate::job::{Job, SheetId};

/// Swaps two different parts, large ones by preference, or puts the first of them anywhere.
/// The first tends to be near an overlap.
pub(super) fn swap_two(state: &mut State<'_>, job: &Job<'_>) -> Result<(), Infeasible> {
    let sore = state.arrangement.spots().get(state.sore).copied().unwrap_or_default();
    let draws = (0..tuning::SORE_DRAWS).map(|_| {
        let copy = draw_large_copy(state, None);
        let Spot { at, sheet, .. } = state.arrangement.spots()[copy];
        (sheet != sore.sheet, (at - sore.at).squared_length(), copy)
    });
    let (.., first) = draws.min().ok_or(Infeasible::NoCopy)?;
    state.displaced = [first as u16].into();
    let second = draw_large_copy(state, Some(state.part_of(first)));
    let [own, other] = [first, second].map(|copy| state.arrangement.spots()[copy]);
    if state.part_of(first) == state.part_of(second)
        || state.random.chance(tuning::REINSERT_PERCENT)
    {
        return reinsert(state, job, first);
    }
    state.displaced = [second as u16, first as u16].into();
    state.put_inside(job, first, Spot { pose: own.pose, ..other })?;
    state.put_inside(job, second, Spot { pose: other.pose, ..own })
}

/// Puts every copy anywhere.
pub(super) fn scatter(state: &mut State<'_>, job: &Job<'_>) -> Result<(), Infeasible> {
    state.arrangement.copies().try_for_each(|copy| reinsert(state, job, copy))
}

/// Puts a copy anywhere, in a stock pose.
pub(super) fn reinsert(
    state: &mut State<'_>,
    job: &Job<'_>,
    copy: usize,
) -> Result<(), Infeasible> {
    insert(state, job, copy, state.part_of(copy), None)
}

/// Makes the copy one of that part, anywhere on the given sheet or else on any that holds it.
pub(super) fn insert(
    state: &mut State<'_>,
    job: &Job<'_>,
    copy: usize,
    part: u32,
    sheet: Option<SheetId>,
) -> Result<(), Infeasible> {
    let (shapes, material) = (&state.contacts.shapes, &state.arrangement.material);
    let stock = Some(shapes.stock_of(part)).filter(|stock| !stock.is_empty());
    let stock = state.in_use(stock.ok_or(Infeasible::DoesNotFit)?);
    let pose = random_stock_pose(shapes, stock, &mut state.random).ok_or(Infeasible::DoesNotFit)?;
    if material.count() == 0 {
        return Err(Infeasible::NoMaterial);
    }
    let mut sheet = sheet.unwrap_or_else(|| material.random_sheet(&mut state.random));
    // Twice round, as one draw may be the last sheet, which is short.
    let mut kinds = material.kinds().chain(material.kinds());
    loop {
        let at = state.random.point_in(state.arrangement.material.frame(sheet));
        if state.put_inside(job, copy, Spot { pose, at, sheet }).is_ok() {
            return Ok(());
        }
        sheet = kinds
            .find_map(|kind| state.arrangement.material.random_of_kind(kind, &mut state.random))
            .ok_or(Infeasible::DoesNotFit)?;
    }
}

fn draw_large_copy(state: &mut State<'_>, unlike: Option<u32>) -> usize {
    let size = |state: &State<'_>, copy: usize| {
        state.contacts.shapes.of(state.arrangement.spots()[copy].pose).size
    };
    let others = state.arrangement.copies().filter(|&copy| Some(state.part_of(copy)) != unlike);
    let largest = others.map(|copy| size(state, copy)).max().unwrap_or(0);
    let mut copy = 0;
    for _ in 0..tuning::LARGE_COPY_DRAWS {
        copy = state.random_copy();
        // Passing twice makes the chance follow the area.
        let threshold = state.random.below(largest).max(state.random.below(largest));
        if size(state, copy) > threshold && Some(state.part_of(copy)) != unlike {
            break;
        }
    }
    copy
}
