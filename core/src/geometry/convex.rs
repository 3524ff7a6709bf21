//! Convex rings: hulls and Minkowski sums.

use core::hint::select_unpredictable;

use super::Point;

/// The corners of the Minkowski sum of two strictly convex anticlockwise rings, anticlockwise.
#[inline(always)]
pub(crate) fn convex_sum<'a>(a: &'a [Point], b: &'a [Point]) -> impl Iterator<Item = Point> + 'a {
    let (mut a, mut b) = (Walk::from_lowest(a), Walk::from_lowest(b));
    core::iter::from_fn(
        #[inline(always)]
        move || {
            let (own, theirs) = (*a.ring.get(a.index)?, *b.ring.get(b.index)?);
            let (a_goes_on, b_goes_on) = (a.edges_left > 0, b.edges_left > 0);
            // The two edges are always less than half a turn apart.
            let (own_edge, their_edge) =
                (a.ring[a.following()] - own, b.ring[b.following()] - theirs);
            let turn = own_edge.cross(their_edge);
            a.advance_if(a_goes_on & ((turn >= 0) | !b_goes_on));
            b.advance_if(b_goes_on & ((turn <= 0) | !a_goes_on));
            (a_goes_on | b_goes_on).then_some(own + theirs)
        },
    )
}

/// One lap of a convex ring, whose edges then come in the order of their directions.
struct Walk<'a> {
    ring: &'a [Point],
    index: usize,
    edges_left: usize,
}

impl<'a> Walk<'a> {
    #[inline(always)]
    fn from_lowest(ring: &'a [Point]) -> Self {
        let (mut index, mut least) = (0, i64::MAX);
        for (corner, point) in ring.iter().enumerate() {
            let height = (i64::from(point.y) << 32) + i64::from(point.x);
            index = select_unpredictable(height < least, corner, index);
            least = least.min(height);
        }
        Self { ring, index, edges_left: ring.len() }
    }

    #[inline(always)]
    fn following(&self) -> usize {
        select_unpredictable(self.index + 1 == self.ring.len(), 0, self.index + 1)
    }

    #[inline(always)]
    fn advance_if(&mut self, condition: bool) {
        self.index = select_unpredictable(condition, self.following(), self.index);
        self.edges_left -= usize::from(condition);
    }
}

/// The corners of the convex hull, anticlockwise. Gift wrapping needs no memory.
pub fn convex_hull(points: &[Point]) -> impl Iterator<Item = Point> + Clone {
    let first = points.iter().copied().min();
    core::iter::successors(first, move |&corner| {
        Some(next_hull_corner(points.iter().copied(), corner)).filter(|&next| Some(next) != first)
    })
}

/// Anticlockwise from `corner`, which is one of the hull's.
pub(crate) fn next_hull_corner(points: impl Iterator<Item = Point>, corner: Point) -> Point {
    let mut best = Point::default();
    for point in points {
        let spoke = point - corner;
        let turn = best.cross(spoke);
        if turn < 0 || (turn == 0 && spoke.dot(spoke) > best.dot(best)) {
            best = spoke;
        }
    }
    corner + best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Dice, ring};

    #[test]
    fn hull_drops_inner_and_flat_points() {
        let points = ring(&[(2, 0), (1, 1), (4, 4), (0, 0), (4, 0), (0, 4), (0, 2), (4, 4)]);
        let hull: Vec<_> = convex_hull(&points).collect();
        assert_eq!(hull, ring(&[(0, 0), (4, 0), (4, 4), (0, 4)]));
    }

    #[test]
    fn sum_is_the_hull_of_all_sums_of_corners() {
        let mut dice = Dice::new(1);
        for _ in 0..500 {
            let [a, b] = [(); 2].map(|()| convex_hull(&dice.star(7, 6)).collect::<Vec<_>>());
            let sums: Vec<_> = a.iter().flat_map(|&p| b.iter().map(move |&q| p + q)).collect();
            let mut sum: Vec<_> = convex_sum(&a, &b).collect();
            let least = (0..sum.len()).min_by_key(|&i| sum[i]).unwrap();
            sum.rotate_left(least);
            assert_eq!(sum, convex_hull(&sums).collect::<Vec<_>>());
        }
    }
}
