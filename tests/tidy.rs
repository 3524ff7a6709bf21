//! Parts end packed towards one corner, and square unless a slant is a gain.

use serde_json::{Value, json};

use crate::support::Sandbox;
use crate::support::jobs::{fill, for_goal, on_sheets, polygon, rectangle, strip, with};

const SIZES: [[f64; 2]; 4] = [[90.0, 40.0], [70.0, 55.0], [35.0, 30.0], [110.0, 12.0]];

/// Three rectangles of each size, drawn at that angle.
fn rectangles(degrees: f64) -> [(u32, Value); 4] {
    let (sin, cos) = degrees.to_radians().sin_cos();
    SIZES.map(|[width, height]| {
        let corners = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]];
        (3, polygon(json!(corners.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]))))
    })
}

/// For each sheet, the low and the high corner of each rectangle. All must lie square.
fn square_boxes(job: &Value, options: &str) -> Vec<Vec<[[f64; 2]; 2]>> {
    let result = Sandbox::with_job(job).nest_judged("job.json", &format!("--threads 1 {options}"));
    let pair = |value: &Value| [0, 1].map(|axis| value[axis].as_f64().unwrap());
    let box_of = |placed: &Value| {
        let item = placed["item"].as_u64().unwrap() as usize - 10;
        let (sin, cos) = placed["rotation"].as_f64().unwrap().to_radians().sin_cos();
        let [left, bottom] = pair(&placed["translation"]);
        let ring = job["items"][item]["shape"]["data"].as_array().unwrap().iter().map(pair);
        let ring = ring.map(|[x, y]| [left + x * cos - y * sin, bottom + x * sin + y * cos]);
        let [low, high] = [f64::min, f64::max]
            .map(|pick| ring.clone().reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])]).unwrap());
        let area = (high[0] - low[0]) * (high[1] - low[1]);
        assert!(area < SIZES[item][0] * SIZES[item][1] * 1.001, "{options}: {placed}");
        [low, high]
    };
    let on_sheet =
        |layout: &Value| layout["placements"].as_array().unwrap().iter().map(box_of).collect();
    result["layouts"].as_array().unwrap().iter().map(on_sheet).collect()
}

/// Each box must rest on the sheet's edge or on another box, both to its left and below it.
fn assert_packed(boxes: &[[[f64; 2]; 2]], spacing: f64) {
    for ([low, high], (axis, across)) in boxes.iter().flat_map(|it| [(it, (0, 1)), (it, (1, 0))]) {
        let holds_it = |[their_low, their_high]: &[[f64; 2]; 2]| {
            (low[axis] - their_high[axis]).abs() < spacing + 0.2
                && their_low[across] < high[across] + spacing + 0.01
                && low[across] < their_high[across] + spacing + 0.01
        };
        assert!(low[axis] < 0.2 || boxes.iter().any(holds_it), "{low:?} in {boxes:?}");
    }
}

#[test]
fn fill_that_ends_at_once_lies_square_along_the_left_edge() {
    for (drawn_at, rotations) in [(0.0, "step:90"), (0.0, "any"), (25.0, "any"), (25.0, "step:5")] {
        let job = fill([(Some(1), rectangle(2000.0, 400.0))], rectangles(drawn_at));
        let sheets = square_boxes(&job, &format!("--work 5000 --rotations {rotations}"));
        assert_eq!(sheets[0].len(), 12);
        assert_packed(&sheets[0], 0.0);
        assert!(sheets[0].iter().all(|[_, high]| high[0] < 150.0), "{rotations}: {sheets:?}");
    }
}

#[test]
fn every_sheet_is_packed_wherever_the_run_is_cut() {
    let job = on_sheets([(None, rectangle(150.0, 120.0))], rectangles(0.0));
    for work in [100, 400, 3000] {
        let sheets = square_boxes(&with(&job, "/spacing", json!(2)), &format!("--work {work}"));
        assert!(sheets.len() > 1);
        sheets.iter().for_each(|boxes| assert_packed(boxes, 2.0));
    }
}

#[test]
fn loose_rectangles_end_square_on_a_strip_and_in_a_box() {
    let in_box = with(&for_goal("box", rectangles(25.0)), "/aspect", json!(0.01));
    for job in [strip(2000.0, rectangles(25.0)), in_box] {
        assert_eq!(square_boxes(&job, "--work 3000 --rotations any")[0].len(), 12);
    }
}
