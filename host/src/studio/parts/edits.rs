//! What the user changes of a part. It is kept, to be done again when the part's file is read again.

use std::mem::discriminant;

use serde::{Deserialize, Serialize};

use super::notation;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Angles, Bounds, Conversion, Item, Units, Vector};

const MOST_COPIES: u64 = tightnest_core::Job::MAX_COPIES as u64;
const MOST_LETTERS: usize = 200;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Field {
    Name,
    Quantity,
    Material,
    Thickness,
    Angles,
    Mirror,
    Priority,
    Value,
    Width,
    Height,
}

#[derive(Clone, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Edit {
    Name(String),
    Quantity(u64),
    Material(Option<String>),
    Thickness(Option<(f64, Units)>),
    Angles(Option<Vec<f64>>),
    Mirror(bool),
    Priority {
        rank: Option<u64>,
        is_filler: bool,
    },
    Value(Option<f64>),
    /// Scales it until its width, or else its height, is this.
    Size {
        is_width: bool,
        length: (f64, Units),
    },
}

impl Edit {
    /// For an item whose lengths are in `units`.
    pub fn parse(field: Field, text: &str, item: &Item, units: Units) -> Result<Self> {
        let text = text.trim();
        let given = Some(text).filter(|text| !text.is_empty());
        let about =
            |noun: &'static str| move |it: Diagnostic| it.about(format!("the {noun} `{text}`"));
        let size = |is_width| {
            Ok(Self::Size { is_width, length: notation(units).side(text).map_err(about("size"))? })
        };
        if text.chars().count() > MOST_LETTERS && matches!(field, Field::Name | Field::Material) {
            return Err(refuse(format!("a name has at most {MOST_LETTERS} letters")));
        }
        Ok(match field {
            Field::Name => Self::Name(given.ok_or_else(|| refuse("a part needs a name"))?.into()),
            Field::Quantity => Self::Quantity(quantity(text)?),
            Field::Material => Self::Material(given.map(str::to_owned)),
            Field::Thickness => {
                let material = item.material.as_deref().unwrap_or_default();
                let thickness = given.map(|text| notation(units).thickness(text, material));
                Self::Thickness(thickness.transpose().map_err(about("thickness"))?)
            }
            Field::Angles => Self::Angles(text.replace('°', "").parse::<Angles>()?.0),
            Field::Mirror => Self::Mirror(given.is_some()),
            Field::Priority => Self::Priority {
                rank: if text == "rush" { Some(1) } else { text.parse().ok() },
                is_filler: text == "filler",
            },
            Field::Value => Self::Value(given.map(value).transpose()?),
            Field::Width => return size(true),
            Field::Height => return size(false),
        })
    }

    pub fn apply(&self, item: &mut Item, to: Units) {
        let convert = |(length, from)| Conversion { from, to }.length(length);
        match self.clone() {
            Self::Name(name) => item.name = Some(name),
            Self::Quantity(quantity) => item.demand = quantity,
            Self::Material(material) => item.material = material,
            Self::Thickness(thickness) => item.thickness = thickness.map(convert),
            Self::Angles(angles) => item.allowed_orientations = angles,
            Self::Mirror(mirror) => item.mirror = mirror,
            Self::Priority { rank, is_filler } => (item.priority, item.filler) = (rank, is_filler),
            Self::Value(value) => item.value = value,
            Self::Size { is_width, length } => {
                let Vector(width, height) = Bounds::of_paths(&*item.true_paths()).size();
                scale(item, convert(length) / if is_width { width } else { height });
            }
        }
    }

    /// In place of any earlier one of the same field.
    pub fn join(self, edits: &mut Vec<Self>) {
        edits.retain(|other| discriminant(other) != discriminant(&self));
        edits.push(self);
    }

    pub fn is_size(&self) -> bool {
        matches!(self, Self::Size { .. })
    }

    /// Whether it would suit another part of the same drawing.
    pub fn is_general(&self) -> bool {
        !matches!(self, Self::Name(_) | Self::Quantity(_) | Self::Value(_) | Self::Size { .. })
    }
}

pub fn quantity(text: &str) -> Result<u64> {
    text.trim()
        .parse()
        .ok()
        .filter(|&count| count <= MOST_COPIES)
        .ok_or_else(|| refuse(format!("a quantity is a whole number, of at most {MOST_COPIES}")))
}

fn value(text: &str) -> Result<f64> {
    let value = text.parse().ok().filter(|value: &f64| value.is_finite() && *value >= 0.0);
    value.ok_or_else(|| refuse("a value is a number of 0 or more, such as 12.5"))
}

/// A pocket keeps its depth, as the sheet keeps its thickness.
fn scale(item: &mut Item, factor: f64) {
    if factor.is_finite() {
        item.shape = item.shape.mapped(|point| point * factor);
        item.paths = item.paths.iter().map(|it| it.mapped(|point| point * factor, false)).collect();
        item.centre_of_mass = item.centre_of_mass.map(|point| point * factor);
    }
}

fn refuse(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Kind::Usage, cause)
}
