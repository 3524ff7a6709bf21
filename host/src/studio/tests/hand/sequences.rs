//! Long random sequences of edits, changes of the job, searches, undo and redo.

use serde_json::{Value, json};

use super::{Page, copy, job, rectangle};
use crate::model::{Bin, Dice, Goal, Job, Shape, Units, Vector, Zone};

fn pick<T: Clone>(dice: &mut Dice, all: &[T]) -> T {
    all[dice.below(all.len())].clone()
}

fn start() -> Page {
    let mut job = job(&[(45.0, 5), (0.0, 4), (0.0, 2), (12.0, 3)], json!({"spacing": 1}));
    let ring = |from: f64, to: f64| json!([[from, from], [to, from], [to, to], [from, to]]);
    job["items"][1]["shape"] =
        json!({"type": "simple_polygon", "data": [[0, 0], [90.3, 7], [20, 61.7]]});
    job["items"][2]["shape"] =
        json!({"type": "polygon", "data": {"outer": ring(0.0, 95.0), "inner": [ring(20.0, 75.0)]}});
    (job["items"][1]["mirror"], job["items"][3]["filler"]) = (json!(true), json!(true));
    job["bins"] = json!([{"id": 0, "shape": rectangle(220.0, 150.0)}, {"id": 1, "shape": rectangle(120.0, 120.0), "stock": 1}]);
    Page::with_job(job)
}

fn alter(job: &mut Job, dice: &mut Dice) {
    let (item, mm) = (dice.below(job.items.len()), 1.0 / job.units.unwrap().millimetres());
    let on_sheets = job.goal().has_sheets();
    match dice.below(12) {
        0 => job.spacing = pick(dice, &[0.0, 1.0, 3.3]) * mm,
        1 => job.margin = pick(dice, &[0.0, 2.0, 7.1]) * mm,
        2 => job.items[item].demand = dice.below(7) as u64,
        3 => job.items[0].shape = Shape::rectangle((20.0 + 60.0 * dice.share()) * mm, 45.0 * mm),
        4 => {
            job.items[item].allowed_orientations =
                pick(dice, &[None, Some(vec![0.0, 180.0]), Some(vec![30.0, 90.0])])
        }
        5 => *job = job.clone().converted(pick(dice, &[Units::Mm, Units::In])),
        6 => job.parts_in_holes = pick(dice, &[None, Some(false)]),
        7 if on_sheets => job.items[item].material = pick(dice, &[None, Some("oak".into())]),
        8 if on_sheets => job.items[item].priority = pick(dice, &[None, Some(1)]),
        9 if on_sheets => {
            let corner = Vector(dice.share(), dice.share()) * (150.0 * mm);
            let clamp = Shape::rectangle(30.0 * mm, 20.0 * mm).mapped(|at| at + corner);
            (job.bins[0].zones, job.bins[0].stock) =
                (vec![Zone::keep_out(clamp)], pick(dice, &[None, Some(2)]));
        }
        _ => {
            let goal = pick(
                dice,
                &[
                    Goal::Sheets,
                    Goal::Sheets,
                    Goal::Fill,
                    Goal::Strip,
                    Goal::Strip,
                    Goal::Box,
                    Goal::Circle,
                ],
            );
            job.turn_to(goal);
            job.items.iter_mut().for_each(|item| item.material = None);
            job.strip_height = (goal == Goal::Strip).then_some(130.0 * mm);
            job.aspect = pick(dice, &[None, Some(2.0)]).filter(|_| goal == Goal::Box);
            if goal.has_sheets() && job.bins.is_empty() {
                job.bins.push(Bin::new(3, Shape::rectangle(250.0 * mm, 140.0 * mm)));
            }
        }
    }
}

fn message(page: &Page, dice: &mut Dice) -> (&'static str, Value) {
    let project = &page.studio.project;
    let counts: Vec<_> = project
        .layout
        .iter()
        .flat_map(|it| &it.nesting.layouts)
        .map(|it| it.placements.len())
        .collect();
    let sheet = dice.below(counts.len());
    let copy = copy(sheet, dice.below(counts.get(sheet).copied().unwrap_or(0)));
    let mm = 1.0 / project.job.units.unwrap().millimetres();
    let (to, by) = (
        [250.0, -150.0].map(|it| it * mm * dice.share()),
        [(); 2].map(|()| (dice.share() - 0.5) * 40.0 * mm),
    );
    let onto = pick(dice, &[json!(null), json!(0), json!(1), json!("new")]);
    match dice.below(16) {
        0 | 1 => ("hand.move", json!({"copy": copy, "to": to, "onto": onto})),
        2 => ("hand.move", json!({"copy": copy, "by": by})),
        3 => (
            "hand.move",
            json!({"copy": copy, "turn": pick(dice, &[json!("left"), json!("right"), json!(17.5)])}),
        ),
        4 => ("hand.move", json!({"copy": copy, "flip": true})),
        5 => ("hand.move", json!({"copy": copy, "by": pick(dice, &[[1e300, 0.0], [-1e9, 1e9]])})),
        6 => ("hand.remove", json!({"copies": [copy]})),
        7 | 8 => ("hand.place", json!({"item": dice.below(4)})),
        9 => ("hand.place", json!({"item": dice.below(4), "to": to, "onto": onto})),
        10 => ("hand.lock", json!({"copies": [copy], "locked": dice.below(4) > 0})),
        11 => ("hand.lock", json!({"sheets": [sheet], "locked": dice.below(3) == 0})),
        12 | 13 => ("history.undo", json!({})),
        14 => ("history.redo", json!({})),
        _ => (pick(dice, &["nesting.start", "nesting.go_on"]), json!({"work": 5})),
    }
}

#[test]
fn every_state_reads_back_as_a_valid_result() {
    let (mut dice, mut edits) = (Dice::default(), 0);
    for _ in 0..8 {
        let mut page = start();
        // So far back that undo cannot reach the empty project.
        for _ in 0..20 {
            page.alter(|_| {});
        }
        for _ in 0..150 {
            if dice.below(6) == 0 {
                page.alter(|job| alter(job, &mut dice));
            } else {
                let (ask, with) = message(&page, &mut dice);
                let reply = page.reply(ask, with.clone());
                while page.studio.work(0.0) {}
                page.ask("look", json!({}));
                // What the snapping offers, the verifier takes.
                let kind = reply["problem"]["kind"].as_str();
                assert!(
                    kind.is_none_or(|it| ["usage", "limit", "empty"].contains(&it)),
                    "{ask} {with}: {}",
                    reply["problem"]
                );
                edits += usize::from(kind.is_none() && ask.starts_with("hand"));
            }
            page.check_reads_back();
        }
    }
    assert!(edits > 300, "{edits}");
}
