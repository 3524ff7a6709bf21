//! What a layer or colour can be for, and what the options and our own names say of it.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use tightnest_parts::conventions::own::OwnLayer;
pub use tightnest_parts::conventions::own::{
    ENGRAVE_LAYER, KEEP_OUT_LAYER, LABELS_LAYER, QUALITY_LAYER, SHEET_LAYER,
};

use super::Options;
use super::conventions::{self, Depth, Meaning};
use crate::diagnostic::{Diagnostic, Kind, Remedy, Setting, Words, words};
use crate::model::{Path, Role, Units, list};
use crate::order::Length;

const POCKET_LAYER: &str = "POCKET";

/// The settings that say what a layer or colour is for,
pub const ROLES: [Setting; 3] = [Setting::Cut, Setting::Engrave, Setting::Ignore];
/// and those that have it read.
pub const READING_ROLES: [Setting; 2] = [Setting::Cut, Setting::Engrave];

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Mark {
    Cut,
    Engrave,
    Pocket,
    Ignore,
    Sheet,
    Zone(u8),
}

/// A layer and a colour.
pub type Pen = (Option<String>, Option<[u8; 3]>);

/// What some paths are for.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Assignment {
    pub target: Target,
    pub mark: Mark,
    /// Of pockets, in mm.
    pub depth: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Target {
    /// Layers or colours, as an option names them.
    Names(String),
    Pen(Pen),
}

/// What became of each pen of these sorted paths.
pub fn assignments(sorted: &BTreeMap<Mark, Vec<Path>>) -> Vec<Assignment> {
    let mut pens = BTreeMap::new();
    for (mark, path) in sorted.iter().flat_map(|(mark, all)| all.iter().map(move |it| (mark, it))) {
        let mark = match (mark, path.role) {
            (Mark::Cut, Role::Engrave) => Mark::Engrave,
            (Mark::Cut, Role::Pocket) => Mark::Pocket,
            (Mark::Sheet | Mark::Zone(_), _) => Mark::Ignore,
            _ => *mark,
        };
        let known = pens.entry((&path.layer, path.colour)).or_insert((mark, path.depth));
        known.0 = known.0.min(mark);
    }
    let all = pens.into_iter().map(|((layer, colour), (mark, depth))| Assignment {
        target: Target::Pen((layer.clone(), colour)),
        mark,
        depth,
    });
    all.collect()
}

fn assigned<'a>(
    options: &'a Options,
    layer: Option<&str>,
    colour: Option<[u8; 3]>,
) -> Option<&'a Assignment> {
    options.assignments.iter().rfind(|it| match &it.target {
        Target::Pen(pen) => (pen.0.as_deref(), pen.1) == (layer, colour),
        Target::Names(names) => {
            Choice { mark: it.mark, text: names, names, depth: None }.picks(layer, colour)
        }
    })
}

/// Groups paths, in their order, by their pens.
pub fn by_pen(paths: impl IntoIterator<Item = Path>) -> BTreeMap<Pen, Vec<Path>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for path in paths {
        groups.entry((path.layer.clone(), path.colour)).or_default().push(path);
    }
    groups
}

/// The mark that an option gives. Of several, the one that removes the least material holds.
pub fn chosen(options: &Options, layer: Option<&str>, colour: Option<[u8; 3]>) -> Option<Mark> {
    let listed = || choices(options).find(|choice| choice.picks(layer, colour)).map(|it| it.mark);
    assigned(options, layer, colour).map(|it| it.mark).or_else(listed)
}

/// In millimetres. Of several, the last holds.
pub fn chosen_depth(
    options: &Options,
    layer: Option<&str>,
    colour: Option<[u8; 3]>,
) -> Option<f64> {
    let choices = choices(options).filter(|choice| !is_named(choice.text.trim(), layer, colour));
    let listed = choices.filter(|choice| choice.picks(layer, colour)).filter_map(|it| it.depth);
    assigned(options, layer, colour).and_then(|it| it.depth).or(listed.last())
}

pub fn is_labels(layer: &str) -> bool {
    layer.eq_ignore_ascii_case(LABELS_LAYER)
}

/// Whether a path with this role would be read as something else, for its layer's name alone.
pub fn is_reserved_for_others(layer: &str, role: Role) -> bool {
    reserved(layer).is_some_and(|mark| (mark, role) != (Mark::Engrave, Role::Engrave))
}

/// The layer for a pocket that is so many mm deep: its own, if that reads back as the same.
pub fn pocket_layer(own: Option<&str>, depth: Option<f64>) -> String {
    let depth = depth.map(|depth| (depth * 1e4).round() / 1e4);
    let reads_back = |own: &&str| {
        let named = Depth::of_name(own);
        conventions::of_name(own).is_some_and(|found| found.meaning == Meaning::Pocket)
            && own.chars().all(|letter| letter.is_ascii_alphanumeric() || " _-.".contains(letter))
            && named.map(|named| named.millimetres(None)) == depth.map(Some)
    };
    match (own.filter(reads_back), depth) {
        (Some(own), _) => own.to_owned(),
        (None, Some(depth)) => format!("{POCKET_LAYER}_{depth}MM"),
        (None, None) => POCKET_LAYER.to_owned(),
    }
}

/// Takes out the paths that make up parts.
pub fn take_used(paths: &mut BTreeMap<Mark, Vec<Path>>) -> Vec<Path> {
    let used = [Mark::Cut, Mark::Engrave, Mark::Pocket].map(|mark| paths.remove(&mark));
    used.into_iter().flatten().flatten().collect()
}

