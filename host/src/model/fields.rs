//! How the fields of a JSON file are read, where serde's own way would not do.

use serde::de::{Error, IgnoredAny, Unexpected};
use serde::{Deserialize, Deserializer};
use serde_json::Number;

pub fn null_as_default<'de, D, T>(deserializer: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: Default + Deserialize<'de>,
{
    Option::deserialize(deserializer).map(Option::unwrap_or_default)
}

pub fn whole_or_null<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u64>, D::Error> {
    Option::deserialize(deserializer)?.map(whole).transpose()
}

pub fn whole_number<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    whole(Number::deserialize(deserializer)?)
}

/// Scripts and spreadsheets often write a count as `4.0`.
fn whole<E: Error>(number: Number) -> Result<u64, E> {
    let whole_float = number.as_f64().filter(|&float| float as u32 as f64 == float);
    number.as_u64().or(whole_float.map(|float| float as u64)).ok_or_else(|| {
        Error::invalid_value(Unexpected::Other(&number.to_string()), &"a whole number, 0 or more")
    })
}

pub fn is_zero(number: &f64) -> bool {
    *number == 0.0
}

/// Files converted from the leather data sets give each item an empty list of zones.
pub fn no_zones<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    let zones: Vec<IgnoredAny> = null_as_default(deserializer)?;
    let refusal = "only a bin has `zones`; give the whole item a `min_quality`";
    if zones.is_empty() { Ok(()) } else { Err(Error::custom(refusal)) }
}
