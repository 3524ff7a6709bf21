//! The polygon that stands for a disc where parts must keep a distance.
//!
//! Adding it to a no-fit polygon is exact, as rounding a true offset would not be. It holds the
//! disc, and is as wide as the disc along the axes, so rows of parts fit exactly. Elsewhere it
//! adds up to 0.5 % to the distance, or 2 % between detailed outlines.

use heapless::Vec;

use crate::geometry::Point;
use crate::geometry::predicates::side;
use crate::memory::must_fit;
use crate::numbers::Coord;

pub(super) const MOST_PADDING_POINTS: usize = 32;
/// Pairs with more points than this get the coarse polygon, as their tables are dear.
const MOST_POINTS_FOR_FINE: usize = 64;

/// The heights of a quarter of the corners around a unit disc, in 65,536ths, rounded up.
const COARSE: [u32; 4] = [13_036, 37_124, 55_559, 65_536];
const FINE: [u32; 8] = [6_455, 19_117, 31_043, 41_777, 50_906, 58_078, 63_018, 65_536];

/// A strictly convex anticlockwise ring, which is empty if there is no gap.
pub(super) fn padding(gap: Coord, points_of_pair: usize) -> Vec<Point, MOST_PADDING_POINTS> {
    let mut ring = Vec::<Point, MOST_PADDING_POINTS>::new();
    if gap == 0 {
        return ring;
    }
    let heights: &[u32] = if points_of_pair > MOST_POINTS_FOR_FINE { &COARSE } else { &FINE };
    let scaled = |&height: &u32| (u64::from(height) * gap as u64).div_ceil(1 << 16) as Coord;
    for (x, y) in heights.iter().rev().map(scaled).zip(heights.iter().map(scaled)) {
        // Rounding dents the polygon of a gap of a few steps.
        let corner = Point::new(x, y);
        while let [.., before, last] = ring[..]
            && side(before, last, corner) <= 0
        {
            ring.pop();
        }
        if ring.last().is_some_and(|last| last.x == x) {
            ring.pop();
        }
        if ring.last().is_none_or(|last| last.y < y) {
            must_fit(ring.push(corner));
        }
    }
    let quarter = ring.len();
    for index in 0..3 * quarter {
        must_fit(ring.push(ring[index].turned(1)));
    }
    ring
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Polygon, Rect, convex_hull};

    #[test]
    fn padding_is_convex_holds_the_disc_and_adds_little() {
        for gap in (1..400).chain([5_000_000, crate::MAX_PART_COORD]) {
            for (points, most_excess) in [(8, 1.005), (128, 1.02)] {
                let ring = padding(gap, points);
                assert_eq!(convex_hull(&ring).count(), ring.len(), "{gap}");
                assert_eq!(Polygon::new(&ring).bounds(), Rect::default().grown(gap));
                assert!(!Polygon::new(&ring).comes_within(gap, &Polygon::new(&[Point::default()])));
                let reach = ring.iter().map(|corner| corner.squared_length()).max().unwrap();
                assert!((reach as f64).sqrt() <= f64::from(gap) * most_excess + 1.5);
            }
        }
    }
}
