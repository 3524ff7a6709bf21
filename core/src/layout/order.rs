//! Sorting placements.

use crate::job::{Placement, SheetId};
use crate::memory;

/// Ties are settled by the placements themselves, so that the order is the same on every target.
/// The key is no closure, so that firmware holds the sort once.
#[inline(never)]
pub(super) fn sort_by_key(placements: &mut [Placement], key: fn(&Placement) -> (u32, i32)) {
    memory::sort_by_key(placements, |placed| (key(placed), placed.part(), placed.words()));
}

/// And from left to right on each.
pub(crate) fn sort_by_sheet(placements: &mut [Placement]) {
    sort_by_key(placements, |placed| (placed.sheet().rank(), placed.translation().x));
}

/// Whether two sheets are of one kind, and hold the same placements in the same order.
pub(crate) fn is_repeat(first: &[Placement], second: &[Placement]) -> bool {
    let unnumbered = |placed: &Placement| placed.on_sheet(SheetId { copy: 0, ..placed.sheet() });
    first.iter().map(unnumbered).eq(second.iter().map(unnumbered))
}
