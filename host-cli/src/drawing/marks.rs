//! What each layer or colour is for: as the options say, or else as its name does.

use std::collections::{BTreeMap, BTreeSet};

use super::Options;
use super::sketch::{Warning, option_value};
use crate::model::{Path, Role, list};

/// The sheet's own outline and holes.
pub const SHEET_LAYER: &str = "SHEET";
/// Zones that no part may lie on.
pub const KEEP_OUT_LAYER: &str = "KEEPOUT";
/// With a number after it: zones of that quality.
pub const QUALITY_LAYER: &str = "QUALITY";
pub const LABELS_LAYER: &str = "LABELS";
pub const ENGRAVE_LAYER: &str = "ENGRAVE";

const ENGRAVING_WORDS: &str = "engrave engraved engraving gravur etch etched etching mark marks \
    marking score scoring scribe bend bends bendlines fold folds";
const ANNOTATION_WORDS: &str = "defpoints dim dims dimension dimensions note notes annotation \
    annotations construction center centre centerline centerlines centreline centrelines title \
    titleblock";
/// Words that change nothing in a layer's name.
const FILLERS: &str = "layer line lines vector up down block";
const COLOURS: [(&str, [u8; 3]); 9] = [
    ("black", [0, 0, 0]),
    ("red", [255, 0, 0]),
    ("yellow", [255, 255, 0]),
    ("green", [0, 255, 0]),
    // The green of SVG.
    ("green", [0, 128, 0]),
    ("cyan", [0, 255, 255]),
    ("blue", [0, 0, 255]),
    ("magenta", [255, 0, 255]),
    ("white", [255, 255, 255]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Cut,
    Engrave,
    Ignore,
    Sheet,
    Zone(u8),
}

/// A layer and a colour.
pub type Pen = (Option<String>, Option<[u8; 3]>);

/// Groups paths, in their order, by their pens.
pub fn by_pen(paths: impl IntoIterator<Item = Path>) -> BTreeMap<Pen, Vec<Path>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for path in paths {
        groups.entry((path.layer.clone(), path.colour)).or_default().push(path);
    }
    groups
}

/// The mark that an option gives. Ignoring comes before engraving, and that before cutting.
pub fn chosen(options: &Options, layer: Option<&str>, colour: Option<[u8; 3]>) -> Option<Mark> {
    let mut choices = choices(options);
    choices.find(|(_, text)| names(text).any(|name| is_named(name, layer, colour))).map(|c| c.0)
}

pub fn is_labels(layer: &str) -> bool {
    layer.eq_ignore_ascii_case(LABELS_LAYER)
}

/// Whether a path with this role would be read as something else, for its layer's name alone.
pub fn is_reserved_for_others(layer: &str, role: Role) -> bool {
    reserved(layer).is_some_and(|mark| (mark, role) != (Mark::Engrave, Role::Engrave))
}

/// The layer for a pocket that is so many mm deep.
pub fn pocket_layer(_own: Option<&str>, depth: Option<f64>) -> String {
    depth.map_or("POCKET".to_owned(), |depth| format!("POCKET_{}MM", (depth * 1e4).round() / 1e4))
}

