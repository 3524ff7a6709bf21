//! With common lines, the layout is rearranged to share edges wherever that costs no sheet.

use std::collections::HashSet;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use crate::support::Sandbox;
use crate::support::jobs::{on_sheets, polygon, rectangle, rectangle_at, with};
use crate::support::results::bins_and_counts;

type Point = [f64; 2];

const SEARCH: &str = "--threads 1 --work 2000";

fn oblong(width: f64, height: f64) -> Value {
    json!([[0, 0], [width, 0], [width, height], [0, height]])
}

fn triangle(width: f64, height: f64) -> Value {
    json!([[0, 0], [width, 0], [0, height]])
}

/// Of anticlockwise rings that take quarter turns.
fn job([width, height]: Point, kerf: f64, rings: impl IntoIterator<Item = (u32, Value)>) -> Value {
    let items = rings.into_iter().map(|(demand, ring)| (demand, polygon(ring)));
    let mut job = on_sheets([(None, rectangle(width, height))], items);
    (job["units"], job["spacing"], job["margin"]) = (json!("mm"), json!(kerf), json!(kerf));
    with_each(job, "allowed_orientations", json!([0, 90, 180, 270]))
}

fn with_each(mut job: Value, field: &str, value: Value) -> Value {
    job["items"].as_array_mut().unwrap().iter_mut().for_each(|item| item[field] = value.clone());
    job
}

fn mixed(size: Point, kerf: f64, times: u32) -> Value {
    let trapezium = json!([[0, 0], [120, 0], [90, 50], [20, 50]]);
    let corner = json!([[0, 0], [100, 0], [100, 30], [30, 30], [30, 90], [0, 90]]);
    let rings = [oblong(120.0, 60.0), triangle(100.0, 70.0), trapezium, corner];
    job(size, kerf, rings.map(|ring| (times, ring)))
}

fn nest(job: &Value, has_common_lines: bool) -> Value {
    let job = with(job, "/common_line", json!(has_common_lines));
    Sandbox::with_job(&job).nest_judged("job.json", SEARCH)
}

/// For each sheet, the anticlockwise corners of each copy.
fn outlines(result: &Value) -> Vec<Vec<Vec<Point>>> {
    let pair = |value: &Value| [0, 1].map(|axis| value[axis].as_f64().unwrap());
    let list = |value: &Value| value.as_array().unwrap().clone();
    let outline = |placed: &Value| {
        let item = &result["job"]["items"][placed["item"].as_u64().unwrap() as usize - 10];
        let (sin, cos) = placed["rotation"].as_f64().unwrap().to_radians().sin_cos();
        let (mut ring, [left, bottom]) =
            (list(&item["shape"]["data"]), pair(&placed["translation"]));
        let side = if placed["mirrored"] == true { -1.0 } else { 1.0 };
        if side < 0.0 {
            ring.reverse();
        }
        let ring = ring.iter().map(pair).map(|[x, y]| [x, y * side]);
        ring.map(|[x, y]| [left + x * cos - y * sin, bottom + x * sin + y * cos]).collect()
    };
    let on_sheet = |layout: &Value| list(&layout["placements"]).iter().map(outline).collect();
    list(&result["layouts"]).iter().map(on_sheet).collect()
}

/// For each edge of each copy: its length, and the longest and the sum of what it shares.
fn edges(result: &Value) -> Vec<Vec<[f64; 3]>> {
    let millimetre = if result["job"]["units"] == "in" { 1.0 / 25.4 } else { 1.0 };
    let kerf = result["job"]["spacing"].as_f64().unwrap();
    let sides = |ring: &Vec<Point>| -> Vec<_> {
        (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]).collect()
    };
    let mut copies = Vec::new();
    for sheet in outlines(result) {
        let all: Vec<_> = sheet.iter().flat_map(sides).collect();
        let measure = |[from, to]: [Point; 2]| {
            let length = (to[0] - from[0]).hypot(to[1] - from[1]);
            let [cos, sin] = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
            let seen = |[x, y]: Point| {
                let (x, y) = (x - from[0], y - from[1]);
                (x * cos + y * sin, (x * sin - y * cos - kerf).abs() <= 0.03 * millimetre)
            };
            let shared = all.iter().filter_map(|other| match other.map(seen) {
                [(end, true), (start, true)] => Some(end.min(length) - start.max(0.0)),
                _ => None,
            });
            let shared = shared.filter(|&it| it >= 10.0 * millimetre);
            [length, shared.clone().fold(0.0, f64::max), shared.sum()]
        };
        copies.extend(sheet.iter().map(|ring| sides(ring).into_iter().map(measure).collect()));
    }
    copies
}

