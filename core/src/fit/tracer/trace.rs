//! Finds the parts of all edges that no obstacle covers: the rim, with its slides and fits.

use core::ops::ControlFlow;

use super::Obstacles;
use crate::geometry::{Edge, Fraction, Point, Rect, ring_edges};
use crate::memory::{Arena, List, must_fit};

/// Is shown each closed interval of an edge that is on the rim. It may be a single point.
type Visitor<'v> = dyn FnMut(Edge, [Fraction; 2]) -> ControlFlow<()> + 'v;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edges {
    All,
    FacingUp,
}

pub(crate) struct Tracer<'m> {
    /// The obstacles that may cover the present edges, the last successful ones first.
    near: &'m mut [u32],
    near_count: usize,
    covered: List<'m, [Fraction; 2]>,
}

impl<'m> Tracer<'m> {
    pub fn new(obstacles: usize, arena: &mut Arena<'m>) -> Self {
        Self { near: arena.take_dirty(obstacles), near_count: 0, covered: arena.list(obstacles) }
    }

    /// Whether any position is free, if only between the grid's points.
    ///
    /// A free position can drop until it meets an edge that faces up, so those edges are enough.
    pub fn finds_room(&mut self, obstacles: &Obstacles<'_>) -> bool {
        self.trace(obstacles, Edges::FacingUp, &mut |_, _| ControlFlow::Break(())).is_break()
    }

    pub(super) fn trace(
        &mut self,
        obstacles: &Obstacles<'_>,
        edges: Edges,
        visit: &mut Visitor<'_>,
    ) -> ControlFlow<()> {
        let window = obstacles.window;
        let is_wanted = |from: Point, to: Point| (edges == Edges::All) | (from.x < to.x);
        if window.min == window.max && obstacles.allow(window.min) {
            let spot = Edge { from: window.min, run: Point::default() };
            return visit(spot, spot.within(window));
        }
        self.find_near(window, u32::MAX, obstacles);
        for (from, to) in ring_edges(&window.corners()) {
            if from != to && (is_wanted(from, to) || window.width() == 0) {
                self.trace_edge(from, to, 0, obstacles, visit)?;
            }
        }
        for (rank, own) in (0..).zip(obstacles.list.iter()) {
            self.find_near(own.bounds, rank, obstacles);
            for (from, to) in ring_edges(obstacles.ring(own)) {
                if is_wanted(to, from) & meet(&Rect::spanning(from, to), &window) {
                    self.trace_edge(to, from, rank, obstacles, visit)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn find_near(&mut self, bounds: Rect, except: u32, obstacles: &Obstacles<'_>) {
        let mut count = 0;
        for (index, obstacle) in (0..).zip(obstacles.list.iter()) {
            self.near[count] = index;
            count += usize::from(meet(&obstacle.bounds, &bounds) & (index != except));
        }
        self.near_count = count;
    }

    /// The edge yields to the obstacles before `rank`.
    fn trace_edge(
        &mut self,
        from: Point,
        to: Point,
        rank: u32,
        obstacles: &Obstacles<'_>,
        visit: &mut Visitor<'_>,
    ) -> ControlFlow<()> {
        let (edge, bounds) = (Edge { from, run: to - from }, Rect::spanning(from, to));
        let [mut low, mut high] = edge.within(obstacles.window);
        if high.is_below(low) {
            return ControlFlow::Continue(());
        }
        self.covered.clear();
        let (near, mut useful) = (&mut self.near[..self.near_count], 0);
        for slot in 0..near.len() {
            let obstacle = &obstacles.list[near[slot] as usize];
            if !meet(&obstacle.bounds, &bounds) {
                continue;
            }
            let yields = near[slot] < rank;
            let Some([enter, leave]) = edge.inside(obstacles.ring(obstacle), yields) else {
                continue;
            };
            if !(low.is_below(leave) & enter.is_below(high)) {
                continue;
            }
            near.swap(useful, slot);
            useful += 1;
            if enter.is_below(low) {
                low = leave;
            } else if high.is_below(leave) {
                high = enter;
            } else {
                must_fit(self.covered.push([enter, leave]));
            }
            if high.is_below(low) {
                near.swap(0, useful - 1);
                return ControlFlow::Continue(());
            }
        }
        self.visit_gaps(edge, [low, high], visit)
    }

    fn visit_gaps(&self, edge: Edge, span: [Fraction; 2], visit: &mut Visitor) -> ControlFlow<()> {
        let [mut low, high] = span;
        while !high.is_below(low) {
            let ahead = self.covered.iter().filter(|c| low.is_below(c[1]) && c[0].is_below(high));
            let next = ahead.reduce(|first, c| if c[0].is_below(first[0]) { c } else { first });
            let Some(&[enter, leave]) = next else { return visit(edge, [low, high]) };
            if !enter.is_below(low) {
                visit(edge, [low, enter])?;
            }
            low = leave;
        }
        ControlFlow::Continue(())
    }
}

/// [`Rect::meets`] without branches, which would be mispredicted here. No difference overflows.
#[inline(always)]
fn meet(first: &Rect, second: &Rect) -> bool {
    let (ahead, behind) = (first.max - second.min, second.max - first.min);
    (ahead.x | ahead.y | behind.x | behind.y) >= 0
}
