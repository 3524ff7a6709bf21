//! Loose curves become parts.

use std::f64::consts::PI;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::*;

/// The plate as four lines, with a gap in its left side.
fn gaping(gap: f64) -> String {
    lines(&[[0.0, 20.0], [0.0, 0.0], [100.0, 0.0], [100.0, 50.0], [0.0, 50.0], [0.0, 20.0 + gap]])
}

#[test]
fn lines_join_in_any_order_and_direction_with_their_ends_astray() {
    let mut random = Xoshiro128PlusPlus::seed_from_u64(1);
    for _ in 0..50 {
        let rings = [corners(0.0, 0.0, 1000.0, 500.0), corners(100.0, 100.0, 20.0, 20.0)];
        let mut sides: Vec<_> = (rings.iter().flat_map(|ring| ring.windows(2)))
            .map(|ends| {
                let mut astray = |part: f64| part + f64::from(random.next_u32() % 60) / 1e3 - 0.03;
                let [from, to] = [ends[0], ends[1]].map(|end| end.map(&mut astray));
                let rank = random.next_u32();
                (rank, if rank % 2 == 0 { line(from, to) } else { line(to, from) })
            })
            .collect();
        sides.sort();
        let drawing = read(&sides.into_iter().map(|side| side.1).collect::<Vec<_>>());
        assert_eq!(drawing.assert_warns(&["closed"]).parts.len(), 1);
        assert_eq!(drawing.parts[0].count(Role::Hole), 1);
        assert_near(drawing.parts[0].area(), 499_600.0, 100.0);
    }
}

#[test]
fn gap_is_closed_within_join_and_named_beyond_it() {
    read(&[gaping(0.05)]).assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["closed 1 gap"]);
    assert_refused(try_read(&[gaping(0.52)]), &["0.52 mm gap at (0, 20", "--join 0.6"]);
    let wider = Options { join: Some(0.6), ..Options::default() };
    read_with("", &gaping(0.52), &wider).unwrap().assert_parts(&[(1, 0, 5000.0)]);
}

#[test]
fn outline_with_gaps_never_turns_its_holes_into_parts() {
    let dashes = (0..20).flat_map(|n| {
        let x = f64::from(n) * 5.0;
        [0.0, 50.0].map(|y| line([x, y], [x + 4.5, y]))
    });
    let ends = [0.0, 100.0].map(|x| line([x, 0.5], [x, 49.5]));
    let three_sides = lines(&corners(0.0, 0.0, 100.0, 50.0)[1..]);
    for (outline, words) in [
        (gaping(0.52), "0.52 mm gap"),
        (gaping(25.0), "--join 25.1"),
        (gaping(0.52) + &circle(50.0, 0.0, 3.0), "--join 0.6"),
        (gaping(0.52) + &line([50.0, -9.0], [50.0, 50.0]), "--join"),
        (dashes.chain(ends).collect(), "--join 0.8"),
        (gaping(0.52) + &line([50.0, 0.0], [50.0, 50.0]), "--join"),
        (three_sides, "too wide for --join"),
    ] {
        let others = [circle(25.0, 25.0, 10.0), rectangle(200.0, 0.0, 90.0, 90.0)];
        assert_refused(try_read(&[outline, others.concat()]), &[words, "holes would be parts"]);
    }
    let wider = Options { join: Some(0.6), ..Options::default() };
    let drawing = read_with("", &(gaping(0.52) + &circle(25.0, 25.0, 10.0)), &wider).unwrap();
    drawing.assert_parts(&[(1, 1, 5000.0 - 100.0 * PI)]);
}

#[test]
fn dimension_lines_round_a_part_are_no_outline() {
    let across = [(-1.0, -9.0), (51.0, 59.0)]
        .map(|(near, far)| lines(&[[0.0, near], [0.0, far], [100.0, far], [100.0, near]]));
    let upright = [(-1.0, -9.0), (101.0, 109.0)]
        .map(|(near, far)| lines(&[[near, 0.0], [far, 0.0], [far, 50.0], [near, 50.0]]));
    read(&[plate(), across.concat(), upright.concat()]).assert_parts(&[(1, 0, 5000.0)]);
}

#[test]
fn corners_that_overshoot_are_trimmed() {
    for (over, join) in [(0.04, None), (0.5, Some(0.8))] {
        let across = [0.0, 50.0].map(|y| line([-over, y], [100.0 + over, y]));
        let upright = [0.0, 100.0].map(|x| line([x, -over], [x, 50.0 + over]));
        let options = Options { join, ..Options::default() };
        let drawing = read_with("", &[across, upright].concat().concat(), &options).unwrap();
        drawing.assert_box([0.0, 0.0, 100.0, 50.0]).assert_warns(&["closed 4 gaps"]);
    }
}

