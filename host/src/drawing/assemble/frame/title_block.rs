//! Finds what hangs on a frame: a title block, a table of revisions, zones and centring marks.

use super::{Lines, encloses};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::assemble::NEAR;
use crate::drawing::assemble::index::Index;
use crate::drawing::assemble::ring::Ring;
use crate::drawing::sketch::place;
use crate::model::{Bounds, Path, Vector};

/// The most of a drawing's area that a title block takes.
const LARGEST_SHARE: f64 = 0.3;

/// Takes what is written in a block from `marks` too.
pub fn remove(
    frame: &Ring,
    lines: &mut Lines,
    marks: &mut Vec<Path>,
    join: f64,
) -> Result<Option<Diagnostic>> {
    let mut found = clusters(frame, lines, join.max(NEAR))?;
    // A double border in loose lines is a ring of zones round the frame.
    let is_round_frame = |cluster: &Bounds| encloses(*cluster, frame.bounds.grown(4.0 * NEAR));
    if let Some(outer) = found.iter().copied().find(is_round_frame) {
        lines.clear_margin(outer, frame);
        found = clusters(frame, lines, join.max(NEAR))?;
    }
    let (mut blocks, mut ticks) = (Vec::new(), Vec::new());
    for cluster in found {
        let corners = [frame.bounds, cluster].into_iter().flat_map(|b| [b.min, b.max]);
        let page = Bounds::around(corners);
        if is_in_right_corner(cluster, page, join) {
            blocks.push(cluster);
        } else if is_thin(cluster) {
            ticks.push(cluster);
        }
    }
    let is_in = |areas: &[Bounds], bounds| areas.iter().any(|&area| encloses(area, bounds));
    // A block that is all there is must be the part.
    if lines.rings.iter().all(|ring| is_in(&blocks, ring.bounds)) {
        return Ok(None);
    }
    lines.rings.retain(|ring| !is_in(&blocks, ring.bounds));
    lines.open.retain(|line| !is_in(&blocks, line.bounds()) && !is_in(&ticks, line.bounds()));
    marks.retain(|mark| !is_in(&blocks, mark.bounds()));
    let spots: Vec<_> = blocks.iter().map(Bounds::centre).collect();
    let text = format!("left out a title block with the frame{}", place(&spots));
    Ok((!spots.is_empty()).then(|| {
        Diagnostic::new(Kind::Frame, text)
            .help("if it is a part, move it off the frame")
            .with_points(spots)
    }))
}

fn is_in_right_corner(block: Bounds, page: Bounds, join: f64) -> bool {
    let area = |Vector(width, height)| width * height;
    let is_level = |a: f64, b: f64| (a - b).abs() <= join.max(NEAR);
    is_level(block.max.0, page.max.0)
        && (is_level(block.min.1, page.min.1) || is_level(block.max.1, page.max.1))
        && area(block.size()) <= LARGEST_SHARE * area(page.size())
}

/// The box of each set of upright cells and lines that touch each other and the frame.
fn clusters(frame: &Ring, lines: &Lines, reach: f64) -> Result<Vec<Bounds>> {
    let paths = lines.rings.iter().map(|ring| &ring.path).chain(&lines.open);
    let members: Vec<_> = paths.filter(|path| is_upright(path)).collect();
    let sides = members
        .iter()
        .enumerate()
        .flat_map(|(number, path)| path.curves().map(move |curve| (number, curve.bounds())));
    let sides: Vec<_> = sides.collect();
    let index = Index::new(sides.iter().map(|side| side.1));
    let (mut is_reached, mut clusters) = (vec![false; members.len()], Vec::new());
    for curve in frame.path.curves().filter(|curve| is_thin(curve.bounds())) {
        for first in index.meeting(curve.bounds().grown(reach))? {
            let (mut waiting, mut corners) = (vec![sides[first].0], Vec::new());
            while let Some(number) = waiting.pop() {
                if std::mem::replace(&mut is_reached[number], true) {
                    continue;
                }
                for bounds in members[number].curves().map(|curve| curve.bounds()) {
                    corners.extend([bounds.min, bounds.max]);
                    let touched = index.meeting(bounds.grown(reach))?;
                    waiting.extend(touched.into_iter().map(|side| sides[side].0));
                }
            }
            if !corners.is_empty() {
                clusters.push(Bounds::around(corners.into_iter()));
            }
        }
    }
    Ok(clusters)
}

pub fn is_upright(path: &Path) -> bool {
    path.curves().all(|curve| is_thin(curve.bounds()))
}

fn is_thin(bounds: Bounds) -> bool {
    bounds.size().0.min(bounds.size().1) <= NEAR
}
