use super::*;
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
