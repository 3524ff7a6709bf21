use super::*;
use crate::geometry::{Polygon, Rotation};
use crate::methods::bodies::testing::{self, *};
use crate::testing::{Dice, Outline, ring};
use crate::{Angle, Method, Part};

const SQUARE: testing::Goal = |parts| Job::in_box(Some([1, 1]), parts);
const QUARTER_TURNS: [Angle; 4] =
    [Angle::ZERO, Angle::quarter_turns(1), Angle::quarter_turns(2), Angle::quarter_turns(3)];

fn compaction(values: &[(&str, f64)]) -> Settings {
    with_values(Settings::default().method(Method::Compaction), values)
}

fn quick() -> Settings {
    compaction(&[("cooling", 0.9), ("chain-length", 300.0)])
}

fn letter_l(scale: i32) -> Vec<Point> {
    ring(&[(0, 0), (2, 0), (2, 1), (1, 1), (1, 3), (0, 3)].map(|(x, y)| (x * scale, y * scale)))
}

/// The temperature after each chain of 300 moves.
fn temperatures(settings: Settings, chains: u64) -> Vec<u64> {
    let outline = letter_l(1_000);
    let parts = [Part::new(Polygon::new(&outline), 3, &QUARTER_TURNS)];
    let mut seen = Vec::new();
    watch(&SQUARE(&parts), settings, [300 * chains, 300], |n| seen.push(n.annealing().temperature));
    seen
}

#[test]
fn random_jobs_improve_alike_for_any_step_size_and_memory() {
    check_random_jobs(SQUARE, quick());
    check_random_jobs(|parts| Job::in_box(None, parts), quick());
}

#[test]
fn pausing_within_a_move_changes_nothing() {
    check_pauses_within_a_move(SQUARE, quick());
}

#[test]
fn extreme_parts_aspects_and_parameters_give_valid_layouts() {
    check_extremes(SQUARE, quick());
    check_extremes(|parts| Job::in_box(Some([u32::MAX / 999, u32::MAX]), parts), quick());
}

#[test]
fn parts_gather_in_the_wanted_aspect() {
    let triangle = ring(&[(0, 0), (2_000, 0), (0, 1_000)]);
    let parts = [Part::new(Polygon::new(&triangle), 12, &QUARTER_TURNS)];
    let settings = with_values(quick(), &[("cooling", 0.98)]);
    for aspect in [[4, 1], [1, 4]] {
        // The first layout fills half of such a box at most, and a square heap a quarter.
        let area = best_cost(&Job::in_box(Some(aspect), &parts), settings, 200_000);
        assert!(area < 2 * 12_000_000, "{area}");
    }
}

#[test]
fn slower_schedules_do_better_on_average_at_any_scale() {
    for scale in [1_000, 3_000_000] {
        let outline = letter_l(scale);
        let parts = [Part::new(Polygon::new(&outline), 16, &QUARTER_TURNS).with_mirroring(true)];
        let [fast, slow] = [(0.8, 20_000), (0.98, 200_000)].map(|(cooling, work)| {
            let settings = compaction(&[("cooling", cooling), ("chain-length", 500.0)]);
            let areas = (0..4).map(|seed| best_cost(&SQUARE(&parts), settings.seed(seed), work));
            areas.sum::<u64>() / 4 / (scale as u64).pow(2)
        });
        assert!(slow < fast && slow < 100, "{slow} {fast}");
    }
}

#[test]
fn run_ends_after_idle_chains_and_starts_again() {
    let [early, late] = [5.0, 40.0].map(|patience| {
        let seen = temperatures(with_values(quick(), &[("patience", patience)]), 200);
        assert!(seen[0].abs_diff(18_000_000) < 10 && seen[1].abs_diff(16_200_000) < 10);
        seen.windows(2).position(|pair| pair[1] > pair[0]).unwrap()
    });
    assert!(early + 35 <= late, "{early} {late}");
}

#[test]
fn heat_factor_multiplies_the_largest_change_of_the_first_chain() {
    let [once, tenfold] =
        [1.0, 10.0].map(|k| temperatures(with_values(quick(), &[("heat-factor", k)]), 1)[0]);
    assert!(once > 20_000_000 && tenfold.abs_diff(10 * once) < 100, "{once} {tenfold}");
}

#[test]
fn energy_has_the_three_terms_of_the_paper() {
    let outline = rectangle(300, 400);
    let parts = [Part::new(Polygon::new(&outline), 2, &QUARTER_TURNS)];
    let (job, mut memory) = (SQUARE(&parts), [0; 1 << 12]);
    let terms = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|weights| {
        let (energy, mut state) = (Energy::new(weights, Some([2, 1])), State::default());
        let mut bodies = Bodies::new(&job, &mut Arena::new(&mut memory));
        bodies.centre_parts(&job, |_| Point::default());
        for (copy, x) in [(0, 0), (1, 5_000), (1, 650)] {
            let pose = Pose { centre: Point::new(x, 0), ..Pose::default() };
            match bodies.placed().get(copy) {
                Some(_) => bodies.try_moving(&job, copy, pose),
                None => bodies.try_adding(&job, 0, pose),
            }
            state = energy.with_trial(&state, &bodies);
            bodies.accept_trial();
        }
        state.energy
    });
    // The box is 1,250 by 800, and the radii are 500 with 3 for rounding.
    assert_eq!(terms, [1_000, 400 + 950 / 2, 2 * (650 - 2 * 503)]);
}

#[test]
fn no_nearby_centre_gives_a_smaller_circle() {
    let mut dice = Dice::new(5);
    for _ in 0..300 {
        let points = dice.star(12, crate::MAX_PART_COORD);
        let radius = |centre| crate::methods::bodies::Disc::around(centre, &points).radius;
        let centre = circle::smallest_circle_centre(&points);
        assert!((0..100).all(|_| radius(centre + dice.point(100_000)) + 3 >= radius(centre)));
    }
}

#[test]
fn only_parts_that_mirroring_changes_are_mirrored() {
    let is_needless = |part: Part<'_>| {
        let mut tried = 0;
        let test =
            || symmetry::is_mirroring_needless(&part, &mut tried, &mut Allowance::new(1)).ok();
        core::iter::repeat_with(test).flatten().next().unwrap()
    };
    let turned = |rings: &[&[_]], degrees| {
        let rotation = Rotation::new(Angle::from_degrees(degrees));
        Outline::of_rings(rings).mapped(|p| rotation.apply(Point::new(p.x << 20, p.y << 20)))
    };
    let wedge: &[_] = &[(0, -4), (9, 0), (0, 4)];
    let [even_hole, odd_hole] = [1, 2].map(|top| [(1, -1), (1, top), (3, 0)]);
    // With any angle, with quarter turns, with two angles, and with one.
    let cases = [
        (turned(&[wedge], 0.0), [true; 4]),
        (turned(&[wedge], 45.0), [true, true, false, false]),
        (turned(&[wedge], -45.0), [true, true, false, false]),
        (turned(&[wedge], 17.0), [true, false, false, false]),
        (turned(&[wedge, &even_hole], 90.0), [true, true, false, false]),
        (turned(&[wedge, &odd_hole], 0.0), [false; 4]),
        ([letter_l(1_000)].into_iter().collect(), [false; 4]),
    ];
    for (outline, expected) in cases {
        let listed = |count| is_needless(Part::new(outline.polygon(), 1, &QUARTER_TURNS[..count]));
        let free = is_needless(Part::at_any_angle(outline.polygon(), 1));
        assert_eq!([free, listed(4), listed(2), listed(1)], expected, "{outline:?}");
    }
}
