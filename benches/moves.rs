//! Moves per second of the default method: with vector instructions, without, and in 96 KiB.

mod brief;
mod real_parts;

use criterion::{BenchmarkId, Criterion, Throughput};
use real_parts::{HEIGHT, read_parts};
use tightnest_core::geometry::Polygon;
use tightnest_core::{Job, Nester, Part, Progress, Settings, Work};

/// Early moves are quicker than the rest, as they soon find a free spot.
const SETTLING_MOVES: u64 = 10_000;
const MOVES: u64 = 200;

fn work(nester: &mut Nester<'_>, moves: u64) {
    let end = nester.work().0 + moves;
    while nester.work().0 < end {
        assert_eq!(nester.step(Work(end - nester.work().0)), Progress::Running);
    }
}

fn moves(criterion: &mut Criterion, name: &str) {
    let Some(parts) = read_parts(&format!("strip/{name}")) else { return };
    let parts =
        parts.iter().map(|(ring, demand, angles)| Part::new(Polygon::new(ring), *demand, angles));
    let parts: Vec<_> = parts.collect();
    let job = Job::strip(HEIGHT, &parts);
    let mut group = criterion.benchmark_group("moves");
    group.throughput(Throughput::Elements(MOVES));
    for (build, portable, bytes) in
        [("vector", false, 64 << 20), ("portable", true, 64 << 20), ("96 KiB", false, 96 << 10)]
    {
        let mut memory = vec![0; bytes];
        let mut nester =
            Nester::new(&job, Settings::default().portable(portable), &mut memory).unwrap();
        work(&mut nester, SETTLING_MOVES);
        group.bench_function(BenchmarkId::new(build, name), |bencher| {
            bencher.iter(|| work(&mut nester, MOVES))
        });
    }
}

fn main() {
    let mut criterion = brief::criterion();
    for job in ["fu", "jakobs1", "shirts", "swim"] {
        moves(&mut criterion, job);
    }
    criterion.final_summary();
}
