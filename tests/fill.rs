//! The goal `fill`: values, stock, and several sheets.

use serde_json::{Value, json};

use crate::support::jobs::{fill, polygon, rectangle, rectangle_at, square_ring, with, with_holes};
use crate::support::results::bins_and_counts;
use crate::support::{Sandbox, assert_refused};

fn nest(job: &Value, options: &str) -> Value {
    Sandbox::with_job(job).nest_judged("job.json", &format!("--threads 1 --work 5000 {options}"))
}

#[test]
fn value_decides_what_is_left_over_and_is_the_area_by_default() {
    let items = [(1, rectangle(9.0, 9.0)), (1, rectangle(4.0, 4.0))];
    let job = fill([(Some(1), rectangle(10.0, 10.0))], items);
    assert_eq!(nest(&job, "")["unplaced"], json!([{"item": 11, "count": 1, "reason": "no_room"}]));
    let precious = with(&job, "/items/1/value", json!(81.5));
    assert_eq!(
        nest(&precious, "")["unplaced"],
        json!([{"item": 10, "count": 1, "reason": "no_room"}])
    );
}

#[test]
fn each_sheet_of_the_stock_gets_a_layout_in_its_bins_own_coordinates() {
    let far = rectangle_at([-7e4, 300.5], 21.0, 11.0);
    let bins = [(Some(2), far), (Some(0), rectangle(99.0, 99.0)), (Some(1), rectangle(11.0, 11.0))];
    let result = nest(&fill(bins, [(7, rectangle(10.0, 10.0))]), "");
    assert_eq!(bins_and_counts(&result), [(20, 2), (20, 2), (22, 1)]);
    assert_eq!(result["unplaced"], json!([{"item": 10, "count": 2, "reason": "no_room"}]));
}

#[test]
fn unlimited_stock_takes_every_part_on_no_more_sheets_than_rows_of_them_need() {
    let result = nest(&fill([(None, rectangle(23.0, 23.0))], [(22, rectangle(10.0, 10.0))]), "");
    assert_eq!((bins_and_counts(&result).len(), &result["unplaced"]), (6, &json!([])));
}

#[test]
fn sheet_options_replace_the_jobs_bins() {
    let job = fill([(Some(1), rectangle(99.0, 99.0))], [(4, rectangle(10.0, 10.0))]);
    let result = nest(&job, "--sheet 11x11:1 --sheet 21X10.5:1");
    assert_eq!(bins_and_counts(&result), [(0, 1), (1, 2)]);
}

#[test]
fn hole_in_a_sheet_is_kept_clear() {
    let frame = with_holes(square_ring(0, 32), json!([square_ring(11, 10)]));
    let result = nest(&fill([(Some(1), frame)], [(9, rectangle(10.0, 10.0))]), "");
    assert_eq!(bins_and_counts(&result), [(20, 8)]);
}

#[test]
fn part_in_two_pieces_does_not_lie_on_two_sheets() {
    let pieces = [0, 14].map(|x| json!({"outer": [[x, 0], [x + 2, 0], [x + 2, 2], [x, 2]]}));
    let pair = json!({"type": "multi_polygon", "data": pieces});
    let job = fill([(Some(4), rectangle(10.0, 10.0))], [(1, pair), (4, rectangle(7.0, 7.0))]);
    let left = json!([{"item": 10, "count": 1, "reason": "too_large"}]);
    assert_eq!(nest(&job, "")["unplaced"], left);
}

#[test]
fn job_of_which_nothing_fits_has_no_layout() {
    let job = fill([(None, polygon(json!([[0, 0], [5, 0], [0, 5]])))], [(2, rectangle(9.0, 9.0))]);
    let result = nest(&job, "-o empty.svg");
    assert_eq!((&result["layouts"], &result["density"]), (&json!([]), &json!(0.0)));
}

#[test]
fn bar_that_fits_only_across_the_corners_is_placed() {
    let job = fill([(Some(1), rectangle(100.0, 100.0))], [(1, rectangle(130.0, 5.0))]);
    assert_eq!(bins_and_counts(&nest(&job, "--rotations any")), [(20, 1)]);
}

#[test]
fn spoilt_sheets_fail_check() {
    let saved = nest(&fill([(Some(2), rectangle(10.0, 10.0))], [(3, rectangle(10.0, 10.0))]), "");
    let at = |x: f64| json!({"item": 10, "rotation": 0, "translation": [x, 0]});
    let sandbox = Sandbox::new();
    for (pointer, value, cause) in [
        ("/layouts/1/placements/0", at(0.01), "placement 0 of sheet 2 (item 10) leaves the sheet"),
        ("/layouts/1/bin", json!(3), "no bin 3"),
        ("/job/bins/0/stock", json!(1), "bin 20 is used beyond its stock of 1"),
        ("/unplaced", json!([]), "counts 0 of item 10, but the layouts leave 1"),
    ] {
        sandbox.write("saved.json", with(&saved, pointer, value).to_string());
        assert_refused(&sandbox.run("check saved.json"), 1, &[cause]);
    }
    sandbox.write("saved.json", with(&saved, "/layouts/1/placements", json!(0)).to_string());
    assert_refused(&sandbox.run("check saved.json"), 2, &["sheet 2: layouts[1].placements"]);
    // A part beside its own sheet must not pass as lying on the next.
    let small = with(&saved, "/job/items/0/shape", rectangle(1.0, 1.0));
    let small = with(&small, "/layouts/1/placements/0", with(&at(0.0), "/translation/1", json!(5)));
    for x in [12.0, 15.0, 18.0] {
        sandbox.write("saved.json", with(&small, "/layouts/0/placements/0", at(x)).to_string());
        assert_refused(&sandbox.run("check saved.json"), 1, &["of sheet 1 (item 10) leaves"]);
    }
}
