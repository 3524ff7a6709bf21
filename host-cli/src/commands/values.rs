//! Parsers for the values of options.

use std::time::Duration;

use tightnest_core::Job;

type Parsed<T> = Result<T, String>;

/// A year. Far longer times overflow the clock.
const MAX_SECONDS: f64 = 365.0 * 24.0 * 3600.0;
/// Multiples of a step are rounded to this many parts of a degree, so that 3 x 0.1 reads 0.3.
const DEGREE_PARTS: f64 = 1e9;

pub fn positive(text: &str) -> Parsed<f64> {
    let number = finite(text).ok().filter(|&number| number > 0.0);
    number.ok_or_else(|| "expected a number above 0, such as 12.5".into())
}

pub fn seconds(text: &str) -> Parsed<Duration> {
    match positive(text)? {
        seconds if seconds > MAX_SECONDS => Err(format!("the most is {MAX_SECONDS} seconds")),
        seconds => Ok(Duration::from_secs_f64(seconds)),
    }
}

/// Angles in degrees.
#[derive(Clone)]
pub struct Rotations(pub Vec<f64>);

pub fn rotations(text: &str) -> Parsed<Rotations> {
    let text = text.trim().to_lowercase();
    if text == "any" {
        return Err("rotation by any angle is not supported yet; step:15 comes near it".into());
    }
    let most = Job::MAX_ANGLES as usize;
    let angles: Vec<_> = match text.strip_prefix("step:") {
        Some(step) => {
            let step = positive(step)?.min(360.0);
            let multiple = |count| (f64::from(count) * step * DEGREE_PARTS).round() / DEGREE_PARTS;
            (0..).map(multiple).take_while(|&angle| angle < 360.0).take(most + 1).collect()
        }
        None => text.split(',').map(finite).collect::<Parsed<_>>().map_err(|cause| {
            format!("{cause}; give degrees as in 0,90,180,270, or a step as in step:15")
        })?,
    };
    if angles.len() > most {
        return Err(format!("that is more than {most} angles"));
    }
    Ok(Rotations(angles))
}

fn finite(text: &str) -> Parsed<f64> {
    let number = text.trim().parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| format!("`{text}` is not a number"))
}
