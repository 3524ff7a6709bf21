//! Joins the pieces of a group or block into one part.

use std::collections::BTreeMap;

use tightnest_core::Job;

use super::findings::Findings;
use super::shape;
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::drawing::Options;
use crate::drawing::sketch::{Group, place};
use crate::model::{Path, Role, Shape, Source, count};

/// A piece with less than this share of its group's largest belongs with it, as a leaf does.
const SATELLITE: f64 = 0.2;

/// The pieces come largest first. Each starts with its outline, whose group is the piece's.
pub fn gather(
    pieces: Vec<Vec<Path>>,
    groups: &[Group],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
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

    let (mut parts, mut split) = (Vec::<Vec<Path>>::new(), BTreeMap::new());
    for mut piece in pieces {
        let group = outermost(&piece, most);
        piece.iter_mut().for_each(|path| path.source = Source::default());
        let first = group.map(|group| *firsts.entry(group).or_insert(parts.len()));
        match (group, first.and_then(|first| parts.get_mut(first))) {
            (_, Some(part)) if options.keep_groups => part.extend(piece),
            (Some(group), Some(part)) => {
                // Programs and people also group parts only to lay them out.
                let is_satellite = has_inner && piece[0].area() < SATELLITE * part[0].area();
                split.extend(
                    (groups[group].is_named || is_satellite).then_some((group, part[0].start)),
                );
                parts.push(piece);
            }
            _ => parts.push(piece),
        }
    }
    if !split.is_empty() {
        let spots: Vec<_> = split.into_values().collect();
        let (some, at) = (count(spots.len() as u64, "group"), place(&spots));
        let text = format!("split {some} into separate parts{at}");
        let help = words![Setting::KeepGroups.on(), " moves a group or block as one part"];
        warnings.push(Diagnostic::new(Kind::SplitGroup, text).help(help).with_cases(spots));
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
