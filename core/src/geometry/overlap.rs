//! The exact tests on whole polygons: whether two overlap or come near, and whether one is sound.
//!
//! Edges that do not cross can change sides only where they touch. So it is enough to look beside
//! each ring's first edge and beside each edge that leaves a touch.

use super::predicates::{cross_properly, is_nearer, on_segment, side};
use super::{Point, Polygon, Rect};
use crate::numbers::{Coord, MAX_COORD};

type Edge = (Point, Point);

/// So many neighbouring edges share one box test.
const RUN: usize = 16;

impl Polygon<'_> {
    /// Whether the two share any area. Touching is not overlapping.
    ///
    /// Both must be sound (see [`Polygon::find_flaw`]). Beyond [`MAX_COORD`] only boxes are compared.
    ///
    /// ```
    /// use tightnest_core::geometry::{Point, Polygon};
    /// let square = |x| [(x, 0), (x + 4, 0), (x + 4, 4), (x, 4)].map(|(x, y)| Point::new(x, y));
    /// assert!(Polygon::new(&square(0)).overlaps(&Polygon::new(&square(3))));
    /// assert!(!Polygon::new(&square(0)).overlaps(&Polygon::new(&square(4))));
    /// ```
    pub fn overlaps(&self, other: &Polygon<'_>) -> bool {
        let (own, theirs) = (self.bounds(), other.bounds());
        let corners = [own.min, own.max, theirs.min, theirs.max];
        if !own.overlaps(&theirs) {
            return false;
        }
        if !corners.iter().all(|corner| corner.is_within(MAX_COORD)) {
            return true;
        }
        self.shares_area(Hand::Left, other)
    }

    /// Whether all of `other` is on this polygon. Both are sound and within [`MAX_COORD`].
    pub(crate) fn covers(&self, other: &Polygon<'_>) -> bool {
        !self.shares_area(Hand::Right, other)
    }

    /// Whether a corner of one is less than `gap` from an edge of the other. Unless the rims cross,
    /// that is where they are nearest. Both are within [`MAX_COORD`].
    pub(crate) fn comes_within(&self, gap: Coord, other: &Polygon<'_>) -> bool {
        let is_near = |(_, own): (_, Edge), (_, theirs): (_, Edge)| {
            is_nearer(own, theirs.0, gap) || is_nearer(theirs, own.0, gap)
        };
        gap > 0 && self.find_near_edges(other, gap, is_near).is_some()
    }

    /// Whether `other` reaches the area on one side of this polygon's edges.
    fn shares_area(&self, hand: Hand, other: &Polygon<'_>) -> bool {
        let own_enters = |edge: Edge, at| other.winding_beside(at, edge.1 - edge.0, hand) != 0;
        let other_enters = |edge: Edge, at| {
            (self.winding_beside(at, edge.1 - edge.0, Hand::Left) != 0) == (hand == Hand::Left)
        };
        let at_a_meeting = self.find_near_edges(other, 0, |(_, own), (_, theirs)| {
            cross_properly(own, theirs)
                || touches(own, theirs).any(|at| own_enters(own, at))
                || touches(theirs, own).any(|at| other_enters(theirs, at))
        });
        at_a_meeting.is_some()
            || self.first_edges().any(|edge| own_enters(edge, edge.0))
            || other.first_edges().any(|edge| other_enters(edge, edge.0))
    }

    /// A place where the rings do not bound material, or `None` if the polygon is sound.
    ///
    /// In a sound polygon every edge has material on its left, once, and none on its right. That
    /// rules out crossings, spikes, slits, repeated points and rings that run the wrong way round.
    /// A point beyond [`MAX_COORD`] is a flaw too.
    pub fn find_flaw(&self) -> Option<Point> {
        let is_unusable = |&(from, to): &Edge| from == to || !to.is_within(MAX_COORD);
        if let Some((_, point)) = self.edges().find(is_unusable) {
            return Some(point);
        }
        let is_wrong = |edge: Edge, at: Point| {
            let winding = |hand| self.winding_beside(at, edge.1 - edge.0, hand);
            winding(Hand::Left) != 1 || winding(Hand::Right) != 0
        };
        // Many rings may touch at one point, and each of their edges needs only one look.
        let mut last_looked_at = [None; RUN];
        let at_a_meeting = self.find_near_edges(self, 0, |(first, edge), (second, other)| {
            let mut is_new =
                |at| last_looked_at[first % RUN].replace((first, at)) != Some((first, at));
            // An edge's own predecessor is no touch; any other edge that ends there has a successor.
            let is_wrong_at = |at| at != other.1 && is_new(at) && is_wrong(edge, at);
            first != second
                && (cross_properly(edge, other) || touches(edge, other).any(is_wrong_at))
        });
        let at_a_start = || self.first_edges().find(|&edge| is_wrong(edge, edge.0));
        at_a_meeting.or_else(at_a_start).map(|edge| edge.0)
    }

    fn first_edges(&self) -> impl Iterator<Item = Edge> {
        self.rings().map(|ring| (ring[ring.len() - 1], ring[0]))
    }

    /// The first own edge for which `test` holds with an edge of `other` whose box is within `gap`
    /// of its own. Edges come with their numbers.
    pub(crate) fn find_near_edges(
        &self,
        other: &Polygon<'_>,
        gap: Coord,
        mut test: impl FnMut((usize, Edge), (usize, Edge)) -> bool,
    ) -> Option<Edge> {
        let reach = other.bounds().grown(gap);
        let mut own = self.edges().enumerate().filter(|(_, e)| reach.meets(&bounds(*e)));
        loop {
            let run: heapless::Vec<_, RUN> = own.by_ref().take(RUN).collect();
            if run.is_empty() {
                return None;
            }
            let around = Rect::around(run.iter().flat_map(|(_, edge)| [edge.0, edge.1]));
            let around = around.grown(gap);
            for theirs in other.edges().enumerate().filter(|(_, e)| around.meets(&bounds(*e))) {
                let reach = bounds(theirs.1).grown(gap);
                let mut near = run.iter().filter(|(_, e)| bounds(*e).meets(&reach));
                if let Some(found) = near.find(|&&edge| test(edge, theirs)) {
                    return Some(found.1);
                }
            }
        }
    }

    /// The winding number at `at` + ε·`along` + ε²·`aside`, which is on no edge.
    fn winding_beside(&self, at: Point, along: Point, hand: Hand) -> i32 {
        let aside = along.turned(hand as u32);
        let is_above = |point: Point| ((point - at).y, 0, 0) > (0, along.y, aside.y);
        let crossing = self.edges().filter(|&(from, to)| is_above(from) != is_above(to));
        let turns = crossing.map(|(from, to)| {
            let edge = to - from;
            let is_left = (side(from, to, at), edge.cross(along), edge.cross(aside)) > (0, 0, 0);
            i32::from(is_left) - i32::from(edge.y < 0)
        });
        turns.sum()
    }
}

