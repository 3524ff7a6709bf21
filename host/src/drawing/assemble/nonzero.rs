//! SVG's nonzero fill rule. Under the other rule, as for lines, every loop is an edge.

use super::art::samples;
use super::index::Index;
use super::merge::HAIR;
use super::retrace::Sources;
use super::ring::{Ring, Side};
use super::tangles;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::sketch::place;
use crate::model::{FineGrid, Look, Path, Vector, count};

/// Leaves of each such shape the edges of its fill.
pub fn apply(paths: Vec<Path>, warnings: &mut Vec<Diagnostic>) -> Result<Vec<Path>> {
    let (mut kept, mut spots) = (Vec::new(), Vec::new());
    let is_one_shape = |a: &Path, b: &Path| {
        matches!(a.source.look, Look::Fill { nonzero_shape: Some(_) }) && a.source == b.source
    };
    let sizes: Vec<_> = paths.chunk_by(is_one_shape).map(<[Path]>::len).collect();
    let mut paths = paths.into_iter();
    for size in sizes {
        let shape = paths.by_ref().take(size);
        kept.extend(if size > 1 { edges(shape.collect(), &mut spots)? } else { shape.collect() });
    }
    if !spots.is_empty() {
        let (some, at) = (count(spots.len() as u64, "loop"), place(&spots));
        let text = format!("left out {some} that the nonzero fill rule fills on both sides{at}");
        let help =
            "for a hole, set fill-rule to evenodd, reverse the loop, or give the shape a stroke";
        warnings.push(Diagnostic::new(Kind::Skipped, text).help(help).with_cases(spots));
    }
    Ok(kept)
}

/// Adds the places of the loops that are no edge anywhere.
fn edges(loops: Vec<Path>, spots: &mut Vec<Vector>) -> Result<Vec<Path>> {
    let rings: Vec<_> = loops.iter().cloned().map(Ring::new).collect();
    let is_buried = buried(&loops, &rings)?;
    spots.extend(loops.iter().zip(&is_buried).filter(|one| *one.1).map(|one| one.0.start));
    let is_tangled = tangles::touching(&rings.iter().collect::<Vec<_>>())?.contains(&true);
    if !is_tangled || !loops.iter().all(Path::is_closed) {
        return Ok(loops
            .into_iter()
            .zip(is_buried)
            .filter(|one| !one.1)
            .map(|one| one.0)
            .collect());
    }
    // Loops that overlap are one area, as the strokes of a letter often are.
    let (grid, sources) = (FineGrid::around(&loops, 1.0), Sources::new(&loops));
    let drawn: Vec<_> = loops.iter().map(|path| path.flattened(FineGrid::SAG)).collect();
    let area = grid.rings(&drawn).filled()?;
    let rims: Vec<_> = area.polygon().rings().map(|ring| grid.ring(ring)).collect();
    // Retracing expects a ring that lies a hair within the curves.
    grid.grown(&rims, -HAIR)?
        .iter()
        .map(|ring| sources.retraced(ring))
        .filter_map(Result::transpose)
        .collect()
}

fn buried(loops: &[Path], rings: &[Ring]) -> Result<Vec<bool>> {
    let turns: Vec<i32> = loops.iter().map(|path| path.area().signum() as i32).collect();
    let index = Index::new(rings.iter().map(|ring| ring.bounds));
    let is_buried = |own: usize| {
        for point in samples(&loops[own]) {
            let mut winding = 0;
            for other in index.near(point, 0.0)?.into_iter().filter(|&other| other != own) {
                if loops[other].is_closed() && rings[other].side(point)? == Side::Inside {
                    winding += turns[other];
                }
            }
            if winding == 0 || winding + turns[own] == 0 {
                return Ok(false);
            }
        }
        Ok(loops[own].is_closed())
    };
    (0..loops.len()).map(is_buried).collect()
}
