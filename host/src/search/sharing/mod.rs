//! The last step of a search for common lines: rearranges its best layout, on the same material,
//! so that more straight edges lie exactly one kerf apart.
//!
//! A copy is only ever put on a [`rail`], where it shares an edge. [`moves`] does that with small
//! groups and with whole sheets, for each of the layout's [`patterns`]. A short search of its own
//! nests [`mates`], such as two triangles, and its layout competes with the first.
//!
//! It depends on the job and the layout alone, and its work is counted. Floats only propose places:
//! each gets the exact test, and the verifier tests the whole.

mod arrangement;
mod mates;
mod moves;
mod patterns;
mod placing;
mod poses;
mod rail;
mod tuning;

use std::cmp::Reverse;

use tightnest_core::geometry::Point;
use tightnest_core::{Cost, Extent};

use crate::grid::{GridJob, GridLayout};
use crate::model::{Goal, PLAY, SHORTEST, point};
use poses::Poses;
use rail::Rule;
use tuning::{EFFORT, MOST_EDGES};

/// Nothing if the job has no common lines. In a circle, any move would upset the balance.
pub fn share_edges(job: &GridJob, found: &GridLayout) -> Option<GridLayout> {
    share_edges_partly(job, found, 1.0)
}

/// With a share of the effort.
pub fn share_edges_partly(job: &GridJob, found: &GridLayout, share: f64) -> Option<GridLayout> {
    let is_wanted = job.source.common_line && job.source.goal() != Goal::Circle;
    if !is_wanted || found.view().placements().is_empty() {
        return None;
    }
    let edges = straight_edges(job);
    edges.iter().any(|of_part| !of_part.is_empty()).then_some(())?;
    job.with_core(|core| {
        let steps = |millimetres: f64| job.grid.steps(millimetres * job.source.millimetre());
        let (tolerance, least_length) = (steps(PLAY), steps(SHORTEST - PLAY));
        let rule = Rule { gap: core.spacing().into(), tolerance, least_length };
        let mut poses = Poses::new(*core, rule, edges);
        let parts = 0..core.parts().len() as u32;
        let mates: Vec<_> = parts.map(|part| mates::find(part, &mut poses)).collect();
        let mut poses = poses.with_joints(mates.iter().map(|it| it.as_ref()?.joint).collect());
        // A run that goes on from a result must not lose what that has shared.
        let others = [mates::nest(job, core, &mates), job.start().ok().flatten()];
        let others = others.iter().flatten().filter(|other| {
            material(other) <= material(found) && other.by_sheet().len() <= found.by_sheet().len()
        });
        let mut rivals: Vec<_> = [found].into_iter().chain(others).collect();
        rivals.dedup_by_key(|rival| rival.view());
        let effort = (EFFORT as f64 * share) as u64 / rivals.len() as u64;
        let improved = rivals.iter().map(|&rival| {
            let (placements, merit) = patterns::improve(rival, &mut poses, effort);
            (rival, placements, merit as i64)
        });
        let (rival, placements, _) =
            improved.min_by_key(|&(rival, _, merit)| (material(rival), Reverse(merit)))?;
        let layout = job.rearranged(rival, placements);
        debug_assert!(layout.is_some(), "the verifier refuses places that had the exact test");
        layout
    })
}

/// What sharing must not cost: all that a search makes small, but for the last sheet's length.
fn material(layout: &GridLayout) -> impl Ord + use<> {
    let is_on_sheets = matches!(layout.view().extent(), Extent::Sheets { .. });
    let cost = layout.cost();
    (layout.lateness().to_vec(), Cost { size: if is_on_sheets { 0 } else { cost.size }, ..cost })
}

/// Those of each part that may be shared, on the grid, the longest first.
fn straight_edges(job: &GridJob) -> Vec<Vec<[Point; 2]>> {
    let of_part = job.part_origins().map(|(item, origin)| {
        let origin = origin.map(|units| job.grid.steps(units));
        let on_grid = |at| point((job.grid.nearest(at) - origin).map(f64::round));
        let edges = item.straight_edges(job.source.millimetre()).into_iter();
        let mut edges: Vec<_> = edges.map(|ends| ends.map(on_grid)).collect();
        edges.sort_by_key(|&[from, to]| (Reverse((to - from).squared_length()), from));
        edges.truncate(MOST_EDGES);
        edges
    });
    of_part.collect()
}
