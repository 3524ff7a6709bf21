//! Orders of many sheets: few patterns, the right sheet size, and rows and blocks on one sheet.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::support::jobs::{fill, on_sheets, polygon, rectangle, with};
use crate::support::results::bins_and_counts;
use crate::support::{Sandbox, data};

fn nest(job: &Value, work: u32) -> Value {
    let options = format!("--threads 2 --work {work} --rotations step:90");
    Sandbox::with_job(job).nest_judged("job.json", &options)
}

fn sheets(result: &Value) -> usize {
    result["layouts"].as_array().unwrap().len()
}

fn different_sheets(result: &Value) -> usize {
    let layouts = result["layouts"].as_array().unwrap().iter();
    layouts.map(Value::to_string).collect::<HashSet<_>>().len()
}

fn cost(result: &Value) -> f64 {
    let bins = result["job"]["bins"].as_array().unwrap();
    let of_bin = |id| bins.iter().find(|bin| bin["id"] == id).unwrap()["cost"].as_f64().unwrap();
    bins_and_counts(result).into_iter().map(|(id, _)| of_bin(id)).sum()
}

fn plain(width: f64, height: f64) -> [(Option<u32>, Value); 1] {
    [(None, rectangle(width, height))]
}

/// Five parts that tile 1000 x 600 as a pinwheel, which no cut from edge to edge can make.
fn pinwheel(kits: u32) -> [(u32, Value); 5] {
    [(700.0, 230.0), (300.0, 410.0), (620.0, 190.0), (380.0, 370.0), (320.0, 180.0)]
        .map(|(width, height)| (kits, rectangle(width, height)))
}

fn five_shapes(copies: u32) -> [(u32, Value); 5] {
    [
        json!([[0, 0], [300, 0], [300, 200], [0, 200]]),
        json!([[0, 0], [250, 0], [0, 180]]),
        json!([[0, 0], [300, 0], [300, 80], [80, 80], [80, 240], [0, 240]]),
        json!([[50, 0], [130, 0], [180, 80], [130, 160], [50, 160], [0, 80]]),
        json!([[0, 0], [200, 0], [160, 100], [40, 100]]),
    ]
    .map(|ring| (copies, polygon(ring)))
}

#[test]
fn kits_of_rectangles_take_one_pattern() {
    let result = nest(&on_sheets(plain(1000.0, 600.0), pinwheel(300)), 3_000);
    assert_eq!((sheets(&result), different_sheets(&result)), (300, 1));
}

#[test]
fn last_sheet_keeps_the_part_that_sets_its_length() {
    let mut items = pinwheel(300);
    (items[0].0, items[4].0) = (301, 301);
    let result = nest(&on_sheets(plain(1000.0, 600.0), items), 3_000);
    assert_eq!((sheets(&result), &result["unplaced"]), (301, &json!([])));
}

#[test]
fn kits_of_interlocking_parts_take_a_sheet_each() {
    let pieces = [
        json!([[0, 0], [60, 0], [45, 25], [0, 35]]),
        json!([[60, 0], [100, 0], [100, 45], [45, 25]]),
        json!([[0, 35], [45, 25], [30, 60], [0, 60]]),
        json!([[45, 25], [100, 45], [100, 60], [30, 60]]),
    ];
    let result = nest(&on_sheets(plain(101.0, 61.0), pieces.map(|it| (50, polygon(it)))), 20_000);
    assert!(sheets(&result) <= 50 && different_sheets(&result) <= 10, "{}", sheets(&result));
}

#[test]
fn uneven_demands_are_met_exactly_in_few_patterns() {
    let mut items = five_shapes(0);
    items.iter_mut().zip([211, 97, 403, 55, 320]).for_each(|(item, demand)| item.0 = demand);
    let result = nest(&with(&on_sheets(plain(1000.0, 500.0), items), "/spacing", json!(3)), 30_000);
    assert_eq!(result["unplaced"], json!([]));
    assert!(result["density"].as_f64().unwrap() > 0.8, "{}", result["density"]);
    assert!(different_sheets(&result) <= 12, "{}", different_sheets(&result));
}

#[test]
fn ten_times_the_copies_waste_no_more_after_the_same_work() {
    let [few, many] = [100, 1_000].map(|copies| {
        let job = on_sheets(plain(1000.0, 500.0), five_shapes(copies));
        let options = "--threads 1 --work 20000 --rotations step:90";
        Sandbox::with_job(&job).nest("job.json", options)["density"].as_f64().unwrap()
    });
    assert!(many > few - 0.01 && few > 0.78, "{few} {many}");
}

