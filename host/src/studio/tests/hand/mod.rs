//! Edits by hand, and what a layout keeps when its job changes.

mod refit;
mod sequences;

use std::sync::Arc;

use serde_json::{Value, json};

use super::Page;
use crate::files::Input;
use crate::model::{self, Nesting};
use crate::order::Job;
use crate::search::{Search, Session};
use crate::solution::Solution;

fn rectangle(width: f64, height: f64) -> Value {
    json!({"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": width, "height": height}})
}

/// Of squares with these sides and demands, on sheets of 300 x 200. `fields` replace the job's.
fn job(squares: &[(f64, u64)], fields: Value) -> Value {
    let item = |(id, &(side, demand)): (usize, &(f64, u64))| json!({"id": id, "demand": demand, "shape": rectangle(side, side)});
    let items: Vec<_> = squares.iter().enumerate().map(item).collect();
    let mut job = json!({"units": "mm", "items": items, "bins": [{"id": 0, "shape": rectangle(300.0, 200.0)}]});
    job.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    job
}

fn copy(sheet: usize, index: usize) -> Value {
    json!({"sheet": sheet, "index": index})
}

impl Page {
    fn with_job(job: Value) -> Self {
        let mut page = Self::new();
        page.alter(|own| *own = serde_json::from_value(job).unwrap());
        page
    }

    /// Gives the loss that the page is told of.
    fn alter(&mut self, edit: impl FnOnce(&mut model::Job)) -> Value {
        let changed = self.studio.change("alter the job", |project| {
            edit(Arc::make_mut(&mut project.job));
            Ok(())
        });
        changed.unwrap();
        self.reply("look", json!({}))["loss"].take()
    }

    fn result(&self) -> &Nesting {
        &self.studio.project.layout.as_ref().unwrap().nesting
    }

    /// Those of all copies, sheet by sheet.
    fn corners(&self) -> Vec<Vec<[f64; 2]>> {
        let corner = |it: &model::Placement| [it.translation.0, it.translation.1];
        self.result().layouts.iter().map(|it| it.placements.iter().map(corner).collect()).collect()
    }

    /// With the middle at this point of the material, whose y is upward.
    #[track_caller]
    fn put(&mut self, item: u64, onto: impl Into<Value>, [x, y]: [f64; 2]) -> Value {
        self.ask("hand.place", json!({"item": item, "onto": onto.into(), "to": [x, -y]}))
    }

    /// How many copies show as locked on each sheet.
    fn locks(&self) -> Value {
        let patterns = self.view["layout"]["patterns"].as_array().into_iter().flatten();
        let of_sheets = patterns.flat_map(|pattern| {
            let copies = pattern["copies"].as_array().unwrap();
            let locked = copies.iter().filter(|copy| copy["is_locked"] == true).count();
            pattern["sheets"].as_array().unwrap().iter().map(move |it| (it.as_u64(), locked))
        });
        json!(of_sheets.collect::<std::collections::BTreeMap<_, _>>().values().collect::<Vec<_>>())
    }

    #[track_caller]
    fn check_reads_back(&self) {
        let Some(own) = &self.studio.project.layout else { return };
        let read = Solution::read(&Input::new("nest.json", own.to_json().unwrap())).unwrap();
        assert_eq!((read.fingerprint(), read.warnings()), (own.fingerprint(), &[][..]));
        assert_eq!(json!(crate::studio::hand::locked_counts(&read)), self.locks());
        let ready = self.studio.project.ready_job().unwrap().model;
        let job = &own.nesting.job;
        assert!(
            (&job.items, &job.bins, job.spacing, job.margin)
                == (&ready.items, &ready.bins, ready.spacing, ready.margin)
        );
    }
}

#[test]
fn a_dropped_part_keeps_the_spacing_and_the_margin() {
    let mut page = Page::with_job(job(&[(50.0, 3)], json!({"spacing": 4, "margin": 5})));
    page.put(0, 0, [-100.0, -100.0]);
    page.put(0, 0, [70.0, 40.0]);
    page.put(0, 0, [200.0, 100.0]);
    assert_eq!(page.corners(), [[[5.0, 5.0], [59.0, 15.0], [175.0, 75.0]]]);
    assert_eq!((page.result().threads, page.result().work), (0, 0));
    page.check_reads_back();
}

#[test]
fn a_nudge_ends_in_contact_and_one_more_is_no_step() {
    let mut page = Page::with_job(job(&[(50.0, 2)], json!({"spacing": 0.2, "common_line": true})));
    page.put(0, 0, [25.0, 25.0]);
    page.put(0, 0, [78.0, 30.0]);
    let nudge = json!({"copy": copy(0, 1), "by": [-10, 0]});
    let (before, preview) = (page.view.clone(), page.ask("hand.preview", nudge.clone()));
    assert_eq!(page.view, before);
    assert_eq!(page.ask("hand.move", nudge.clone())["matrix"], preview["matrix"]);
    page.ask("hand.move", nudge);
    assert_eq!(page.corners()[0][1], [50.2, 5.0]);
    page.ask("history.undo", json!({}));
    assert_eq!(page.corners()[0][1], [53.0, 5.0]);
}

