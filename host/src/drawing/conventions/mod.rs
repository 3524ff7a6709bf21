//! What the name of a layer or block says of its lines.

mod depth;
mod opencutlist;
mod table;

pub use depth::Depth;
pub use opencutlist::level;
use table::{FILLERS, GARMENT_LAYERS, NAMES, TOOL_COLOURS};

/// It bounds the work on a name.
const MOST_WORDS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Cut through, whatever depth the name gives.
    Through,
    Cut,
    /// Cut, and no outline.
    Holes,
    Engrave,
    Pocket,
    /// All of a part's surface that lies at one depth.
    Face,
    /// Lies round the parts, unless it is the outline of one.
    Border,
    Ignore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trust {
    /// The name has other words too, and may be that of a part.
    Doubtful,
    Likely,
    /// A program's own name, or one that forbids cutting.
    Certain,
}

#[derive(Clone, Copy, Debug)]
pub struct Convention {
    pub meaning: Meaning,
    /// Such as `bend lines`.
    pub what: &'static str,
    pub trust: Trust,
}

impl Convention {
    pub fn of_name(name: &str) -> Option<Self> {
        if let Some((meaning, _)) = level(name) {
            return Some(Self { meaning, what: "", trust: Trust::Certain });
        }
        let words = words(name);
        let is_plain = words.iter().all(is_known);
        let found = NAMES.iter().find_map(|&(meaning, what, names)| {
            let trust = names.split_whitespace().find_map(|name| {
                if let Some(start) = name.strip_suffix('*') {
                    return has_phrase(&words, start, true).then_some(Trust::Certain);
                }
                let Some(phrase) = name.strip_prefix('+') else {
                    return (is_plain && has_phrase(&words, name, false)).then_some(Trust::Likely);
                };
                has_phrase(&words, phrase, false).then_some(match meaning {
                    Meaning::Ignore => Trust::Certain,
                    _ if is_plain => Trust::Likely,
                    _ => Trust::Doubtful,
                })
            })?;
            Some(Self { meaning, what, trust })
        });
        let sheet = Self { meaning: Meaning::Border, what: "the sheet", trust: Trust::Certain };
        let may_be_sheet = found.is_none_or(|found| found.meaning == Meaning::Border);
        if may_be_sheet && is_sheet(name, &words) { Some(sheet) } else { found }
    }

    pub fn of_colour(colour: [u8; 3]) -> Option<Self> {
        let what = "a tool layer of LightBurn";
        let tool = Self { meaning: Meaning::Ignore, what, trust: Trust::Likely };
        TOOL_COLOURS.contains(&colour).then_some(tool)
    }

    /// `None` for a layer that the standards do not have.
    pub fn of_garment_layer(layer: &str) -> Option<Self> {
        let number = layer.parse().ok()?;
        let &(meaning, what, _) = GARMENT_LAYERS.iter().find(|row| row.2.contains(&number))?;
        Some(Self { meaning, what, trust: Trust::Certain })
    }

    pub fn is_cut(self) -> bool {
        matches!(self.meaning, Meaning::Through | Meaning::Cut | Meaning::Holes)
    }
}

/// Whether the name of a block says beyond doubt that it is no part.
pub fn is_annotation_block(name: &str) -> bool {
    Convention::of_name(name)
        .is_some_and(|found| (found.meaning, found.trust) == (Meaning::Ignore, Trust::Certain))
}

/// The first of them, in small letters. `BendLines_2` has two.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<_> = name.chars().filter(|letter| !"'’".contains(*letter)).collect();
    let runs = letters.chunk_by(|a, b| {
        a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase())
    });
    let words = runs.filter(|run| run[0].is_alphabetic()).take(MOST_WORDS);
    words.map(|word| word.iter().flat_map(|letter| letter.to_lowercase()).collect()).collect()
}

/// Whether some words in a row spell a phrase, or with `is_start` something that starts with it.
fn has_phrase(words: &[String], phrase: &str, is_start: bool) -> bool {
    (0..words.len()).any(|first| {
        let mut rest = phrase;
        for word in &words[first..] {
            if let Some(ending) = word.strip_prefix(rest) {
                return is_start || ["", "s"].contains(&ending);
            }
            let Some(shorter) = rest.strip_prefix(word.as_str()) else { break };
            rest = shorter;
        }
        false
    })
}

/// A word for cutting is not among them, so `Centre hole` is cut.
fn is_known(word: &String) -> bool {
    let rows = NAMES.iter().filter(|row| !matches!(row.0, Meaning::Cut | Meaning::Holes));
    let mut known = rows.map(|row| row.2).chain([FILLERS]).flat_map(str::split_whitespace);
    known.any(|name| has_phrase(std::slice::from_ref(word), name.trim_start_matches('+'), false))
}

/// Such as `Ply sheet 2440x1220`, or WikiHouse's `00_SHEET_Cladding`.
fn is_sheet(name: &str, words: &[String]) -> bool {
    let letters: Vec<_> = name.chars().filter(|letter| *letter != ' ').collect();
    let is_size =
        |at: &[char]| at[0].is_ascii_digit() && "xX×".contains(at[1]) && at[2].is_ascii_digit();
    let is_numbered = name.starts_with('0') && name.trim_start_matches('0').starts_with("_SHEET_");
    is_numbered
        || ["sheet", "stock"].iter().any(|word| has_phrase(words, word, false))
            && letters.windows(3).any(is_size)
}