#[test]
fn a_plan_for_thousands_of_sheets_comes_as_soon_as_one_for_hundreds() {
    let Some(path) = data::find("orders/panels_ALX.json") else { return };
    let mut job: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    for item in job["items"].as_array_mut().unwrap() {
        item["demand"] = json!(10 * item["demand"].as_u64().unwrap());
    }
    let result = Sandbox::with_job(&job).nest("job.json", "--threads 1 --work 8000");
    assert!(result["density"].as_f64().unwrap() > 0.85, "{}", result["density"]);
}

#[test]
fn a_further_size_never_costs_more() {
    let sizes = [(2000.0, 1000.0, 25), (1250.0, 1250.0, 30), (1900.0, 650.0, 22)];
    for copies in [12, 13, 50, 1_001] {
        let cost_on = |chosen: &[(f64, f64, u32)]| {
            let bins = chosen.iter().map(|size| (None, rectangle(size.0, size.1)));
            let mut job = on_sheets(bins, [(copies, rectangle(600.0, 600.0))]);
            for (index, size) in chosen.iter().enumerate() {
                job = with(&job, &format!("/bins/{index}/cost"), json!(size.2));
            }
            cost(&nest(&with(&job, "/spacing", json!(4)), 4_000))
        };
        // The sizes hold 3, 4 and 3 squares.
        let least = |small: u32| {
            let with_large =
                |large: u32| 30 * large + small * copies.saturating_sub(4 * large).div_ceil(3);
            f64::from((0..=copies.div_ceil(4)).map(with_large).min().unwrap())
        };
        assert_eq!([cost_on(&sizes[..2]), cost_on(&sizes)], [least(25), least(22)], "{copies}");
    }
}

#[test]
fn scarce_stock_is_filled_and_the_rest_left_over() {
    let job = fill([(Some(40), rectangle(1000.0, 600.0))], pinwheel(300));
    assert_eq!(nest(&job, 3_000)["density"], 1.0);
}

/// By area 52 could fit. Rows that all lie one way hold 45.
#[test]
fn one_sheet_of_equal_rectangles_lies_in_blocks() {
    let job = fill([(Some(1), rectangle(860.0, 820.0))], [(60, rectangle(150.0, 90.0))]);
    assert!(bins_and_counts(&nest(&job, 10_000))[0].1 >= 50);
}

#[test]
fn many_different_panels_fill_their_sheets() {
    let side = |index: u32, step: u32| f64::from(120 + index * step % 611);
    let items = (0..150).map(|index| (1, rectangle(side(index, 97), side(index, 223))));
    let result = nest(&on_sheets(plain(2440.0, 1220.0), items), 10_000);
    let by_area = result["density"].as_f64().unwrap() * sheets(&result) as f64;
    assert!(sheets(&result) as f64 <= (by_area / 0.95).ceil(), "{} {by_area}", sheets(&result));
}

#[test]
fn real_panel_orders_are_within_a_sheet_of_the_best_known() {
    for (name, best_known) in [("ALX", 464), ("AVZ", 144), ("BSZ", 33)] {
        let Some(job) = data::find(&format!("orders/panels_{name}.json")) else { return };
        let result = Sandbox::new().nest_judged(job, "--threads 2 --work 50000");
        let kinds = result["job"]["items"].as_array().unwrap().len();
        assert!(sheets(&result) <= best_known + 1, "{name}: {}", sheets(&result));
        assert!(different_sheets(&result) <= 2 * kinds + 2, "{name}");
    }
}

#[cfg(unix)]
#[test]
fn two_thousand_copies_of_five_parts_fit_a_controller() {
    let device = crate::support::device::Device::simulator("");
    for (sheet, items) in [(1000.0, five_shapes(400)), (2440.0, pinwheel(400))] {
        let job = with(&on_sheets(plain(sheet, sheet / 2.0), items), "/spacing", json!(4));
        let (sandbox, options) = (Sandbox::with_job(&job), "--work 3000 --rotations step:90");
        let here = sandbox.nest_judged("job.json", &format!("{options} --threads 1"));
        let there = sandbox.nest("job.json", &format!("{options} --device {}", device.port));
        assert_eq!(here["fingerprint"], there["fingerprint"]);
        assert!(different_sheets(&there) <= 12);
    }
}
