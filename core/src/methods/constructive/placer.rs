//! How one copy finds a position among those that are placed.

use super::Item;
use super::cutter::Form;
use super::shapes::Shapes;
use crate::allowance::{Allowance, Paused};
use crate::geometry::{Point, Rect};
use crate::memory::Arena;

/// A scale of one, as a power of two.
pub(super) const SCALE_BITS: u32 = 16;

/// Where a copy is to be placed.
pub(crate) struct Site<'a> {
    pub shapes: &'a Shapes<'a>,
    /// The box of the material.
    pub container: Rect,
    /// Those that are left out are among them.
    pub others: &'a [Item],
}

impl Site<'_> {
    /// The positions that keep a box of that size in the container, if there are any.
    pub fn window(&self, size: Point) -> Option<Rect> {
        let (min, max) = (self.container.min, self.container.max - size);
        (min.x <= max.x && min.y <= max.y).then_some(Rect { min, max })
    }
}

pub(crate) trait Placer<'m> {
    /// How it wants the shapes.
    const FORM: Form;
    type Rule;

    /// It may take all that is left of the arena.
    fn new(rule: Self::Rule, shapes: &Shapes<'_>, arena: &mut Arena<'m>) -> Self;

    /// The least corner of the copy's box, at a position that is exactly free. After a pause, the
    /// same is asked again.
    fn place(
        &mut self,
        item: &Item,
        site: &Site<'_>,
        allowance: &mut Allowance,
    ) -> Result<Option<Point>, Paused>;

    /// Whether there is room for the copy at a scale in 2⁻¹⁶. Only a scale search asks.
    fn has_room(&mut self, _: &Item, _scale: u32, _: &Site<'_>, _: &mut Allowance) -> bool {
        false
    }
}
