//! One point of the collision-free region, on outlines of any detail and with a spacing.
//!
//! The window is halved again and again, lower left first, and a tile is dropped as soon as one
//! [`Barrier`] blocks all of it. A tile of one point gets the exact test, so a fit with no play is
//! found like any other. The first free point cannot move left or down.
//!
//! The overlay would give the whole region, but takes a product of the outlines' points in time and
//! memory, all at once. This takes no memory, and can pause after any tile. Tests hold it to the
//! overlay.

mod barrier;
#[cfg(test)]
mod tests;

pub use barrier::Barrier;

use crate::geometry::{Axis, Point, Rect};
use crate::numbers::Coord;

/// Tiles under this share of the moving part are fine ones.
const COARSE_TILES_PER_PART: Coord = 8;
/// Along a slot that is only just too narrow there is no end to the fine tiles. After so many in a
/// row, the least size that is still halved doubles with every few more.
const PATIENT_TILES: u32 = 384;
const TILES_PER_DOUBLING: u32 = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// The walk stays where it is, so it can go on once this position is taken.
    Free(Point),
    NotYet,
    NoMore,
}

/// A place in a walk over a window of positions.
#[derive(Clone, Copy)]
pub(crate) struct Finder {
    window: Rect,
    /// A bit for each halving, set in its second half.
    path: u64,
    halvings: u32,
    is_over: bool,
    coarse_size: Coord,
    fine_tiles: u32,
}

impl Finder {
    /// Over the positions that keep a part with these `bounds` in the frame.
    pub fn new(frame: Rect, bounds: Rect) -> Self {
        let window = Rect { min: frame.min - bounds.min, max: frame.max - bounds.max };
        let is_over = frame.width() < bounds.width() || frame.height() < bounds.height();
        let coarse_size = bounds.width().max(bounds.height()) / COARSE_TILES_PER_PART;
        Self { window, path: 0, halvings: 0, is_over, coarse_size, fine_tiles: 0 }
    }

    /// Looks at one tile. `is_blocked` may err towards no, unless the tile is a single point.
    pub fn advance(&mut self, is_blocked: &mut dyn FnMut(Rect) -> bool) -> Finding {
        if self.is_over {
            return Finding::NoMore;
        }
        let tile = (0..self.halvings)
            .fold(self.window, |tile, halving| halves(tile)[(self.path >> halving & 1) as usize]);
        let size = tile.width().max(tile.height());
        self.fine_tiles = if size < self.coarse_size { self.fine_tiles + 1 } else { 0 };
        let doublings = self.fine_tiles.saturating_sub(PATIENT_TILES) / TILES_PER_DOUBLING;
        let is_last_look = size.checked_shr(doublings).unwrap_or(0) == 0;
        if size > 0 && is_blocked(tile) {
            self.leave_tile();
            return Finding::NotYet;
        }
        // The window's own corner is often free, which spares all the halving.
        let point = if is_last_look { tile.centre() } else { tile.min };
        if (is_last_look || self.halvings == 0) && !is_blocked(Rect { min: point, max: point }) {
            self.fine_tiles = 0;
            return Finding::Free(point);
        }
        if is_last_look {
            self.leave_tile();
        } else {
            self.halvings += 1;
        }
        Finding::NotYet
    }

    fn leave_tile(&mut self) {
        match (0..self.halvings).rfind(|halving| self.path >> halving & 1 == 0) {
            Some(halving) => {
                self.path = self.path & ((1 << halving) - 1) | 1 << halving;
                self.halvings = halving + 1;
            }
            None => self.is_over = true,
        }
    }
}

/// They share no grid point.
fn halves(tile @ Rect { min, max }: Rect) -> [Rect; 2] {
    let axis = if tile.width() >= tile.height() { Axis::X } else { Axis::Y };
    let middle = axis.of(min) + axis.of(tile.size()) / 2;
    [
        Rect { min, max: axis.point(middle, axis.other().of(max)) },
        Rect { min: axis.point(middle + 1, axis.other().of(min)), max },
    ]
}
