//! Parsers for the values of options.

use std::time::Duration;

use tightnest_host::Length;

pub use crate::serial::baud;

pub type Parsed<T> = Result<T, String>;

/// A year. Far longer times overflow the clock.
const MAX_SECONDS: f64 = 365.0 * 24.0 * 3600.0;

pub fn positive(text: &str) -> Parsed<f64> {
    let number =
        text.trim().parse().ok().filter(|&number: &f64| number > 0.0 && number.is_finite());
    number.ok_or_else(|| "expected a number above 0, such as 12.5".into())
}

pub fn seconds(text: &str) -> Parsed<Duration> {
    match positive(text)? {
        seconds if seconds > MAX_SECONDS => Err(format!("the most is {MAX_SECONDS} seconds")),
        seconds => Ok(Duration::from_secs_f64(seconds)),
    }
}

pub fn positive_length(text: &str) -> Parsed<Length> {
    let length = text.parse().ok().filter(|length: &Length| length.number() > 0.0);
    length.ok_or_else(|| "expected a length above 0, such as 1250 or 48in".into())
}
