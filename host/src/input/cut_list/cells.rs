//! What a cut list's cells mean, however a spreadsheet's language spells them.

use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::Angles;

const YES: &[&str] = &[
    "yes",
    "y",
    "true",
    "t",
    "1",
    "x",
    "on",
    "✓",
    "ja",
    "wahr",
    "waar",
    "oui",
    "vrai",
    "si",
    "sí",
    "sì",
    "verdadero",
    "vero",
];
const NO: &[&str] = &[
    "no", "n", "false", "f", "0", "off", "nein", "falsch", "nee", "onwaar", "non", "faux", "falso",
];
/// Between groups of three digits, beside points and commas.
const GROUP_MARKS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];
/// A name comes before any that it starts or ends with.
const CURRENCIES: &str =
    "us$ ca$ a$ r$ $ € £ ¥ ￥ ₹ euro eur usd gbp chf cad aud sek nok dkk pln kr zł kč";
const PIECES: &str = "pieces piece pcs pc each ea sheets sheet stück stk st x ×";
const UNLIMITED: [&str; 3] = ["any", "unlimited", "∞"];
const DASHES: [char; 3] = ['-', '–', '—'];

/// Whether the cell leaves the choice to the default.
pub fn is_unset(cell: &str) -> bool {
    ["", "-", "–", "—"].contains(&cell)
}

/// As `n/a`, which a formula's `#N/A` is not.
pub fn is_not_applicable(cell: &str) -> bool {
    ["n/a", "n.a"].contains(&&*folded(cell))
}

/// Such as `#REF!`, `#NAME?` or `#N/A`.
pub fn check_for_error(cell: &str) -> Result<()> {
    if cell.starts_with('#') && (cell.ends_with(['!', '?']) || ["#N/A", "#NV"].contains(&cell)) {
        return Err(Diagnostic::new(Kind::BadValue, "is the error of a formula")
            .help("mend it in the spreadsheet, and save the list again"));
    }
    Ok(())
}

/// In lower case, without a full stop at its end, and with plain signs for `１２` and `1½`.
pub fn folded(cell: &str) -> String {
    let mut plain = String::new();
    for letter in cell.chars() {
        match letter {
            '¼'..='¾' | '⅐'..='⅞' => plain.extend([' ', letter].into_iter().nfkc()),
            '！'..='～' => plain.extend(letter.nfkc()),
            _ => plain.push(letter),
        }
    }
    let plain = plain.to_lowercase().replace('⁄', "/").replace("  ", " ");
    plain.strip_suffix('.').unwrap_or(&plain).trim().to_owned()
}

/// Whether a folded word says what is counted or paid.
pub fn names_pieces_or_money(word: &str) -> bool {
    pieces_and_money().any(|name| name == word)
}

fn pieces_and_money() -> impl Iterator<Item = &'static str> {
    PIECES.split(' ').chain(CURRENCIES.split(' '))
}

/// Without the apostrophe that keeps a spreadsheet from taking it for a formula.
pub fn text(cell: &str) -> &str {
    let guarded = cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    guarded.unwrap_or(cell)
}

pub fn yes_or_no(cell: &str) -> Result<bool> {
    match &*folded(cell) {
        word if YES.contains(&word) => Ok(true),
        word if NO.contains(&word) => Ok(false),
        _ => Err(Diagnostic::new(Kind::BadValue, "is neither yes nor no").help("write yes or no")),
    }
}

pub fn whole_number(cell: &str, decimal_mark: Option<char>) -> Result<u64> {
    match number(cell, decimal_mark)? {
        number if number.fract() == 0.0 => Ok(number as u64),
        _ => Err(Diagnostic::new(Kind::BadValue, "is not a whole number")
            .help("give a count, such as 4")),
    }
}

/// `None` is unlimited.
pub fn stock(cell: &str, decimal_mark: Option<char>) -> Result<Option<u64>> {
    (!UNLIMITED.contains(&&*folded(cell))).then(|| whole_number(cell, decimal_mark)).transpose()
}

