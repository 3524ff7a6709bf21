//! Figures as people read them.

use super::Units;

const SIGNIFICANT_DIGITS: usize = 6;

/// A length without the digits that nobody measures, such as `612.35 mm`.
pub fn measure(length: f64, units: Option<Units>) -> String {
    let rounded = format!("{length:.0$e}", SIGNIFICANT_DIGITS - 1).parse().unwrap_or(length);
    units.map_or(rounded.to_string(), |units| format!("{rounded} {units}"))
}

/// Such as `3 min 20 s`.
pub fn duration(seconds: f64) -> String {
    match seconds.round() as u64 {
        seconds @ ..60 => format!("{seconds} s"),
        seconds @ ..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
        seconds => format!("{} h {} min", seconds / 3600, seconds / 60 % 60),
    }
}

/// Such as `1 part` or `2 parts`.
pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Such as `a, b or c`.
pub fn list(members: impl IntoIterator<Item = impl ToString>, conjunction: &str) -> String {
    let members: Vec<_> = members.into_iter().map(|member| member.to_string()).collect();
    match members.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => members.concat(),
    }
}
