//! Quantities in the names of files, such as `plate_QTY-4` and `5x knife`.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Kind, Result};

const BEFORE: [&str; 2] = ["qty", "quantity"];
const AFTER: [&str; 2] = ["pcs", "pc"];

/// The quantity and the rest of a name without its extension, if it gives one. Sizes such as
/// `100 x 50` are none.
pub fn of(stem: &str) -> Result<Option<(u64, String)>> {
    let words = words(stem);
    let counted = |at: &[(Range<usize>, String)]| {
        let count = count(&at[0].1, &at[1].1, &at[2].1)?;
        let start = at[usize::from(!BEFORE.contains(&&*at[0].1))].0.start;
        let end = at[1 + usize::from(AFTER.contains(&&*at[2].1))].0.end;
        Some((count, without(stem, start..end)))
    };
    let mut found: Vec<_> = words.windows(3).filter_map(counted).collect();
    found.dedup_by_key(|(count, _)| *count);
    match found[..] {
        [(first, _), (second, _), ..] => {
            let cause = format!("its name gives the quantities {first} and {second}");
            Err(Diagnostic::new(Kind::Ambiguous, cause).help("rename it, or use a cut list"))
        }
        _ => Ok(found.pop()),
    }
}

/// In lower case and with their places, between two empty ones.
fn words(stem: &str) -> Vec<(Range<usize>, String)> {
    // A decimal stays one word, and so is no count.
    let is_gap = |letter: char| !letter.is_alphanumeric() && !".,×".contains(letter);
    let (mut words, mut start) = (vec![Default::default()], 0);
    for piece in stem.split_inclusive(is_gap) {
        let word = piece.trim_end_matches(is_gap);
        let plain = word.trim_matches(['.', ',']).to_lowercase().replace('×', "x");
        if !plain.is_empty() {
            words.push((start..start + word.len(), plain));
        }
        start += piece.len();
    }
    words.push(Default::default());
    words
}

/// The marks round the words go with them. A name that is nothing else stays whole.
fn without(stem: &str, words: Range<usize>) -> String {
    let before = stem[..words.start].trim_end_matches([' ', '_', '-', ',', '(', '[']);
    let after = stem[words.end..].trim_start_matches([')', ']']);
    match (before, after.trim_start_matches([' ', '_', '-'])) {
        ("", "") => stem.to_owned(),
        ("", rest) | (rest, "") => rest.to_owned(),
        _ => format!("{before}{after}"),
    }
}

fn count(before: &str, word: &str, after: &str) -> Option<u64> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let start = word.find(is_digit)?;
    let (prefix, rest) = word.split_at(start);
    let (digits, suffix) = rest.split_at(rest.find(|it| !is_digit(it)).unwrap_or(rest.len()));
    let is_count = match (prefix, suffix) {
        ("", "") => BEFORE.contains(&before) || AFTER.contains(&after),
        ("", "x") => !after.starts_with(is_digit),
        ("x", "") => !before.ends_with(is_digit),
        ("", suffix) => AFTER.contains(&suffix),
        (prefix, "") => BEFORE.contains(&prefix.trim_end_matches('.')),
        _ => false,
    };
    // One that overflows is refused with the job's other large quantities.
    is_count.then(|| digits.parse().unwrap_or(u64::MAX))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_told_from_sizes_and_part_numbers() {
        let four = "plate_QTY-4|4x knife|a qty4|a (Qty. 04)|lid_x4|lid 4×|100x50 4pcs|4 pcs M5x20";
        let rests = "plate|knife|a|a|lid|lid|100x50|M5x20";
        for (name, rest) in four.split('|').zip(rests.split('|')) {
            assert_eq!(of(name).unwrap(), Some((4, rest.into())), "{name}");
        }
        assert_eq!(of("Tür_2x_links").unwrap(), Some((2, "Tür_links".into())));
        assert_eq!(of("x2").unwrap(), Some((2, "x2".into())));
        let none = "plate|plate-4|100x50|100 x 50|100x 50|100 x50|M5x|box4|2.5x zoom|qty 1.5|";
        none.split('|').for_each(|name| assert_eq!(of(name).unwrap(), None, "{name}"));
        assert_eq!(of("2x plate qty 3").unwrap_err().kind(), Kind::Ambiguous);
    }
}
