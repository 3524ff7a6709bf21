//! Puts fillers into the gaps of a finished layout. The search never sees them, so they cost it
//! no material and no place.

use std::collections::HashMap;
use std::sync::Arc;

use tightnest_core::Settings;

use super::chain::Course;
use super::engine::Engine;
use super::session::explain;
use crate::diagnostic::Result;
use crate::grid::{GridJob, GridLayout};
use crate::model::{Layout, Pattern, Placement, copies_by_item};

/// The sheets share so many moves, and the search's moves over `SHARE`.
const MOVES: u64 = 2_000;
const SHARE: u64 = 64;
const LEAST_MOVES_PER_SHEET: u64 = 50;
const CACHE_BYTES: usize = 16 << 20;

/// The layout with fillers, and the job that has just so many of them.
pub fn add(
    job: &GridJob,
    layout: &GridLayout,
    seed: u64,
    work: u64,
) -> Result<(GridJob, GridLayout)> {
    let mut layouts = job.in_units(layout);
    let (patterns, pinned) = (Pattern::all(&layouts), copies_by_item(&layouts));
    let fillers = job.source.wanted_items().filter(|item| item.filler);
    let mut left: HashMap<_, _> =
        fillers.map(|item| (item.id, item.demand - pinned.get(&item.id).unwrap_or(&0))).collect();
    let moves = ((MOVES + work / SHARE) / patterns.len().max(1) as u64).max(LEAST_MOVES_PER_SHEET);
    for pattern in &patterns {
        // Equal sheets stay equal while the fillers last.
        let mut filling = None;
        for &sheet in pattern.sheets() {
            if !filling.as_deref().is_some_and(|it| take(&mut left, it)) {
                let found = find(job, &layouts[sheet], &left, (seed, moves))?;
                take(&mut left, &found);
                filling = Some(found);
            }
            layouts[sheet].placements.extend(filling.iter().flatten());
        }
    }
    let whole = GridJob::holding(job.source.clone(), job.grid, &layouts)?;
    let layout = whole.restore(&layouts)?;
    Ok((whole, layout))
}

/// Says whether enough copies were left. If not, none is taken.
fn take(left: &mut HashMap<u64, u64>, filling: &[Placement]) -> bool {
    let mut rest = left.clone();
    let is_enough = filling.iter().all(|placed| {
        rest.get_mut(&placed.item).filter(|it| **it > 0).map(|it| *it -= 1).is_some()
    });
    if is_enough {
        *left = rest;
    }
    is_enough
}

fn find(
    job: &GridJob,
    layout: &Layout,
    left: &HashMap<u64, u64>,
    (seed, mut moves): (u64, u64),
) -> Result<Vec<Placement>> {
    let Some(job) = job.of_gaps(layout, left)?.map(Arc::new) else { return Ok(Vec::new()) };
    let settings = Settings::default().seed(seed);
    let bytes = job.search_bytes(settings).map_err(|error| job.explain(error))?;
    let mut engine = Engine::start(&job, settings, bytes.saturating_add(CACHE_BYTES))
        .map_err(|error| explain(&job, error))?;
    job.topped_up(job.source.pinned.clone()).iter().try_for_each(|start| engine.offer(start))?;
    while moves > 0 {
        let step = engine.step()?;
        moves = if step.is_optimal { 0 } else { moves - u64::from(step.has_moved) };
    }
    let all = job.in_units(&engine.best()).into_iter().flat_map(|layout| layout.placements);
    Ok(all.skip(layout.placements.len()).collect())
}
