//! The two axes, so that rows and columns share their code.

use core::hint::select_unpredictable;
use core::ops::{Index, IndexMut};

use super::Point;
use crate::numbers::Coord;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Axis {
    #[default]
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    #[inline(always)]
    pub fn other(self) -> Self {
        self.turned(1)
    }

    #[inline(always)]
    pub fn turned(self, quarter_turns: u32) -> Self {
        if (self as u32 ^ quarter_turns) & 1 == 0 { Self::X } else { Self::Y }
    }

    /// The point that is `along` on this axis and `across` on the other.
    #[inline(always)]
    pub fn point(self, along: Coord, across: Coord) -> Point {
        let is_x = self == Self::X;
        Point::new(
            select_unpredictable(is_x, along, across),
            select_unpredictable(is_x, across, along),
        )
    }

    /// A point's coordinate on this axis.
    #[inline(always)]
    pub fn of(self, point: Point) -> Coord {
        select_unpredictable(self == Self::X, point.x, point.y)
    }
}

impl<T> Index<Axis> for [T; 2] {
    type Output = T;

    #[inline(always)]
    fn index(&self, axis: Axis) -> &T {
        &self[axis as usize]
    }
}

impl<T> IndexMut<Axis> for [T; 2] {
    #[inline(always)]
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        &mut self[axis as usize]
    }
}