/// Of a cell that gives a priority.
pub fn is_filler(cell: &str) -> bool {
    matches!(&*folded(cell), "filler" | "fillers" | "fill")
}

/// `None` comes after all others.
pub fn priority(cell: &str, decimal_mark: Option<char>) -> Result<Option<u64>> {
    match &*folded(cell) {
        "urgent" | "rush" | "asap" | "high" => Ok(Some(1)),
        "medium" => Ok(Some(2)),
        "normal" | "low" => Ok(None),
        _ if is_filler(cell) => Ok(None),
        _ => whole_number(cell, decimal_mark).ok().filter(|&rank| rank > 0).map(Some).ok_or_else(
            || {
                Diagnostic::new(Kind::BadValue, "is not a whole number of 1 or more").help(
                    "give 1 to the most urgent parts, nothing to those that can wait, or `filler`",
                )
            },
        ),
    }
}

/// A number of 0 or more. The file's decimal mark, if known, settles the likes of `1,250`.
pub fn number(cell: &str, decimal_mark: Option<char>) -> Result<f64> {
    let text = bare(cell);
    let mark = match (decimal_mark_shown(&text), text.find(['.', ','])) {
        (Some(mark), _) => mark,
        (None, None) => '.',
        (None, Some(_)) => decimal_mark.ok_or_else(|| {
            Diagnostic::new(Kind::Ambiguous, "may have a decimal mark or a thousands mark")
                .help("write it without a thousands mark, and with other than three decimals")
        })?,
    };
    let (whole, decimals) = text.split_once(mark).unwrap_or((&text, ""));
    let is_grouped = whole.split(['.', ',']).skip(1).all(|group| group.len() == 3);
    let whole = whole.replace(['.', ','], "");
    let plain = if text.contains(mark) { format!("{whole}.{decimals}") } else { whole };
    let number = plain.parse().ok().filter(|&n: &f64| is_grouped && n.is_finite() && n >= 0.0);
    number.ok_or_else(|| {
        Diagnostic::new(Kind::BadValue, "is not a number of 0 or more").help("write it as in 12")
    })
}

/// The decimal mark that a number leaves no doubt about.
pub fn decimal_mark_shown(cell: &str) -> Option<char> {
    let text = bare(cell);
    let (before, rest) = text.split_at(text.rfind(['.', ','])?);
    let (mark, other) = if rest.starts_with('.') { ('.', ',') } else { (',', '.') };
    if before.contains(mark) {
        return Some(other);
    }
    let could_group = rest.len() == 4 && (1..=3).contains(&before.len()) && before != "0";
    (!could_group).then_some(mark)
}

/// Without its currency or `pcs`. A leading apostrophe, which makes a cell text, goes with the
/// group marks.
fn bare(cell: &str) -> String {
    let text = folded(cell).replace(GROUP_MARKS, "");
    let rest = pieces_and_money().find_map(|it| text.strip_suffix(it).or(text.strip_prefix(it)));
    let digits = rest.unwrap_or(&text);
    match digits.strip_suffix(DASHES) {
        // An accounting format shows nothing as `$ -`, and a whole price may be typed as `38,-`.
        Some("") if rest.is_some() => "0".to_owned(),
        Some(whole) if whole.ends_with(['.', ',']) => format!("{whole}0"),
        _ => digits.to_owned(),
    }
}

pub fn angles(cell: &str) -> Result<Angles> {
    let text = folded(cell).replace(['°', 'º', '[', ']', '\''], " ").replace("deg", " ");
    let list = match text.trim() {
        "any" | "free" | "all" => "any".to_owned(),
        "none" | "fixed" => "0".to_owned(),
        text => match text.strip_prefix("step") {
            Some(step) => format!("step:{}", step.trim_matches([':', ' ']).replace(',', ".")),
            None => degree_list(text)?,
        },
    };
    let angles = Angles::parse(&list)
        .map_err(|help| Diagnostic::new(Kind::BadValue, "is not valid").help(help))?;
    // A spreadsheet takes 90,180 for a number, and may save it as 90180.
    match angles.0.iter().flatten().all(|degrees| degrees.abs() <= 360.0) {
        true => Ok(angles),
        false => Err(Diagnostic::new(Kind::BadValue, "is over a whole turn").help(PART_BY_BLANKS)),
    }
}

