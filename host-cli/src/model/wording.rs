//! Figures as people read them.

use super::Units;

const SIGNIFICANT_DIGITS: usize = 6;

/// A length without the digits that nobody measures, such as `612.35 mm`.
pub fn measure(length: f64, units: Option<Units>) -> String {
    let rounded = format!("{length:.0$e}", SIGNIFICANT_DIGITS - 1).parse().unwrap_or(length);
    units.map_or(rounded.to_string(), |units| format!("{rounded} {units}"))
}

/// Such as `1 part` or `2 parts`.
pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
