//! What the names of a drawing's layers mean, when they are weighed against each other and
//! against what is drawn on them.

use std::collections::{BTreeMap, BTreeSet};

use super::Options;
use super::assemble::Assembler;
use super::conventions::{Convention, Depth, Meaning, Trust};
use super::marks::{Mark, Pen, colour_name, warn_of_name};
use super::sketch::{Warning, option_value};
use crate::model::{Path, Role, Units, list, measure};

/// The pens that no option settles, and that are not simply cut.
pub struct Guesses(BTreeMap<Pen, Convention>);

impl Guesses {
    /// `open` are the pens that no option settles, and `has_cut` tells if a settled one is cut.
    pub fn new(open: &[&Pen], has_cut: bool, paths: &[Path], options: &Options) -> Self {
        let named = |pen: &Pen| pen.0.as_deref().and_then(Convention::of_name);
        let mut conventions: BTreeMap<_, _> = (open.iter())
            .map(|&pen| (pen.clone(), pen.1.and_then(Convention::of_colour).or_else(|| named(pen))))
            .collect();
        weigh_depths(&mut conventions, has_cut);
        let is_cut = |found: &Option<Convention>| found.is_none_or(Convention::is_cut);
        let cut: Vec<_> = paths
            .iter()
            .filter(|path| conventions.get(&pen_of(path)).is_some_and(is_cut))
            .collect();
        let is_for_holes = |path: &&Path| {
            conventions[&pen_of(path)].is_some_and(|found| found.meaning == Meaning::Holes)
        };
        let has_no_outline = !has_cut && (cut.iter().all(is_for_holes) || are_lone_circles(&cut));
        let guesses = conventions.iter().filter(|(_, found)| !is_cut(found));
        let mut guesses =
            Self(guesses.filter_map(|(pen, found)| Some((pen.clone(), (*found)?))).collect());
        let has_faces = guesses.0.values().any(|guess| guess.meaning == Meaning::Face);
        // A sheet is its border, and `--frame` would drop a part in place of one that is gone.
        if options.is_sheet || options.frame || has_no_outline && !has_faces {
            guesses.0.retain(|_, guess| guess.meaning != Meaning::Border);
        }
        // Names mislead where they would leave nothing to cut.
        for trust in [Trust::Doubtful, Trust::Likely] {
            if !has_cut && !has_faces && guesses.0.len() == open.len() {
                guesses.0.retain(|_, guess| guess.trust > trust);
            }
        }
        guesses
    }

    pub fn of_garment(open: &[&Pen]) -> Self {
        let other =
            Convention { meaning: Meaning::Ignore, what: "annotation", trust: Trust::Certain };
        let guess = |&pen: &&Pen| {
            (pen.clone(), pen.0.as_deref().and_then(Convention::of_garment_layer).unwrap_or(other))
        };
        Self(open.iter().map(guess).filter(|(_, guess)| !guess.is_cut()).collect())
    }

    pub fn mark(&self, pen: &Pen) -> Mark {
        match self.0.get(pen).map(|guess| guess.meaning) {
            Some(Meaning::Engrave) => Mark::Engrave,
            Some(Meaning::Face) if depth(pen).is_none_or(Depth::is_zero) => Mark::Cut,
            Some(Meaning::Pocket | Meaning::Face) => Mark::Pocket,
            Some(Meaning::Border | Meaning::Ignore) => Mark::Ignore,
            _ => Mark::Cut,
        }
    }

