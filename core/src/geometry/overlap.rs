//! The exact tests on whole polygons: whether two overlap or come near, and whether one is sound.
//!
//! Edges that do not cross can change sides only where they touch. So it is enough to look beside
//! each ring's first edge and beside each edge that leaves a touch.

use super::predicates::{cross_properly, is_nearer, on_segment, side};
use super::{Point, Polygon, Rect};
use crate::gate::Gate;
use crate::numbers::{Coord, MAX_COORD};

type Edge = (Point, Point);

/// So many neighbouring edges share one box test.
const RUN: usize = 16;
/// Roughly the instructions for an edge's box test, and for the test of two edges that are near.
const PER_EDGE: usize = 30;
const PER_PAIR: usize = 600;

/// Tests two edges, which come with their numbers.
pub(crate) type EdgeTest<'t> = dyn FnMut((usize, Edge), (usize, Edge), &mut Gate<'_>) -> bool + 't;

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
        self.overlaps_through(other, &mut Gate::open(&mut ()))
    }

    pub(crate) fn overlaps_through(&self, other: &Polygon<'_>, gate: &mut Gate<'_>) -> bool {
        let (own, theirs) = (self.bounds(), other.bounds());
        let corners = [own.min, own.max, theirs.min, theirs.max];
        if !own.overlaps(&theirs) {
            return false;
        }
        if !corners.iter().all(|corner| corner.is_within(MAX_COORD)) {
            return true;
        }
        self.shares_area(Hand::Left, other, gate)
    }

    #[doc(hidden)]
    pub fn covers(&self, other: &Polygon<'_>) -> bool {
        self.covers_through(other, &mut Gate::open(&mut ()))
    }

    /// Whether all of `other` is on this polygon. Both are sound and within [`MAX_COORD`].
    pub(crate) fn covers_through(&self, other: &Polygon<'_>, gate: &mut Gate<'_>) -> bool {
        !self.shares_area(Hand::Right, other, gate)
    }

    #[doc(hidden)]
    pub fn comes_within(&self, gap: Coord, other: &Polygon<'_>) -> bool {
        self.comes_within_through(gap, other, &mut Gate::open(&mut ()))
    }

    /// Whether a corner of one is less than `gap` from an edge of the other. Unless the rims cross,
    /// that is where they are nearest. Both are within [`MAX_COORD`].
    pub(crate) fn comes_within_through(
        &self,
        gap: Coord,
        other: &Polygon<'_>,
        gate: &mut Gate<'_>,
    ) -> bool {
        let is_near: &mut EdgeTest<'_> = &mut |(_, own), (_, theirs), _| {
            is_nearer(own, theirs.0, gap) || is_nearer(theirs, own.0, gap)
        };
        gap > 0 && self.find_near_edges(other, gap, gate, is_near).is_some()
    }

    /// Whether `other` reaches the area on one side of this polygon's edges.
    fn shares_area(&self, hand: Hand, other: &Polygon<'_>, gate: &mut Gate<'_>) -> bool {
        let own_enters: &LookBeside<'_> =
            &|edge, at, gate| other.winding_beside(edge, at, hand, gate) != 0;
        let other_enters: &LookBeside<'_> = &|edge, at, gate| {
            (self.winding_beside(edge, at, Hand::Left, gate) != 0) == (hand == Hand::Left)
        };
        let at_a_meeting =
            self.find_near_edges(other, 0, gate, &mut |(_, own), (_, theirs), gate| {
                cross_properly(own, theirs)
                    || at_a_touch(own, theirs, &mut |at| own_enters(own, at, gate))
                    || at_a_touch(theirs, own, &mut |at| other_enters(theirs, at, gate))
            });
        at_a_meeting.is_some()
            || self.find_first_edge(gate, own_enters).is_some()
            || other.find_first_edge(gate, other_enters).is_some()
    }

    /// A place where the rings do not bound material, or `None` if the polygon is sound.
    ///
    /// In a sound polygon every edge has material on its left, once, and none on its right. That
    /// rules out crossings, spikes, slits, repeated points and rings that run the wrong way round.
    /// A point beyond [`MAX_COORD`] is a flaw too.
    pub fn find_flaw(&self) -> Option<Point> {
        self.find_flaw_through(&mut Gate::open(&mut ()))
    }

    pub(crate) fn find_flaw_through(&self, gate: &mut Gate<'_>) -> Option<Point> {
        for (from, to) in self.edges() {
            if from == to || !to.is_within(MAX_COORD) {
                return Some(to);
            }
        }
        let is_wrong: &LookBeside<'_> = &|edge, at, gate| {
            self.winding_beside(edge, at, Hand::Left, gate) != 1
                || self.winding_beside(edge, at, Hand::Right, gate) != 0
        };
        // Many rings may touch at one point, and each of their edges needs only one look.
        let mut last_looked_at = [None; RUN];
        let at_a_meeting =
            self.find_near_edges(self, 0, gate, &mut |(first, edge), (second, other), gate| {
                let mut is_new =
                    |at| last_looked_at[first % RUN].replace((first, at)) != Some((first, at));
                // An edge's own predecessor is no touch; any other edge that ends there has a successor.
                let is_wrong_at = &mut |at| at != other.1 && is_new(at) && is_wrong(edge, at, gate);
                first != second
                    && (cross_properly(edge, other) || at_a_touch(edge, other, is_wrong_at))
            });
        at_a_meeting.or_else(|| self.find_first_edge(gate, is_wrong)).map(|edge| edge.0)
    }

    /// Of the rings' first edges, the first at whose start `test` holds.
    fn find_first_edge(&self, gate: &mut Gate<'_>, test: &LookBeside<'_>) -> Option<Edge> {
        for ring in self.rings() {
            let edge = (ring[ring.len() - 1], ring[0]);
            if gate.admits_run().is_some() && test(edge, edge.0, gate) {
                return Some(edge);
            }
        }
        None
    }

    /// The first own edge for which `test` holds with an edge of `other` whose box is within `gap`
    /// of its own.
    pub(crate) fn find_near_edges(
        &self,
        other: &Polygon<'_>,
        gap: Coord,
        gate: &mut Gate<'_>,
        test: &mut EdgeTest<'_>,
    ) -> Option<Edge> {
        let (reach, mut own, mut passed) = (other.bounds().grown(gap), self.edges(), 0);
        gate.spend_again(2 * PER_EDGE * (self.points().len() + other.points().len()));
        let mut run = [(0, Edge::default()); RUN];
        while !gate.is_shut() {
            let mut count = 0;
            while count < RUN
                && let Some(edge) = own.next()
            {
                if reach.meets_box_of(edge) {
                    (run[count], count) = ((passed, edge), count + 1);
                }
                passed += 1;
            }
            if count == 0 {
                break;
            }
            if let Some(found) = other.find_near_run(&run[..count], gap, gate, test) {
                return Some(found);
            }
        }
        None
    }

    fn find_near_run(
        &self,
        run: &[(usize, Edge)],
        gap: Coord,
        gate: &mut Gate<'_>,
        test: &mut EdgeTest<'_>,
    ) -> Option<Edge> {
        let first = gate.admits_run()?;
        let mut around = Rect { min: run[0].1.0, max: run[0].1.0 };
        for &(_, (from, to)) in run {
            around.include(from);
            around.include(to);
        }
        let (around, mut passed) = (around.grown(gap), 0);
        for theirs in self.edges() {
            if around.meets_box_of(theirs) && passed >= first {
                gate.admits_edge(passed).then_some(())?;
                let (reach, mut pairs) = (Rect::spanning(theirs.0, theirs.1).grown(gap), 1);
                for &own in run {
                    if reach.meets_box_of(own.1) {
                        pairs += 1;
                        if test(own, (passed, theirs), gate) {
                            return Some(own.1);
                        }
                    }
                }
                gate.spend(PER_PAIR * pairs);
            }
            passed += 1;
        }
        gate.spend(PER_EDGE * passed);
        None
    }

    /// The winding number at `at` + ε·`along` + ε²·`aside`, which is on no edge.
    fn winding_beside(&self, (from, to): Edge, at: Point, hand: Hand, gate: &mut Gate<'_>) -> i32 {
        let along = to - from;
        let aside = along.turned(hand as u32);
        let is_level_above = (0, 0) > (along.y, aside.y);
        let is_above = |point: Point| point.y > at.y || (point.y == at.y && is_level_above);
        let mut winding = 0;
        for (from, to) in self.edges() {
            if is_above(from) != is_above(to) {
                let edge = to - from;
                let is_left =
                    (side(from, to, at), edge.cross(along), edge.cross(aside)) > (0, 0, 0);
                winding += i32::from(is_left) - i32::from(edge.y < 0);
            }
        }
        gate.spend(2 * PER_EDGE * self.points().len());
        winding
    }
}

/// Tests what lies beside an edge, just after a point of it.
type LookBeside<'t> = dyn Fn(Edge, Point, &mut Gate<'_>) -> bool + 't;

/// A side of an edge, as the quarter turns that point to it.
#[derive(Clone, Copy, PartialEq)]
enum Hand {
    Left = 1,
    Right = 3,
}

/// Whether `test` holds at a start of the two edges from which `edge` goes on after touching `other`.
fn at_a_touch(edge: Edge, other: Edge, test: &mut dyn FnMut(Point) -> bool) -> bool {
    let is_inner = other.0 != edge.0 && other.0 != edge.1;
    (on_segment(other.0, other.1, edge.0) && test(edge.0))
        || (is_inner && on_segment(edge.0, edge.1, other.0) && test(other.0))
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