#[test]
fn doubles_are_dropped_in_every_form() {
    let loose = lines(&corners(0.0, 0.0, 100.0, 50.0));
    for (first, second) in [
        (plate(), plate()),
        (plate(), plate() + "8 Other "),
        (plate(), rectangle(0.005, 0.005, 100.0, 50.0)),
        (plate(), loose.clone()),
        (plate(), line([10.0, 0.0], [30.0, 0.0])),
        (plate(), lines(&[[10.0, 0.0], [20.0, -0.02], [30.0, 0.0]])),
        (loose.clone(), loose.clone()),
        (loose.clone(), line([100.0, 0.0], [0.0, 0.0])),
        (loose.clone(), line([10.0, 0.0], [30.0, 0.0])),
        (loose, lines(&corners(0.005, 0.005, 100.0, 50.0))),
    ] {
        let drawing = read(&[first, second]);
        drawing.assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["doubled line"]);
        assert_eq!(drawing.parts[0].paths.len(), 1);
    }
}

#[test]
fn doubled_lines_shorter_than_the_join_still_make_an_outline() {
    let mut random = Xoshiro128PlusPlus::seed_from_u64(4);
    let corner = |n: u32| Vector::at_angle(f64::from(n % 500) / 250.0 * PI) * 5.0;
    let sides = (0..1000).map(|n| {
        let astray = Vector::at_angle(random.next_u32().into()) * 0.01;
        let [from, to] = [n, n + 1].map(|n| corner(n) + astray).map(|Vector(x, y)| [x, y]);
        line(from, to)
    });
    let drawing = read(&sides.collect::<Vec<_>>());
    assert_near(drawing.parts[0].area(), 25.0 * PI, 0.2);
    drawing.assert_warns(&["closed", "doubled lines"]);
}

#[test]
fn loops_alternate_between_outline_and_hole() {
    let drawing = read(&[10.0, 40.0, 20.0, 50.0, 30.0].map(|radius| circle(0.0, 0.0, radius)));
    drawing.assert_parts(&[(1, 1, 900.0 * PI), (1, 1, 500.0 * PI), (1, 0, 100.0 * PI)]);
    drawing.assert_warns(&["2 separate parts on layer 0 within a hole"]);
}

#[test]
fn part_in_the_mouth_of_another_is_no_hole() {
    let clamp = [[0, 0], [90, 0], [90, 10], [10, 10], [10, 80], [90, 80], [90, 90], [0, 90]];
    let clamp = polygon(&clamp.map(|point| point.map(f64::from)));
    let drawing = read(&[clamp, rectangle(10.0, 10.0, 30.0, 30.0)]);
    drawing.assert_parts(&[(1, 0, 2500.0), (1, 0, 900.0)]).assert_warns(&[]);
}

#[test]
fn round_hole_that_grazes_two_sides_leaves_one_part() {
    let drawing = read(&[plate(), circle(25.0, 25.0, 25.0)]);
    drawing
        .assert_parts(&[(1, 1, 5000.0 - 625.0 * PI)])
        .assert_warns(&["1 hole on layer 0 touching"]);
}

#[test]
fn parts_that_share_a_line_or_a_corner_come_apart() {
    let divided = [lines(&corners(0.0, 0.0, 100.0, 50.0)), line([40.0, 0.0], [40.0, 50.0])];
    read(&divided).assert_parts(&[(1, 0, 3000.0), (1, 0, 2000.0)]).assert_warns(&["common line"]);
    let beside = lines(&[[100.0, 0.0], [120.0, 0.0], [120.0, 50.0], [100.0, 50.0]]);
    read(&[plate(), beside]).assert_parts(&[(1, 0, 5000.0), (1, 0, 1000.0)]);
    let at_a_corner = [0.0, 20.0].map(|at| lines(&corners(at, at, 20.0, 20.0)));
    read(&at_a_corner).assert_parts(&[(2, 0, 400.0)]).assert_warns(&[]);
}

