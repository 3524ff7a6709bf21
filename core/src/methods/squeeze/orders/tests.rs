//! The pool and the programme alone. Whole orders are tested in `nester`.

use super::pool::{Block, Hold};
use super::prices::ONE;
use super::*;
use crate::geometry::{Point, Polygon};
use crate::testing::{Dice, ring};
use crate::{Angle, Part, Sheet, SheetId};

/// Runs `test` on bars of these lengths and demands, and on sheets of (length, cost, stock).
fn with_bars(
    bars: &[(i32, u32)],
    stock: &[(i32, u32, u32)],
    test: impl FnOnce(&Job<'_>, &mut Arena<'_>),
) {
    let bar = |length: i32| ring(&[(0, 0), (length, 0), (length, 1), (0, 1)]);
    let outlines: Vec<_> =
        bars.iter().map(|it| bar(it.0)).chain(stock.iter().map(|it| bar(it.0))).collect();
    let mut outlines = outlines.iter().map(|points| Polygon::new(points));
    let mut next = || outlines.next().unwrap();
    let parts: Vec<_> = bars.iter().map(|it| Part::new(next(), it.1, &[Angle::ZERO])).collect();
    let sheets: Vec<_> =
        stock.iter().map(|it| Sheet::new(next()).with_cost(it.1).with_stock(it.2)).collect();
    test(&Job::sheets(&sheets, &parts), &mut Arena::new(&mut vec![0xa5; 1 << 20]));
}

/// So many bars of each length, end to end.
fn add(pool: &mut Pool<'_>, job: &Job<'_>, kind: u16, counts: &[u16]) -> Option<PatternId> {
    pool.open(counts.len())?;
    let mut x = 0;
    for (part, &count) in counts.iter().enumerate() {
        pool.push(Block::new(
            Placement::new(part as u32, Angle::ZERO, Point::new(x, 0)),
            [count, 1],
        ));
        x += job.parts()[part].outline().bounds().width() * i32::from(count);
    }
    pool.close(job, kind, (0, Point::default()))
}

/// The cost in the dearest sheets, and the duals, over every pattern that fits.
fn solve(job: &Job<'_>, arena: &mut Arena<'_>) -> (f64, Vec<f64>) {
    let (mut pool, mut rest) = (Pool::new(arena, 500, 2_000), Rest::new(job, arena));
    let parts = job.parts().len() as u32;
    for (kind, sheet) in (0..).zip(job.sheet_kinds()) {
        for code in 1..8u16.pow(parts) {
            let counts: Vec<_> = (0..parts).map(|part| code >> (3 * part) & 7).collect();
            let areas =
                counts.iter().zip(job.parts()).map(|(&n, it)| u64::from(n) * it.doubled_area());
            if areas.sum::<u64>() <= sheet.doubled_area() {
                add(&mut pool, job, kind, &counts).unwrap();
            }
        }
    }
    let mut prices = Prices::new(job, arena);
    prices.begin(job);
    rest.wanted.iter_mut().zip(job.parts()).for_each(|(it, part)| *it = part.demand() as u16);
    rest.reset(job);
    let scarce = job.sheet_kinds().iter().filter(|sheet| scale::can_run_out(job, sheet)).count();
    let mut programme = Programme::new(job, arena, job.parts().len() + scarce);
    programme.restart(&mut pool, &rest, &prices);
    while programme.pivot(job, &mut pool, &mut rest, &prices).is_some() {}

    let real = |fixed: i64| fixed as f64 / ONE as f64;
    let cost = |(id, amount)| real(prices.sheets[usize::from(pool.get(id).kind())]) * real(amount);
    let primal: f64 = programme.solution().map(cost).sum();
    assert!((primal - real(programme.objective(&rest))).abs() < 1e-3, "the duals disagree");
    for (part, &wanted) in rest.wanted.iter().enumerate() {
        let copies = |id| {
            pool.blocks(id).iter().filter(|it| it.part() == part).map(|it| it.copies()).sum::<u32>()
        };
        let cut: f64 =
            programme.solution().map(|(id, amount)| f64::from(copies(id)) * real(amount)).sum();
        assert!(cut > f64::from(wanted) - 1e-3, "part {part} is not covered");
    }
    (primal, programme.duals.iter().copied().map(real).collect())
}

/// The best patterns are 2 x 45, 2 x 36 + 2 x 14, and 36 + 2 x 31, which give the duals by hand.
#[test]
fn programme_finds_the_known_optimum_and_duals() {
    with_bars(&[(45, 97), (36, 610), (31, 395), (14, 211)], &[(100, 1, 60_000)], |job, arena| {
        let (cost, duals) = solve(job, arena);
        assert!((cost - 452.25).abs() < 1e-3, "{cost}");
        for (dual, expected) in duals.iter().zip([0.5, 0.5, 0.25, 0.0]) {
            assert!((dual - expected).abs() < 1e-6, "{duals:?}");
        }
    });
}

#[test]
fn programme_uses_up_the_cheap_stock_and_no_more() {
    with_bars(&[(30, 100)], &[(100, 10, 60_000), (60, 1, 20)], |job, arena| {
        assert!((solve(job, arena).0 - (20.0 * 0.1 + 60.0 / 3.0)).abs() < 1e-3);
    });
}

#[test]
fn programme_is_never_below_the_area_nor_above_whole_sheets_of_one_part() {
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let bars: Vec<_> =
            (0..3).map(|_| (15 + dice.below(60), 8 + dice.below(9_000) as u32)).collect();
        with_bars(&bars, &[(100, 1, 60_000)], |job, arena| {
            let sum = |each: fn(i32) -> f64| {
                bars.iter().map(|it| each(it.0) * f64::from(it.1)).sum::<f64>()
            };
            let bounds =
                sum(|it| f64::from(it) / 100.0) - 1e-3..sum(|it| 1.0 / f64::from(100 / it)) + 1e-3;
            assert!(bounds.contains(&solve(job, arena).0), "{seed}");
        });
    }
}

#[test]
fn pool_knows_a_pattern_in_any_blocks_and_drops_the_least_full_that_is_not_held() {
    with_bars(&[(10, 99)], &[(100, 1, 99)], |job, arena| {
        let mut pool = Pool::new(arena, 3, 9);
        let [held, _, fullest] = [1, 2, 3].map(|count| add(&mut pool, job, 0, &[count]).unwrap());
        pool.hold(Hold::Plan, held);
        let mut copies = Vec::new();
        pool.visit(job, fullest, &mut |copy| copies.insert(0, copy));
        assert_eq!(
            copies[0],
            Placement::new(0, Angle::ZERO, Point::new(20, 0)).on_sheet(SheetId::default())
        );
        assert_eq!(pool.add(job, &copies), Some(fullest));

        let new = add(&mut pool, job, 0, &[4]).unwrap();
        assert_eq!([held, fullest, new].map(|id| pool.copies(id)), [1, 3, 4]);
        [fullest, new].into_iter().for_each(|id| pool.hold(Hold::Dive, id));
        assert_eq!((add(&mut pool, job, 0, &[5]), pool.has_run_out), (None, true));
    });
}
