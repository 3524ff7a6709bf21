//! No-fit polygons and collision-free regions of real parts.

mod brief;
mod real_parts;

use criterion::{Criterion, Throughput};
use real_parts::{HEIGHT, read_parts};
use tightnest_core::fit::{free_region, no_fit_polygon};
use tightnest_core::geometry::{Point, Polygon};

/// Every ordered pair of the job's first ten outlines.
fn pairs(criterion: &mut Criterion, job: &str, memory: &mut [u8]) {
    let Some(parts) = read_parts(job) else { return };
    let outlines: Vec<_> = parts.iter().take(10).map(|(ring, ..)| Polygon::new(ring)).collect();
    let mut group = criterion.benchmark_group("no_fit_polygon");
    group.throughput(Throughput::Elements(outlines.len().pow(2) as u64));
    group.bench_function(job, |bencher| {
        bencher.iter(|| {
            for &fixed in &outlines {
                for &moving in &outlines {
                    std::hint::black_box(no_fit_polygon(fixed, moving, memory).unwrap());
                }
            }
        });
    });
}

/// A whole layout: each part goes to the leftmost corner of its collision-free region.
fn layout(criterion: &mut Criterion, job: &str, memory: &mut [u8]) {
    let Some(parts) = read_parts(job) else { return };
    let copies = || parts.iter().flat_map(|(ring, demand, _)| (0..*demand).map(move |_| ring));
    let strip = [(0, 0), (9, 0), (9, 1), (0, 1)].map(|(x, y)| Point::new(x * HEIGHT, y * HEIGHT));
    let mut group = criterion.benchmark_group("free_region");
    group.throughput(Throughput::Elements(copies().count() as u64));
    group.bench_function(job, |bencher| {
        bencher.iter(|| {
            let mut layout: Vec<Vec<Point>> = Vec::new();
            for ring in copies() {
                let placed: Vec<_> = layout.iter().map(|outline| Polygon::new(outline)).collect();
                let free = free_region(Polygon::new(&strip), &placed, Polygon::new(ring), memory);
                let leftmost = *free.unwrap().polygon().points().iter().min().unwrap();
                layout.push(ring.iter().map(|&point| point + leftmost).collect());
            }
            layout
        });
    });
}

fn main() {
    let mut criterion = brief::criterion();
    let mut memory = vec![0; 256 << 20];
    for job in ["strip/jakobs1", "strip/shirts", "strip/swim", "industrial/gardeyn2"] {
        pairs(&mut criterion, job, &mut memory);
    }
    for job in ["strip/jakobs1", "strip/shirts", "strip/swim"] {
        layout(&mut criterion, job, &mut memory);
    }
    criterion.final_summary();
}
