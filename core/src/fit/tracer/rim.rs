//! The rim as contours, in the order of their leftmost points and each starting at that point.

use bytemuck::{Pod, Zeroable};
use core::ops::ControlFlow;

use super::trace::Edges;
use super::{Obstacles, Tracer};
use crate::fit::settle::{Nudges, back_off};
use crate::geometry::{Edge, Point, Rect};
use crate::memory::{Arena, List};

const FROM_ROUNDED_DOWN: Nudges =
    [(0, 0), (1, 0), (0, 1), (1, 1), (-1, 0), (0, -1), (2, 1), (1, 2), (2, 2)];

/// A straight piece of rim, with free positions on its left. An exact slide is two of them, there
/// and back. An exact fit is one of no length.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Stretch {
    /// Both ends are rounded down.
    pub start: Point,
    pub end: Point,
    edge: Edge,
    contour: u32,
}

impl Stretch {
    pub fn is_point(&self) -> bool {
        self.start == self.end
    }

    /// A free grid point next to a point of the stretch, or nearer to its middle.
    pub fn settle(&self, point: Point, obstacles: &Obstacles<'_>) -> Option<Point> {
        let way = (self.start - point) + (self.end - point);
        back_off(point, way, &FROM_ROUNDED_DOWN, |position| obstacles.allow(position))
    }

    fn turns_back_from(&self, before: &Self) -> bool {
        let (own, theirs) = (self.edge.run, before.edge.run);
        own.cross(theirs) == 0 && own.dot(theirs) < 0
    }

    /// Splits a rim into its contours.
    #[cfg(any(test, feature = "rotational"))]
    pub fn contours(rim: &[Self]) -> impl Iterator<Item = &[Self]> + Clone {
        rim.chunk_by(|first, second| first.contour == second.contour)
    }

    /// The point that is `share` / 2³² of the way along some stretches, and its stretch.
    pub fn along(stretches: &[Self], share: u32) -> Option<(Point, &Self)> {
        // With a length of one, a lone fit can be chosen too.
        let length = |stretch: &Self| (stretch.end - stretch.start).squared_length().isqrt() + 1;
        let total: u64 = stretches.iter().map(length).sum();
        let mut left = ((u128::from(total) * u128::from(share)) >> 32) as u64;
        stretches.iter().find_map(|stretch| {
            let (length, run) = (length(stretch), stretch.end - stretch.start);
            let scale = |run: i32| (i64::from(run) * left as i64 / length as i64) as i32;
            let point = (left < length).then(|| Point::new(scale(run.x), scale(run.y)));
            left = left.saturating_sub(length);
            Some((stretch.start + point?, stretch))
        })
    }

    fn passes(&self, point: Point) -> bool {
        let is_on_line = || self.edge.run.cross(point - self.edge.from) == 0;
        point == self.start
            || point == self.end
            || (Rect::spanning(self.start, self.end).contains(point) && is_on_line())
    }
}

pub(crate) struct Rim<'m> {
    stretches: List<'m, Stretch>,
}

impl<'m> Rim<'m> {
    pub fn new(stretches: usize, arena: &mut Arena<'m>) -> Self {
        Self { stretches: arena.list(stretches) }
    }

    /// What does not fit the room is left out, which loses positions but admits no wrong ones.
    pub fn find(&mut self, obstacles: &Obstacles<'_>, tracer: &mut Tracer<'_>) -> &[Stretch] {
        self.stretches.clear();
        let _ = tracer.trace(obstacles, Edges::All, &mut |edge, span| {
            let [start, end] = span.map(|share| edge.point_at(share));
            let stretch = Stretch { start, end, edge, contour: 0 };
            self.stretches.push(stretch).map_or(ControlFlow::Break(()), ControlFlow::Continue)
        });
        self.drop_points_that_are_no_fits(obstacles);
        self.link();
        &self.stretches
    }

    fn drop_points_that_are_no_fits(&mut self, obstacles: &Obstacles<'_>) {
        for index in (0..self.stretches.len()).rev() {
            let own = self.stretches[index];
            let mut others = self.stretches.iter().enumerate().filter(|&(other, _)| other != index);
            if own.is_point()
                && (others.any(|(_, other)| other.passes(own.start)) || !obstacles.allow(own.start))
            {
                self.stretches.swap_remove(index);
            }
        }
    }

    fn link(&mut self) {
        let stretches = &mut self.stretches[..];
        let mut first = 0;
        for next in 0..stretches.len() {
            let rest = next..stretches.len();
            let open = stretches[first..next].last().filter(|s| s.end != stretches[first].start);
            // A slide turns back only at its end.
            let successor = open.and_then(|last| {
                let joining = rest.clone().filter(|&index| stretches[index].start == last.end);
                joining.min_by_key(|&index| stretches[index].turns_back_from(last))
            });
            let chosen = successor.unwrap_or_else(|| {
                first = next;
                rest.min_by_key(|&index| stretches[index].start).unwrap_or(next)
            });
            stretches.swap(next, chosen);
            stretches[next].contour = first as u32;
        }
    }
}
