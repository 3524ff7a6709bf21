//! The fits against the direct overlap test. Shapes are drawn on a small lattice and all its
//! positions are tried, so that a large share of them touch.

use super::*;

fn collides(fixed: &Outline, moving: &Outline, position: Point) -> bool {
    fixed.polygon().overlaps(&moving.mapped(|point| point + position).polygon())
}

/// Whether a position overlaps, but one within half a step does not. A spike of overlap that thin
/// may be flattened away, and then no rim is left near it.
fn barely_collides(scene: &[Outline], moving: &Outline, position: Point) -> bool {
    let finer = |outline: &Outline| outline.mapped(|point| times(point, 8));
    let is_free = |at| !scene.iter().any(|fixed| collides(&finer(fixed), &finer(moving), at));
    !is_free(times(position, 8)) && lattice(4).any(|nudge| is_free(times(position, 8) + nudge))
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
                    || is_near(no_fit.polygon(), no_fit.exact_slides(), position)
                    || barely_collides(core::slice::from_ref(&fixed), &moving, position),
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

/// A wide box, with the container cut out of it.
fn outside_of(container: &Outline, reach: i32) -> Outline {
    let wide = block(-reach, -reach, 2 * reach, 2 * reach);
    let holes = container.polygon().rings().map(|ring| ring.iter().rev().copied().collect());
    holes.chain([wide.polygon().points().to_vec()]).collect()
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
        scene[0] = outside_of(&scene[0], 60 * scale);
        let is_free = |position| !scene.iter().any(|fixed| collides(fixed, &moving, position));
        for position in lattice(20).map(|point| times(point, scale)) {
            assert!(
                free.contains(position) == is_free(position)
                    || is_near(free.polygon(), free.isolated_edges(), position)
                    || barely_collides(&scene, &moving, position),
                "{scene:?} {moving:?} {position:?}"
            );
            free_positions += usize::from(free.contains(position));
        }
        assert!(free.isolated_points().iter().all(|&fit| is_free(fit)));
    }
    assert!(free_positions > 20_000, "{free_positions}");
}