/// The share of the outlines' length that need not be cut.
fn saving(result: &Value) -> f64 {
    let edges = edges(result).concat();
    let sum = |field: usize| edges.iter().map(|edge| edge[field]).sum::<f64>();
    sum(2) / 2.0 / sum(0)
}

/// Mates may stand off by about a kerf, which lines their legs up with their neighbours'.
fn assert_paired(result: &Value) {
    let kerf = result["job"]["spacing"].as_f64().unwrap();
    for sides in edges(result) {
        let [hypotenuse, shared, _] = sides[1];
        assert!(hypotenuse - shared < 1.2 * kerf, "{sides:?} in {}", result["job"]);
    }
}

#[test]
fn sixty_rectangles_form_a_grid_on_any_sheet() {
    let sheets = [[1000.0, 500.0], [2500.0, 1250.0], [1500.0, 3000.0], [700.0, 700.0]];
    for (size, kerf) in sheets.into_iter().zip([0.2, 1.5, 0.2, 1.5]) {
        let result = nest(&job(size, kerf, [(60, oblong(90.0, 70.0))]), true);
        let [sheet] = &outlines(&result)[..] else { panic!("{size:?}") };
        let [columns, rows] = [0, 1].map(|axis| {
            let corners = sheet.iter().flatten().map(|at| (at[axis] * 1e3).round() as i64);
            corners.collect::<HashSet<_>>().len() / 2
        });
        assert!((60..60 + columns.max(rows)).contains(&(columns * rows)), "{size:?}: {sheet:?}");
        assert!(saving(&result) > 0.4, "{size:?}: {}", saving(&result));
    }
}

#[test]
fn right_triangles_are_paired_on_their_hypotenuses() {
    let kinds = [(14, 120.0, 80.0), (8, 200.0, 90.0), (10, 60.0, 60.0), (6, 150.0, 140.0)];
    let of = |size, kerf, unit: f64, kinds: &[(u32, f64, f64)]| {
        job(size, kerf, kinds.iter().map(|&(count, x, y)| (count, triangle(x / unit, y / unit))))
    };
    for job in [
        of([1000.0, 500.0], 0.2, 1.0, &kinds[..1]),
        of([600.0, 400.0], 1.5, 1.0, &kinds),
        with_each(of([1000.0, 600.0], 1.5, 1.0, &kinds[..2]), "allowed_orientations", Value::Null),
        with(&of([40.0, 20.0], 0.06, 25.0, &kinds), "/units", json!("in")),
    ] {
        assert_paired(&nest(&job, true));
    }
}

#[test]
fn mixed_parts_share_clearly_more_than_the_search_alone_makes_them() {
    let square = mixed([1000.0, 500.0], 0.2, 6);
    for job in [with_each(square.clone(), "allowed_orientations", Value::Null), square] {
        let [plain, shared] = [false, true].map(|is_common| saving(&nest(&job, is_common)));
        assert!(shared > plain + 0.05, "{plain} {shared}");
    }
}

#[test]
fn pairs_that_would_cost_a_sheet_are_not_made() {
    // The sheet is the triangle of twice the size, which holds four only if three point one way.
    let sheet = polygon(json!([[0, 0], [206, 0], [0, 206]]));
    let job = with(&job([1.0; 2], 0.2, [(4, triangle(100.0, 100.0))]), "/bins/0/shape", sheet);
    let result = nest(&job, true);
    assert_eq!(bins_and_counts(&result), [(20, 4)]);
    assert!(saving(&result) > 0.2, "{}", saving(&result));
}

#[test]
fn equal_sheets_stay_equal() {
    let patterns = |is_common| {
        let result = nest(&mixed([400.0, 300.0], 0.2, 100), is_common);
        let sheets = result["layouts"].as_array().unwrap().iter().map(|layout| {
            let placements = layout["placements"].as_array().unwrap();
            let mut placements: Vec<_> = placements.iter().map(Value::to_string).collect();
            placements.sort();
            placements
        });
        (sheets.len(), sheets.collect::<HashSet<_>>().len(), saving(&result))
    };
    let (plain, shared) = (patterns(false), patterns(true));
    assert!(shared.0 <= plain.0 && 2 * shared.1 < shared.0, "{plain:?} {shared:?}");
    assert!(shared.2 > plain.2, "{plain:?} {shared:?}");
}

