//! Runs that the host has planned.

use tightnest_core::Part;
use tightnest_core::cutting::{Node, Prepared, Role, Run};
use tightnest_core::geometry::Polygon;

use super::*;

fn nodes(points: &[(i32, i32)]) -> Vec<Node> {
    let mut nodes: Vec<_> =
        points.iter().map(|(x, y)| Node::line(Point::new(x * 1000, y * 1000))).collect();
    nodes[0] = Node::start(Role::Slit, nodes[0].point());
    nodes
}

fn with(setup: Setup, prepared: Prepared) -> Result<(String, Statistics), CutError> {
    let square = ring(&SQUARE);
    let parts = [Part::new(Polygon::new(&square), 2, &[Angle::ZERO])];
    let (job, placements) = (Job::strip(100, &parts).with_spacing(4), [at(0, 5, 5), at(0, 55, 5)]);
    write(&job, Layout::new(STRIP, &placements), &setup.with_prepared(&prepared))
}

#[test]
fn runs_stand_before_and_after_the_outlines_that_are_left() {
    let (first, last) = (nodes(&[(20, 20), (30, 20)]), nodes(&[(150, 90), (150, 0)]));
    let runs =
        [(Some(1), &first), (None, &last)].map(|(copy, nodes)| Run { copy, nodes, heights: &[] });
    let prepared = Prepared { runs: &runs, early: 1, uncut: &[true], is_alone: false };
    let (text, totals) = with(laser(0), prepared).unwrap();
    assert!(text.contains("M5\n(part 0)\nG0 X20 Y20\nM4 S1000\nG1 X30 Y20 F600\nM5\n"), "{text}");
    // The way to the last leads round the part that is free.
    let last = "(scrap)\nG0 X54.7 Y45.3\nG0 X150 Y90\nM4 S1000\nG1 X150 Y0\nM5\nM2\n";
    assert!(text.ends_with(last), "{text}");
    assert!(text.contains("X95 Y45") && !text.contains("X45 Y45"), "{text}");
    assert_eq!(totals.pierces, 3);
}

#[test]
fn router_follows_heights_no_faster_down_than_it_plunges() {
    let mut sloped = nodes(&[(20, 20), (22, 20), (30, 20)]);
    sloped.push(Node::start(Role::Slit, Point::default()));
    let open = nodes(&[(60, 20), (70, 20)]);
    let runs = [(&sloped, &[0, -1000, -1000, 500][..]), (&open, &[])].map(|(nodes, heights)| Run {
        copy: Some(0),
        nodes,
        heights,
    });
    let wide = Setup::new(machine(Profile::GrblRouter, &[(Setting::Kerf, 8000)]), MM);
    let alone = Prepared { runs: &runs, is_alone: true, ..Prepared::default() };
    let (text, totals) = with(wide, alone).unwrap();
    let slope = "G1 Z0 F300\nG1 X22 Y20 Z-1 F600\nG1 X30 Y20 F1000\nG0 Z0.5\nG0 Z10\n";
    assert!(text.contains(slope), "{text}");
    assert!(text.contains("G0 X60 Y20\nG0 Z1\nG1 Z-6 F300\nG1 X70 Y20 F1000\n"), "{text}");
    assert_eq!((totals.pierces, totals.cut_length), (4, 40_000));
}

#[test]
fn run_off_the_bed_or_unsound_is_refused() {
    let (far, wild) = (nodes(&[(0, 0), (7000, 0)]), nodes(&[(0, 0), (200_000, 0)]));
    let refusal = |copy, nodes| {
        let runs = [Run { copy, nodes, heights: &[] }];
        with(laser(0), Prepared { runs: &runs, ..Prepared::default() }).unwrap_err()
    };
    assert!(matches!(refusal(None, &far), CutError::Bed { .. }));
    for (copy, nodes) in [(None, &wild[..]), (None, &[]), (Some(2), &far)] {
        assert_eq!(refusal(copy, nodes), CutError::Range);
    }
}
