//! What is to be nested.

use std::fmt;

use clap::ValueEnum;
use serde::de::{Error, Unexpected};
use serde::{Deserialize, Deserializer, Serialize};

use super::Shape;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a job with `items`")]
pub struct Job {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub units: Option<Units>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal: Option<Goal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strip_height: Option<f64>,
    pub items: Vec<Item>,
}

/// One kind of part.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "an item with `id`, `demand` and `shape`")]
pub struct Item {
    #[serde(deserialize_with = "whole_number")]
    pub id: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(deserialize_with = "whole_number")]
    pub demand: u64,
    /// Where the shape came from. The file is never opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dxf: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allowed_orientations: Option<Vec<f64>>,
    pub shape: Shape,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Units {
    Mm,
    In,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    Strip,
}

impl Item {
    /// The allowed angles in degrees, or `None` for any angle. An empty list forbids turning.
    pub fn angles(&self) -> Option<&[f64]> {
        self.allowed_orientations.as_deref().map(|list| if list.is_empty() { &[0.0] } else { list })
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "item {}", self.id)?;
        self.name.iter().try_for_each(|name| write!(f, " ({name})"))
    }
}

impl fmt::Display for Units {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Mm => "mm",
            Self::In => "in",
        })
    }
}

/// Scripts and spreadsheets often write a count as `4.0`.
fn whole_number<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    let number = serde_json::Number::deserialize(deserializer)?;
    let whole_float = number.as_f64().filter(|&float| float as u32 as f64 == float);
    number.as_u64().or(whole_float.map(|float| float as u64)).ok_or_else(|| {
        Error::invalid_value(Unexpected::Other(&number.to_string()), &"a whole number, 0 or more")
    })
}
