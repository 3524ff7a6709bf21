//! Goes through a window in pieces, halving those that are too intricate for one overlay.

use crate::geometry::{Axis, Rect};

/// A tile that is still too intricate after so many halvings is passed over.
const MOST_HALVINGS: u32 = 12;

/// A place in a walk over the tiles of a window. The first tile is the whole window.
///
/// Tiles share their sides, so each free position is in the region of some tile. Along a cut, a
/// region has corners, slides and fits that the whole window's does not; they are free all the same.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tiles {
    halvings: u32,
    /// A bit for each halving, set in its second half.
    path: u32,
    is_over: bool,
}

impl Tiles {
    /// The present tile, unless the walk is over. The bits of `order` say which halves come first.
    pub fn present(&self, window: Rect, order: u32) -> Option<Rect> {
        let halve = |Rect { min, max }: Rect, halving: u32| {
            let axis = if max.x - min.x >= max.y - min.y { Axis::X } else { Axis::Y };
            let middle = axis.of(min).midpoint(axis.of(max));
            match (self.path ^ order) >> halving & 1 {
                0 => Rect { min, max: axis.point(middle, axis.other().of(max)) },
                _ => Rect { min: axis.point(middle, axis.other().of(min)), max },
            }
        };
        (!self.is_over).then(|| (0..self.halvings).fold(window, halve))
    }

    /// Goes on with the present tile's halves.
    pub fn halve(&mut self) {
        if self.halvings == MOST_HALVINGS {
            return self.advance();
        }
        self.halvings += 1;
    }

    /// Is done with the present tile.
    pub fn advance(&mut self) {
        match (0..self.halvings).rfind(|halving| self.path >> halving & 1 == 0) {
            Some(halving) => {
                self.path = self.path & ((1 << halving) - 1) | 1 << halving;
                self.halvings = halving + 1;
            }
            None => self.is_over = true,
        }
    }
}
