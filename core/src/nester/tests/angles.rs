use super::*;
use crate::Sheet;

fn steps(first: f64, step: f64, end: f64) -> Vec<Angle> {
    let degrees = (0..).map(|index| first + step * f64::from(index));
    degrees.take_while(|&degrees| degrees < end).map(Angle::from_degrees).collect()
}

/// The nester itself asserts that every proposal is valid, and so at listed angles.
#[test]
fn long_lists_depend_on_neither_memory_nor_step_size() {
    let lists = [(0.0, 0.1, 360.0), (0.0, 7.0, 360.0), (2.5, 5.0, 360.0), (10.0, 3.0, 80.0)];
    let mut further = 0;
    for seed in 0..16 {
        let (mut dice, (first, step, end)) = (Dice::new(seed), lists[seed as usize % 4]);
        let angles = steps(first, step, end);
        let outlines = [(); 2].map(|()| dice.star(4, 9_000));
        // Many copies take stock shapes for the further angles, and a few take private ones.
        let parts = outlines.each_ref().map(|outline| {
            let part = Part::new(Polygon::new(outline), [2, 11][seed as usize / 4 % 2], &angles);
            part.with_mirroring(seed % 3 == 0)
        });
        let sheet = rectangle(40_000, 30_000);
        let sheets = [Sheet::new(Polygon::new(&sheet))];
        let job = if seed < 8 { Job::strip(30_000, &parts) } else { Job::sheets(&sheets, &parts) };
        let least = Nester::memory_needed(&job, Settings::default()).unwrap();
        let roomy = nest_plainly(&job, 2_000);
        assert_eq!(roomy, nest(&job, Settings::default(), least, [1, 2_000]));
        further +=
            roomy.1.iter().filter(|placed| placed.angle().off_square().abs() > 1 << 26).count();
    }
    assert!(further > 0);
}

#[test]
fn a_bar_finds_the_one_listed_angle_of_a_slanted_slot() {
    // The slot lies at 22.6°.
    let slot = ring(&[(0, 0), (120_000, 50_000), (118_000, 54_800), (-2_000, 4_800)]);
    let (bar, angles) = (rectangle(100_000, 5_130), steps(0.6, 2.0, 180.0));
    for demand in [1, 60] {
        let parts = [Part::new(Polygon::new(&bar), demand, &angles)];
        let (_, placements) = nest_plainly(&Job::fill(&one(Polygon::new(&slot)), &parts), 20_000);
        assert_eq!(placements.iter().map(Placement::angle).collect::<Vec<_>>(), [angles[11]]);
    }
}

#[test]
fn a_long_list_takes_the_lesser_memory_of_stock_and_private_shapes() {
    let triangle = ring(&[(0, 0), (300, 0), (0, 200)]);
    let need =
        |part: Part<'_>| Nester::memory_needed(&Job::strip(900, &[part]), Settings::default());
    let listed =
        |demand, step| need(Part::new(Polygon::new(&triangle), demand, &steps(0.0, step, 360.0)));
    let free = |demand| need(Part::at_any_angle(Polygon::new(&triangle), demand));
    assert!(listed(5, 0.1).unwrap() < free(5).unwrap() + 1_000);
    assert!(listed(300, 5.0).unwrap() < listed(300, 90.0).unwrap() + 3_000);
}
