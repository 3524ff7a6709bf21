//! The columns and cells that give a rectangle in place of a file.

use std::ops::RangeInclusive;

use super::table::Row;
use super::{cells, gauge};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model::Units;

const LENGTH: &str = "length len l länge laenge longueur largo longitud lunghezza lengte";
const WIDTH: &str = "width w b breite largeur ancho anchura larghezza breedte";
const HEIGHT: &str = "height h höhe hoehe hauteur alto altura altezza hoogte";
/// Both sides in one cell, as in `2440 x 1220`.
const SIZE: &str = "size dimensions format maße abmessungen größe afmeting medidas dimensioni";
/// What may stand before or after those, beside `part` or `sheet`.
const QUALIFIERS: [&str; 5] = ["cut", "cutting", "final", "finish", "finished"];
/// The first of these that a list has names its rectangles.
const LABELS: &str = "name partname part label designation désignation bezeichnung teil nom nombre \
                      nome naam item description omschrijving";
/// In mm, as the shape library has them.
const SIDES: Scope = Scope { possible: 0.01..=100_000.0, in_words: "0.01 mm to 100 m" };
const DISTANCES: Scope = Scope { possible: 0.0..=100_000.0, in_words: "0 to 100 m" };
const THICKNESSES: Scope = Scope { possible: 0.001..=900.0, in_words: "0.001 mm to 900 mm" };
/// In mm. Of the two readings of a side such as `1.220`, often just one is in here.
const LIKELY_SIDES: RangeInclusive<f64> = 5.0..=15_000.0;

/// The millimetres that a kind of length can have.
struct Scope {
    possible: RangeInclusive<f64>,
    in_words: &'static str,
}

/// So many millimetres or inches.
pub type Unit = (f64, Units);

/// A name comes before any that it ends in.
const UNITS: [(&str, Unit); 15] = [
    ("mm", (1.0, Units::Mm)),
    ("millimeters", (1.0, Units::Mm)),
    ("millimetres", (1.0, Units::Mm)),
    ("cm", (10.0, Units::Mm)),
    ("m", (1000.0, Units::Mm)),
    ("in", INCH),
    ("inch", INCH),
    ("inches", INCH),
    ("zoll", INCH),
    ("\"", INCH),
    ("″", INCH),
    ("”", INCH),
    ("''", INCH),
    ("ft", (12.0, Units::In)),
    ("feet", (12.0, Units::In)),
];
const INCH: Unit = (1.0, Units::In);
const FEET: [char; 3] = ['\'', '’', '′'];

/// A column of sizes, with the unit that its heading names.
#[derive(Clone, Copy)]
pub struct Side {
    pub index: usize,
    pub unit: Option<Unit>,
    /// Which it is of the two in a cell such as `2440 x 1220`.
    half: Option<usize>,
}

pub struct SizeColumns {
    /// Along x, and along y.
    pub sides: [Side; 2],
    pub label: Option<usize>,
    /// Two columns that head the same side. That matters only to a row without a file.
    pub twins: Option<[usize; 2]>,
}

impl SizeColumns {
    /// `keys` are the headings' letters. Beside a length and a width, a height is a thickness.
    /// `noun` is what the list holds, as in `sheet width`.
    pub fn find(headings: &[String], keys: &[String], noun: &str) -> Option<Self> {
        let headed = |names| {
            let side = |(index, heading): (usize, &String)| {
                Some(Side { index, unit: unit_if_named(heading, names, noun)?, half: None })
            };
            headings.iter().enumerate().filter_map(side).collect::<Vec<_>>()
        };
        let mut found = [LENGTH, WIDTH, HEIGHT].into_iter().map(headed).filter(|it| !it.is_empty());
        let halves = || {
            let whole = *headed(SIZE).first()?;
            Some([0, 1].map(|half| vec![Side { half: Some(half), ..whole }]))
        };
        let both = found.next().zip(found.next()).map(<[_; 2]>::from).or_else(halves)?;
        Some(Self {
            sides: [both[0][0], both[1][0]],
            label: label_among(keys),
            twins: both.iter().find_map(|all| Some([all[0].index, all.get(1)?.index])),
        })
    }

