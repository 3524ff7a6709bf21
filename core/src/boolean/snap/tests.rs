//! The guarantees of snap rounding, against brute force that shares no arithmetic with the sweep.

use std::collections::BTreeSet;

use super::*;
use crate::geometry::predicates::{cross_properly, on_segment};
use crate::numbers::MAX_COORD;
use crate::testing::Dice;

/// Runs `check` on crowded, roomy and range-filling sets of segments, with every fragment as its
/// segment and its two ends.
fn for_random_arrangements(check: impl Fn(&Arrangement, &[(usize, Point, Point)])) {
    let mut dice = Dice::new(11);
    let mut memory = vec![0; 1 << 18];
    for round in 0..600 {
        let mut point = || match round % 6 {
            0 => dice.point(2),
            1 => dice.point(6),
            2 => dice.point(40),
            3 => Point::new(dice.below(4), dice.below(200)),
            4 => dice.point(MAX_COORD),
            _ => {
                let (corner, inset) = (dice.point(1), dice.point(2));
                let far = |sign: i32, inset: i32| sign * (MAX_COORD - 2) + inset;
                Point::new(far(corner.x, inset.x), far(corner.y, inset.y))
            }
        };
        let mut segments: Vec<_> =
            (0..round % 25).map(|_| Segment::new(point(), point(), [0; 2], 0)).collect();
        let arrangement = Arrangement::new(&mut segments, &mut Arena::new(&mut memory)).unwrap();
        let mut pieces = Vec::new();
        for (&start, vertex) in arrangement.vertices.iter().zip(0..) {
            for Fragment { end, segment } in arrangement.fragments.starting_at(vertex) {
                pieces.push((segment as usize, start, arrangement.vertices[end as usize]));
            }
        }
        check(&arrangement, &pieces);
    }
}

fn wide(point: Point) -> [i128; 2] {
    [point.x.into(), point.y.into()]
}

fn rounded_crossing(first: &Segment, second: &Segment) -> Option<Point> {
    cross_properly((first.start, first.end), (second.start, second.end)).then(|| {
        let [near, far] = [first.start, first.end].map(|end| i128::from(second.side_of(end)).abs());
        let [x, y] = [0, 1].map(|axis| {
            let weighted = wide(first.start)[axis] * far + wide(first.end)[axis] * near;
            (2 * weighted + near + far).div_euclid(2 * (near + far)) as i32
        });
        Point::new(x, y)
    })
}

/// Whether the segment comes within half a step of the point in x and y: the closed square around
/// the point meets its box, and has not all corners on one side of its line.
fn is_within_half_a_step(segment: &Segment, point: Point) -> bool {
    let ([ax, ay], [bx, by], [x, y]) = (wide(segment.start), wide(segment.end), wide(point));
    let sides = [(-1, -1), (-1, 1), (1, -1), (1, 1)]
        .map(|(dx, dy)| (bx - ax) * (2 * (y - ay) + dy) - (by - ay) * (2 * (x - ax) + dx));
    (ax..=bx).contains(&x)
        && (ay.min(by)..=ay.max(by)).contains(&y)
        && sides.iter().any(|&side| side >= 0)
        && sides.iter().any(|&side| side <= 0)
}

#[test]
fn hot_pixels_are_the_ends_and_the_rounded_crossings() {
    for_random_arrangements(|Arrangement { segments, vertices, .. }, _| {
        let mut expected: BTreeSet<_> = segments.iter().flat_map(|s| [s.start, s.end]).collect();
        for first in *segments {
            expected.extend(segments.iter().filter_map(|second| rounded_crossing(first, second)));
        }
        assert_eq!(*vertices, Vec::from_iter(expected), "{segments:?}");
    });
}

#[test]
fn fragments_neither_cross_nor_pass_through_a_vertex() {
    for_random_arrangements(|Arrangement { segments, vertices, .. }, pieces| {
        for &(_, a, b) in pieces {
            assert!(
                !pieces.iter().any(|&(_, c, d)| cross_properly((a, b), (c, d))),
                "{segments:?}"
            );
            let is_inner = |&v: &Point| v != a && v != b && on_segment(a, b, v);
            assert!(!vertices.iter().any(is_inner), "{segments:?}");
        }
    });
}

#[test]
fn every_segment_stays_whole_and_moves_at_most_half_a_step() {
    for_random_arrangements(|Arrangement { segments, .. }, pieces| {
        for (index, segment) in segments.iter().enumerate() {
            let mut own: Vec<_> = pieces.iter().filter(|piece| piece.0 == index).collect();
            let mut at = segment.start;
            while let Some(next) = own.iter().position(|&&(_, a, b)| a == at || b == at) {
                let &(_, a, b) = own.swap_remove(next);
                at = if a == at { b } else { a };
                assert!(is_within_half_a_step(segment, at), "{segment:?} went to {at:?}");
            }
            assert_eq!((at, own.len()), (segment.end, 0), "{segment:?}");
        }
    });
}
