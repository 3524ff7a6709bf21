//! The fits against the direct overlap test. Shapes are drawn on a small lattice and all its
//! positions are tried, so that a large share of them touch.

use super::*;
use crate::boolean::{Operation, Region, combine};
use crate::geometry::predicates::side;
use crate::geometry::{Point, Polygon, Rect};
use crate::numbers::MAX_COORD;
use crate::testing::{Dice, Outline, ring};

fn memory() -> Vec<u8> {
    vec![0xa5; 1 << 21]
}

fn times(point: Point, scale: i32) -> Point {
    Point::new(point.x * scale, point.y * scale)
}

fn lattice(reach: i32) -> impl Iterator<Item = Point> {
    (-reach..=reach).flat_map(move |x| (-reach..=reach).map(move |y| Point::new(x, y)))
}

fn block(x: i32, y: i32, width: i32, height: i32) -> Outline {
    Outline::of_rings(&[&[(x, y), (x + width, y), (x + width, y + height), (x, y + height)]])
}

fn collides(fixed: &Outline, moving: &Outline, position: Point) -> bool {
    fixed.polygon().overlaps(&moving.mapped(|point| point + position).polygon())
}

/// Whether an edge of the rim or a slide comes within half a step in x and y.
fn is_near(polygon: Polygon, slides: &[[Point; 2]], point: Point) -> bool {
    polygon.edges().chain(slides.iter().map(|&[a, b]| (a, b))).any(|(from, to)| {
        let reach = i64::from(to.x - from.x).abs() + i64::from(to.y - from.y).abs();
        Rect::spanning(from, to).contains(point) && side(from, to, point).abs() <= reach / 2
    })
}

/// Maps that keep crossings on the grid for shapes made of cells, and make their edges slant.
const SHEARS: [fn(Point) -> Point; 3] = [
    |p| times(p, 2),
    |p| Point::new(6 * p.x - 2 * p.y, 4 * p.x + 10 * p.y),
    |p| Point::new(20_000_002 * p.x + 14 * p.y, 7_000_006 * p.x + 19_000_000 * p.y),
];

/// The position that a shear gives to half of `doubled`.
fn half_of(shear: fn(Point) -> Point, doubled: Point) -> Point {
    Point::new(shear(doubled).x / 2, shear(doubled).y / 2)
}

#[test]
fn no_fit_polygon_is_exact_everywhere_when_no_crossing_is_rounded() {
    let (mut dice, mut memory) = (Dice::new(21), memory());
    let (mut slides, mut fits) = (0, 0);
    for round in 0..450 {
        let shear = SHEARS[round % 3];
        let sizes = [6, 1 + dice.below(4)];
        let [fixed, moving] = sizes.map(|size| Outline::of_cells(&dice.cells(size)).mapped(shear));
        let no_fit = no_fit_polygon(fixed.polygon(), moving.polygon(), &mut memory).unwrap();
        for position in lattice(13).map(|doubled| half_of(shear, doubled)) {
            let expected = collides(&fixed, &moving, position);
            assert_eq!(no_fit.forbids(position), expected, "{fixed:?} {moving:?} {position:?}");
        }
        slides += no_fit.exact_slides().len();
        fits += no_fit.exact_fits().len();
    }
    assert!(slides > 200 && fits > 100, "{slides} slides, {fits} fits");
}

#[test]
fn no_fit_polygon_of_any_shapes_is_within_half_a_step() {
    let (mut dice, mut memory) = (Dice::new(22), memory());
    for round in 0..600 {
        let scale = [1, 1009, 25_000_000][round % 3];
        let [fixed, moving] = [(); 2].map(|()| dice.outline().mapped(|point| times(point, scale)));
        let no_fit = no_fit_polygon(fixed.polygon(), moving.polygon(), &mut memory).unwrap();
        assert_eq!(no_fit.polygon().find_flaw(), None);
        let random: Vec<_> = (0..100).map(|_| dice.point(20 * scale)).collect();
        for position in lattice(16).map(|point| times(point, scale)).chain(random) {
            assert!(
                no_fit.forbids(position) == collides(&fixed, &moving, position)
                    || is_near(no_fit.polygon(), no_fit.exact_slides(), position),
                "{fixed:?} {moving:?} {position:?}"
            );
        }
        assert!(no_fit.exact_fits().iter().all(|&fit| !collides(&fixed, &moving, fit)));
    }
}