    pub fn is_one_column(&self) -> bool {
        self.sides[0].half.is_some()
    }

    pub fn has(&self, index: usize) -> bool {
        self.label == Some(index) || self.sides.iter().any(|side| side.index == index)
    }
}

/// The index of the column of names.
pub fn label_among(keys: &[String]) -> Option<usize> {
    LABELS.split(' ').find_map(|label| keys.iter().position(|key| key == label))
}

/// For a heading such as `Length`, `cut_length_mm` or `Length (in)`, its unit if it has one.
fn unit_if_named(heading: &str, names: &str, noun: &str) -> Option<Option<Unit>> {
    let (title, remark) = heading.split_once(['(', '[']).unwrap_or((heading, ""));
    let mut title = words(title);
    title.retain(|word| unit_of(word).is_none() && word != noun && !QUALIFIERS.contains(&&**word));
    let is_raw = words(remark).iter().any(|word| word == "raw" || word == "rough");
    (!is_raw && names.split(' ').any(|name| title == [name])).then(|| unit_in(heading))
}

/// The last that a heading names, as `in` is no unit in `length in mm`.
pub fn unit_in(heading: &str) -> Option<Unit> {
    words(heading).iter().rev().find_map(|word| unit_of(word))
}

pub fn unit_of(word: &str) -> Option<Unit> {
    UNITS.iter().find(|(name, _)| *name == word).map(|&(_, unit)| unit)
}

