//! Makes one clean rim of loops that touch or cross.
//!
//! The core's Booleans find the material as a polygon. That is grown and then shrunk by a hair,
//! which rids it of the cracks, webs and spikes that rounding has left. It is then retraced along
//! the curves as they are drawn.

use super::findings::{Finding, Findings};
use super::hierarchy::{Body, Family};
use super::retrace::Sources;
use super::ring::{Ring, Side, encloses_area};
use super::{NEAR, SPECK, THIN, TINY, tangles};
use crate::diagnostic::Result;
use crate::model::{FineGrid, Path, Role, Segment, Vector};

/// Material that is thinner than twice this is none.
pub const HAIR: f64 = 0.005;
/// A piece that is cut off is scrap if it is tiny or thin, and under this share of the largest's area.
const CRUMB: f64 = 0.1;

/// The largest first.
pub fn all(families: Vec<Family>, findings: &mut Findings) -> Result<Vec<Body>> {
    let mut bodies = Vec::new();
    for family in families {
        bodies.extend(merged(family, findings)?);
    }
    bodies.sort_by_key(|body| -(body.outline.area * 1e3).round() as i128);
    let rims = bodies.iter().flat_map(|body| body.holes.iter().chain([&body.outline]));
    findings.forget_merged_lines(&rims.collect::<Vec<_>>())?;
    Ok(bodies)
}

fn merged(family: Family, findings: &mut Findings) -> Result<Vec<Body>> {
    let Family { outline, holes, notches, slivers } = family;
    let rings: Vec<_> = [&outline].into_iter().chain(&holes).chain(&notches).collect();
    let is_touching = tangles::touching(&rings)?;
    let knot = tangles::knot(&outline)?;
    let mut is_tangled = Vec::new();
    for (hole, &is_touching) in holes.iter().zip(&is_touching[1..]) {
        is_tangled.push(is_touching || tangles::knot(hole)?.is_some());
    }
    let tangled: Vec<_> = holes.iter().zip(&is_tangled).filter(|h| *h.1).map(|h| h.0).collect();
    let has_others = !notches.is_empty() || !slivers.is_empty();
    let as_drawn = |outline, holes| Ok(vec![Body { outline, holes, lines: Vec::new() }]);
    if knot.is_none() && tangled.is_empty() && !has_others {
        return as_drawn(outline, holes);
    }

    let (mut bodies, crumbs) = pieces(&outline, tangled.iter().copied().chain(&notches), &slivers)?;
    // A figure of eight, or a plate whose round hole grazes its sides, holds together at points.
    let is_round = |hole: &Ring| !hole.path.segments.iter().any(|s| matches!(s, Segment::Line(_)));
    let is_pinched = match tangled[..] {
        [] => true,
        [hole] => knot.is_none() && is_round(hole),
        _ => false,
    };
    if bodies.is_empty() || bodies.len() > 1 && is_pinched && !has_others {
        knot.into_iter().for_each(|at| findings.add(Finding::SelfCrossing, &outline.path, at));
        tangled
            .iter()
            .for_each(|hole| findings.add(Finding::Touching, &hole.path, hole.path.start));
        return as_drawn(outline, holes);
    }

    for hole in &tangled {
        if !is_kept(hole, &bodies)? {
            findings.add(Finding::Merged, &hole.path, hole.path.start);
        }
    }
    if tangled.is_empty() && !has_others {
        report_knot(&outline, knot, &bodies[0], findings)?;
    } else {
        crumbs.iter().for_each(|&at| findings.add(Finding::Crumb, &outline.path, at));
    }
    for Body { outline, .. } in &bodies[1..] {
        findings.add(Finding::Parted, &outline.path, outline.path.start);
    }
    let free = holes.into_iter().zip(is_tangled).filter(|hole| !hole.1).map(|hole| hole.0);
    hand_out(free, &mut bodies)?;
    Ok(bodies)
}

