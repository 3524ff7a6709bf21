use super::super::line::{LineSearch, Trial};
use super::super::perturbation::swap_two;
use super::super::sampling::{line_through, random_line_count};
use super::super::tracker::Tracker;
use super::*;
use crate::geometry::Axis;

/// The cheapest point of its whole row for the last copy.
fn search_row(state: &mut State<'_>) -> Trial {
    let copy = state.arrangement.copies().end - 1;
    let mut memory = [0; 2_048];
    let (mut search, mut best) = (
        LineSearch::new(&mut Arena::new(&mut memory)),
        Trial { cost: 1 << 60, ..Trial::default() },
    );
    search.start(line_through(state, state.arrangement.spots()[copy], Axis::X, 10_000), None);
    search.run(Portable, state, copy, &mut best).unwrap();
    state.arrangement.set(copy, best.spot, &state.contacts.shapes);
    best
}

#[test]
fn line_search_finds_an_exact_fit() {
    with_squares(3_000, &[0, 2_000, 100], |state, _, _| {
        assert_eq!(search_row(state).cost, 0);
        assert_eq!(starts(state)[2], 1_000);
    });
}

#[test]
fn line_search_overlaps_the_lighter_partner_where_nothing_is_free() {
    for (heavy, start) in [(0, 1_000), (1, 900)] {
        with_squares(2_900, &[0, 1_900, 100], |state, _, _| {
            state.penalties.raise([2, heavy], tuning::MOST_RAISE);
            state.penalties.focus(2);
            assert!(search_row(state).cost > 0);
            assert_eq!(starts(state)[2], start);
        });
    }
}

#[test]
fn tracker_counts_a_pair_once_and_its_checker_sees_a_missed_one() {
    with_squares(9_000, &[0, 900, 1_900], |state, _, arena| {
        let mut tracker = Tracker::new(arena, 3);
        let [all, one, none] = [[1, 1, 1], [0, 1, 0], [0, 0, 1]].map(|to_check| {
            tracker.to_check.copy_from_slice(&to_check);
            tracker.start();
            (tracker.run(Portable, state).unwrap(), tracker.matches_arrangement(state))
        });
        assert!(all.0 > 0 && all.1);
        assert_eq!((one, none), (all, (0, false)));
    });
}

#[test]
fn separation_succeeds_if_and_only_if_the_copies_fit() {
    for length in [3_000, 2_999] {
        with_squares(length, &[0, 100, 200], |state, job, arena| {
            let mut separation = Separation::new(arena, 3, 3);
            separation.start(state, tuning::PATIENCE, None);
            let outcome = core::iter::repeat_with(|| separation.advance(Portable, state, job))
                .find(|outcome| !matches!(outcome, Ok(Outcome::Moved)));
            assert_eq!(matches!(outcome, Some(Ok(Outcome::Separated))), length == 3_000);
            assert_eq!(matches!(outcome, Some(Ok(Outcome::Stuck))), length == 2_999);
        });
    }
}

#[test]
fn a_dearer_spot_gets_more_random_lines() {
    with_squares(3_000, &[0], |state, _, _| {
        let (spot, per_line) = (state.arrangement.spots()[0], 1_000 * tuning::COST_PER_RANDOM_LINE);
        let mut lines_in_400_moves = |cost: u32| -> u32 {
            let own = Trial { spot, cost: cost.into(), ..Trial::default() };
            (0..400).map(|_| random_line_count(state, &own)).sum()
        };
        assert!((70..130).contains(&lines_in_400_moves(per_line / 4)));
        assert!((570..630).contains(&lines_in_400_moves(per_line * 3 / 2)));
        assert_eq!(lines_in_400_moves(u32::MAX), 400 * tuning::MOST_RANDOM_LINES);
    });
}

/// Of 200 perturbations of one large square among so many small ones, those that displace it.
fn displacements_of_the_giant(small_copies: u32) -> usize {
    let (giant, small) = (rectangle(1_000, 1_000), rectangle(100, 100));
    let parts = [upright(&giant, 1)[0], upright(&small, small_copies)[0]];
    let job = Job::strip(1_000, &parts);
    let mut copies = row(&[0]);
    copies.extend((0..small_copies).map(|_| Placement::new(1, Angle::ZERO, Point::new(0, 0))));
    let mut displacements = 0;
    with_state(&job, |state, _| {
        state.arrangement.material.set_rectangle(&job, Point::new(3_000, 1_000));
        for _ in 0..200 {
            state.load(&job, &copies, |at| at).unwrap();
            state.reset_penalties();
            swap_two(state, &job, 0).unwrap();
            displacements += usize::from(state.displaced.contains(&0));
        }
    });
    displacements
}

#[test]
fn a_giant_is_spared_only_among_many_small_parts() {
    assert!((1..40).contains(&displacements_of_the_giant(60)));
    assert!(displacements_of_the_giant(10) > 160);
}
