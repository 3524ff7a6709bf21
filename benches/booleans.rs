//! The Booleans beside those of the `i_overlay` crate, on the same integer input.

mod brief;

use std::f64::consts::TAU;

use criterion::{BenchmarkId, Criterion};
use i_overlay::core::overlay::Overlay;
use i_overlay::core::{fill_rule, overlay_rule::OverlayRule};
use i_overlay::i_float::int::point::IntPoint;
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;
use tightnest_core::boolean::{FillRule, Operand, Operation, combine};
use tightnest_core::geometry::{Point, Polygon};

type Rings = Vec<Vec<Point>>;

const MILLION: f64 = 1e6;

/// A ring around `centre` whose radius is a function of the point's number.
fn round(centre: (f64, f64), count: u32, radius: impl Fn(u32) -> f64) -> Vec<Point> {
    let point = |index| {
        let (sine, cosine) = (TAU * f64::from(index) / f64::from(count)).sin_cos();
        let radius = radius(index);
        Point::new((centre.0 + radius * cosine) as i32, (centre.1 + radius * sine) as i32)
    };
    (0..count).map(point).collect()
}

/// Two wavy outlines: short edges and few crossings, as in a drawing.
fn outlines(count: u32) -> [Rings; 2] {
    let radius = |index| 100.0 + 10.0 * (7.0 * TAU * f64::from(index) / f64::from(count)).sin();
    [0.0, 30.0]
        .map(|x| vec![round((x * MILLION, x * MILLION / 3.0), count, |i| radius(i) * MILLION)])
}

/// Two stars of long, thin spikes, whose boxes overlap far more often than they cross.
fn stars(count: u32) -> [Rings; 2] {
    let radius = |index| if index % 2 == 0 { 100.0 * MILLION } else { 20.0 * MILLION };
    [0.0, MILLION].map(|x| vec![round((x, x / 3.0), count, radius)])
}

/// Two offset grids of squares: many rings, and many points in each column.
fn squares(side: u32) -> [Rings; 2] {
    [0, 15].map(|offset| {
        let square = |index: u32| {
            let [x, y] = [index % side, index / side].map(|cell| 30 * cell as i32 + offset);
            [(x, y), (x + 20, y), (x + 20, y + 20), (x, y + 20)]
                .map(|(x, y)| Point::new(x, y))
                .to_vec()
        };
        (0..side * side).map(square).collect()
    })
}

/// Two rings of random points, in which about a quarter of all pairs of edges cross.
fn scribbles(count: u32) -> [Rings; 2] {
    let mut random = Xoshiro128PlusPlus::seed_from_u64(1);
    let mut coordinate = || (random.next_u32() % 100_000_000) as i32;
    [(); 2].map(|()| vec![(0..count).map(|_| Point::new(coordinate(), coordinate())).collect()])
}

fn race(criterion: &mut Criterion, name: &str, size: u32, operands: &[Rings; 2]) {
    let flat = operands.each_ref().map(|rings| {
        let ends = rings.iter().scan(0, |end, ring| {
            *end += ring.len() as u32;
            Some(*end)
        });
        (rings.concat(), ends.collect::<Vec<_>>())
    });
    let [subject, clip] = flat.each_ref().map(|(points, ends)| {
        Operand::filled(Polygon::with_rings(points, ends), FillRule::EvenOdd)
    });
    let mut memory = vec![0; 64 << 20];
    let mut ours =
        || combine(Operation::Union, subject, clip, &mut memory).unwrap().polygon().doubled_area();

    let [their_subject, their_clip] = operands.each_ref().map(|rings| {
        let convert = |ring: &Vec<Point>| ring.iter().map(|p| IntPoint::new(p.x, p.y)).collect();
        rings.iter().map(convert).collect::<Vec<Vec<_>>>()
    });
    // Like our buffer, their overlay is kept from one run to the next.
    let mut overlay = Overlay::<i32>::new(0);
    let mut theirs = || {
        overlay.reinit_with_subj_and_clip(&their_subject, &their_clip);
        let shapes = overlay.overlay(OverlayRule::Union, fill_rule::FillRule::EvenOdd);
        shapes.iter().flatten().map(|ring| doubled_area(ring)).sum::<i128>()
    };

    let (our_area, their_area) = (ours(), theirs());
    assert!((our_area - their_area).abs() < our_area / 10_000, "{our_area} and {their_area}");
    let mut group = criterion.benchmark_group(name);
    group.bench_function(BenchmarkId::new("tightnest", size), |bencher| bencher.iter(&mut ours));
    group.bench_function(BenchmarkId::new("i_overlay", size), |bencher| bencher.iter(&mut theirs));
}

fn doubled_area(ring: &[IntPoint<i32>]) -> i128 {
    let edges = ring.iter().zip(ring[1..].iter().chain(&ring[..1]));
    edges
        .map(|(a, b)| i128::from(i64::from(a.x) * i64::from(b.y) - i64::from(a.y) * i64::from(b.x)))
        .sum()
}

fn main() {
    let mut criterion = brief::criterion();
    for size in [32, 1000, 50_000] {
        race(&mut criterion, "outlines", size, &outlines(size));
    }
    for size in [100, 1000] {
        race(&mut criterion, "stars", size, &stars(size));
    }
    for size in [8, 100] {
        race(&mut criterion, "squares", size, &squares(size));
    }
    for size in [30, 300] {
        race(&mut criterion, "scribbles", size, &scribbles(size));
    }
    criterion.final_summary();
}