/// Among parts, the layers of a sheet are left out. That is a guess, unless the file is our own.
pub fn warn_of_reserved_layers(paths: &[Path], options: &Options) -> Vec<Diagnostic> {
    let pens: BTreeSet<_> = paths.iter().map(|path| (path.layer.as_deref(), path.colour)).collect();
    let unsettled = pens.into_iter().filter(|pen| chosen(options, pen.0, pen.1).is_none());
    let layers: BTreeMap<_, _> =
        unsettled.filter_map(|(layer, _)| Some((layer?, reserved(layer?)?))).collect();
    let is_own = paths.iter().any(|path| path.role == Role::Outline);
    let guesses = layers.into_iter().filter(|&(_, mark)| !is_own && mark != Mark::Engrave);
    guesses.map(|(layer, _)| warn_of_name(layer, "left out", "")).collect()
}

/// `what` is what the name says that the layer holds, if there is more to say.
pub fn warn_of_name(layer: &str, fate: &str, what: &str) -> Diagnostic {
    let what = if what.is_empty() { String::new() } else { format!(" ({what})") };
    Diagnostic::new(Kind::GuessedRole, format!("layer {layer} is {fate} because of its name{what}"))
        .help(words![Words::any_of(&ROLES, layer), " settles it"])
        .with_layer(layer)
}

/// How a message names the layer or colour of some paths.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct PenName {
    /// Such as ` on layer CUT`.
    pub phrase: String,
    /// The value of a setting that picks those paths.
    pub value: Option<String>,
    pub layer: Option<String>,
}

impl PenName {
    /// The setting, applied to those paths.
    pub fn given(&self, setting: Setting) -> Remedy {
        self.value.as_ref().map_or(setting.like("LAYER"), |value| setting.to(value))
    }
}

pub fn describe(path: &Path) -> PenName {
    let (phrase, value) = match (&path.layer, path.colour.map(colour_name)) {
        (Some(layer), Some(colour)) if layer == "0" && colour != "black" => {
            (format!(" in {colour} on layer 0"), Some(colour))
        }
        (Some(layer), _) => (format!(" on layer {layer}"), Some(layer.clone())),
        (None, Some(colour)) => (format!(" in {colour}"), Some(colour)),
        (None, None) => (String::new(), None),
    };
    PenName { phrase, value, layer: path.layer.clone() }
}

pub fn colour_name(colour: [u8; 3]) -> String {
    let known = COLOURS.iter().find(|known| known.1 == colour);
    known.map_or_else(|| hex(colour), |known| known.0.to_owned())
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// One use of an option.
struct Choice<'a> {
    mark: Mark,
    text: &'a str,
    /// The text without the depth that pockets may have, as in `DADO,red=6`.
    names: &'a str,
    depth: Option<f64>,
}

impl Choice<'_> {
    /// A layer's name may itself hold a comma, or end like a depth.
    fn picks(&self, layer: Option<&str>, colour: Option<[u8; 3]>) -> bool {
        let mut names = self.names.split(',').chain([self.names, self.text]);
        names.any(|name| is_named(name.trim(), layer, colour))
    }
}

fn choices(options: &Options) -> impl Iterator<Item = Choice<'_>> {
    let lists = [
        (Mark::Ignore, &options.ignore),
        (Mark::Engrave, &options.engrave),
        (Mark::Pocket, &options.pocket),
        (Mark::Cut, &options.cut),
    ];
    let units = options.units.unwrap_or(Units::Mm);
    let all = lists.into_iter().flat_map(|(mark, list)| list.iter().map(move |text| (mark, text)));
    all.map(move |(mark, text)| {
        let halves = text.rsplit_once('=').filter(|_| mark == Mark::Pocket);
        match halves.map(|(names, depth)| (names, depth.parse::<Length>())) {
            Some((names, Ok(depth))) if depth.number > 0.0 => {
                let depth = depth.number * depth.units.unwrap_or(units).millimetres();
                Choice { mark, text, names, depth: Some(depth) }
            }
            _ => Choice { mark, text, names: text, depth: None },
        }
    })
}

fn is_named(name: &str, layer: Option<&str>, colour: Option<[u8; 3]>) -> bool {
    let name = name.to_lowercase();
    layer.is_some_and(|layer| layer.trim().to_lowercase() == name)
        || colour.is_some_and(|colour| name == hex(colour) || name == colour_name(colour))
}

pub fn warn_of_unknown_names(options: &Options, pens: &BTreeSet<Pen>) -> Vec<Diagnostic> {
    const MOST_LISTED: usize = 12;
    let mut warnings = Vec::new();
    let is_known = |name: &str| pens.iter().any(|pen| is_named(name, pen.0.as_deref(), pen.1));
    // A name to ignore may well have covered only text, which is not here.
    let wanted = choices(options)
        .filter(|it| it.mark != Mark::Ignore && !is_known(it.text) && !is_known(it.names));
    for name in wanted.flat_map(|choice| choice.names.split(',').map(str::trim)) {
        if !is_known(name) {
            let mut known: Vec<_> = pens.iter().filter_map(|pen| pen.0.clone()).collect();
            known.extend(pens.iter().filter_map(|pen| pen.1.map(colour_name)));
            known.sort();
            known.dedup();
            let known = list(known.iter().take(MOST_LISTED), "and");
            let warning =
                Diagnostic::new(Kind::UnknownName, format!("no layer or colour is named {name}"));
            warnings.push(warning.help(format!("there are {known}")));
        }
    }
    warnings
}

pub fn reserved(layer: &str) -> Option<Mark> {
    OwnLayer::of(layer.as_bytes()).map(|own| match own {
        OwnLayer::Sheet => Mark::Sheet,
        OwnLayer::Zone(quality) => Mark::Zone(quality),
        OwnLayer::Labels => Mark::Ignore,
        OwnLayer::Engrave => Mark::Engrave,
    })
}
