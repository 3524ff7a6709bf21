//! The settings of a router's pockets. They never reach the core or a device.

use std::ops::RangeInclusive;

use toml::Value;

use super::rates::number;
use crate::cutting::milling::NARROWEST_BIT;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::Units;

/// Each with its built-in value and its meaning.
pub const BUILT_IN: [(&str, &str); 3] = [
    ("stepover_percent = 40", "of the bit's diameter, between the loops of a pocket"),
    ("dogbones = false", "drill into square inner corners, so that square parts fit"),
    ("bits = []", "the diameters of smaller end mills, for what the bit cannot reach"),
];

pub const STEPOVERS: RangeInclusive<f64> = 5.0..=50.0;
const WIDEST_BIT: f64 = 50.0;
const MOST_BITS: usize = 8;

#[derive(Clone)]
pub struct Settings {
    /// As a share of the bit's width.
    pub stepover: f64,
    pub has_dogbones: bool,
    /// In millimetres, the widest first.
    pub bits: Vec<f64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { stepover: 0.4, has_dogbones: false, bits: Vec::new() }
    }
}

impl Settings {
    /// Whether the name is that of one of them.
    pub fn set(&mut self, name: &str, value: &Value, units: Units) -> Result<bool> {
        let must_be = |what| Diagnostic::new(Kind::BadValue, format!("`{name}` must be {what}"));
        match name {
            "stepover_percent" => self.stepover = number(name, value, STEPOVERS, "")? / 100.0,
            "dogbones" => {
                self.has_dogbones =
                    value.as_bool().ok_or_else(|| must_be("true or false".into()))?;
            }
            "bits" => {
                let list =
                    value.as_array().filter(|list| list.len() <= MOST_BITS).ok_or_else(|| {
                        must_be(format!("a list of up to {MOST_BITS} diameters, as in [3, 1.5]"))
                    })?;
                let scale = units.millimetres();
                let width = |value| {
                    let range = NARROWEST_BIT / scale..=WIDEST_BIT / scale;
                    Ok((number(name, value, range, &format!(", in {units}"))? * scale * 1e3)
                        .round()
                        / 1e3)
                };
                self.bits = list.iter().map(width).collect::<Result<_>>()?;
                self.bits.sort_by(|a, b| b.total_cmp(a));
                self.bits.dedup();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
