//! Parsers for the values of options.

use std::time::Duration;

use tightnest_core::Job;

type Parsed<T> = Result<T, String>;

/// A year. Far longer times overflow the clock.
const MAX_SECONDS: f64 = 365.0 * 24.0 * 3600.0;
/// Multiples of a step are rounded to this many parts of a degree, so that 3 x 0.1 reads 0.3.
const DEGREE_PARTS: f64 = 1e9;
/// At this rate one frame takes two seconds.
const LEAST_BAUD: u32 = 1_200;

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

/// A width over a height, as `1.5` or `3:2`.
pub fn aspect(text: &str) -> Parsed<f64> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    let quotient = positive(width).and_then(|width| Ok(width / positive(height)?));
    quotient.map_err(|_| "expected a width over a height, such as 1.5 or 3:2".into())
}

pub fn baud(text: &str) -> Parsed<u32> {
    let rate = text.trim().parse().ok().filter(|&rate| rate >= LEAST_BAUD);
    rate.ok_or_else(|| format!("expected a whole number from {LEAST_BAUD} up, such as 115200"))
}

#[derive(Clone)]
pub struct Sheet {
    pub width: f64,
    pub height: f64,
    pub stock: Option<u64>,
}

pub fn sheet(text: &str) -> Parsed<Sheet> {
    let lower = text.to_lowercase();
    if [".dxf", ".svg", ".json"].iter().any(|extension| lower.contains(extension)) {
        return Err(
            "a sheet from a file is not supported yet; give WxH, or `bins` in the job".into()
        );
    }
    let parse = || {
        let (size, stock) = match lower.split_once(':') {
            Some((size, stock)) => (size, Some(stock.trim().parse().ok().filter(|&n| n > 0)?)),
            None => (&*lower, None),
        };
        let (width, height) = size.split_once(['x', '×'])?;
        Some(Sheet { width: positive(width).ok()?, height: positive(height).ok()?, stock })
    };
    parse().ok_or_else(|| "expected WxH or WxH:STOCK, all above 0, such as 2500x1250:3".into())
}

/// Angles in degrees, or `None` for any angle.
#[derive(Clone)]
pub struct Rotations(pub Option<Vec<f64>>);

pub fn rotations(text: &str) -> Parsed<Rotations> {
    let text = text.trim().to_lowercase();
    if text == "any" {
        return Ok(Rotations(None));
    }
    let most = Job::MAX_ANGLES as usize;
    let angles: Vec<_> = match text.strip_prefix("step:") {
        Some(step) => {
            let step = positive(step)?.min(360.0);
            let multiple = |count| (f64::from(count) * step * DEGREE_PARTS).round() / DEGREE_PARTS;
            (0..).map(multiple).take_while(|&angle| angle < 360.0).take(most + 1).collect()
        }
        None => text.split(',').map(finite).collect::<Parsed<_>>().map_err(|cause| {
            format!("{cause}; give degrees as in 0,90,180,270, a step as in step:15, or any")
        })?,
    };
    if angles.len() > most {
        return Err(format!("that is more than {most} angles"));
    }
    Ok(Rotations(Some(angles)))
}

fn finite(text: &str) -> Parsed<f64> {
    let number = text.trim().parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| format!("`{text}` is not a number"))
}
