//! The no-fit polygons of pairs of convex pieces. A position overlaps if it is inside any of them.

use bytemuck::{Pod, Zeroable};

use crate::geometry::predicates::side;
use crate::geometry::{Point, Polygon, Rect, convex_sum, ring_edges};
use crate::memory::{Arena, Full, List};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Obstacle {
    /// Only of what is in the window.
    pub bounds: Rect,
    start: u32,
    end: u32,
}

pub(crate) struct Obstacles<'m> {
    /// The positions that keep the part in the container's box.
    pub(super) window: Rect,
    pub(super) list: List<'m, Obstacle>,
    corners: List<'m, Point>,
}

impl<'m> Obstacles<'m> {
    pub fn new(count: usize, corners: usize, arena: &mut Arena<'m>) -> Self {
        Self { window: Rect::default(), list: arena.list(count), corners: arena.list(corners) }
    }

    pub fn reset(&mut self, window: Rect) {
        self.window = window;
        self.list.clear();
        self.corners.clear();
    }

    /// Adds the sums of each shifted fixed piece with each reflected piece of the moving part.
    pub fn add(&mut self, fixed: Polygon, shift: Point, reflected: Polygon) -> Result<(), Full> {
        for own in fixed.rings() {
            for other in reflected.rings() {
                let start = self.corners.len();
                for corner in convex_sum(own, other) {
                    self.corners.push(corner + shift)?;
                }
                let bounds = Rect::around(self.corners[start..].iter().copied());
                if bounds.overlaps(&self.window) {
                    let [min, max] = [bounds.min, bounds.max].map(|at| self.window.nearest_to(at));
                    let bounds = Rect { min, max };
                    let end = self.corners.len() as u32;
                    self.list.push(Obstacle { bounds, start: start as u32, end })?;
                } else {
                    self.corners.truncate(start);
                }
            }
        }
        Ok(())
    }

    /// Anticlockwise.
    #[inline(always)]
    pub(super) fn ring(&self, obstacle: &Obstacle) -> &[Point] {
        &self.corners[obstacle.start as usize..obstacle.end as usize]
    }

    /// The exact test of one position.
    pub fn allow(&self, position: Point) -> bool {
        let holds = |obstacle: &Obstacle| {
            obstacle.bounds.contains(position)
                && ring_edges(self.ring(obstacle)).all(|(from, to)| side(from, to, position) > 0)
        };
        self.window.contains(position) && !self.list.iter().any(holds)
    }

    /// Roughly the instructions that building and tracing them takes.
    pub fn effort(&self) -> usize {
        self.corners.len().saturating_mul(300 + self.list.len())
    }
}
