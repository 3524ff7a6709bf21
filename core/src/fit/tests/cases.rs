//! Fits with a known answer, and the guards.

use super::*;

#[test]
fn closed_pocket_is_a_hole_of_the_no_fit_polygon() {
    let mouth = [(6, 12), (6, 10), (10, 10), (10, 2), (2, 2), (2, 10), (5, 10), (5, 12)];
    let jar = ring(&[&[(0, 12), (0, 0), (12, 0), (12, 12)], &mouth[..]].concat());
    let mut memory = memory();
    let no_fit =
        no_fit_polygon(Polygon::new(&jar), block(0, 0, 3, 3).polygon(), &mut memory).unwrap();
    let areas: Vec<_> = no_fit.polygon().rings().map(|r| Polygon::new(r).doubled_area()).collect();
    assert_eq!(areas, [2 * 15 * 15, -2 * 5 * 5]);
}

#[test]
fn a_ring_overlaps_itself_although_the_overlap_has_a_hole() {
    let outline: &[_] = &[(0, 0), (20, 0), (20, 20), (0, 20)];
    let holes: [&[_]; 2] = [&[(8, 8), (8, 12), (12, 12), (12, 8)], &[(0, 0), (6, 9), (9, 6)]];
    let mut memory = memory();
    for hole in holes {
        let washer = Outline::of_rings(&[outline, hole]);
        for moving in [&washer, &block(-5, -5, 30, 30)] {
            let no_fit = no_fit_polygon(washer.polygon(), moving.polygon(), &mut memory).unwrap();
            assert!(lattice(3).all(|position| no_fit.forbids(position)));
        }
    }
}

#[test]
fn slide_between_two_slanted_parts_survives_the_rounding_of_its_ends() {
    let lean = |x, width, height| {
        let top = x + height / 7 * 3;
        Outline::of_rings(&[&[(x, 0), (x + width, 0), (top + width, height), (top, height)]])
    };
    let scene = [block(0, 10, 1000, 680), lean(-500, 600, 700), lean(150, 2000, 700)];
    let mut memory = memory();
    let free = region_of(&scene, &lean(0, 50, 70), &mut memory);
    // The line x = 100 + 3y / 7, from y = 10 to y = 620.
    assert_eq!(free.isolated_edges(), [[Point::new(104, 10), Point::new(366, 620)]]);
    assert_eq!((free.polygon().points().len(), free.isolated_points().len()), (0, 0));
}

#[test]
fn slanted_gap_that_is_a_fraction_of_a_step_too_narrow_has_no_slide() {
    let lean = |x, width| {
        Outline::of_rings(&[&[(x, 0), (x + width, 0), (x + width + 900, 9), (x + 900, 9)]])
    };
    let mut memory = memory();
    for (gap, is_open) in [(50, true), (49, false)] {
        let scene = [block(0, -1, 3000, 11), lean(-1000, 1100), lean(100 + gap, 4000)];
        assert_eq!(region_of(&scene, &lean(0, 50), &mut memory).is_empty(), !is_open);
    }
}

#[test]
fn room_that_rounding_flattens_is_kept_as_a_slide() {
    let notched = [(6, 3), (-3, 9), (-21, 15), (-18, 12), (-9, 3), (-27, -12), (12, -21)];
    let scene = [&notched[..], &[(-10, 15), (-9, 8), (-1, 3)]].map(|r| Outline::of_rings(&[r]));
    let moving = Outline::of_rings(&[&[(2, 3), (-3, 1), (1, -2), (2, -1)]]);
    let mut memory = memory();
    let free = region_of(&scene, &moving, &mut memory);
    assert!(is_near(Polygon::default(), free.isolated_edges(), Point::new(-12, 8)));
}

#[test]
fn room_of_less_than_a_step_keeps_its_one_grid_point() {
    let container = Outline::of_rings(&[&[(-24, -21), (18, -21), (9, 15)]]);
    let scene = [container, block(-10, -13, 4, 2), block(-10, -9, 4, 2)];
    let moving = Outline::of_rings(&[&[(2, 2), (-2, 3), (-3, -1), (-2, -1), (-2, -2)]]);
    assert!(region_of(&scene, &moving, &mut memory()).contains(Point::new(-11, -12)));
}

