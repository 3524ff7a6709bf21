//! What a search asks about: one moving outline, a window of positions, and its neighbours.

use crate::geometry::{Point, Polygon, Rect};

/// A sound outline.
#[derive(Clone, Copy)]
pub(crate) struct Figure<'a> {
    /// Names it in the cache, so one name must always mean one outline.
    pub name: [u32; 2],
    pub outline: Polygon<'a>,
    pub bounds: Rect,
}

/// A figure that the moving one must not overlap: a placed part, or what surrounds a sheet.
#[derive(Clone, Copy)]
pub(crate) struct Neighbour<'a> {
    pub figure: Figure<'a>,
    pub at: Point,
}

/// All positions at which the moving figure touches a neighbour are within `MAX_COORD`, and so is
/// the window with a step to spare.
#[derive(Clone)]
pub(crate) struct Scene<'a, Neighbours> {
    pub moving: Figure<'a>,
    /// The positions of interest, such as those that keep the figure in the sheet's box.
    pub window: Rect,
    pub neighbours: Neighbours,
}

impl<'a, Neighbours: Iterator<Item = Neighbour<'a>> + Clone> Scene<'a, Neighbours> {
    /// The neighbours whose boxes the moving one overlaps at any of these positions.
    pub(super) fn near(&self, positions: Rect) -> impl Iterator<Item = Neighbour<'a>> {
        let Rect { min, max } = self.moving.bounds;
        let swept = Rect { min: positions.min + min, max: positions.max + max };
        let is_near = move |near: &Neighbour| near.figure.bounds.shifted(near.at).overlaps(&swept);
        self.neighbours.clone().filter(is_near)
    }

    /// The exact test of one position. `moved` has room for the moving figure's points.
    pub(super) fn allows(&self, position: Point, moved: &mut [Point]) -> bool {
        let mut overlaps = |near: Neighbour| {
            near.figure.outline.overlaps(&self.moving.outline.shifted(position - near.at, moved))
        };
        self.window.contains(position)
            && !self.near(Rect { min: position, max: position }).any(&mut overlaps)
    }
}
