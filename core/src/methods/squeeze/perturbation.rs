//! Random changes to an arrangement, which take no notice of overlaps.

use super::sampling::{percent_of, random_stock_pose};
use super::{Infeasible, State, tuning};
use crate::contact::Spot;
use crate::job::{Job, SheetId};

/// Swaps two different parts, large ones by preference, or puts the first of them anywhere.
/// The first tends to be near the copy `sore`.
pub(super) fn swap_two(
    state: &mut State<'_>,
    job: &Job<'_>,
    sore: usize,
) -> Result<(), Infeasible> {
    let sore = state.arrangement.spots().get(sore).copied().unwrap_or_default();
    let most_size = most_perturbed_size(state);
    let candidates = Candidates::new(state, most_size, None);
    let draws = (0..tuning::SORE_DRAWS).map(|_| {
        let copy = candidates.draw(state);
        let Spot { at, sheet, .. } = state.arrangement.spots()[copy];
        (sheet != sore.sheet, (at - sore.at).squared_length(), copy)
    });
    let (.., first) = draws.min().ok_or(Infeasible::NoCopy)?;
    state.displaced = [first as u16].into();
    let second = Candidates::new(state, most_size, Some(state.part_of(first))).draw(state);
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

fn size_of_copy(state: &State<'_>, copy: usize) -> u32 {
    state.contacts.shapes.of(state.arrangement.spots()[copy].pose).size
}

/// Giants are mostly spared, as one that lands on many small parts upsets more than separating can
/// mend. Where the small parts are few, though, only moving the giants gains anything.
fn most_perturbed_size(state: &mut State<'_>) -> u32 {
    let ordinary = percent_of(state.mean_size, tuning::GIANT_SIZE_PERCENT) as u32;
    let (mut all, mut giants) = (0, 0);
    for size in state.arrangement.copies().map(|copy| size_of_copy(state, copy)) {
        let area = u128::from(u64::from(size).pow(2));
        all += area;
        giants += area * u128::from(size > ordinary);
    }
    let are_spared = giants > 0
        && giants * 100 <= all * u128::from(tuning::MOST_SPARED_AREA_PERCENT)
        && state.random.chance(tuning::SPARING_PERCENT);
    if are_spared { ordinary } else { u32::MAX }
}

/// The copies up to a size, less those of one part.
struct Candidates {
    largest: u32,
    unlike: Option<u32>,
}

impl Candidates {
    fn new(state: &State<'_>, most_size: u32, unlike: Option<u32>) -> Self {
        let others = state.arrangement.copies().filter(|&copy| Some(state.part_of(copy)) != unlike);
        let sizes = others.map(|copy| size_of_copy(state, copy));
        Self { largest: sizes.filter(|&size| size <= most_size).max().unwrap_or(0), unlike }
    }

    fn draw(&self, state: &mut State<'_>) -> usize {
        let mut copy = 0;
        for _ in 0..tuning::LARGE_COPY_DRAWS {
            copy = state.random_copy();
            // Passing twice makes the chance follow the area.
            let threshold = state.random.below(self.largest).max(state.random.below(self.largest));
            let size = size_of_copy(state, copy);
            if threshold < size && size <= self.largest && Some(state.part_of(copy)) != self.unlike
            {
                break;
            }
        }
        copy
    }
}
