//! Outward simplification: fewer points, never less material, the same box.

use bytemuck::{Pod, Zeroable};

use super::predicates::{cross_properly, on_segment, side};
use super::{Point, Polygon, Rect};
use crate::allowance::{Allowance, Paused};
use crate::memory::{Arena, List};
use crate::numbers::signed_wide_div;

/// How far from two edges' true meeting point a grid point outside both is looked for.
const APEX_REACH: i32 = 2;

/// Marks the `previous` of a node that is on no ring any more.
const DROPPED: u16 = 1 << 15;
/// Roughly the instructions to pass a node, to try to drop one, and to find an apex.
const PER_NODE: usize = 30;
const PER_TRY: usize = 1_500;
const PER_APEX: usize = 10_000;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Node {
    at: Point,
    previous: u16,
    next: u16,
}

impl Node {
    #[inline(always)]
    fn is_kept(&self) -> bool {
        self.previous < DROPPED
    }
}

/// How simple an outline is to become.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub points: usize,
    /// Further points go if dropping one adds less than this area, doubled.
    pub tolerance: i64,
}

impl From<usize> for Limit {
    fn from(points: usize) -> Self {
        Self { points, tolerance: 0 }
    }
}

/// How far [`Simplifier::reduce_to`] has come.
#[derive(Clone, Copy, Default)]
pub(super) struct Pass {
    /// The most area that one drop may add, doubled.
    tolerance: i64,
    next: usize,
    has_dropped: bool,
    bounds: Rect,
}

/// An outline that is being simplified.
pub(super) struct Simplifier<'s> {
    nodes: List<'s, Node>,
    kept: usize,
}

impl<'s> Simplifier<'s> {
    pub fn new(scratch: &mut Arena<'s>, most_points: usize) -> Self {
        Self { nodes: scratch.list(most_points.min(DROPPED.into())), kept: 0 }
    }

    pub fn lengths(&mut self) -> [&mut usize; 2] {
        [self.nodes.length(), &mut self.kept]
    }

    pub fn clear(&mut self) {
        self.nodes.clear();
        self.kept = 0;
    }

    /// Adds a ring, less the points at which it does not bend.
    pub fn add_ring(&mut self, ring: impl IntoIterator<Item = Point>) {
        let first = self.nodes.len();
        ring.into_iter().for_each(|at| self.add_point(at));
        self.close_ring(first);
    }

    /// A point beyond the room is left out.
    pub fn add_point(&mut self, at: Point) {
        let _ = self.nodes.push(Node { at, previous: 0, next: 0 });
    }

    /// Makes a ring of the points from `first` on.
    pub fn close_ring(&mut self, first: usize) {
        let end = self.nodes.len();
        self.kept += end - first;
        for node in first..end {
            self.link(node, if node + 1 < end { node + 1 } else { first });
        }
        for node in first..end {
            let (_, [before, at, after, _]) = self.around(node);
            if side(before, at, after) == 0 && on_segment(before, after, at) {
                self.remove(node);
            }
        }
    }

    pub fn first_pass(&self) -> Pass {
        let bounds = Rect::around(self.nodes.iter().map(|node| node.at));
        Pass { tolerance: doubled_area(bounds) >> 24, bounds, ..Pass::default() }
    }

    /// Adds material, the least area first, until the limit is met or it is stuck.
    ///
    /// Passes with a growing tolerance come close to the best order without a queue.
    pub fn reduce_to(
        &mut self,
        limit: Limit,
        pass: &mut Pass,
        allowance: &mut Allowance,
    ) -> Result<bool, Paused> {
        while self.kept > limit.points || pass.tolerance < limit.tolerance {
            allowance.check()?;
            allowance.spend(2 * PER_NODE);
            if let Some(node) = self.nodes.get(pass.next) {
                pass.has_dropped |= node.is_kept() && self.try_to_drop(pass, allowance);
                pass.next += 1;
                continue;
            }
            let whole_area = doubled_area(pass.bounds);
            if !pass.has_dropped && pass.tolerance >= whole_area {
                return Ok(self.kept <= limit.points);
            }
            pass.tolerance = (pass.tolerance + pass.tolerance / 2 + 1).min(whole_area);
            (pass.next, pass.has_dropped) = (0, false);
        }
        Ok(true)
    }

