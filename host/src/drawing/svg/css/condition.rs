//! `@media` and `@supports`, for a light screen of the page's size.

use svgtypes::Length;

use super::MAX_NESTING;
use super::syntax::{bracketed, split, words};
use crate::drawing::svg::page::pixels;
use crate::model::Vector;

const TRUE_FEATURES: &str = "all screen color width height hover pointer hover:hover pointer:fine \
    prefers-color-scheme:light prefers-reduced-motion:no-preference forced-colors:none";

/// The window is in pixels.
pub fn media_holds(queries: &str, window: Vector) -> bool {
    let queries = queries.to_ascii_lowercase();
    let holds =
        |query| holds(query, &|text| feature(&text.replace(char::is_whitespace, ""), window), 0);
    split(&queries, |letter| letter == ',').into_iter().any(holds)
}

/// Any property is supported, but for those of other browsers.
pub fn is_supported(condition: &str) -> bool {
    let is_known = |text: &str| !["-moz-", "-ms-", "-o-"].iter().any(|mark| text.contains(mark));
    holds(&condition.to_ascii_lowercase(), &is_known, 0)
}

fn holds(condition: &str, leaf: &dyn Fn(&str) -> bool, depth: usize) -> bool {
    let words = words(condition);
    let terms = words.iter().filter(|word| !["not", "only", "and", "or"].contains(word));
    let mut terms =
        terms.map(|term| match term.starts_with('(').then(|| bracketed(term).0.trim()) {
            Some(inner) if inner.starts_with('(') || inner.starts_with("not ") => {
                depth < MAX_NESTING && holds(inner, leaf, depth + 1)
            }
            inner => leaf(inner.unwrap_or(term)),
        });
    let is_met = if words.contains(&"or") { terms.any(|met| met) } else { terms.all(|met| met) };
    is_met != (words.first() == Some(&"not"))
}

/// The text has no blanks.
fn feature(text: &str, Vector(width, height): Vector) -> bool {
    let size = |text: &str| match text {
        "width" => Some(width),
        "height" => Some(height),
        _ => text.parse::<Length>().ok().map(|length| pixels(length, 96.0, 0.0)),
    };
    let range = match text.split_once(':') {
        _ if TRUE_FEATURES.split_whitespace().any(|known| known == text) => return true,
        Some(("orientation", way)) => return (way == "landscape") == (width > height),
        Some((name, limit)) => match name.split_once('-') {
            Some(("min", name)) => format!("{name}>={limit}"),
            Some(("max", name)) => format!("{name}<={limit}"),
            _ => format!("{name}={limit}"),
        },
        None => text.to_owned(),
    };
    let is_sign = |letter| "<=>".contains(letter);
    let sizes: Vec<_> = range.split(is_sign).filter(|side| !side.is_empty()).map(size).collect();
    let signs = range.split(|letter| !is_sign(letter)).filter(|sign| !sign.is_empty());
    sizes.len() > 1
        && sizes.windows(2).zip(signs).all(|(pair, sign)| match *pair {
            [Some(a), Some(b)] => sign.contains(if a < b {
                '<'
            } else if a > b {
                '>'
            } else {
                '='
            }),
            _ => false,
        })
}