/// Gives each path its mark, and the role that goes with it.
pub fn apply(
    paths: Vec<Path>,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Vec<(Mark, Path)> {
    let mut marks: BTreeMap<_, _> =
        paths.iter().map(|path| ((path.layer.clone(), path.colour), Mark::Cut)).collect();
    warn_of_unknown_names(options, &marks, warnings);
    let mut guesses = BTreeMap::new();
    // Our own files state what each path is for.
    let stated = paths.iter().filter(|path| path.role != Role::Slit);
    let stated: BTreeSet<_> = stated.map(|path| path.layer.as_deref()).collect();
    for (pen @ (layer, colour), mark) in &mut marks {
        let layer = layer.as_deref();
        *mark = match chosen(options, layer, *colour).or_else(|| reserved(layer?)) {
            Some(mark) => mark,
            None if !options.cut.is_empty() => Mark::Ignore,
            None if stated.contains(&layer) => Mark::Cut,
            None => layer.and_then(guessed).map_or(Mark::Cut, |guess| {
                guesses.insert(pen.clone(), guess);
                guess
            }),
        };
    }
    // Names mislead where they would leave nothing to cut.
    if !marks.values().any(|&mark| mark == Mark::Cut) {
        marks.extend(std::mem::take(&mut guesses).into_keys().map(|pen| (pen, Mark::Cut)));
    }
    let guesses: BTreeMap<_, _> =
        guesses.into_iter().filter_map(|(p, m)| Some((p.0?, m))).collect();
    warnings.extend(guesses.iter().map(|(layer, &mark)| warn_of_name(layer, mark)));
    let marked = paths.into_iter().map(|path| {
        let mark = marks[&(path.layer.clone(), path.colour)];
        let is_chosen = || chosen(options, path.layer.as_deref(), path.colour).is_some();
        let role = match (mark, path.role) {
            (Mark::Engrave, _) => Role::Engrave,
            (Mark::Cut, Role::Engrave) if is_chosen() => Role::Slit,
            (Mark::Cut, role) => role,
            _ => Role::Slit,
        };
        (mark, Path { role, ..path })
    });
    marked.collect()
}

/// Among parts, the layers of a sheet are left out. That is a guess, unless the file is our own.
pub fn warn_of_reserved_layers(paths: &[Path], options: &Options) -> Vec<Warning> {
    let pens: BTreeSet<_> = paths.iter().map(|path| (path.layer.as_deref(), path.colour)).collect();
    let unsettled = pens.into_iter().filter(|pen| chosen(options, pen.0, pen.1).is_none());
    let layers: BTreeMap<_, _> =
        unsettled.filter_map(|(layer, _)| Some((layer?, reserved(layer?)?))).collect();
    let is_own = paths.iter().any(|path| path.role == Role::Outline);
    let guesses = layers.into_iter().filter(|&(_, mark)| !is_own && mark != Mark::Engrave);
    guesses.map(|(layer, mark)| warn_of_name(layer, mark)).collect()
}

fn warn_of_name(layer: &str, mark: Mark) -> Warning {
    let fate = if mark == Mark::Engrave { "engraved" } else { "left out" };
    Warning::new(format!(
        "layer {layer} is {fate} because of its name; --cut, --engrave or --ignore {} settles it",
        option_value(layer)
    ))
}

/// Such as `on layer CUT`, and the option's value that picks the path.
pub fn describe(path: &Path) -> (String, String) {
    let colour = path.colour.map(colour_name);
    match (&path.layer, colour) {
        (Some(layer), Some(colour)) if layer == "0" && colour != "black" => {
            (format!(" in {colour} on layer 0"), option_value(&colour))
        }
        (Some(layer), _) => (format!(" on layer {layer}"), option_value(layer)),
        (None, Some(colour)) => (format!(" in {colour}"), option_value(&colour)),
        (None, None) => (String::new(), "LAYER".to_owned()),
    }
}

pub fn colour_name(colour: [u8; 3]) -> String {
    let known = COLOURS.iter().find(|known| known.1 == colour);
    known.map_or_else(|| hex(colour), |known| known.0.to_owned())
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn choices(options: &Options) -> impl Iterator<Item = (Mark, &String)> {
    let lists = [
        (Mark::Ignore, &options.ignore),
        (Mark::Engrave, &options.engrave),
        (Mark::Cut, &options.cut),
    ];
    lists.into_iter().flat_map(|(mark, list)| list.iter().map(move |text| (mark, text)))
}

/// A layer's name may itself hold a comma.
fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').chain([text]).map(str::trim)
}

fn is_named(name: &str, layer: Option<&str>, colour: Option<[u8; 3]>) -> bool {
    let name = name.to_lowercase();
    layer.is_some_and(|layer| layer.trim().to_lowercase() == name)
        || colour.is_some_and(|colour| name == hex(colour) || name == colour_name(colour))
}

fn warn_of_unknown_names(options: &Options, pens: &BTreeMap<Pen, Mark>, to: &mut Vec<Warning>) {
    const MOST_LISTED: usize = 12;
    let is_known = |name: &str| pens.keys().any(|pen| is_named(name, pen.0.as_deref(), pen.1));
    // A name after --ignore may well have covered only text, which is not here.
    let wanted = choices(options).filter(|&(mark, text)| mark != Mark::Ignore && !is_known(text));
    for name in wanted.flat_map(|(_, text)| text.split(',').map(str::trim)) {
        if !is_known(name) {
            let mut known: Vec<_> = pens.keys().filter_map(|pen| pen.0.clone()).collect();
            known.extend(pens.keys().filter_map(|pen| pen.1.map(colour_name)));
            known.sort();
            known.dedup();
            let known = list(known.iter().take(MOST_LISTED), "and");
            to.push(Warning::new(format!("no layer or colour is named {name}; there are {known}")));
        }
    }
}

fn reserved(layer: &str) -> Option<Mark> {
    match &*layer.to_uppercase().replace([' ', '_', '-'], "") {
        SHEET_LAYER => Some(Mark::Sheet),
        KEEP_OUT_LAYER => Some(Mark::Zone(0)),
        LABELS_LAYER => Some(Mark::Ignore),
        ENGRAVE_LAYER => Some(Mark::Engrave),
        name => name.strip_prefix(QUALITY_LAYER)?.parse().ok().map(Mark::Zone),
    }
}

/// Whether a layer's name says what its lines are for.
pub fn is_known(layer: &str) -> bool {
    reserved(layer).or_else(|| guessed(layer)).is_some()
}

/// Only a name with no other word counts: `Centre plate` is a part.
fn guessed(layer: &str) -> Option<Mark> {
    let is_in = |list: &str, word: &str| list.split_whitespace().any(|known| known == word);
    let layer = layer.to_lowercase();
    let words = layer.split(|letter: char| !letter.is_alphabetic());
    let words = words.filter(|word| !word.is_empty() && !is_in(FILLERS, word));
    let marks = words.map(|word| match word {
        _ if is_in(ENGRAVING_WORDS, word) => Some(Mark::Engrave),
        _ if is_in(ANNOTATION_WORDS, word) => Some(Mark::Ignore),
        _ => None,
    });
    marks.collect::<Option<Vec<_>>>()?.into_iter().max()
}
