//! What stands beside the layout.

use serde::Serialize;

use crate::model::{Extent, Goal, Layout, Nesting, measure};
use crate::solution::Solution;
use crate::studio::Problem;

#[derive(Serialize)]
pub struct Figures {
    /// Each with its name.
    main: Vec<(&'static str, String)>,
    stock: Option<String>,
    /// What it takes to repeat the search.
    course: Vec<(&'static str, String)>,
    left_over: Option<Problem>,
    warnings: Vec<Problem>,
}

pub fn figures(solution: &Solution) -> Figures {
    let nesting @ Nesting { job, layouts, goal, .. } = &solution.nesting;
    let length = |length: f64| measure((length * 10.0).round() / 10.0, job.units);
    let placed = nesting.placements().count() as u64;
    let parts = match nesting.left_over().map(|left| left.count).sum::<u64>() {
        0 => placed.to_string(),
        left => format!("{placed} of {}", placed + left),
    };
    let mut main = vec![("Parts", parts)];
    main.push(match layouts.first().map(|layout| layout.extent) {
        Some(Extent::Strip { length: used }) => ("Length", length(used)),
        Some(Extent::Circle { radius }) => ("Radius", length(radius)),
        Some(Extent::Box { width, height }) => (
            "Size",
            format!("{} x {}", measure((width * 10.0).round() / 10.0, None), length(height)),
        ),
        _ => ("Sheets", layouts.len().to_string()),
    });
    main.push(("Used", format!("{:.1} %", 100.0 * nesting.density)));
    let end = solution.used_length().filter(|_| *goal == Goal::Sheets);
    main.extend(end.map(|end| ("Last sheet to", length(end))));
    main.extend(cost(nesting).map(|cost| ("Sheets cost", format!("{cost:.2}"))));
    let mut course = match nesting.threads {
        0 => vec![("Method", "edited".to_owned())],
        chains => vec![
            ("Method", nesting.method.to_string()),
            ("Seed", nesting.seed.to_string()),
            ("Chains", chains.to_string()),
            ("Moves", nesting.work.to_string()),
        ],
    };
    course.push(("Fingerprint", nesting.fingerprint.clone()));
    Figures {
        main,
        stock: solution.stock_summary(),
        course,
        left_over: solution.check_all_placed().err().as_ref().map(Problem::new),
        warnings: Problem::all(solution.warnings()),
    }
}

/// Of the whole sheets, if each has a price.
fn cost(Nesting { job, layouts, .. }: &Nesting) -> Option<f64> {
    let price = |layout: &Layout| job.bin_of(layout.extent)?.cost;
    layouts.iter().map(price).sum::<Option<f64>>().filter(|_| !layouts.is_empty())
}
