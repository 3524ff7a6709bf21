//! What would stop or trouble the nesting of a job.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Result};
use crate::grid::GridJob;
use crate::model::{Goal, Item, Job};

/// Tries each item alone, as the whole job would stop at the first fault.
pub fn warnings(job: &Job) -> Vec<Diagnostic> {
    let material = Job { items: Vec::new(), ..job.clone() };
    let fault = material.check_fields().err();
    // A box takes any part, so the outlines can be tried even without material.
    let alone = |item: &Item| match fault {
        None => Job { items: vec![Item { demand: 1, ..item.clone() }], ..material.clone() },
        Some(_) => {
            let item =
                Item { name: item.name.clone(), ..Item::new(item.id, 1, item.shape.clone()) };
            Job { goal: Some(Goal::Box), items: vec![item], ..Job::default() }
        }
    };
    let mut outcomes: Vec<_> = job.wanted_items().map(|item| try_out(&alone(item))).collect();
    if fault.is_some() || outcomes.iter().all(Result::is_ok) {
        outcomes.push(try_out(job));
    }
    let all = outcomes.into_iter().flat_map(|o| o.unwrap_or_else(|f| vec![f]));
    let mut seen = HashSet::new();
    all.filter(|warning| seen.insert(warning.for_result())).collect()
}

fn try_out(job: &Job) -> Result<Vec<Diagnostic>> {
    let Some(job) = GridJob::on_each_grid(job)?.next().transpose()? else { return Ok(Vec::new()) };
    if !job.is_empty() {
        job.with_core(|core| core.check()).map_err(|error| job.explain(error))?;
    }
    Ok(job.misfits().chain(job.warnings()).collect())
}
