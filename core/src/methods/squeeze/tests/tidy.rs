use super::super::perturbation::insert;
use super::*;
use crate::contact::most_obstacles;
use crate::layout::Extent;
use crate::testing::{Dice, Outline};
use crate::{Sheet, SheetId, Zone};

/// Scatters the copies over two sheets, at basic and promising angles, and separates them.
fn separated(job: &Job<'_>) -> Vec<Placement> {
    let mut placements = Vec::new();
    with_state(job, |state, arena| {
        state.arrangement.material.open(SheetId { kind: 0, copy: 1 });
        state.has_all_angles = true;
        for (index, part) in job.wanted_parts() {
            for _ in 0..part.demand() {
                let copy = state.arrangement.add_copy().unwrap();
                insert(state, job, copy, index, None).unwrap();
            }
        }
        let copies = job.copy_count() as usize;
        let mut separation = Separation::new(arena, copies, copies + most_obstacles(job));
        separation.start(state, tuning::PATIENCE, None);
        let outcome = core::iter::repeat_with(|| separation.advance(Portable, state, job))
            .find(|outcome| !matches!(outcome, Ok(Outcome::Moved)));
        assert!(matches!(outcome, Some(Ok(Outcome::Separated))));
        let mut saved = arena.list(copies);
        state.save(&mut saved);
        placements = saved.to_vec();
    });
    placements
}

/// By the verifier, which knows nothing of contact tables. The parts measure thousands of steps.
#[test]
fn no_copy_on_any_sheet_can_slide_a_hundred_steps_left_or_down() {
    for seed in 0..24 {
        let mut dice = Dice::new(seed);
        let outlines =
            [(); 6].map(|()| dice.outline().mapped(|p| Point::new(p.x * 1_000, p.y * 1_000)));
        let parts: Vec<_> =
            outlines[1..].iter().map(|it| Part::at_any_angle(it.polygon(), 4)).collect();
        let (sheet, zones) =
            (rectangle(90_000, 60_000), [Zone::new(Outline::polygon(&outlines[0]), 0)]);
        let sheets = [Sheet::new(Polygon::new(&sheet)).with_stock(2).with_zones(&zones)];
        let job = Job::fill(&sheets, &parts).with_margin(dice.below(500));
        let is_valid = |placements: &[Placement]| {
            Layout::new(Extent::Sheet, placements).verify(&job, &mut [0; 1 << 14]).is_ok()
        };
        let placements = separated(&job);
        assert!(is_valid(&placements), "{seed}");
        for (index, step) in (0..placements.len()).flat_map(|it| [(it, (1, 0)), (it, (0, 1))]) {
            let mut slid = placements.clone();
            let is_stopped = (0..100).any(|_| {
                slid[index] =
                    slid[index].at(slid[index].translation() - Point::new(step.0, step.1));
                !is_valid(&slid)
            });
            assert!(is_stopped, "{seed}: {index} by {step:?}");
        }
    }
}

#[test]
fn copies_gather_in_a_column_and_lie_as_drawn() {
    let wedge = ring(&[(0, 0), (4_000, 0), (0, 3_000)]);
    let (parts, sheet) =
        ([Part::at_any_angle(Polygon::new(&wedge), 10)], rectangle(90_000, 60_000));
    let sheets = [Sheet::new(Polygon::new(&sheet)).with_stock(2)];
    let job = Job::fill(&sheets, &parts);
    for placed in separated(&job) {
        assert_eq!((placed.bounds(&job).max.x, placed.angle().off_square()), (3_000, 0));
    }
}
