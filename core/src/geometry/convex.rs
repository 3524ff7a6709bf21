//! Convex rings: hulls and Minkowski sums.

use core::cmp::Ordering;

use super::Point;
use super::predicates::{compare_directions, side};

/// The corners of the Minkowski sum of two strictly convex anticlockwise rings, anticlockwise.
pub(crate) fn convex_sum<'a>(a: &'a [Point], b: &'a [Point]) -> impl Iterator<Item = Point> + 'a {
    let (mut a, mut b) = (Walk::from_lowest(a), Walk::from_lowest(b));
    core::iter::from_fn(move || {
        let corner = *a.ring.get(a.index)? + *b.ring.get(b.index)?;
        let order = match (a.edge(), b.edge()) {
            (Some(first), Some(second)) => compare_directions(first, second),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => return None,
        };
        if order.is_le() {
            a.advance();
        }
        if order.is_ge() {
            b.advance();
        }
        Some(corner)
    })
}

/// One lap of a convex ring, whose edges then come in the order of their directions.
struct Walk<'a> {
    ring: &'a [Point],
    index: usize,
    edges_left: usize,
}

impl<'a> Walk<'a> {
    fn from_lowest(ring: &'a [Point]) -> Self {
        let index = (0..ring.len()).min_by_key(|&i| (ring[i].y, ring[i].x)).unwrap_or(0);
        Self { ring, index, edges_left: ring.len() }
    }

    fn following(&self) -> usize {
        if self.index + 1 == self.ring.len() { 0 } else { self.index + 1 }
    }

    fn edge(&self) -> Option<Point> {
        (self.edges_left > 0).then(|| self.ring[self.following()] - self.ring[self.index])
    }

    fn advance(&mut self) {
        self.index = self.following();
        self.edges_left -= 1;
    }
}

/// The corners of the convex hull, anticlockwise. Gift wrapping needs no memory.
pub(crate) fn convex_hull(points: &[Point]) -> impl Iterator<Item = Point> + Clone {
    let first = points.iter().copied().min();
    core::iter::successors(first, move |&corner| {
        let length = |point: Point| (point - corner).dot(point - corner);
        let next = points.iter().fold(corner, |best, &point| match side(corner, best, point) {
            ..0 => point,
            0 if length(point) > length(best) => point,
            _ => best,
        });
        (Some(next) != first).then_some(next)
    })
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