#[test]
fn pinned_part_stays_and_gains_neighbours() {
    let pin = json!({"item": 10, "mirrored": false, "rotation": 0.0, "translation": [33.0, 41.0]});
    let job = job([400.0, 300.0], 0.2, [(6, oblong(90.0, 70.0))]);
    let job = with(&job, "/pinned", json!([{"bin": 20, "placements": [pin]}]));
    let result = nest(&job, true);
    assert_eq!(result["layouts"][0]["placements"][0], pin);
    assert!(edges(&result)[0].iter().any(|[length, longest, _]| longest > &(0.999 * length)));
}

#[test]
fn materials_and_priorities_keep_their_sheets() {
    let mut job = mixed([500.0, 300.0], 1.5, 8);
    (job["items"][0]["material"], job["items"][1]["priority"]) = (json!("birch"), json!(1));
    (1..4).for_each(|item| job["items"][item]["material"] = json!("steel"));
    let [plain, shared] = [false, true].map(|is_common| nest(&job, is_common));
    let on_first = shared["layouts"][0]["placements"].as_array().unwrap().iter();
    assert_eq!(on_first.filter(|placed| placed["item"] == 11).count(), 8);
    assert!(bins_and_counts(&shared).len() <= bins_and_counts(&plain).len());
    assert!(saving(&shared) > saving(&plain) + 0.03, "{} {}", saving(&plain), saving(&shared));
}

#[test]
fn timed_run_can_be_repeated_and_resumed() {
    let sandbox = Sandbox::with_job(&job([500.0, 300.0], 0.2, [(10, triangle(120.0, 80.0))]));
    let timed = sandbox.nest("job.json", "--common-line --spacing 0.2 --threads 2 --time 0.5");
    let again = format!("--common-line --spacing 0.2 --threads 2 --work {}", timed["work"]);
    assert_eq!(sandbox.nest("job.json", &again)["fingerprint"], timed["fingerprint"]);
    sandbox.write("first.json", timed.to_string());
    sandbox.succeed(&format!("nest --resume first.json {SEARCH} --seed 2 -o result.json"));
    assert_paired(&sandbox.judged(None));
}

#[test]
fn random_jobs_stay_valid_on_no_more_material() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut below = |limit: u32| random.next_u32() % limit;
    let (mut before, mut after) = (0.0, 0.0);
    for case in 0..12 {
        let rings = [(); 3].map(|()| {
            let [x, y] = [(); 2].map(|()| 30.0 + f64::from(below(900)) / 9.0);
            let ring = match below(4) {
                0 => oblong(x, y),
                1 => triangle(x, y),
                2 => json!([[0, 0], [x, 0], [0.8 * x, y], [0.3 * x, y]]),
                _ => json!([[0, 0], [x, 0.2 * y], [0.5 * x, 0.5 * y], [0.1 * x, y]]),
            };
            (1 + below(6), ring)
        });
        let size = [300 + below(300), 200 + below(100)].map(f64::from);
        let job = job(size, [0.2, 1.5, 3.175][case % 3], rings);
        let angles = [json!([0]), json!([0, 90, 180, 270]), json!([10, 45, 190]), Value::Null];
        let job = with_each(job, "allowed_orientations", angles[case % 4].clone());
        let mut job = with_each(job, "mirror", json!(below(2) == 0));
        match below(5) {
            0 => (job["bins"], job["strip_height"]) = (Value::Null, json!(size[1])),
            1 => (job["bins"], job["goal"]) = (Value::Null, json!("box")),
            2 => {
                let clamp = rectangle_at([60.0, 0.0], 40.0, 50.0);
                job["bins"][0]["zones"] = json!([{"quality": 0, "shape": clamp}]);
            }
            _ => {}
        }
        job.as_object_mut().unwrap().retain(|_, value| !value.is_null());
        let [plain, shared] = [false, true].map(|is_common| nest(&job, is_common));
        assert!(shared["density"].as_f64() >= plain["density"].as_f64(), "{job}");
        assert!(outlines(&shared).len() <= outlines(&plain).len(), "{job}");
        (before, after) = (before + saving(&plain), after + saving(&shared));
    }
    assert!(after > 1.2 * before, "{before} {after}");
}
