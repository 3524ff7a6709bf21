//! Seeded properties of the Booleans.

use super::Operation::{Difference, Intersection, Union, Xor};
use super::*;
use crate::geometry::predicates::side;
use crate::geometry::{Point, Polygon};
use crate::numbers::MAX_COORD;
use crate::testing::{Dice, Outline, ring};

const OPERATIONS: [Operation; 4] = [Union, Intersection, Difference, Xor];
const RULES: [FillRule; 4] =
    [FillRule::EvenOdd, FillRule::NonZero, FillRule::Positive, FillRule::Negative];

fn buffers<const N: usize>() -> [Vec<u8>; N] {
    [(); N].map(|()| vec![0xa5; 1 << 18])
}

/// Rings that cross, overlap and repeat points.
fn scribble(dice: &mut Dice, reach: i32) -> Outline {
    (0..=dice.below(2)).map(|_| (0..dice.below(12)).map(|_| dice.point(reach)).collect()).collect()
}

/// Runs `check` on pairs of scribbles, from crowded to range-filling, under every fill rule.
fn for_scribbles(mut check: impl FnMut(Operand, Operand)) {
    let mut dice = Dice::new(5);
    for round in 0..800 {
        let reach = [2, 5, 30, 10_000, MAX_COORD][round % 5];
        let (a, b) = (scribble(&mut dice, reach), scribble(&mut dice, reach));
        let [rule_a, rule_b] = [round % 4, round / 4 % 4].map(|index| RULES[index]);
        check(Operand::filled(a.polygon(), rule_a), Operand::filled(b.polygon(), rule_b));
    }
}

fn holds(operation: Operation, in_subject: bool, in_clip: bool) -> bool {
    match operation {
        Union => in_subject || in_clip,
        Intersection => in_subject && in_clip,
        Difference => in_subject && !in_clip,
        Xor => in_subject != in_clip,
    }
}

#[test]
fn areas_obey_the_set_identities_exactly() {
    let [mut memory] = buffers();
    for_scribbles(|a, b| {
        let mut area = |operation, a, b| {
            combine(operation, a, b, &mut memory).unwrap().polygon().doubled_area()
        };
        assert_eq!(area(Union, a, b), area(Intersection, a, b) + area(Xor, a, b));
        assert_eq!(area(Xor, a, b), area(Difference, a, b) + area(Difference, b, a));
        assert_eq!(area(Union, a, a), area(Intersection, a, a));
        assert_eq!(area(Difference, a, a), 0);
    });
}

#[test]
fn union_intersection_and_xor_commute_point_for_point() {
    let [mut first, mut second] = buffers();
    for_scribbles(|a, b| {
        for operation in [Union, Intersection, Xor] {
            assert_eq!(combine(operation, a, b, &mut first), combine(operation, b, a, &mut second));
        }
    });
}

#[test]
fn results_are_sound_polygons_of_simple_rings() {
    let [mut memory] = buffers();
    for_scribbles(|a, b| {
        for operation in OPERATIONS {
            let polygon = combine(operation, a, b, &mut memory).unwrap().polygon();
            assert_eq!(polygon.find_flaw(), None, "{operation:?} {a:?} {b:?}");
            for ring in polygon.rings() {
                assert!((1..ring.len()).all(|index| !ring[..index].contains(&ring[index])));
            }
        }
    });
}