/// The pieces that are left of an outline, the largest first, and the places of the crumbs.
fn pieces<'a>(
    outline: &Ring,
    holes: impl Iterator<Item = &'a Ring>,
    slivers: &[Ring],
) -> Result<(Vec<Body>, Vec<Vector>)> {
    let with_role = |role, ring: &Ring| Path { role, ..ring.path.clone() };
    let mut drawn = vec![with_role(Role::Outline, outline)];
    drawn.extend(slivers.iter().map(|sliver| with_role(Role::Outline, sliver)));
    drawn.extend(holes.map(|hole| with_role(Role::Hole, hole)));
    let grid = FineGrid::around(&drawn, 1.0);
    let (solid, holes) = drawn.split_at(1 + slivers.len());
    let mut solid = grid.material(solid)?;
    if !slivers.is_empty() {
        solid = grid.grown(&grid.grown(&solid, NEAR)?, -NEAR)?;
    }
    let without_cracks = grid.grown(&grid.with_rims(&solid, holes)?, HAIR / 2.0)?;
    let material = grid.grown(&without_cracks, -1.5 * HAIR)?;

    let sources = Sources::new(&drawn);
    let (mut outlines, mut holes) = (Vec::new(), Vec::new());
    for ring in &material {
        let Some(path) = sources.retraced(ring)? else { continue };
        match path.area() {
            area if !encloses_area(area.abs(), path.length()) || path.length() < SPECK => {}
            // The holes' pen may be the one that most of the edge is drawn with.
            area if area > 0.0 => {
                outlines.push(Ring::new(outline.path.redrawn(path.start, path.segments)))
            }
            _ => holes.push(Ring::new(path)),
        }
    }
    outlines.sort_by(|a, b| b.area.total_cmp(&a.area));
    let largest = outlines.first().map_or(0.0, |ring| ring.area);
    let (crumbs, outlines): (Vec<_>, Vec<_>) = outlines.into_iter().partition(|ring| {
        ring.area < CRUMB * largest
            && (ring.bounds.size().reach() < TINY.0 || ring.width() < THIN.0)
    });
    let solid = |outline| Body { outline, holes: Vec::new(), lines: Vec::new() };
    let mut bodies: Vec<_> = outlines.into_iter().map(solid).collect();
    hand_out(holes.into_iter(), &mut bodies)?;
    Ok((bodies, crumbs.iter().map(|crumb| crumb.path.start).collect()))
}

/// Gives each hole to the smallest piece round it. One that lies in scrap is dropped.
fn hand_out(holes: impl Iterator<Item = Ring>, bodies: &mut [Body]) -> Result<()> {
    let merged: Vec<_> = bodies.iter().map(|body| body.holes.len()).collect();
    'holes: for hole in holes {
        for (body, &merged) in bodies.iter_mut().zip(&merged).rev() {
            if body.outline.area > hole.area && body.outline.holds(&hole)? {
                for other in &body.holes[..merged] {
                    if other.holds(&hole)? {
                        continue 'holes;
                    }
                }
                body.holes.push(hole);
                break;
            }
        }
    }
    for body in bodies {
        body.holes.sort_by_key(|hole| -(hole.area * 1e3).round() as i128);
    }
    Ok(())
}

/// Whether a hole is still one of its own.
fn is_kept(hole: &Ring, bodies: &[Body]) -> Result<bool> {
    let slack = NEAR * hole.path.length();
    for other in bodies.iter().flat_map(|body| &body.holes) {
        if (other.area - hole.area).abs() <= slack && other.side(hole.path.start)? != Side::Outside
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// An overshoot within the tolerance is not worth a word.
fn report_knot(
    drawn: &Ring,
    knot: Option<Vector>,
    body: &Body,
    findings: &mut Findings,
) -> Result<()> {
    let area = body.outline.area - body.holes.iter().map(|hole| hole.area).sum::<f64>();
    if let Some(at) = knot.filter(|_| (area - drawn.area).abs() > NEAR * drawn.path.length()) {
        findings.add(Finding::SelfCrossing, &drawn.path, at);
        return Ok(());
    }
    for curve in drawn.path.curves().filter(|curve| curve.length() > SPECK) {
        let (at, mut is_lost) = (curve.point(0.5), true);
        for rim in [&body.outline].into_iter().chain(&body.holes) {
            is_lost = is_lost && rim.side(at)? != Side::On;
        }
        if is_lost {
            findings.add(Finding::Hair, &drawn.path, at);
        }
    }
    Ok(())
}
