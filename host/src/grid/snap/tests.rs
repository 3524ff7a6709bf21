use tightnest_core::fit::Barrier;
use tightnest_core::geometry::{Point, Polygon, Rect};

use super::nearest::{Blocker, nearest};
use crate::model::{Dice, Rings};

/// A box, a wedge, an angle or a frame, in its box from the origin.
fn outline(dice: &mut Dice, least: usize) -> Rings {
    let [w, h] = [(); 2].map(|()| (least + dice.below(2 * least)) as i32);
    let frame = vec![(0, 0), (w, 0), (w, h), (0, h)];
    let rings = match dice.below(4) {
        0 => vec![frame],
        1 => vec![vec![(0, 0), (w, h / 3), (w / 2, h)]],
        2 => vec![vec![(0, 0), (w, 0), (w, 2), (2, 2), (2, h), (0, h)]],
        _ => vec![frame, vec![(1, 1), (1, h - 1), (w - 1, h - 1), (w - 1, 1)]],
    };
    rings.into_iter().map(|ring| ring.into_iter().map(|(x, y)| Point::new(x, y))).collect()
}

fn shifted(rings: &Rings, by: Point) -> Rings {
    rings.polygon().rings().map(|ring| ring.iter().map(move |&at| at + by)).collect()
}

fn blocker<'a>(obstacle: Polygon<'a>, at: Point, moving: Polygon<'a>, gap: i32) -> Blocker<'a> {
    let [theirs, own] = [obstacle, moving].map(|it| Rect::around(it.points().iter().copied()));
    let positions =
        Rect { min: theirs.min - own.max, max: theirs.max - own.min }.shifted(at).grown(gap);
    Blocker { barrier: Barrier::obstacle(obstacle, gap), at, moving, positions }
}

#[test]
fn no_free_point_is_nearer_than_the_one_that_is_found() {
    let (mut dice, mut moved, mut full) = (Dice::default(), 0, 0);
    let window = Rect { min: Point::default(), max: Point::new(40, 30) };
    for _ in 0..200 {
        let (moving, gap, count) =
            (outline(&mut dice, 4), dice.below(3) as i32, 1 + dice.below(24));
        let place =
            |dice: &mut Dice| Point::new(dice.below(60) as i32 - 10, dice.below(50) as i32 - 10);
        let others: Vec<_> =
            (0..count).map(|_| (outline(&mut dice, 8), place(&mut dice))).collect();
        let placed: Vec<_> = others.iter().map(|(rings, at)| shifted(rings, *at)).collect();
        let is_free = |&at: &Point| {
            let own = shifted(&moving, at);
            let own = own.polygon();
            !placed
                .iter()
                .map(Rings::polygon)
                .any(|it| it.overlaps(&own) || it.comes_within(gap, &own))
        };
        let target = place(&mut dice);
        let distance = |at: Point| (at - target).squared_length();
        let all = (0..=40).flat_map(|x| (0..=30).map(move |y| Point::new(x, y)));
        let least = all.filter(is_free).map(distance).min();

        let blockers: Vec<_> = others
            .iter()
            .map(|(it, at)| blocker(it.polygon(), *at, moving.polygon(), gap))
            .collect();
        let found = nearest(&blockers, window, target, 12);
        assert!(found.iter().all(|at| is_free(at) && window.contains(*at)));
        assert_eq!(found.map(distance), least);
        moved += usize::from(found.is_some_and(|at| at != window.nearest_to(target)));
        full += usize::from(found.is_none());
    }
    assert!(moved > 100 && full > 0, "{moved} moved and {full} full");
}

#[test]
fn on_a_fine_grid_a_slanted_wall_is_met_within_a_thousandth_and_touched() {
    let ring =
        |points: &[(i32, i32)]| points.iter().map(|&(x, y)| Point::new(x, y)).collect::<Vec<_>>();
    // The long side is on 3x + 4y = 12,000,000.
    let wedge = ring(&[(0, 0), (4_000_000, 0), (0, 3_000_000)]);
    let square = ring(&[(0, 0), (500_000, 0), (500_000, 500_000), (0, 500_000)]);
    let blockers = [blocker(Polygon::new(&wedge), Point::default(), Polygon::new(&square), 0)];
    let (window, target) = (Rect::default().grown(9_000_000), Point::new(1_500_000, 1_250_000));
    let found = nearest(&blockers, window, target, 500_000).unwrap();
    assert!((12_000_000..12_000_008).contains(&(3 * found.x + 4 * found.y)), "{found:?}");
    assert!((found - target).squared_length().isqrt() <= 500_500, "{found:?}");
}
