//! The settings of a profile that only a quote uses. They never reach the core or a device.

use std::ops::RangeInclusive;

use toml::Value;

use super::read::check_for_thousands;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Rates, Units, measure};

/// Each with an example and its meaning.
pub const EXAMPLES: [(&str, &str); 5] = [
    ("acceleration = 500", "of each axis, per second squared: grbl's $120"),
    ("junction_deviation = 0.01", "how fast corners are taken: grbl's $11"),
    ("cost_per_hour = 60", "of the machine's time"),
    ("cost_per_pierce = 0.05", "on top of its time"),
    ("density = { cork = 240 }", "in kg per cubic metre, by the material's name"),
];

/// In millimetres.
pub const ACCELERATIONS: RangeInclusive<f64> = 1.0..=1e6;
pub const DEVIATIONS: RangeInclusive<f64> = 0.0..=10.0;
pub const COSTS: RangeInclusive<f64> = 0.0..=1e9;
/// No figure in g/cm³ or lb/in³ passes for one of these, unless it is of gold or the like.
const DENSITIES: RangeInclusive<f64> = 12.0..=25_000.0;

/// Whether the name is that of a rate.
pub fn set(
    rates: &mut Rates,
    name: &str,
    (value, typed): (&Value, &str),
    units: Units,
) -> Result<bool> {
    if matches!(name, "acceleration" | "cost_per_hour") {
        check_for_thousands(name, typed)?;
    }
    let length = |millimetres: RangeInclusive<f64>, per: &str| {
        let scale = units.millimetres();
        let range = millimetres.start() / scale..=millimetres.end() / scale;
        number(name, value, range, &format!(", in {units}{per}")).map(|it| Some(it * scale))
    };
    match name {
        "acceleration" => rates.acceleration = length(ACCELERATIONS, " per second squared")?,
        "junction_deviation" => rates.junction_deviation = length(DEVIATIONS, "")?,
        "cost_per_hour" => rates.cost_per_hour = Some(number(name, value, COSTS, "")?),
        "cost_per_pierce" => rates.cost_per_pierce = Some(number(name, value, COSTS, "")?),
        "density" => _ = rates.densities.splice(..0, densities(value)?),
        _ => return Ok(false),
    }
    Ok(true)
}

fn densities(value: &Value) -> Result<Vec<(String, f64)>> {
    let table = value.as_table().ok_or_else(|| {
        Diagnostic::new(Kind::BadValue, "`density` must name its materials")
            .help("write it as in `density = { cork = 240, \"oak veneer\" = 690 }`")
    })?;
    let read = |(name, value): (&String, _)| {
        let key = format!("density.{name}");
        Ok((name.clone(), number(&key, value, DENSITIES, ", in kg per cubic metre")?))
    };
    table.iter().map(read).collect()
}

pub fn number(name: &str, value: &Value, range: RangeInclusive<f64>, unit: &str) -> Result<f64> {
    let number = value.as_float().or(value.as_integer().map(|whole| whole as f64));
    number.filter(|number| range.contains(number)).ok_or_else(|| {
        let [least, most] = [*range.start(), *range.end()].map(|limit| measure(limit, None));
        let cause = format!("`{name}` must be a number from {least} to {most}{unit}");
        Diagnostic::new(Kind::BadValue, cause)
    })
}
