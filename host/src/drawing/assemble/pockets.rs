//! Hands pockets to the parts that they lie on.
//!
//! A pocket stays a closed loop. It ends at its part's outline, as the rest of it would be milled
//! into a neighbour in the nest.

use tightnest_core::boolean::Operation;

use super::NEAR;
use super::findings::{Finding, Findings};
use super::hierarchy::Body;
use super::index::Index;
use super::join;
use super::ring::{Ring, Side, encloses_area};
use crate::diagnostic::Result;
use crate::drawing::marks::by_pen;
use crate::model::{Bounds, FineGrid, Path, Role};

/// Gives back the lines that close no loop, such as the middle of a groove.
pub fn hand_out(
    pockets: Vec<Path>,
    join: f64,
    bodies: &mut [Body],
    findings: &mut Findings,
) -> Result<Vec<Path>> {
    let index = Index::new(bodies.iter().map(|body| body.outline.bounds));
    let mut grooves = Vec::new();
    for paths in by_pen(pockets).into_values() {
        let (rings, open) = join::rings(paths, join, findings)?;
        grooves.extend(open);
        for pocket in rings {
            let mut is_stray = true;
            for number in index.meeting(pocket.bounds)? {
                let pieces = on_body(&pocket, &bodies[number])?;
                is_stray &= pieces.is_empty();
                bodies[number].lines.extend(pieces);
            }
            if is_stray {
                findings.add(Finding::Stray, &pocket.path, pocket.path.start);
            }
        }
    }
    Ok(grooves)
}

fn on_body(pocket: &Ring, body: &Body) -> Result<Vec<Path>> {
    for hole in body.holes.iter().filter(|hole| hole.bounds.grown(NEAR).holds(pocket.path.start)) {
        if lies_within(pocket, hole)? {
            return Ok(Vec::new());
        }
    }
    if lies_within(pocket, &body.outline)? {
        return Ok(vec![pocket.path.clone()]);
    }
    combined(pocket, Operation::Intersection, &body.outline)
}

/// It may run along the rim.
fn lies_within(pocket: &Ring, rim: &Ring) -> Result<bool> {
    if rim.chords_meeting(pocket.bounds)?.next().is_none() {
        return Ok(rim.side(pocket.path.start)? != Side::Outside);
    }
    Ok(combined(pocket, Operation::Difference, rim)?.is_empty())
}

/// The loops that are more than slivers, with the pocket's pen.
fn combined(pocket: &Ring, operation: Operation, rim: &Ring) -> Result<Vec<Path>> {
    let corners = [pocket.bounds, rim.bounds].into_iter().flat_map(|b| [b.min, b.max]);
    let grid = FineGrid::new(Bounds::around(corners));
    let [own, other] = [pocket, rim].map(|ring| grid.rings(&[ring.points[1..].to_vec()]));
    let area = own.combined(operation, &other)?;
    let loops = area.polygon().rings().filter_map(|at| Path::around(Role::Pocket, &grid.ring(at)));
    let loops = loops.filter(|path| encloses_area(path.area(), path.length()));
    Ok(loops.map(|path| pocket.path.redrawn(path.start, path.segments)).collect())
}
