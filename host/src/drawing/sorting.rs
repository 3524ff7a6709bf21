//! Gives each path its mark, and the role that goes with it: as the options say, or else as the
//! file or the name of its layer does.

use std::collections::{BTreeMap, BTreeSet};

use super::assemble::surface;
use super::guesses::{Guesses, depth, pen_of};
use super::marks::{self, Mark, Pen};
use super::sketch::Sketch;
use super::{Options, checks};
use crate::diagnostic::Result;
use crate::model::{Path, Role};

/// Takes the sketch's paths, and adds to its warnings.
pub fn sort(sketch: &mut Sketch, options: &Options) -> Result<BTreeMap<Mark, Vec<Path>>> {
    let paths = checks::tidy(std::mem::take(&mut sketch.paths))?;
    let pens: BTreeSet<_> = paths.iter().map(pen_of).collect();
    let written = sketch.texts.iter().map(|text| pen_of(&text.anchor));
    let all = pens.iter().cloned().chain(written).collect();
    sketch.warnings.extend(marks::warn_of_unknown_names(options, &all));

    let settled = settled(&pens, &paths, options);
    let open: Vec<_> = pens.iter().filter(|pen| !settled.contains_key(pen)).collect();
    let has_cut = settled.values().any(|&mark| mark == Mark::Cut);
    let mut guesses = match sketch.pieces.is_empty() {
        true => Guesses::new(&open, has_cut, &paths, options),
        false => Guesses::of_garment(&open),
    };
    let marks_by = |guesses: &Guesses| -> BTreeMap<_, _> {
        let mark = |pen| settled.get(pen).copied().unwrap_or_else(|| guesses.mark(pen));
        pens.iter().map(|pen| (pen.clone(), mark(pen))).collect()
    };
    let used = |guesses: &Guesses| {
        marks::take_used(&mut marked(paths.clone(), &marks_by(guesses), options))
    };
    guesses.try_doubts(used, &sketch.groups, options);
    let marks = marks_by(&guesses);

    let faces = guesses.faces(&paths);
    let (mut edges, top) = (surface::edges(&faces)?, faces.iter().map(|face| pen_of(face)));
    let tops: BTreeSet<_> = top.filter(|pen| marks[pen] == Mark::Cut).collect();
    for (edge, top) in edges.iter_mut().zip(tops.first().into_iter().cycle()) {
        (edge.layer, edge.colour) = top.clone();
    }
    let others = paths.into_iter().filter(|path| tops.is_empty() || !tops.contains(&pen_of(path)));
    let mut sorted = marked(others.chain(edges).collect(), &marks, options);

    let pockets = sorted.values_mut().flatten().filter(|path| path.role == Role::Pocket);
    let depths = give_depths(pockets.collect(), sketch.unit_of_names);
    sketch.warnings.extend(match sketch.pieces.is_empty() {
        true => guesses.warnings(&depths),
        false => vec![guesses.warning_of_garment()],
    });
    Ok(sorted)
}

/// The marks that the options give, or our own names.
fn settled(pens: &BTreeSet<Pen>, paths: &[Path], options: &Options) -> BTreeMap<Pen, Mark> {
    // Our own files state what each path is for.
    let is_own = paths.iter().any(|path| path.role == Role::Outline);
    let stated = paths.iter().filter(|path| is_own && path.role != Role::Slit);
    let stated: BTreeSet<_> = stated.map(|path| path.layer.as_deref()).collect();
    let mark = |pen @ (layer, colour): &Pen| {
        let layer = layer.as_deref();
        let mark = match marks::chosen(options, layer, *colour).or_else(|| marks::reserved(layer?))
        {
            Some(mark) => mark,
            None if !options.cut.is_empty() => Mark::Ignore,
            None if stated.contains(&layer) => Mark::Cut,
            None => return None,
        };
        Some((pen.clone(), mark))
    };
    pens.iter().filter_map(mark).collect()
}

fn marked(
    paths: Vec<Path>,
    marks: &BTreeMap<Pen, Mark>,
    options: &Options,
) -> BTreeMap<Mark, Vec<Path>> {
    let mut sorted = BTreeMap::<_, Vec<_>>::new();
    for path in paths {
        let mark = marks[&pen_of(&path)];
        let is_chosen = || marks::chosen(options, path.layer.as_deref(), path.colour).is_some();
        let role = match (mark, path.role) {
            (Mark::Engrave, _) => Role::Engrave,
            (Mark::Pocket, _) => Role::Pocket,
            (Mark::Cut, Role::Engrave | Role::Pocket) if is_chosen() => Role::Slit,
            (Mark::Cut, role) => role,
            _ => Role::Slit,
        };
        let chosen = || marks::chosen_depth(options, path.layer.as_deref(), path.colour);
        let depth = (role == Role::Pocket).then(|| chosen().or(path.depth)).flatten();
        sorted.entry(mark).or_default().push(Path { role, depth, ..path });
    }
    sorted
}

/// From the names of their layers, where the file states none. Gives the depth of each pen.
fn give_depths(pockets: Vec<&mut Path>, unit: Option<f64>) -> BTreeMap<Pen, f64> {
    let pens: BTreeSet<_> = pockets.iter().map(|pocket| pen_of(pocket)).collect();
    let mut named: BTreeMap<_, _> =
        pens.iter().filter_map(|pen| Some((pen, depth(pen)?))).collect();
    if named.values().any(|depth| depth.is_first()) {
        named.retain(|_, depth| !depth.may_be_ordinal);
    }
    let mut depths = BTreeMap::new();
    for pocket in pockets {
        let pen = pen_of(pocket);
        pocket.depth = pocket.depth.or_else(|| named.get(&pen)?.millimetres(unit));
        depths.extend(pocket.depth.map(|depth| (pen, depth)));
    }
    depths
}
