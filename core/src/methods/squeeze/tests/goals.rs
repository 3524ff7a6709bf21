use super::super::goals::{AnyGoal, Change, Request, StepTaken, Target};
use super::*;
use crate::layout::{Cost, Extent};
use crate::testing::one;
use crate::{Sheet, SheetId};

const TENTH: Change = Change::Shrink { step: 100_000 };

/// What the job's goal makes of a best layout, and how many copies it loads.
fn tighten(job: &Job<'_>, best: Layout<'_>, change: Change) -> Result<(Target, usize), Infeasible> {
    let (placements, extent, cost) = (best.placements(), best.extent(), best.cost(job));
    let least_cost = Cost::default();
    let request =
        Request { job, change, placements, extent, cost, sore: 0, best_cost: cost, least_cost };
    let mut loaded = None;
    with_state(job, |state, arena| {
        let mut goal = AnyGoal::new(job, arena, false);
        goal.tightening().begin(job);
        goal.tightening().switch_phase(cost, least_cost, 0);
        let target = goal.tightening().load(state, &request);
        loaded = Some(target.map(|target| {
            assert!(target.cost < cost);
            assert!(state.arrangement.copies_are_within_frames(&state.contacts.shapes));
            (target, state.arrangement.copies().len())
        }));
    });
    loaded.unwrap()
}

#[test]
fn single_container_loses_the_step_and_keeps_its_copies() {
    let (square, copies) = (rectangle(1_000, 1_000), row(&[0, 3_000]));
    let parts = upright(&square, 2);
    let in_box = Extent::Box { width: 4_000, height: 2_000 };
    for (job, extent, size) in [
        (Job::strip(1_000, &parts), Extent::Strip { length: 4_000 }, 3_600),
        (Job::circle(&parts), Extent::Circle { radius: 5_000 }, 4_500),
        (Job::in_box(None, &parts), in_box, 7_200_000),
        (Job::in_box(Some([2, 1]), &parts), in_box, 7_200_000),
    ] {
        let (target, count) = tighten(&job, Layout::new(extent, &copies), TENTH).unwrap();
        assert_eq!((target.cost.size, count), (size, 2));
    }
}

#[test]
fn strip_shorter_than_a_part_is_infeasible() {
    let (square, copies) = (rectangle(1_000, 1_000), row(&[0]));
    let best = Layout::new(Extent::Strip { length: 1_000 }, &copies);
    let loaded = tighten(&Job::strip(1_000, &upright(&square, 1)), best, TENTH);
    assert_eq!(loaded, Err(Infeasible::DoesNotFit));
}

#[test]
fn fill_adds_greedily_and_never_beyond_the_area() {
    let (square, sheet) = (rectangle(1_000, 1_000), rectangle(2_500, 1_000));
    let (sheets, parts) = (one(Polygon::new(&sheet)), upright(&square, 3));
    let job = Job::fill(&sheets, &parts);
    let (target, count) = tighten(&job, Layout::new(Extent::Sheet, &row(&[0])), TENTH).unwrap();
    assert_eq!((target.step, count), (StepTaken::Greedy, 2));
    let full = tighten(&job, Layout::new(Extent::Sheet, &row(&[0, 1_000])), TENTH);
    assert_eq!(full, Err(Infeasible::NoGain));
}

#[test]
fn last_sheet_is_cut_shorter_and_then_given_up() {
    let (square, sheet) = (rectangle(1_000, 1_000), rectangle(10_000, 1_000));
    let (sheets, parts) = ([Sheet::new(Polygon::new(&sheet))], upright(&square, 2));
    let [first, last] = [0, 1].map(|copy| SheetId { kind: 0, copy });
    let copies = [first, last].map(|sheet| row(&[0])[0].on_sheet(sheet));
    for (length, expected) in [
        (5_000, Extent::Sheets { last, length: 3_500 }),
        (1_000, Extent::Sheets { last: first, length: 10_000 }),
    ] {
        let best = Layout::new(Extent::Sheets { last, length }, &copies);
        let (target, count) = tighten(&Job::sheets(&sheets, &parts), best, TENTH).unwrap();
        assert_eq!((target.extent, count), (expected, 2));
    }
}
