//! Finds outlines whose gaps are too wide to close, and whose holes would pass for parts.
//!
//! The lines that are left over are joined again across ever wider gaps, to see what they enclose.

use super::findings::{Finding, Findings};
use super::hierarchy::Body;
use super::index::Index;
use super::join;
use crate::failure::Result;
use crate::model::{Bounds, Path};

const FIRST_JOIN: f64 = 0.25;
const WIDENING: f64 = 3.0;
/// Lines are an outline if they make up this share of the loop that closes them.
const LEAST_DRAWN: f64 = 0.55;
/// The lines of a dimension start this near to the corners of a part, in mm.
const DIMENSION_OFFSET: f64 = 3.0;

pub fn find(lines: &[Path], bodies: &[Body], join: f64, findings: &mut Findings) -> Result<()> {
    let corners = lines.iter().map(Path::bounds).flat_map(|bounds| [bounds.min, bounds.max]);
    let area = Bounds::around(corners);
    let index = Index::new(bodies.iter().map(|body| body.outline.bounds));
    if lines.is_empty() || !bodies.iter().any(|body| area.holds(body.outline.bounds.centre())) {
        return Ok(());
    }
    let middles = lines.iter().flat_map(Path::curves).map(|c| (c.point(0.5), c.length()));
    let middles: Vec<_> = middles.collect();
    let drawn = Index::of_points(middles.iter().map(|middle| middle.0));
    let mut join = FIRST_JOIN.max(join);
    while join < WIDENING * area.size().length() {
        let mut closed = Findings::default();
        // Only hatching and the like is too dense to join.
        let Ok((rings, _)) = join::rings(lines.to_vec(), join, &mut closed) else { break };
        for ring in &rings {
            let inner = index.meeting(ring.bounds)?.into_iter().map(|n| &bodies[n].outline);
            let mut inner = inner.filter(|inner| inner.area < ring.area).peekable();
            let Some((width, at)) = closed.largest(Finding::ClosedGap) else { continue };
            if inner.peek().is_none() {
                continue;
            }
            let mut length = 0.0;
            for (middle, own) in drawn.meeting(ring.bounds.grown(0.1))?.iter().map(|&n| middles[n])
            {
                length += if ring.is_within(0.1, middle)? { own } else { 0.0 };
            }
            for inner in inner.filter(|_| length >= LEAST_DRAWN * ring.path.length()) {
                if ring.holds(inner)? && !inner.is_within(width.min(DIMENSION_OFFSET), at)? {
                    findings.add_sized(Finding::Unclosed, &ring.path, at, width);
                    return Ok(());
                }
            }
        }
        join *= WIDENING;
    }
    Ok(())
}