/// A side of an edge, as the quarter turns that point to it.
#[derive(Clone, Copy, PartialEq)]
enum Hand {
    Left = 1,
    Right = 3,
}

fn bounds(edge: Edge) -> Rect {
    Rect::spanning(edge.0, edge.1)
}

/// The starts of the two edges from which `edge` goes on after touching `other`.
fn touches(edge: Edge, other: Edge) -> impl Iterator<Item = Point> {
    let own = on_segment(other.0, other.1, edge.0).then_some(edge.0);
    let is_inner = other.0 != edge.0 && other.0 != edge.1;
    own.into_iter().chain((is_inner && on_segment(edge.0, edge.1, other.0)).then_some(other.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Dice, Outline, ring};

    #[test]
    fn overlap_of_cell_shapes_is_sharing_a_cell() {
        let mut dice = Dice::new(2);
        let mut seen = [0; 2];
        for _ in 0..4000 {
            let (a, b, shift) = (dice.cells(5), dice.cells(3), dice.point(4));
            let b: Vec<_> = b.iter().map(|&cell| cell + shift).collect();
            let expected = a.iter().any(|cell| b.contains(cell));
            let (a, b) = (Outline::of_cells(&a), Outline::of_cells(&b));
            assert_eq!(a.polygon().find_flaw(), None);
            assert_eq!(a.polygon().overlaps(&b.polygon()), expected, "{a:?} {b:?}");
            seen[usize::from(expected)] += 1;
        }
        assert!(seen.iter().all(|&count| count > 500));
    }

    #[test]
    fn covering_a_cell_shape_is_having_all_its_cells() {
        let mut dice = Dice::new(8);
        let mut seen = [0; 2];
        for _ in 0..4000 {
            let (a, b, shift) = (dice.cells(6), dice.cells(2), dice.point(2) + Point::new(2, 2));
            let b: Vec<_> = b.iter().map(|&cell| cell + shift).collect();
            let expected = b.iter().all(|cell| a.contains(cell));
            assert_eq!(
                Outline::of_cells(&a).polygon().covers(&Outline::of_cells(&b).polygon()),
                expected
            );
            seen[usize::from(expected)] += 1;
        }
        assert!(seen.iter().all(|&count| count > 500));
    }

    #[test]
    fn a_gap_is_measured_exactly_at_corners_and_on_slants() {
        let wedge = ring(&[(0, 0), (400, 0), (0, 300)]);
        // 50 from the slanted edge, and 50 from the corner at (400, 0).
        for (x, y) in [(230, 190), (440, -30)] {
            let other = ring(&[(x, y), (x + 900, y - 10), (x + 900, y + 10)]);
            let (a, b) = (Polygon::new(&wedge), Polygon::new(&other));
            assert!(!a.comes_within(50, &b) && !b.comes_within(50, &a));
            assert!(a.comes_within(51, &b) && b.comes_within(51, &a));
        }
    }

    #[test]
    fn equal_polygons_overlap() {
        let points = ring(&[(0, 0), (7, 1), (3, 5)]);
        assert!(Polygon::new(&points).overlaps(&Polygon::new(&points)));
    }

    #[test]
    fn every_kind_of_flaw_is_found() {
        let square: &[_] = &[(0, 0), (8, 0), (8, 8), (0, 8)];
        let flawed: [(&str, &[&[_]]); 10] = [
            ("clockwise", &[&[(0, 0), (0, 4), (4, 0)]]),
            ("bow tie", &[&[(0, 0), (9, 0), (0, 4), (2, 4)]]),
            ("bow tie through a corner", &[&[(2, 2), (4, 4), (4, 0), (2, 2), (0, 4), (0, 0)]]),
            ("spike", &[&[(0, 0), (9, 0), (4, 0), (4, 4)]]),
            ("slit", &[&[(0, 0), (4, 0), (4, 2), (4, 0), (8, 0), (4, 8)]]),
            ("repeated point", &[&[(0, 0), (4, 0), (4, 0), (0, 4)]]),
            ("two points", &[&[(0, 0), (4, 0)]]),
            ("outline in an outline", &[square, &[(1, 1), (3, 1), (1, 3)]]),
            ("hole that leaves by a corner", &[square, &[(4, 4), (8, 6), (9, 4), (8, 2)]]),
            ("out of range", &[&[(0, 0), (i32::MAX, 0), (i32::MIN, i32::MAX)]]),
        ];
        for (name, rings) in flawed {
            assert!(Outline::of_rings(rings).polygon().find_flaw().is_some(), "{name}");
        }
        let touching_hole = Outline::of_rings(&[square, &[(4, 4), (8, 4), (4, 2)]]);
        assert_eq!(touching_hole.polygon().find_flaw(), None);
    }
}