fn words(heading: &str) -> Vec<String> {
    let heading = cells::folded(heading).replace(['"', '″', '”'], " inch ");
    let words = heading.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// What a cell of units names. A bill of materials may count pieces there.
pub fn unit_of_row(cell: &str) -> Result<Option<Unit>> {
    let word = cells::folded(cell);
    match unit_of(&word) {
        None if !cells::names_pieces_or_money(&word) => {
            Err(Diagnostic::new(Kind::BadValue, "is not known").help("write mm, cm or in"))
        }
        unit => Ok(unit),
    }
}

impl Side {
    /// Its text in a row, unless that is empty.
    pub fn cell(&self, row: &Row) -> Result<Option<String>> {
        let cell = row.cells.get(self.index).filter(|cell| !cells::is_unset(cell));
        let Some(cell) = cell else { return Ok(None) };
        let Some(half) = self.half else { return Ok(Some(cell.to_owned())) };
        let text = cells::folded(cell);
        let [first, second] = text.split(['x', '×', '*']).collect::<Vec<_>>()[..] else {
            let cause = format!("the size `{cell}` does not have two sides");
            return Err(Diagnostic::new(Kind::BadValue, cause).help("write it as in 2440 x 1220"));
        };
        // A unit after the second holds for both.
        let is_bare = |text: &str| !text.contains(FEET) && split_unit(text).1.is_none();
        let unit = UNITS.iter().find(|(name, _)| is_bare(first) && second.ends_with(name));
        let first = format!("{first}{}", unit.map_or("", |(name, _)| name));
        Ok(Some([&*first, second][half].trim().to_owned()))
    }
}

/// How the lengths in a cell are written.
#[derive(Clone, Copy)]
pub struct Notation {
    /// That of a number which names none.
    pub unit: Unit,
    pub decimal_mark: Option<char>,
}

impl Notation {
    pub fn side(self, cell: &str) -> Result<(f64, Units)> {
        self.length(cell, &SIDES)
    }

    pub fn distance(self, cell: &str) -> Result<(f64, Units)> {
        self.length(cell, &DISTANCES)
    }

    /// Also a gauge of the material, such as `16 ga`.
    pub fn thickness(self, cell: &str, material: &str) -> Result<(f64, Units)> {
        if let Some(gauge) = gauge::number(cell) {
            return Ok((gauge::inches(gauge, material)?, Units::In));
        }
        // No sheet is a metre thick, so where the list shows no mark, it can only be a decimal one.
        let own_mark = cell.chars().find(|letter| ".,".contains(*letter));
        Self { decimal_mark: self.decimal_mark.or(own_mark), ..self }.length(cell, &THICKNESSES)
    }

    /// The decimal mark by which alone a side is of a likely size.
    pub fn likely_mark(self, cell: &str) -> Option<char> {
        let is_likely = |&mark: &char| {
            let side = Self { decimal_mark: Some(mark), ..self }.side(cell);
            side.is_ok_and(|(size, units)| LIKELY_SIDES.contains(&(size * units.millimetres())))
        };
        let mut marks = ['.', ','].into_iter().filter(is_likely);
        marks.next().filter(|_| marks.next().is_none())
    }

    /// A cell such as `564`, `56,4 cm` or `1' 10 1/4"`.
    fn length(self, cell: &str, scope: &Scope) -> Result<(f64, Units)> {
        cells::check_for_error(cell)?;
        let (digits, unit) = split_unit(cell);
        let (feet, digits) = split_feet(&digits);
        let (factor, units) = if feet.is_some() { INCH } else { unit.unwrap_or(self.unit) };
        let no_length = || {
            Diagnostic::new(Kind::BadValue, "is not a length").help(
                "write it as in 564, 1.5 mm or 3/4 in; with its unit, no spreadsheet takes it for a date",
            )
        };
        let number = |text: &str| match cells::number(text, self.decimal_mark) {
            Err(failure) if failure.kind() == Kind::Ambiguous => Err(failure),
            number => number.ok().filter(|_| has_sound_groups(text)).ok_or_else(no_length),
        };
        let size = match digits.split_once('/').filter(|(_, under)| under.parse::<u32>().is_ok()) {
            None if digits.is_empty() && feet.is_some() => 0.0,
            None => number(digits)?,
            Some(_) if units == Units::Mm => {
                let help = words!["end it in `in`, or pass ", Setting::Units.to(Units::In)];
                return Err(Diagnostic::new(Kind::Ambiguous, "is a fraction of no inch").help(help));
            }
            Some((before, under)) => {
                let (whole, over) = before.rsplit_once([' ', '-']).unwrap_or(("0", before));
                number(whole.trim_end_matches([' ', '-']))? + number(over)? / number(under)?
            }
        };
        let size = (size + 12.0 * feet.map_or(Ok(0.0), number)?) * factor;
        if !scope.possible.contains(&(size * units.millimetres())) {
            return Err(Diagnostic::new(Kind::BadValue, format!("is not from {}", scope.in_words))
                .help("check its unit and its decimal mark"));
        }
        Ok(((size * 1e6).round() / 1e6, units))
    }
}

/// OpenCutList marks a rounded size with `~`, and a spreadsheet a text with `'`.
pub fn split_unit(cell: &str) -> (String, Option<Unit>) {
    let cell = cells::folded(cell.trim_start_matches(['~', '\'']));
    let named = UNITS.iter().find_map(|&(name, unit)| Some((cell.strip_suffix(name)?, unit)));
    let (digits, unit) = named.unzip();
    (digits.unwrap_or(&cell).trim().to_owned(), unit)
}

/// An apostrophe ends the feet, unless it parts thousands as in `1'250`.
fn split_feet(digits: &str) -> (Option<&str>, &str) {
    match digits.split_once(FEET) {
        Some((feet, rest)) if !starts_with_group(rest) => {
            (Some(feet), rest.trim_start_matches([' ', '-']))
        }
        _ => (None, digits),
    }
}

fn starts_with_group(text: &str) -> bool {
    text.bytes().take_while(u8::is_ascii_digit).count() == 3
}

/// `1 250` is one number, but `12 5` is not.
fn has_sound_groups(text: &str) -> bool {
    text.split(char::is_whitespace).skip(1).all(starts_with_group)
}
