//! What a search does only at first: coarse outlines, and large parts alone.

use super::*;
use crate::Sheet;
use crate::geometry::Rotation;

/// A half disc, whose arc has 31 edges.
fn dome(radius: i32) -> Vec<Point> {
    let at = |step: u32| Rotation::new(Angle::from_bits(step * (u32::MAX / 62)));
    (0..32).map(|step| at(step).apply(Point::new(radius, 0))).collect()
}

/// The nester itself asserts that every proposal is valid.
#[test]
fn refining_depends_on_neither_memory_nor_step_size() {
    let (outlines, sheet) =
        ([5, 6, 7, 8, 9, 10].map(|size| dome(size * 1_000)), rectangle(31_000, 29_000));
    let sheets = [Sheet::new(Polygon::new(&sheet))];
    let parts = outlines.each_ref().map(|it| Part::new(Polygon::new(it), 1, &ANGLES[..3]));
    let free = outlines.each_ref().map(|it| Part::at_any_angle(Polygon::new(it), 1));
    for job in [Job::strip(25_000, &free), Job::circle(&parts), Job::sheets(&sheets, &parts)] {
        let least = Nester::memory_needed(&job, Settings::default()).unwrap();
        let roomy = nest_plainly(&job, 45_000);
        assert_eq!(roomy, nest(&job, Settings::default(), least + 400_000, [1, 45_000]));
    }
}

#[test]
fn notches_that_coarse_outlines_fill_are_used_in_the_end() {
    // Each has a tooth on its right, and a notch on its left that takes the next one's.
    let link = |width: i32| {
        let points =
            [(0, 0), (width, 0), (width, 4_900), (width + 200, 4_900), (width + 200, 5_100)];
        let rest = [(width, 5_100), (width, 10_000), (0, 10_000), (0, 5_100), (200, 5_100)];
        ring(&[&points[..], &rest, &[(200, 4_900), (0, 4_900)]].concat())
    };
    let outlines: Vec<_> = (0..16).map(|index| link(5_000 + 10 * index)).collect();
    let parts: Vec<_> =
        outlines.iter().map(|it| Part::new(Polygon::new(it), 1, &ANGLES[..1])).collect();
    let job = Job::strip(10_000, &parts);
    let length = |work| Layout::new(nest_plainly(&job, work).0, &[]).cost(&job).size;
    let (bodies, tooth) = (16 * 5_000 + 10 * 120, 200);
    assert!(length(15_000) > bodies + 8 * tooth);
    assert!(length(150_000) < bodies + 2 * tooth);
}

#[test]
fn large_parts_mate_before_the_small_ones_join_them() {
    let (large, small) = (ring(&[(0, 0), (20_000, 0), (0, 10_000)]), rectangle(1_000, 1_000));
    let parts = [
        Part::new(Polygon::new(&large), 4, &ANGLES[..3]),
        Part::new(Polygon::new(&small), 11, &ANGLES[..1]),
        Part::new(Polygon::new(&small), 11, &ANGLES[..1]),
    ];
    let job = Job::strip(10_100, &parts);
    let first = nest_plainly(&job, 0);
    assert_eq!(nest_plainly(&job, 1_600), first);
    let (extent, placements) = nest_plainly(&job, 1_601);
    assert!(Layout::new(extent, &placements).cost(&job).size < 45_000);
    let least = Nester::memory_needed(&job, Settings::default()).unwrap();
    assert_eq!(nest_plainly(&job, 3_000), nest(&job, Settings::default(), least, [1, 3_000]));
}
