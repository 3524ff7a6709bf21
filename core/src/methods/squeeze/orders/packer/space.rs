//! The room on a sheet, as maximal free rectangles.
//!
//! Coordinates start at the frame's low corner. Every box carries the spacing on its high sides, and
//! so does the frame, so that boxes may simply touch.

use super::super::tuning;
use crate::geometry::{Axis, Point, Rect};
use crate::memory::{Arena, List, must_fit};

pub(super) struct Space<'m> {
    pub size: Point,
    /// No box is smaller along either axis, so narrower room is no room.
    pub least: Point,
    pub obstacles: List<'m, Rect>,
    pub free: List<'m, Rect>,
    pieces: List<'m, Rect>,
    /// The pairs of rectangles that have been compared.
    pub pairs: usize,
}

impl<'m> Space<'m> {
    pub fn new(arena: &mut Arena<'m>, obstacles: usize, blocks: usize) -> Self {
        let free = (4 + 2 * (obstacles + blocks)).min(tuning::MOST_FREE_RECTANGLES);
        let [free, pieces] = [(); 2].map(|()| arena.list(free));
        let (size, least) = Default::default();
        Self { size, least, obstacles: arena.list(obstacles), free, pieces, pairs: 0 }
    }

    /// Once the list is full, the nearest obstacle grows to cover the new one.
    pub fn add_obstacle(&mut self, new: Rect) {
        let union = |old: &Rect| Rect::around([old.min, old.max, new.min, new.max]);
        let area = |rect: Rect| i64::from(rect.width()) * i64::from(rect.height());
        if self.obstacles.push(new).is_err()
            && let Some(old) =
                self.obstacles.iter_mut().min_by_key(|it| area(union(it)) - area(**it))
        {
            *old = union(old);
        }
    }

    /// Frees all but the obstacles.
    pub fn clear(&mut self) {
        self.free.clear();
        must_fit(self.free.push(Rect { min: Point::default(), max: self.size }));
        for index in 0..self.obstacles.len() {
            self.occupy(self.obstacles[index]);
        }
    }

    pub fn occupy(&mut self, taken: Rect) {
        self.pieces.clear();
        self.pairs += self.free.len();
        let mut index = 0;
        while index < self.free.len() {
            if !self.free[index].overlaps(&taken) {
                index += 1;
                continue;
            }
            let Rect { min, max } = self.free.swap_remove(index);
            for axis in Axis::BOTH {
                let at = |along, corner: Point| axis.point(along, axis.other().of(corner));
                let below = Rect { min, max: at(axis.of(taken.min), max) };
                let above = Rect { min: at(axis.of(taken.max), min), max };
                for piece in [below, above] {
                    if axis.of(piece.size()) >= axis.of(self.least) {
                        // Room that is forgotten is only not used.
                        self.pieces.push(piece).ok();
                    }
                }
            }
        }
        for (index, piece) in self.pieces.iter().enumerate() {
            let holds = |other: &Rect| other.contains(piece.min) && other.contains(piece.max);
            self.pairs += self.free.len() + self.pieces.len();
            if !self.free.iter().chain(&self.pieces[index + 1..]).any(holds) {
                self.free.push(*piece).ok();
            }
        }
    }
}