#[test]
fn equal_parts_are_counted_unless_mirrored_or_turned_against_the_grain() {
    let wedge = |at: f64, turn: f64, flip: f64| {
        let x = Vector::at_angle(turn);
        let corners = [x * 0.0, x * 40.0, x.left() * 20.0 * flip];
        polygon(&corners.map(|Vector(x, y)| [x + at, y]))
    };
    let all = [
        wedge(0.0, 0.0, 1.0),
        wedge(100.0, 0.0, 1.0),
        wedge(200.0, 1.0, 1.0),
        wedge(300.0, 0.0, -1.0),
    ];
    read(&all).assert_parts(&[(3, 0, 400.0), (1, 0, 400.0)]);
    let grain = Options { has_grain: true, ..Options::default() };
    let kinds = read_with("", &all.concat(), &grain).unwrap();
    kinds.assert_parts(&[(2, 0, 400.0), (1, 0, 400.0), (1, 0, 400.0)]);
}

#[test]
fn parts_that_differ_only_in_a_hole_or_a_mark_are_not_equal() {
    let first = plate() + &circle(20.0, 20.0, 5.0);
    let mark = line([50.0, 110.0], [60.0, 110.0]) + "8 ENGRAVE ";
    for (inner, kinds) in [
        (circle(20.0, 120.0, 5.0), 1),
        (circle(20.02, 120.0, 5.0), 2),
        (circle(20.0, 120.0, 5.02), 2),
        (circle(20.0, 120.0, 5.0) + &mark, 2),
    ] {
        let drawing = read(&[first.clone(), rectangle(0.0, 100.0, 100.0, 50.0), inner]);
        assert_eq!(drawing.parts.len(), kinds);
    }
}

#[test]
fn open_line_travels_with_its_part_and_ends_at_its_edge() {
    let drawing =
        read(&[plate(), line([80.0, 10.0], [130.0, 10.0]), line([0.0, 90.0], [9.0, 90.0])]);
    drawing.assert_warns(&["cut 1 open line", "shortened 1 line", "outside every part at (0, 90)"]);
    assert_near(drawing.parts[0].length(Role::Slit), 20.0, 1e-6);
}

#[test]
fn slanting_line_meets_the_few_among_many_that_end_on_it() {
    // Their boxes all overlap, which must not count towards the limit on lines over each other.
    let marks = (1..7000).map(|n| {
        line([1.0, 1.0 + f64::from(n) / 8.0], [1.0 + f64::from(n) / 8.0, 1.0]) + "8 ENGRAVE "
    });
    let square = rectangle(0.0, 0.0, 900.0, 900.0);
    assert_eq!(read(&[square, marks.collect()]).parts[0].count(Role::Engrave), 6999);

    let rung =
        |n: u8| line([0.0, f64::from(n) * 10.0], [f64::from(n) * 10.0 - 0.01, f64::from(n) * 10.0]);
    let frame = lines(&[[0.0, 0.0], [400.0, 400.0], [0.0, 400.0], [0.0, 0.0]]);
    assert_eq!(read(&[frame, (1..40).map(rung).collect()]).parts.len(), 40);
}

#[test]
fn loops_that_cross_are_named() {
    let overlapping = read(&[plate(), rectangle(50.0, 20.0, 100.0, 50.0)]);
    overlapping.assert_parts(&[(2, 0, 5000.0)]).assert_warns(&["1 crossing"]);
    // No corner of either lies in the other.
    let cross = read(&[plate(), rectangle(10.0, -200.0, 5.0, 260.0)]);
    cross.assert_parts(&[(1, 0, 5000.0), (1, 0, 1300.0)]).assert_warns(&["1 crossing"]);
}

#[test]
fn outline_that_crosses_itself_is_named() {
    let bow_tie = |far| [polygon(&[[0.0, 0.0], [100.0, far], [100.0, 0.0], [0.0, 50.0]])];
    read(&bow_tie(30.0)).assert_warns(&["crosses itself"]);
    assert_refused(try_read(&bow_tie(50.0)), &["no area at (0, 0)", "crosses itself"]);
}

#[test]
fn dimension_that_is_drawn_as_outlines_is_doubted() {
    let (bar, dot) = (rectangle(0.0, 60.0, 100.0, 0.2), circle(50.0, 65.0, 1.0));
    read(&[plate(), bar, dot]).assert_warns(&["2 tiny or thin parts"]);
}

#[test]
fn drawing_far_from_the_origin_keeps_its_size() {
    let drawing =
        read(&[lines(&corners(5e8, -5e8, 100.0, 50.0)), circle(5e8 + 20.0, 20.0 - 5e8, 5.0)]);
    drawing.assert_parts(&[(1, 1, 5000.0 - 25.0 * PI)]).assert_warns(&[]);
}
