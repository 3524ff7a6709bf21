//! The settings that a profile holds for single materials.

use toml::Value;

use super::Profile;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::input::Notation;
use crate::model::{Conversion, Material, Units};

/// One `[[material]]` of a file.
#[derive(Clone)]
pub struct Entry {
    pub name: Option<String>,
    /// In millimetres.
    pub thickness: Option<f64>,
    /// With all else as at the top of the file.
    pub profile: Profile,
}

impl Entry {
    pub fn material(&self) -> Material<'_> {
        Material { name: self.name.as_deref(), thickness: self.thickness }
    }
}

impl Profile {
    /// The place of the entry that says most of a material, whose thickness is in `units`.
    pub(crate) fn entry_for(&self, material: Material, units: Units) -> Option<usize> {
        let in_mm = |length| Conversion { from: units, to: Units::Mm }.length(length);
        let material = Material { thickness: material.thickness.map(in_mm), ..material };
        let serving = (0..).zip(&self.entries).filter(|(_, it)| it.material().serves(material));
        let best = serving.max_by_key(|(_, it)| (it.name.is_some(), it.thickness.is_some()));
        best.map(|(place, _)| place)
    }

    /// The settings of one entry, or else those at the top of the file.
    pub(crate) fn of_entry(&self, place: Option<usize>) -> Self {
        match place {
            Some(place) => self.entries[place].profile.clone(),
            None => Self { entries: Vec::new(), ..self.clone() },
        }
    }

    pub(crate) fn listed_materials(&self) -> impl Iterator<Item = Material<'_>> {
        self.entries.iter().map(Entry::material)
    }
}

/// In millimetres, from a number in `units` or a text such as `"1/8 in"`.
pub fn thickness(value: &Value, material: Option<&str>, units: Units) -> Result<f64> {
    let text = match value {
        Value::String(text) => text.clone(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        _ => String::new(),
    };
    let notation = Notation { unit: (1.0, units), decimal_mark: None };
    let read = notation.thickness(&text, material.unwrap_or_default());
    let (thickness, from) = read.map_err(|it| it.about("`thickness`"))?;
    Ok(Conversion { from, to: Units::Mm }.length(thickness))
}

/// It must say what it is for, and be the only one for that.
pub fn check_is_new(entry: &Entry, earlier: &[Entry]) -> Result<()> {
    let Some(label) = entry.material().label(Some(Units::Mm)) else {
        return Err(Diagnostic::new(
            Kind::Malformed,
            "this `[[material]]` does not say which it is",
        )
        .help("give it a `name`, a `thickness` or both"));
    };
    if earlier.iter().any(|other| other.material() == entry.material()) {
        let cause = format!("this is a second `[[material]]` for {label}");
        return Err(Diagnostic::new(Kind::Ambiguous, cause).help("keep one of them"));
    }
    Ok(())
}