#[test]
fn a_plug_finds_its_hole_unless_holes_are_to_stay_empty() {
    let mut job = job(&[(100.0, 1), (56.0, 1)], json!({"spacing": 2}));
    let ring = |from: f64, to: f64| json!([[from, from], [to, from], [to, to], [from, to]]);
    job["items"][0]["shape"] = json!({"type": "polygon", "data": {"outer": ring(0.0, 100.0), "inner": [ring(20.0, 80.0)]}});
    for (in_holes, place) in [(true, [22.0, 22.0]), (false, [102.0, 15.0])] {
        job["parts_in_holes"] = json!(in_holes);
        let mut page = Page::with_job(job.clone());
        page.put(0, 0, [50.0, 50.0]);
        page.put(1, 0, [61.0, 43.0]);
        assert_eq!(page.corners()[0][1], place);
    }
}

#[test]
fn a_part_stays_on_a_remnant_and_off_its_clamp() {
    let outline = json!([[0, 0], [300, 0], [300, 100], [100, 100], [100, 200], [0, 200]]);
    let zones = json!([{"quality": 0, "shape": rectangle(30.0, 60.0)}]);
    let bins =
        json!([{"id": 0, "shape": {"type": "simple_polygon", "data": outline}, "zones": zones}]);
    let mut page = Page::with_job(job(&[(40.0, 2)], json!({"bins": bins, "margin": 3})));
    page.put(0, 0, [250.0, 150.0]);
    page.put(0, 0, [25.0, 25.0]);
    assert_eq!(page.corners(), [[[230.0, 57.0], [30.0, 5.0]]]);
}

#[test]
fn turns_and_flips_are_about_the_middle_and_only_as_allowed() {
    let mut job = job(&[(0.0, 1)], json!({}));
    job["items"][0]["shape"] = rectangle(80.0, 20.0);
    let mut page = Page::with_job(job);
    page.put(0, 0, [100.0, 100.0]);
    let turn = |turn: Value| json!({"copy": copy(0, 0), "turn": turn});
    for _ in 0..6 {
        page.ask("hand.move", turn(json!(15)));
    }
    assert_eq!(
        (page.result().layouts[0].placements[0].rotation, page.corners()[0][0]),
        (270.0, [90.0, 140.0])
    );
    page.ask("hand.move", turn(json!("left")));
    assert_eq!(page.corners()[0][0], [60.0, 90.0]);

    let flip = json!({"copy": copy(0, 0), "flip": true});
    assert!(page.refused("hand.move", flip.clone()).contains("may not be flipped"));
    page.alter(|job| {
        (job.items[0].mirror, job.items[0].allowed_orientations) = (true, Some(vec![0.0, 180.0]))
    });
    assert!(page.refused("hand.move", turn(json!(15))).contains("only at 0° or 180°"));
    assert_eq!(page.ask("hand.move", flip)["matrix"], json!([-1.0, -0.0, 0.0, 1.0, 140.0, -90.0]));
    page.ask("hand.move", turn(json!("right")));
    assert_eq!(page.result().layouts[0].placements[0].rotation, 0.0);
}

#[test]
fn sheets_come_and_go_within_their_stock_and_material() {
    let mut job = job(&[(150.0, 3), (20.0, 1)], json!({}));
    (job["bins"][0]["stock"], job["items"][1]["material"]) = (json!(3), json!("oak"));
    let mut page = Page::with_job(job);
    for item in [0, 0, 0, 1] {
        page.ask("hand.place", json!({"item": item}));
    }
    assert_eq!(page.corners().iter().map(Vec::len).collect::<Vec<_>>(), [2, 1, 1]);
    let onto = |sheet, onto: Value| json!({"copy": copy(sheet, 0), "onto": onto});
    assert!(page.refused("hand.place", json!({"item": 1})).contains("is placed"));
    assert!(page.refused("hand.move", onto(0, json!("new"))).contains("left in stock"));
    assert!(page.refused("hand.move", onto(1, json!(0))).contains("no room"));
    assert!(page.refused("hand.move", onto(2, json!(1))).contains("of oak"));
    assert!(page.refused("hand.move", onto(3, json!(1))).contains("no longer there"));
    assert_eq!(page.ask("hand.move", onto(1, json!("new")))["sheet"], 2);
    page.ask("hand.remove", json!({"copies": [copy(0, 0), copy(0, 1)]}));
    assert_eq!((page.corners().len(), page.result().unplaced[0].count), (2, 2));
    page.check_reads_back();
}