/// The angles that lay a part's grain along the sheet's x, if it has one.
pub fn grain(cell: &str) -> Result<Option<Angles>> {
    let along = |degrees: f64| Angles(Some(vec![degrees, degrees + 180.0]));
    match &*folded(cell) {
        "length" | "l" | "along" => Ok(Some(along(0.0))),
        "width" | "w" | "across" => Ok(Some(along(90.0))),
        "none" => Ok(None),
        // Beside an `x` for yes, `y` would as soon mean the axis.
        word => (yes_or_no(word).ok().filter(|_| word != "y"))
            .map(|has_grain| has_grain.then(|| along(0.0)))
            .ok_or_else(|| {
                Diagnostic::new(Kind::BadValue, "is not clear").help("write length, width or none")
            }),
    }
}

const PART_BY_BLANKS: &str = "put blanks between angles, as in 0 22.5 180";

/// With commas between the angles only.
fn degree_list(text: &str) -> Result<String> {
    let words = text.split(|letter: char| letter.is_whitespace() || ";/|".contains(letter));
    let words: Vec<_> = words.map(|w| w.trim_matches(',')).filter(|w| !w.is_empty()).collect();
    let is_usual = |digits: &str| digits.parse::<i32>().is_ok_and(|degrees| degrees % 15 == 0);
    let settled =
        words.iter().map(|&word| match word.split(',').collect::<Vec<_>>()[..] {
            [_, second] if !word.contains('.') => match second {
                _ if is_usual(second) && !second.starts_with('0') => Ok(word.to_owned()),
                _ if words.len() > 1 || second == "5" => Ok(word.replace(',', ".")),
                _ if second.bytes().all(|digit| digit == b'0') && word.starts_with("0,") => {
                    Ok("0".to_owned())
                }
                _ => Err(Diagnostic::new(Kind::Ambiguous, "may be one angle or two")
                    .help(PART_BY_BLANKS)),
            },
            _ => Ok(word.to_owned()),
        });
    Ok(settled.collect::<Result<Vec<_>>>()?.join(","))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_with_either_decimal_mark() {
        for cell in ["1234.5", "1234,5", "1,234.50", "1.234,50 €", "$1 234.5", "1'234.5"] {
            assert_eq!(number(cell, None).unwrap(), 1234.5, "{cell}");
        }
        assert_eq!(number("1.234.567", None).unwrap(), 1_234_567.0);
        assert_eq!(number("0,125", None).unwrap(), 0.125);
        assert_eq!(number("1,250", Some(',')).unwrap(), 1.25);
        assert_eq!(number("1,250", Some('.')).unwrap(), 1250.0);
        for cell in ["1,250", "1.250", "1,2,3", "-1", "nan", "inf", "four", ".", "1,5.2"] {
            assert!(number(cell, None).is_err(), "{cell}");
        }
    }

    #[test]
    fn commas_part_angles_unless_they_are_decimal() {
        let read = |cell| angles(cell).unwrap().0.unwrap();
        for cell in ["0,180", "0, 180", "0;180", "0° 180°", "0/180", "0,0; 180,0", "Step 180"] {
            assert_eq!(read(cell), [0.0, 180.0], "{cell}");
        }
        assert_eq!(read("22,5"), [22.5]);
        assert_eq!(read("0 22,5 45"), [0.0, 22.5, 45.0]);
        for cell in ["0,18", "10,20", "90180", "left"] {
            assert!(angles(cell).is_err(), "{cell}");
        }
    }
}