    /// Moves the rings into the two lists, which must have room, and views them as a polygon.
    pub fn drain_into<'a>(
        &mut self,
        points: &'a mut List<'_, Point>,
        ends: &'a mut List<'_, u32>,
    ) -> Option<Polygon<'a>> {
        points.clear();
        ends.clear();
        for first in 0..self.nodes.len() {
            let (mut node, start) = (first, points.len());
            while self.nodes[node].is_kept() {
                self.nodes[node].previous |= DROPPED;
                points.push(self.nodes[node].at).ok()?;
                node = self.nodes[node].next as usize;
            }
            if points.len() > start {
                ends.push(points.len() as u32).ok()?;
            }
        }
        Some(Polygon::with_rings(points, ends))
    }

    /// The node before, the node itself and the two after it, and where they are.
    fn around(&self, node: usize) -> ([usize; 4], [Point; 4]) {
        let nodes = &*self.nodes;
        let [a, c] = [usize::from(nodes[node].previous & !DROPPED), usize::from(nodes[node].next)];
        let d = usize::from(nodes[c].next);
        ([a, node, c, d], [nodes[a].at, nodes[node].at, nodes[c].at, nodes[d].at])
    }

    fn link(&mut self, from: usize, to: usize) {
        self.nodes[from].next = to as u16;
        self.nodes[to].previous = from as u16;
    }

    fn remove(&mut self, node: usize) {
        let ([before, _, after, _], _) = self.around(node);
        self.link(before, after);
        self.nodes[node].previous |= DROPPED;
        self.kept -= 1;
    }

    /// Fills a dent, or replaces an edge between two convex corners by its neighbours' meeting point.
    fn try_to_drop(&mut self, pass: &Pass, allowance: &mut Allowance) -> bool {
        let (nodes, [a, b, c, d]) = self.around(pass.next);
        let (bend, kept_before) = (side(a, b, c), self.kept);
        allowance.spend(PER_TRY);
        if bend <= 0 {
            if -bend <= pass.tolerance && self.is_empty([a, b, c], &nodes[..3], allowance) {
                self.remove(nodes[1]);
                if nodes[0] == nodes[3] {
                    self.remove(nodes[0]);
                    self.remove(nodes[2]);
                }
            }
        } else if let Some(apex) = apex([a, b, c, d], pass, allowance)
            && self.is_empty([a, apex, d], &nodes, allowance)
        {
            self.nodes[nodes[1]].at = apex;
            self.remove(nodes[2]);
        }
        self.kept < kept_before
    }

    /// Whether nothing but the chain of nodes `own` reaches into the closed triangle.
    fn is_empty(&self, [a, b, c]: [Point; 3], own: &[usize], allowance: &mut Allowance) -> bool {
        let (bounds, sides, nodes) =
            (Rect::around([a, b, c]), [(a, b), (b, c), (c, a)], &*self.nodes);
        allowance.spend(PER_NODE * nodes.len());
        for (index, node) in nodes.iter().enumerate() {
            if node.is_kept()
                && let edge = (node.at, nodes[usize::from(node.next)].at)
                && bounds.meets_box_of(edge)
                && !own[..own.len() - 1].contains(&index)
            {
                allowance.spend(PER_TRY);
                let (mut is_left, mut is_right) = (false, false);
                for border in sides {
                    if cross_properly(border, edge) {
                        return false;
                    }
                    let side = side(border.0, border.1, node.at);
                    (is_left, is_right) = (is_left || side > 0, is_right || side < 0);
                }
                if bounds.contains(node.at) && !(is_left && is_right) && !own.contains(&index) {
                    return false;
                }
            }
        }
        true
    }
}

