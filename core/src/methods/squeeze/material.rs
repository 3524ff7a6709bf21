//! The sheets that are open to the search, and the box that no copy leaves on each.

use crate::anneal::Random;
use crate::geometry::{Point, Rect};
use crate::job::{Job, SheetId};
use crate::layout::{Placement, SheetCounts};
use crate::memory::Arena;

/// A strip, a circle or a box counts as one sheet, which is the last.
pub(super) struct Material<'m> {
    /// For each kind of sheet.
    frames: &'m mut [Rect],
    supply: &'m mut [u16],
    open: SheetCounts,
    /// The sheets that cannot be closed.
    pinned: SheetCounts,
    count: u32,
    /// The sheet whose frame is `last_frame`.
    last: Option<SheetId>,
    last_frame: Rect,
}

impl<'m> Material<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let kinds = job.sheet_kinds();
        let (frames, supply) = (arena.take_dirty(kinds.len()), arena.take_dirty(kinds.len()));
        for ((frame, supply), sheet) in frames.iter_mut().zip(&mut *supply).zip(kinds) {
            (*frame, *supply) = (job.frame_of(sheet), sheet.supply());
        }
        let (open, pinned) = (SheetCounts::of(&[]), SheetCounts::of(job.pinned()));
        Self { frames, supply, open, pinned, count: 1, last: None, last_frame: Rect::default() }
    }

    /// Leaves it only so many sheets of each kind.
    pub fn limit_supply(&mut self, of_kind: impl Fn(u16) -> u16) {
        (0..).zip(&mut *self.supply).for_each(|(kind, supply)| *supply = of_kind(kind));
    }

    /// The sheets of that kind that are in stock and not open.
    pub fn spare(&self, kind: u16) -> u16 {
        self.supply[usize::from(kind)].saturating_sub(self.open.of_kind(kind))
    }

    /// The sheet of that kind that would be opened next, if it is in stock.
    pub fn next(&self, kind: u16) -> Option<SheetId> {
        (self.spare(kind) > 0).then(|| SheetId { kind, copy: self.open.of_kind(kind) })
    }

    /// Twice the area of all the stock.
    pub fn doubled_stock_area(&self, job: &Job<'_>) -> u128 {
        let kinds = self.supply.iter().zip(job.sheet_kinds());
        kinds.map(|(&count, sheet)| u128::from(count) * u128::from(sheet.doubled_area())).sum()
    }

    /// Opens the whole of the sheets that the placements and the pins lie on, and no others.
    pub fn open_for(&mut self, placements: &[Placement]) {
        (self.open, self.last) = (self.pinned.clone(), None);
        placements.iter().for_each(|placed| self.open.include(placed.sheet()));
        self.recount();
    }

    pub fn open(&mut self, sheet: SheetId) {
        self.open.include(sheet);
        self.recount();
    }

    /// Closes the highest sheet of that kind, and names it.
    pub fn close(&mut self, kind: u16) -> Option<SheetId> {
        let closed = self.open.pop(kind);
        self.recount();
        closed
    }

    fn recount(&mut self) {
        self.count = self.kinds().map(|kind| u32::from(self.open.of_kind(kind))).sum();
    }

    pub fn set_last(&mut self, last: SheetId, frame: Rect) {
        (self.last, self.last_frame) = (Some(last), frame);
    }

    /// Makes the one sheet a strip or a box of that size.
    pub fn set_rectangle(&mut self, job: &Job<'_>, size: Point) {
        let whole = Rect { min: Point::default(), max: size };
        self.set_last(SheetId::default(), whole.grown(-job.margin()));
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn frame(&self, sheet: SheetId) -> Rect {
        if self.last == Some(sheet) {
            self.last_frame
        } else {
            self.frames[usize::from(sheet.kind)]
        }
    }

    pub fn kinds(&self) -> impl Iterator<Item = u16> + use<> {
        0..self.frames.len() as u16
    }

    pub fn counts(&self) -> &SheetCounts {
        &self.open
    }

    /// How many sheets are open.
    #[inline(always)]
    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn is_open(&self, sheet: SheetId) -> bool {
        if self.frames.is_empty() { self.last == Some(sheet) } else { self.open.holds(sheet) }
    }

    pub fn is_pinned(&self, sheet: SheetId) -> bool {
        self.pinned.holds(sheet)
    }

    /// Twice the area of the open sheets.
    pub fn doubled_area(&self, job: &Job<'_>) -> u128 {
        let kinds = self.kinds().map(|kind| self.open.of_kind(kind)).zip(job.sheet_kinds());
        let open = kinds.filter(|&(count, _)| count > 0);
        open.map(|(count, sheet)| u128::from(count) * u128::from(sheet.doubled_area())).sum()
    }

    pub fn random_sheet(&self, random: &mut Random) -> SheetId {
        let mut index = if self.count > 1 { random.below(self.count) } else { 0 };
        for kind in self.kinds() {
            match index.checked_sub(self.open.of_kind(kind).into()) {
                Some(rest) => index = rest,
                None => return SheetId { kind, copy: index as u16 },
            }
        }
        SheetId::default()
    }

    /// Any open sheet of that kind.
    pub fn random_of_kind(&self, kind: u16, random: &mut Random) -> Option<SheetId> {
        let count = self.open.of_kind(kind);
        (count > 0).then(|| SheetId { kind, copy: random.below(count.into()) as u16 })
    }

    /// Invariant: no sheet with a pinned copy has been closed.
    pub fn pinned_sheets_are_open(&self) -> bool {
        self.kinds().all(|kind| self.pinned.of_kind(kind) <= self.open.of_kind(kind))
    }
}