#[test]
fn points_clear_of_every_edge_follow_their_winding_numbers() {
    let winding = |rings: &Outline, point: Point| -> Option<i32> {
        let mut sum = 0;
        for (from, to) in rings.polygon().edges().filter(|(from, to)| from != to) {
            let (side, run) = (side(from, to, point), to - from);
            if side.abs() <= i64::from(run.x).abs() + i64::from(run.y).abs() {
                return None;
            }
            sum += i32::from(from.y <= point.y && point.y < to.y && side > 0);
            sum -= i32::from(to.y <= point.y && point.y < from.y && side < 0);
        }
        Some(sum)
    };
    let (mut dice, [mut memory], mut seen) = (Dice::new(6), buffers(), [0; 2]);
    for round in 0..960 {
        let reach = [60, 10_000, MAX_COORD][round % 3];
        let (operation, rule) = (OPERATIONS[round % 4], RULES[round / 4 % 4]);
        let (a, b) = (scribble(&mut dice, reach), scribble(&mut dice, reach));
        let [subject, clip] = [&a, &b].map(|rings| Operand::filled(rings.polygon(), rule));
        let result = combine(operation, subject, clip, &mut memory).unwrap();
        for point in (0..40).map(|_| dice.point(reach)) {
            if let (Some(in_a), Some(in_b)) = (winding(&a, point), winding(&b, point)) {
                let expected = holds(operation, rule.fills(in_a), rule.fills(in_b));
                assert_eq!(result.contains(point), expected, "{operation:?} {a:?} {b:?} {point:?}");
                seen[usize::from(expected)] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 3000), "{seen:?}");
}

/// With corners on multiples of 4, even points sample every face, edge and vertex, and a point's
/// eight neighbours tell whether it is interior.
#[test]
fn isolated_edges_and_points_survive_as_operands() {
    let (mut dice, [mut first, mut second, mut third]) = (Dice::new(7), buffers());
    let (mut edges, mut points) = (0, 0);
    for round in 0..640 {
        let [a, b, c, d] = [(); 4].map(|()| {
            let shift = dice.point(1);
            Outline::of_cells(&dice.cells(3)).mapped(|p| p + shift).mapped(|p| p + p + p + p)
        });
        let [inner, other, outer] = [1, 4, 16].map(|step| OPERATIONS[round / step % 4]);
        let subject = combine(inner, a.polygon(), b.polygon(), &mut first).unwrap();
        let clip = combine(other, c.polygon(), d.polygon(), &mut second).unwrap();
        let result = combine(outer, subject, clip, &mut third).unwrap();
        edges += result.isolated_edges().len();
        points += result.isolated_points().len();
        for point in (0..169).map(|index| Point::new(index % 13 * 2 - 6, index / 13 * 2 - 6)) {
            let states = |region: Region| {
                let mut around =
                    (0..9).map(|index| point + Point::new(index % 3 - 1, index / 3 - 1));
                let is_interior = around.all(|near| region.contains(near));
                [(true, region.contains(point)), (false, !is_interior)]
            };
            let expected = states(subject).iter().any(|&(in_subject, applies)| {
                let mut pairs = states(clip).into_iter().filter(|state| applies && state.1);
                pairs.any(|(in_clip, _)| holds(outer, in_subject, in_clip))
            });
            assert_eq!(
                result.contains(point),
                expected,
                "{outer:?} {subject:?} {clip:?} {point:?}"
            );
        }
    }
    assert!(edges > 500 && points > 50, "{edges} edges, {points} points");
}

#[test]
fn squares_that_share_a_corner_intersect_in_that_point() {
    let [mut memory] = buffers();
    let low = Outline::of_rings(&[&[(0, 0), (4, 0), (4, 4), (0, 4)]]);
    let high = low.mapped(|point| point + Point::new(4, 4));
    let shared = combine(Intersection, low.polygon(), high.polygon(), &mut memory).unwrap();
    assert_eq!(shared, Region::new(Polygon::default(), &[], &[Point::new(4, 4)]));
}

#[test]
fn spikes_repeats_and_points_in_line_are_dropped() {
    let [mut memory] = buffers();
    let untidy = ring(&[(0, 0), (2, 0), (2, 0), (9, 0), (4, 0), (4, 4), (2, 2), (0, 4), (2, 2)]);
    let tidy = combine(Union, Polygon::new(&untidy), Operand::default(), &mut memory).unwrap();
    assert_eq!(tidy.polygon().points(), ring(&[(0, 0), (4, 0), (4, 4)]));
    assert_eq!((tidy.isolated_edges().len(), tidy.isolated_points().len()), (0, 0));
}

#[test]
fn many_edges_through_one_point_need_no_memory_for_each_pair() {
    let [mut memory] = buffers();
    let blade = |y: i32| ring(&[(-900, -y), (900, y), (900, y + 1), (-900, -y - 1)]);
    let fan: Outline = (0..150).map(|index| blade(2 * index)).collect();
    let result = combine(Union, fan.polygon(), Operand::default(), &mut memory).unwrap();
    assert_eq!(result.polygon().doubled_area(), 2 * 150 * 900);
}

#[test]
fn the_whole_range_is_usable_and_one_step_more_is_refused() {
    let ([mut memory], m) = (buffers(), MAX_COORD);
    let bow_tie = ring(&[(-m, -m), (m, m), (m, -m), (-m, m)]);
    let result = combine(Union, Polygon::new(&bow_tie), Operand::default(), &mut memory).unwrap();
    assert_eq!(result.polygon().doubled_area(), 4 * i128::from(m) * i128::from(m));
    assert!(!result.contains(Point::new(0, i32::MIN)));

    for stray in [Point::new(m + 1, 0), Point::new(0, i32::MIN)] {
        let points = [Point::new(0, 0), Point::new(1, 1), stray];
        let refused = combine(Union, Operand::default(), Polygon::new(&points), &mut memory);
        assert_eq!(refused, Err(BooleanError::OutOfRange(stray)));
    }
}

#[test]
fn any_buffer_gives_the_same_result_or_asks_for_more() {
    let (mut dice, [mut ample, mut memory]) = (Dice::new(8), buffers());
    for _ in 0..10 {
        let (a, b) = (scribble(&mut dice, 50), scribble(&mut dice, 50));
        let expected = combine(Xor, a.polygon(), b.polygon(), &mut ample).unwrap();
        let mut was_enough = false;
        for size in (0..30_000).step_by(61) {
            match combine(Xor, a.polygon(), b.polygon(), &mut memory[size % 16..][..size]) {
                Ok(result) => {
                    assert_eq!(result, expected);
                    was_enough = true;
                }
                Err(BooleanError::OutOfMemory(error)) => {
                    assert!(!was_enough && error.needed > size && error.available == size);
                }
                Err(error) => panic!("{error}"),
            }
        }
        assert!(was_enough);
    }
}
