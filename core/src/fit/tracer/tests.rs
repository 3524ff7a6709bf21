use super::*;
use crate::fit::free_region;
use crate::geometry::predicates::is_nearer;
use crate::geometry::{Point, Polygon, Rect, convex_hull};
use crate::memory::Arena;
use crate::testing::Dice;

/// Shows `test` the region of a random convex part among others, with a direct test of a position.
fn with_region(dice: &mut Dice, test: impl FnOnce(&Obstacles, &[Stretch], &dyn Fn(Point) -> bool)) {
    let max = Point::new(2 * dice.below(4), 2 * dice.below(4));
    let window = Rect { min: -max, max };
    let mut convex = |reach| {
        let shift = dice.point(reach);
        convex_hull(&dice.star(5, 2)).map(|corner| corner + shift).collect::<Vec<_>>()
    };
    let (moving, fixed) = (convex(0), [(); 12].map(|()| convex(7)));
    let reflected: Vec<_> = moving.iter().map(|&corner| -corner).collect();
    let mut memory = vec![0; 1 << 15];
    let arena = &mut Arena::new(&mut memory);
    let (mut obstacles, mut tracer) = (Obstacles::new(12, 200, arena), Tracer::new(12, arena));
    obstacles.reset(window);
    for ring in &fixed {
        obstacles.add(Polygon::new(ring), Point::default(), Polygon::new(&reflected)).unwrap();
    }
    let is_free = |position: Point| {
        let moved: Vec<_> = moving.iter().map(|&corner| corner + position).collect();
        let overlaps = |ring: &Vec<Point>| Polygon::new(ring).overlaps(&Polygon::new(&moved));
        window.contains(position) && !fixed.iter().any(overlaps)
    };
    let mut rim = Rim::new(400, arena);
    let rim = rim.find(&obstacles, &mut tracer);
    let mut anything = |_, _| core::ops::ControlFlow::Break(());
    let has_rim = tracer.trace(&obstacles, trace::Edges::All, &mut anything).is_break();
    assert_eq!(tracer.finds_room(&obstacles), has_rim);
    test(&obstacles, rim, &is_free);
}

fn positions() -> impl Iterator<Item = Point> {
    (-7..=7).flat_map(|x| (-7..=7).map(move |y| Point::new(x, y)))
}

#[test]
fn allowed_positions_are_those_that_overlap_nothing() {
    let mut dice = Dice::new(1);
    for _ in 0..400 {
        with_region(&mut dice, |obstacles, rim, is_free| {
            assert!(positions().all(|position| obstacles.allow(position) == is_free(position)));
            assert!(!rim.is_empty() || !positions().any(is_free));
        });
    }
}

#[test]
fn contours_are_closed_and_come_in_the_order_of_their_leftmost_points() {
    let mut dice = Dice::new(2);
    for _ in 0..2_000 {
        with_region(&mut dice, |_, rim, _| {
            assert!(Stretch::contours(rim).map(|contour| contour[0].start).is_sorted());
            for contour in Stretch::contours(rim) {
                let following = contour.iter().cycle().skip(1);
                assert!(contour.iter().zip(following).all(|(own, next)| own.end == next.start));
                assert!(contour.iter().all(|stretch| contour[0].start <= stretch.start));
            }
        });
    }
}

#[test]
fn points_of_the_rim_are_free_and_some_are_found() {
    let (mut dice, mut fits) = (Dice::new(3), 0);
    for _ in 0..2_000 {
        with_region(&mut dice, |_, rim, is_free| {
            for fit in rim.iter().filter(|stretch| stretch.is_point()) {
                assert!(is_free(fit.start));
                fits += 1;
            }
        });
    }
    assert!(fits > 50, "{fits}");
}

/// On a fine grid, so that rounding is small beside the shapes and many of them still touch.
#[test]
fn the_rim_is_that_of_the_booleans() {
    const SCALE: i32 = 100_003;
    let fine = |point: Point| Point::new(point.x * SCALE, point.y * SCALE);
    let (mut dice, mut memory, mut other_memory) =
        (Dice::new(4), vec![0; 1 << 16], vec![0; 1 << 18]);
    let (mut slides, mut fits) = (0, 0);
    for _ in 0..1_500 {
        let max = fine(Point::new(2 * dice.below(4), 2 * dice.below(4)));
        let mut convex = |reach| {
            let shift = dice.point(reach);
            convex_hull(&dice.star(5, 2)).map(|corner| fine(corner + shift)).collect::<Vec<_>>()
        };
        let (moving, fixed) = (convex(0), [(); 12].map(|()| convex(7)));
        let reflected: Vec<_> = moving.iter().map(|&corner| -corner).collect();
        let (moving, fixed) =
            (Polygon::new(&moving), fixed.each_ref().map(|ring| Polygon::new(ring)));
        let sheet =
            Rect { min: moving.bounds().min - max, max: moving.bounds().max + max }.corners();
        let region = free_region(Polygon::new(&sheet), &fixed, moving, &mut other_memory).unwrap();

        let arena = &mut Arena::new(&mut memory);
        let (mut obstacles, mut tracer) = (Obstacles::new(12, 200, arena), Tracer::new(12, arena));
        obstacles.reset(Rect { min: -max, max });
        for outline in fixed {
            obstacles.add(outline, Point::default(), Polygon::new(&reflected)).unwrap();
        }
        let mut rim = Rim::new(400, arena);
        let traced: Vec<_> =
            rim.find(&obstacles, &mut tracer).iter().map(|s| (s.start, s.end)).collect();

        let isolated = region.isolated_edges().iter().map(|&[from, to]| (from, to));
        let points = region.isolated_points().iter().map(|&fit| (fit, fit));
        let overlaid: Vec<_> = region.polygon().edges().chain(isolated).chain(points).collect();
        let lies_on = |own: &[(Point, Point)], other: &[(Point, Point)]| {
            let mut probes = own.iter().flat_map(|&(a, b)| [a, b, Rect::spanning(a, b).centre()]);
            probes.all(|probe| other.iter().any(|&edge| is_nearer(edge, probe, 4)))
        };
        assert!(lies_on(&overlaid, &traced), "{overlaid:?} {traced:?}");
        assert!(lies_on(&traced, &overlaid), "{overlaid:?} {traced:?}");
        slides += region.isolated_edges().len();
        fits += region.isolated_points().len();
    }
    assert!(slides > 50 && fits > 30, "{slides} slides, {fits} fits");
}
