//! Frames, with their borders and title blocks.

use std::f64::consts::PI;

use super::*;
use crate::diagnostic::Kind;

const PARTS: [(u64, usize, f64); 2] = [(1, 1, 5000.0 - 25.0 * PI), (1, 0, 1800.0)];

fn parts() -> String {
    let triangle = polygon(&[[200.0, 100.0], [260.0, 100.0], [200.0, 160.0]]);
    rectangle(40.0, 100.0, 100.0, 50.0) + &circle(60.0, 120.0, 5.0) + &triangle
}

fn read_framed(entities: &str) -> Drawing {
    read_with("", entities, &Options { frame: true, ..Options::default() }).unwrap()
}

fn names_option(drawing: &Drawing) -> bool {
    drawing
        .warnings
        .iter()
        .any(|warning| warning.kind() == Kind::Frame && !warning.remedies().is_empty())
}

#[test]
fn frame_goes_with_its_borders_and_title_block() {
    let closed = |x, y, width, height| rectangle(x, y, width, height);
    let loose = |x, y, width, height| lines(&corners(x, y, width, height));
    let ticks = line([200.0, 0.0], [200.0, 10.0])
        + &line([0.0, 150.0], [10.0, 150.0])
        + &line([200.0, 290.0], [200.0, 300.0]);
    let cells = line([300.0, 30.0], [390.0, 30.0])
        + &line([340.0, 10.0], [340.0, 30.0])
        + &circle(320.0, 40.0, 4.0);
    let corner = lines(&[[300.0, 10.0], [300.0, 50.0], [390.0, 50.0]]);
    let strip = line([10.0, 50.0], [390.0, 50.0]) + &line([100.0, 10.0], [100.0, 50.0]);
    for draw in [closed, loose] as [fn(f64, f64, f64, f64) -> String; 2] {
        let (outer, inner) = (draw(0.0, 0.0, 400.0, 300.0), draw(10.0, 10.0, 380.0, 280.0));
        let block = draw(300.0, 10.0, 90.0, 40.0);
        for frame in [
            vec![&outer],
            vec![&outer, &outer],
            vec![&outer, &inner],
            vec![&outer, &inner, &ticks],
            vec![&inner, &block],
            vec![&inner, &corner, &cells],
            vec![&inner, &strip],
            vec![&outer, &inner, &block, &cells],
            vec![&outer, &inner, &ticks, &corner, &cells],
        ] {
            let entities = parts() + &frame.into_iter().cloned().collect::<String>();
            read_framed(&entities).assert_parts(&PARTS);
            assert!(names_option(&read(std::slice::from_ref(&entities))), "{entities}");
        }
    }
}

#[test]
fn parts_may_touch_or_nearly_fill_their_frame() {
    let frame = rectangle(0.0, 0.0, 300.0, 200.0);
    let packed = frame.clone() + &plate() + &rectangle(100.0, 0.0, 100.0, 50.0);
    read_framed(&packed).assert_parts(&[(2, 0, 5000.0)]);
    assert!(names_option(&read(&[packed, circle(20.0, 20.0, 5.0)])));
    let large = frame + &rectangle(10.0, 10.0, 280.0, 180.0) + &circle(50.0, 50.0, 10.0);
    read_framed(&large).assert_parts(&[(1, 1, 50_400.0 - 100.0 * PI)]).assert_warns(&[]);
}

#[test]
fn each_sheet_loses_its_frame() {
    let sheet = |x: f64| rectangle(x, 0.0, 300.0, 200.0) + &rectangle(x + 10.0, 10.0, 100.0, 50.0);
    read_framed(&(sheet(0.0) + &sheet(400.0))).assert_parts(&[(2, 0, 5000.0)]).assert_warns(&[]);
}

#[test]
fn drawing_without_a_frame_is_told_apart() {
    read_framed(&parts()).assert_parts(&PARTS).assert_warns(&["found no frame"]);
    read_framed(&plate()).assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["found no frame"]);
    read_framed(&(plate() + &circle(20.0, 20.0, 5.0))).assert_warns(&["looks like a part"]);
    let bracket = polygon(&[[0.0, 0.0], [150.0, 0.0], [150.0, 60.0], [0.0, 80.0]]);
    let beside = bracket + &rectangle(10.0, 10.0, 20.0, 10.0) + &rectangle(200.0, 0.0, 10.0, 10.0);
    read_framed(&beside).assert_parts(&[(1, 1, 10_300.0), (1, 0, 100.0)]);
    let counterbore = circle(20.0, 20.0, 8.0) + &circle(20.0, 20.0, 4.0);
    let windows = rectangle(40.0, 10.0, 20.0, 20.0) + &rectangle(70.0, 10.0, 20.0, 20.0);
    assert!(!names_option(&read(&[plate(), counterbore, windows])));
}
