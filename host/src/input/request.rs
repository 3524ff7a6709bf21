//! A file, and what is asked of its parts.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Angles, Item};

/// What is left open stays as the file has it.
#[derive(Clone)]
pub struct Request {
    pub path: PathBuf,
    /// Of all that the file holds.
    pub quantity: u64,
    pub angles: Option<Angles>,
    pub mirror: Option<bool>,
    pub value: Option<f64>,
}

impl Request {
    /// From `FILE` or `FILE:QUANTITY`.
    pub fn from_argument(argument: &Path) -> Result<Self> {
        let whole =
            Self { path: argument.into(), quantity: 1, angles: None, mirror: None, value: None };
        let split = argument.to_str().and_then(|text| text.rsplit_once(':'));
        let Some((name, count)) = split.filter(|_| !argument.exists()) else { return Ok(whole) };
        match count.parse() {
            Ok(quantity) => Ok(Self { path: name.into(), quantity, ..whole }),
            Err(_) if !Path::new(name).exists() => Ok(whole),
            Err(_) => Err(Diagnostic::new(
                Kind::Usage,
                format!("the quantity `{count}` is not a whole number"),
            )
            .help(format!("write it as in {name}:12"))
            .in_file(argument)),
        }
    }

    /// This request as a member of a cut list, of which `outer` is asked.
    pub fn within(self, outer: &Self) -> Self {
        Self {
            quantity: self.quantity.saturating_mul(outer.quantity),
            angles: self.angles.or(outer.angles.clone()),
            mirror: self.mirror.or(outer.mirror),
            ..self
        }
    }

    /// Whether the angles leave out a quarter turn, so that it matters how a part is drawn.
    pub fn has_grain(&self) -> bool {
        let Some(Angles(Some(angles))) = &self.angles else { return false };
        ![0.0, 90.0].iter().all(|turn| angles.iter().any(|angle| angle.rem_euclid(180.0) == *turn))
    }

    pub fn apply(&self, item: &mut Item) {
        item.demand = item.demand.saturating_mul(self.quantity);
        item.mirror = self.mirror.unwrap_or(item.mirror);
        item.value = self.value.or(item.value);
        if let Some(Angles(angles)) = &self.angles {
            item.allowed_orientations.clone_from(angles);
        }
    }
}