/// Rounding flattens slivers of overlap just as it does slivers of room.
#[test]
fn every_slide_on_a_coarse_grid_has_free_positions_nearby_on_a_fine_one() {
    const FINER: i32 = 1000;
    let (mut dice, mut coarse, mut fine) = (Dice::new(26), memory(), memory());
    let mut slides = 0;
    for _ in 0..1500 {
        let parts = [dice.outline(), dice.outline()];
        let no_fit = no_fit_polygon(parts[0].polygon(), parts[1].polygon(), &mut coarse).unwrap();
        let [fixed, moving] = parts.map(|part| part.mapped(|point| times(point, FINER)));
        let truth = no_fit_polygon(fixed.polygon(), moving.polygon(), &mut fine).unwrap();
        for &[from, to] in no_fit.exact_slides() {
            let middle = times(from + to, FINER / 2);
            let near = |(a, b): (Point, Point)| {
                let reach = i64::from(b.x - a.x).abs() + i64::from(b.y - a.y).abs();
                let step = Point::new(FINER, FINER);
                Rect::spanning(a, b).meets(&Rect::spanning(middle - step, middle + step))
                    && side(a, b, middle).abs() <= reach * i64::from(FINER)
            };
            let true_slides = truth.exact_slides().iter().map(|&[a, b]| (a, b));
            assert!(truth.polygon().edges().chain(true_slides).any(near), "{fixed:?} {moving:?}");
            slides += 1;
        }
    }
    assert!(slides > 100, "{slides}");
}

/// What a wide box keeps when the container is cut out of it.
fn outside_of(container: &Outline, reach: i32) -> Outline {
    let (mut memory, wide) = (memory(), block(-reach, -reach, 2 * reach, 2 * reach));
    let rest = combine(Operation::Difference, wide.polygon(), container.polygon(), &mut memory);
    rest.unwrap().polygon().rings().map(<[Point]>::to_vec).collect()
}

fn region_of<'m>(scene: &[Outline], moving: &Outline, memory: &'m mut [u8]) -> Region<'m> {
    let polygons: Vec<_> = scene.iter().map(Outline::polygon).collect();
    free_region(polygons[0], &polygons[1..], moving.polygon(), memory).unwrap()
}

#[test]
fn free_region_is_exact_everywhere_when_no_crossing_is_rounded() {
    let (mut dice, mut memory) = (Dice::new(23), memory());
    let (mut slides, mut fits) = (0, 0);
    for round in 0..300 {
        let shear = SHEARS[round % 3];
        let mut room = dice.cells(7);
        room.extend(
            dice.cells(7).into_iter().filter(|cell| !room.contains(cell)).collect::<Vec<_>>(),
        );
        let mut scene = vec![Outline::of_cells(&room).mapped(shear)];
        for _ in 0..round % 4 {
            let shift = dice.point(3) + Point::new(3, 3);
            scene.push(Outline::of_cells(&dice.cells(2)).mapped(|point| shear(point + shift)));
        }
        let size = 1 + dice.below(3);
        let moving = Outline::of_cells(&dice.cells(size)).mapped(shear);
        let free = region_of(&scene, &moving, &mut memory);
        scene[0] = outside_of(&scene[0], MAX_COORD);
        for position in lattice(8).map(|doubled| half_of(shear, doubled + Point::new(6, 6))) {
            let expected = !scene.iter().any(|fixed| collides(fixed, &moving, position));
            assert_eq!(free.contains(position), expected, "{scene:?} {moving:?} {position:?}");
        }
        slides += free.isolated_edges().len();
        fits += free.isolated_points().len();
    }
    assert!(slides > 200 && fits > 30, "{slides} slides, {fits} fits");
}

#[test]
fn free_region_of_any_shapes_is_within_half_a_step() {
    let (mut dice, mut memory) = (Dice::new(24), memory());
    let mut free_positions = 0;
    for round in 0..450 {
        let scale = [1, 1009, 10_000_000][round % 3];
        let mut scene = vec![dice.outline().mapped(|point| times(point, 3 * scale))];
        for _ in 0..round % 5 {
            let shift = dice.point(15);
            scene.push(dice.outline().mapped(|point| times(point + shift, scale)));
        }
        let moving = Outline::from_iter([dice.star(5, 3)]).mapped(|point| times(point, scale));
        let free = region_of(&scene, &moving, &mut memory);
        assert_eq!(free.polygon().find_flaw(), None);
        scene[0] = outside_of(&scene[0], MAX_COORD);
        let is_free = |position| !scene.iter().any(|fixed| collides(fixed, &moving, position));
        for position in lattice(20).map(|point| times(point, scale)) {
            assert!(
                free.contains(position) == is_free(position)
                    || is_near(free.polygon(), free.isolated_edges(), position),
                "{scene:?} {moving:?} {position:?}"
            );
            free_positions += usize::from(free.contains(position));
        }
        assert!(free.isolated_points().iter().all(|&fit| is_free(fit)));
    }
    assert!(free_positions > 20_000, "{free_positions}");
}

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