fn doubled_area(bounds: Rect) -> i64 {
    2 * i64::from(bounds.width()) * i64::from(bounds.height())
}

/// A grid point near where a→b and d→c meet, such that b and c stay covered.
fn apex([a, b, c, d]: [Point; 4], pass: &Pass, allowance: &mut Allowance) -> Option<Point> {
    let (arriving, leaving) = (b - a, d - c);
    let (reach, turn) = ((c - b).cross(leaving), arriving.cross(leaving));
    if reach <= 0 || turn <= 0 {
        return None;
    }
    let scale = |length| {
        i32::try_from(signed_wide_div(i128::from(length) * i128::from(reach), turn.into()))
    };
    let ahead = Point::new(scale(arriving.x).ok()?, scale(arriving.y).ok()?);
    if !ahead.is_within(pass.bounds.width().max(pass.bounds.height()))
        || side(b, b + ahead, c) > pass.tolerance
    {
        return None;
    }
    allowance.spend(PER_APEX);
    let (mut best, mut least) = (None, i64::MAX);
    for x in -APEX_REACH..APEX_REACH + 1 {
        for y in -APEX_REACH..APEX_REACH + 1 {
            let apex = b + ahead + Point::new(x, y);
            let covers = |old| side(a, apex, old) >= 0 && side(apex, d, old) >= 0;
            if pass.bounds.contains(apex)
                && let added @ 1.. = side(b, apex, c)
                && added < least
                && covers(b)
                && covers(c)
            {
                (best, least) = (Some(apex), added);
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Dice, Outline};

    fn simplified(outline: &Outline, limit: usize) -> Option<Outline> {
        let mut memory = vec![0; 1 << 16];
        let mut arena = Arena::new(&mut memory);
        let mut simplifier = Simplifier::new(&mut arena, 1000);
        outline.polygon().rings().for_each(|ring| simplifier.add_ring(ring.iter().copied()));
        let (pass, allowance) = (&mut simplifier.first_pass(), &mut { Allowance::UNLIMITED });
        simplifier.reduce_to(limit.into(), pass, allowance).unwrap().then_some(())?;
        let (mut points, mut ends) = (arena.list(limit), arena.list(limit));
        Some(simplifier.drain_into(&mut points, &mut ends)?.rings().map(<[_]>::to_vec).collect())
    }

    #[test]
    fn simplified_outline_is_sound_and_covers_the_original_in_the_same_box() {
        let mut dice = Dice::new(4);
        for round in 0..200 {
            let reach = if round % 2 == 0 { 40 } else { 1_000_000 };
            let hole = dice.star(6, reach / 20).into_iter().rev().collect();
            let outline: Outline = [dice.star(40, reach), hole].into_iter().collect();
            if outline.polygon().find_flaw().is_some() {
                continue;
            }
            let simple = simplified(&outline, 14).unwrap();
            assert_eq!(simple.polygon().find_flaw(), None, "{outline:?}");
            assert_eq!(simple.polygon().bounds(), outline.polygon().bounds());
            assert!(simple.polygon().covers(&outline.polygon()), "{outline:?}");
        }
    }

    #[test]
    fn a_circle_grows_by_little() {
        let spoke = Point::new(1_000_000, 0);
        let at = |step: u32| {
            crate::geometry::Rotation::new(crate::Angle::from_bits(step << 23)).apply(spoke)
        };
        let circle: Outline = [(0..512).map(at).collect()].into_iter().collect();
        let simple = simplified(&circle, 48).unwrap();
        assert!(simple.polygon().covers(&circle.polygon()));
        assert!(simple.polygon().doubled_area() * 1000 < circle.polygon().doubled_area() * 1003);
    }
}
