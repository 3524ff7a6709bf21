//! Joins the pieces of a group or block into one part.

use std::collections::BTreeMap;

use tightnest_core::Job;

use super::findings::Findings;
use super::shape;
use crate::drawing::sketch::{Group, place};
use crate::drawing::{Options, Warning};
use crate::failure::Result;
use crate::model::{Path, Role, Shape, Source, count};

/// Each piece starts with its outline, whose group is the piece's.
pub fn gather(
    pieces: Vec<Vec<Path>>,
    groups: &[Group],
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Vec<Vec<Path>> {
    let chain = |piece: &[Path]| std::iter::successors(piece[0].source.group, |&n| groups[n].outer);
    let mut sizes = vec![0; groups.len()];
    pieces.iter().flat_map(|piece| chain(piece)).for_each(|group| sizes[group] += 1);
    // The outermost group of several pieces, unless it only wraps the whole drawing round others.
    let (total, mut firsts) = (pieces.len(), BTreeMap::new());
    let outermost = |piece: &[Path], most: usize| {
        chain(piece).filter(|&group| (2..=most).contains(&sizes[group])).last()
    };
    let has_inner = sizes.iter().any(|size| (2..total).contains(size));
    let most = if has_inner { total - 1 } else { total };
    let is_worth_a_word = has_inner
        || pieces.first().is_some_and(|piece| chain(piece).any(|group| groups[group].is_named));

    let mut parts = Vec::<Vec<Path>>::new();
    for mut piece in pieces {
        let first =
            outermost(&piece, most).map(|group| *firsts.entry(group).or_insert(parts.len()));
        piece.iter_mut().for_each(|path| path.source = Source::default());
        match first.filter(|_| options.keep_groups).and_then(|first| parts.get_mut(first)) {
            Some(part) => part.extend(piece),
            None => parts.push(piece),
        }
    }
    if !options.keep_groups && is_worth_a_word && !firsts.is_empty() {
        let spots: Vec<_> = firsts.values().map(|&first| parts[first][0].start).collect();
        let (some, at) = (count(spots.len() as u64, "group"), place(&spots));
        let text = format!(
            "split {some} into separate parts{at}; --keep-groups moves a group or block as one part"
        );
        warnings.push(Warning::new(text).at(spots));
    }
    parts
}

/// Covers every piece of a part. The pieces share one part's allowance of points.
pub fn around(paths: &[Path], options: &Options, findings: &mut Findings) -> Result<Shape> {
    let pieces: Vec<_> = paths.chunk_by(|_, next| next.role != Role::Outline).collect();
    if pieces.len() == 1 {
        return shape::around(paths, options.tolerance, findings);
    }
    let coarser = [0.2, 0.5, 1.0, 2.0].into_iter().filter(|&mm| Some(mm) > options.tolerance);
    let mut whole = Shape::MultiPolygon(Vec::new());
    for tolerance in [options.tolerance].into_iter().chain(coarser.map(Some)) {
        let mut polygons = Vec::new();
        for piece in &pieces {
            polygons.extend(shape::around(piece, tolerance, findings)?.polygons().into_owned());
        }
        whole = Shape::MultiPolygon(polygons);
        if whole.points().len() <= Job::MAX_PART_POINTS as usize * 3 / 4 {
            break;
        }
    }
    Ok(whole)
}