    /// The faces of parts, if a top face is among them. Without one, they are plain pockets.
    pub fn faces<'p>(&self, paths: &'p [Path]) -> Vec<&'p Path> {
        let is_face = |pen| self.0.get(&pen).is_some_and(|guess| guess.meaning == Meaning::Face);
        let faces: Vec<_> = paths.iter().filter(|path| is_face(pen_of(path))).collect();
        let has_top = faces.iter().any(|face| self.mark(&pen_of(face)) == Mark::Cut);
        if has_top { faces } else { Vec::new() }
    }

    pub fn has_doubts(&self) -> bool {
        self.0.values().any(|guess| guess.trust == Trust::Doubtful)
    }

    /// A layer such as `Pocket door` holds a part, if none of it lies on another as a mark would.
    /// `paths` have the roles that the guesses give them.
    pub fn try_out(&mut self, paths: Vec<Path>, options: &Options) {
        // A fault will be met again, and told then.
        let parts = Assembler::new(options).parts(paths, &[]).unwrap_or_default();
        let mut borne_out = BTreeSet::new();
        for paths in parts.iter().map(|part| &part.paths) {
            let is_mark = |path: &&Path| {
                path.role != Role::Pocket || path.area().abs() < 0.99 * paths[0].area().abs()
            };
            borne_out.extend(paths.iter().filter(is_mark).map(|path| &path.layer));
        }
        self.0.retain(|pen, guess| guess.trust > Trust::Doubtful || borne_out.contains(&pen.0));
    }

    /// One for all its layers, which are many and always the same.
    pub fn warning_of_garment(&self) -> Warning {
        let fates =
            [(Mark::Engrave, "engraved"), (Mark::Ignore, "left out")].map(|(mark, fate)| {
                let mut layers = BTreeMap::<_, Vec<_>>::new();
                for (pen, guess) in self.0.iter().filter(|(pen, _)| self.mark(pen) == mark) {
                    layers.entry(guess.what).or_default().extend(pen.0.as_deref());
                }
                let named =
                    layers.iter().map(|(what, layers)| format!("{what} ({})", layers.join(", ")));
                if layers.is_empty() {
                    String::new()
                } else {
                    format!("; {} are {fate}", list(named, "and"))
                }
            });
        Warning::new(format!(
            "this is read as a garment, with each piece turned so that its grain lies along x{}; \
             --cut, --engrave or --ignore settles a layer by its number",
            fates.concat()
        ))
    }

    /// `depths` are those of the pockets, by their pens.
    pub fn warnings(&self, depths: &BTreeMap<Pen, f64>) -> Vec<Warning> {
        let mut warnings = BTreeMap::new();
        for (pen, guess) in &self.0 {
            if let Some(colour) = pen.1.filter(|&colour| Convention::of_colour(colour).is_some()) {
                let (name, what) = (colour_name(colour), guess.what);
                let value = option_value(&name);
                let text = format!(
                    "the colour {name} is left out as {what}; --cut or --engrave {value} reads it"
                );
                warnings.insert(name, Warning::new(text));
                continue;
            }
            let deep =
                depths.get(pen).map(|&depth| format!(" {} deep", measure(depth, Some(Units::Mm))));
            let fate = match self.mark(pen) {
                Mark::Cut => continue,
                Mark::Engrave => "engraved".to_owned(),
                Mark::Pocket => {
                    format!("kept as pockets{}, not cut through,", deep.unwrap_or_default())
                }
                _ => "left out".to_owned(),
            };
            let layer = pen.0.clone().unwrap_or_default();
            warnings.insert(layer.clone(), warn_of_name(&layer, &fate, guess.what));
        }
        warnings.into_values().collect()
    }
}

pub fn pen_of(path: &Path) -> Pen {
    (path.layer.clone(), path.colour)
}

pub fn depth(pen: &Pen) -> Option<Depth> {
    Depth::of_name(pen.0.as_deref()?)
}

/// A layer that states a depth holds pockets, unless that is the depth at which parts are cut out.
fn weigh_depths(conventions: &mut BTreeMap<Pen, Option<Convention>>, has_cut: bool) {
    let meaning = |found: &Option<Convention>| found.map(|found| found.meaning);
    let cut = conventions.iter().filter(|(_, found)| found.is_none_or(Convention::is_cut));
    let stated = |pen| depth(pen).filter(|depth| depth.is_stated)?.millimetres(Some(1.0));
    let cut: Vec<_> = cut.map(|(pen, found)| (pen.clone(), meaning(found), stated(pen))).collect();
    let is_all_stated = !has_cut && cut.iter().all(|(.., depth)| depth.is_some());
    let outlines = cut.iter().filter(|(_, meaning, _)| {
        is_all_stated || matches!(meaning, Some(Meaning::Cut | Meaning::Through))
    });
    let thickness = outlines.filter_map(|pen| pen.2).reduce(f64::max).unwrap_or(f64::INFINITY);
    for (pen, meaning, depth) in cut {
        if meaning != Some(Meaning::Through) && depth.is_some_and(|depth| depth < thickness) {
            let pocket = Convention { meaning: Meaning::Pocket, what: "", trust: Trust::Doubtful };
            conventions.insert(pen, Some(pocket));
        }
    }
}

/// Several circles, and none in the largest: more likely the holes of a plate than parts.
fn are_lone_circles(paths: &[&Path]) -> bool {
    let is_circle = |path: &&Path| {
        let centres: Option<Vec<_>> = path.curves().map(|c| Some(c.arc()?.centre)).collect();
        path.is_closed()
            && centres.is_some_and(|all| all.iter().all(|&at| (at - all[0]).reach() < 0.01))
    };
    if paths.len() < 2 || !paths.iter().all(is_circle) {
        return false;
    }
    let boxes = || paths.iter().map(|path| path.bounds());
    let largest = boxes().max_by(|a, b| a.size().0.total_cmp(&b.size().0));
    largest.is_some_and(|largest| boxes().filter(|b| largest.holds(b.centre())).count() == 1)
}
