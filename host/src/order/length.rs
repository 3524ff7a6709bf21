//! Lengths as people type them.

use std::str::FromStr;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::Units;

const SUFFIXES: [(&str, f64, Units); 6] = [
    ("mm", 1.0, Units::Mm),
    ("cm", 10.0, Units::Mm),
    ("m", 1_000.0, Units::Mm),
    ("in", 1.0, Units::In),
    ("\"", 1.0, Units::In),
    ("ft", 12.0, Units::In),
];

/// A length of 0 or more, from a number or from text such as `4`, `2.5mm` or `0.25in`.
///
/// A bare number is in the unit that the [drawing options](crate::DrawingOptions::units) name, or
/// else in the job's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length {
    pub(crate) number: f64,
    pub(crate) units: Option<Units>,
}

impl Length {
    /// In a unit of its own.
    pub fn new(number: f64, units: Units) -> Self {
        Self { number, units: Some(units) }
    }

    /// Without its unit.
    pub fn number(self) -> f64 {
        self.number
    }

    pub(super) fn is_valid(self) -> bool {
        self.number >= 0.0 && self.number.is_finite()
    }
}

impl From<f64> for Length {
    fn from(number: f64) -> Self {
        Self { number, units: None }
    }
}

impl FromStr for Length {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim().to_lowercase();
        let named = SUFFIXES.iter().find_map(|&(suffix, factor, units)| {
            Some((text.strip_suffix(suffix)?, factor, Some(units)))
        });
        let (digits, factor, units) = named.unwrap_or((&text, 1.0, None));
        let length = finite(digits).map(|number| Self { number: number * factor, units });
        let expected = "expected a length of 0 or more, such as 4, 2.5mm or 0.25in";
        length
            .filter(|length| length.is_valid())
            .ok_or_else(|| Diagnostic::new(Kind::Usage, expected))
    }
}

/// A box's width over its height, from text such as `1.5` or `3:2`.
pub fn parse_aspect(text: &str) -> Result<f64> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    let positive = |text| finite(text).filter(|&number| number > 0.0);
    positive(width).zip(positive(height)).map(|(width, height)| width / height).ok_or_else(|| {
        Diagnostic::new(Kind::Usage, "expected a width over a height, such as 1.5 or 3:2")
    })
}

pub(super) fn finite(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}