#[test]
fn a_strip_a_box_and_a_circle_grow_and_shrink_with_their_parts() {
    let strip = json!({"bins": [], "strip_height": 50, "margin": 1});
    let others = ["box", "circle"].map(|goal| json!({"bins": [], "goal": goal}));
    for fields in [strip].into_iter().chain(others) {
        let mut page = Page::with_job(job(&[(40.0, 2)], fields));
        page.ask("hand.place", json!({"item": 0}));
        let reach = |page: &Page| page.result().layouts[0].extent.reach();
        let (before, by) = (reach(&page), |x: f64| json!({"copy": copy(0, 1), "by": [x, 0]}));
        page.ask("hand.move", by(30.0));
        assert!(reach(&page) > before + 10.0);
        page.check_reads_back();
        page.ask("hand.move", by(-35.0));
        assert_eq!(reach(&page), before);
        assert!(
            page.refused("hand.remove", json!({"copies": [copy(0, 0)]}))
                .contains("holds every part")
        );
        assert!(
            page.refused("hand.move", json!({"copy": copy(0, 0), "onto": "new"}))
                .contains("no other")
        );
    }
}

#[test]
fn a_lock_stays_on_its_own_sheet_among_equal_ones() {
    let mut page = Page::with_job(job(&[(150.0, 6)], json!({})));
    for _ in 0..6 {
        page.ask("hand.place", json!({"item": 0}));
    }
    let before = page.corners();
    page.ask("hand.lock", json!({"sheets": [1], "locked": true}));
    assert_eq!((&page.locks(), page.corners()), (&json!([0, 2, 0]), before));
    let names = page.ask("hand.lock", json!({"copies": [copy(2, 1)], "locked": true}));
    assert_eq!((names, &page.locks()), (json!([copy(2, 0)]), &json!([0, 2, 1])));
    assert!(
        page.refused("hand.move", json!({"copy": copy(2, 0), "by": [0, -5]})).contains("locked")
    );
    page.check_reads_back();
    page.ask("hand.lock", json!({"sheets": [1, 2], "locked": false}));
    assert!(page.result().job.pinned.is_empty());
}

#[test]
fn the_rest_and_a_rush_part_are_nested_round_the_locks() {
    for verb in ["nesting.start", "nesting.go_on"] {
        let mut page = Page::with_job(job(&[(50.0, 4), (10.0, 5)], json!({"spacing": 4})));
        page.alter(|job| job.items[1].filler = true);
        page.ask("cutting.choose_machine", json!({"name": "grbl-plasma"}));
        page.put(0, 0, [150.0, 100.0]);
        page.put(1, 0, [250.0, 100.0]);
        page.put(0, 0, [50.0, 100.0]);
        page.ask("hand.lock", json!({"copies": [copy(0, 0)], "locked": true}));
        page.ask("parts.add_shape", json!({"words": "disc 30"}));
        page.ask(verb, json!({"work": 50}));
        while page.studio.work(0.0) {}
        page.ask("look", json!({}));
        assert_eq!((page.corners()[0][0], &page.locks()), ([125.0, 75.0], &json!([1])));
        assert!(page.result().left_over().next().is_none() && page.result().job.margin > 0.0);
        page.check_reads_back();
    }
}

#[test]
fn a_saved_strip_with_one_small_lock_is_resumed_on_its_own_grid() {
    let mut page = Page::with_job(job(&[(9.0, 1)], json!({"bins": [], "strip_height": 300})));
    page.ask("parts.add_shape", json!({"words": "disc 77 x20"}));
    page.nest();
    let small = page.result().placements().position(|it| it.item == 0).unwrap();
    page.ask("hand.lock", json!({"copies": [copy(0, small)], "locked": true}));
    let saved = page.studio.project.layout.as_ref().unwrap().to_json().unwrap();
    let job = Job::resume(&Input::new("nest.json", saved)).unwrap();
    let next = Session::new(&job, Search::default()).unwrap().finish().nesting;
    assert_eq!(next.grid, page.result().grid);
    assert_eq!(next.layouts[0].placements[0], page.result().layouts[0].placements[0]);
}

#[test]
fn steps_of_the_history_share_their_outlines() {
    let mut page = Page::with_job(job(&[(50.0, 1)], json!({})));
    page.put(0, 0, [25.0, 25.0]);
    let first = Arc::downgrade(page.studio.project.layout.as_ref().unwrap());
    let users = Arc::strong_count(&page.studio.project.job);
    page.ask("hand.move", json!({"copy": copy(0, 0), "by": [5, 0]}));
    assert!(first.upgrade().is_none());
    // The step has the job once as its own, and once as its layout's.
    assert_eq!(Arc::strong_count(&page.studio.project.job), users + 2);
}
