//! How one file is read.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::notation;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::{Assignment, Mark, Options, Target};
use crate::model::{Conversion, Units};
use crate::order::Length;

#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Choices {
    pub units: Option<Units>,
    dpi: Option<f64>,
    /// In mm.
    join: Option<f64>,
    size: Option<String>,
    frame: bool,
    keep_groups: bool,
    no_text: bool,
    pub assignments: Vec<Assignment>,
}

/// By the names of their settings.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Choice {
    Units,
    Dpi,
    Join,
    Size,
    Frame,
    KeepGroups,
    NoText,
    /// Takes back every choice.
    Nothing,
}

impl Choices {
    /// An empty text leaves it to the file, or turns it off.
    pub fn set(&mut self, choice: Choice, text: &str) -> Result<()> {
        let text = Some(text.trim()).filter(|text| !text.is_empty());
        match choice {
            Choice::Units => self.units = text.map(str::parse).transpose()?,
            Choice::Dpi => self.dpi = text.map(|it| number(it, Options::DPI)).transpose()?,
            Choice::Join => self.join = text.map(|it| number(it, Options::JOIN)).transpose()?,
            Choice::Size => self.size = text.map(str::to_owned),
            Choice::Frame => self.frame = text.is_some(),
            Choice::KeepGroups => self.keep_groups = text.is_some(),
            Choice::NoText => self.no_text = text.is_some(),
            Choice::Nothing => *self = Self::default(),
        }
        Ok(())
    }

    /// A bare depth is in `units`.
    pub fn assign(&mut self, target: Target, mark: Mark, depth: &str, units: Units) -> Result<()> {
        let depth = Some(depth.trim()).filter(|depth| mark == Mark::Pocket && !depth.is_empty());
        let depth = depth.map(|text| {
            let depth = notation(units).thickness(text, "");
            let (depth, from) = depth.map_err(|it| it.about(format!("the depth `{text}`")))?;
            Ok(Conversion { from, to: Units::Mm }.length(depth))
        });
        let depth = depth.transpose()?;
        self.assignments.retain(|it| it.target != target);
        self.assignments.push(Assignment { target, mark, depth });
        Ok(())
    }

    pub fn options(&self) -> Options {
        let Self { units, dpi, join, size, frame, keep_groups, no_text, assignments } =
            self.clone();
        let size = size.into_iter().collect();
        Options {
            units,
            dpi,
            join,
            size,
            frame,
            keep_groups,
            no_text,
            assignments,
            ..Options::default()
        }
    }
}

/// A length is given in mm.
fn number(text: &str, range: RangeInclusive<f64>) -> Result<f64> {
    let length = text.replace(',', ".").parse::<Length>().ok();
    let number = length.map(|it| it.number * it.units.map_or(1.0, Units::millimetres));
    number.filter(|number| range.contains(number)).ok_or_else(|| {
        let cause = format!("`{text}` is not a number from {} to {}", range.start(), range.end());
        Diagnostic::new(Kind::Usage, cause)
    })
}