#[test]
fn pinched_part_fits_through_a_pinch_of_the_container() {
    let rooms = [(6, 6), (12, 6), (12, 12), (6, 12), (6, 6), (0, 6), (0, 0), (6, 0)];
    let moving = Outline::of_rings(&[&[(1, 0), (3, 1), (2, 2), (0, -2), (1, -2)]]);
    let mut memory = memory();
    let coiled = [
        (3, 4),
        (3, 3),
        (0, 3),
        (0, 0),
        (3, 0),
        (3, 1),
        (1, 1),
        (1, 2),
        (3, 2),
        (3, 1),
        (4, 1),
        (4, 4),
    ];
    let coiled = Outline::of_rings(&[&coiled]).mapped(|point| times(point, 6));
    for (container, fit) in [(Outline::of_rings(&[&rooms]), (5, 6)), (coiled, (17, 6))] {
        let free = region_of(&[container], &moving, &mut memory);
        assert_eq!(free.isolated_points(), ring(&[fit]));
    }
}

#[test]
fn container_gives_a_fit_a_slide_or_nothing() {
    let (mut memory, part) = (memory(), block(2, 3, 10, 10));
    let fit = region_of(&[block(0, 0, 10, 10)], &part, &mut memory);
    assert_eq!(fit.isolated_points(), [Point::new(-2, -3)]);
    let slide = region_of(&[block(0, 0, 10, 15)], &part, &mut memory);
    assert_eq!(slide.isolated_edges(), [[Point::new(-2, -3), Point::new(-2, 2)]]);
    assert!(region_of(&[block(0, 0, 9, 99)], &part, &mut memory).is_empty());
    assert!(region_of(&[Outline::default()], &part, &mut memory).is_empty());
}

#[test]
fn the_whole_range_is_usable_and_bad_input_is_refused() {
    let mut memory = memory();
    let (reach, limit) = (1000, MAX_COORD - 2001);
    let diamond = |r| Outline::of_rings(&[&[(r, 0), (0, r), (-r, 0), (0, -r)]]);
    let mut area = |container: &Outline, part: &Outline| {
        inner_fit_polygon(container.polygon(), part.polygon(), &mut memory)
            .map(|room| room.polygon().doubled_area())
    };
    assert_eq!(area(&diamond(limit), &diamond(reach)), Ok(4 * i128::from(limit - reach).pow(2)));
    let stray = Point::new(limit + 1, 0);
    assert_eq!(area(&diamond(limit + 1), &diamond(reach)), Err(FitError::OutOfRange(stray)));
    assert_eq!(area(&diamond(9), &Outline::default()), Err(FitError::NoMovingPart));
    let mirrored = diamond(9).mapped(|point| Point::new(point.y, point.x));
    assert!(matches!(area(&mirrored, &diamond(1)), Err(FitError::Flaw(_))));
}

#[test]
fn any_buffer_gives_the_same_region_or_asks_for_more() {
    let (mut dice, mut ample, mut memory) = (Dice::new(25), memory(), memory());
    let container = Outline::of_rings(&[&[(-40, -30), (50, -20), (0, 60)]]);
    let (placed, moving) = (dice.outline(), dice.outline());
    let expected = region_of(&[container.clone(), placed.clone()], &moving, &mut ample);
    let mut outcomes = [0; 2];
    for size in (0..40_000).step_by(53) {
        let buffer = &mut memory[..size];
        match free_region(container.polygon(), &[placed.polygon()], moving.polygon(), buffer) {
            Ok(region) => assert_eq!(region, expected),
            Err(error) => {
                assert!(matches!(error, FitError::OutOfMemory(short) if short.needed > size));
                outcomes[0] += 1;
            }
        }
        outcomes[1] += 1;
    }
    assert!(0 < outcomes[0] && outcomes[0] < outcomes[1]);
}
