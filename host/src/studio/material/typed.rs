//! Figures as they are typed into a field, which are read as a cut list's cells are.

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::input::{Notation, cells};
use crate::model::{Conversion, Units};

/// Gives lengths in the job's unit. Each error starts with the name of its field.
#[derive(Clone, Copy)]
pub struct Typed {
    pub units: Option<Units>,
}

impl Typed {
    pub fn side(self, name: &str, text: &str) -> Result<f64> {
        let notation = self.notation(text);
        let likely = Notation { decimal_mark: None, ..notation }.likely_mark(text);
        let notation = Notation { decimal_mark: likely.or(notation.decimal_mark), ..notation };
        self.converted(notation.side(text)).map_err(blame(name, text))
    }

    /// An empty field is 0.
    pub fn distance(self, name: &str, text: &str) -> Result<f64> {
        let read = self.notation(text).distance(filled(text).unwrap_or("0"));
        self.converted(read).map_err(blame(name, text))
    }

    pub fn thickness(self, text: &str, material: &str) -> Result<Option<f64>> {
        let read = |text| self.converted(self.notation(text).thickness(text, material));
        filled(text).map(read).transpose().map_err(blame("thickness", text))
    }

    fn notation(self, text: &str) -> Notation {
        Notation { unit: (1.0, self.units.unwrap_or(Units::Mm)), decimal_mark: point_in(text) }
    }

    fn converted(self, read: Result<(f64, Units)>) -> Result<f64> {
        match (read?, self.units) {
            ((length, from), Some(to)) => Ok(Conversion { from, to }.length(length)),
            ((length, Units::Mm), None) => Ok(length),
            (_, None) => Err(Diagnostic::new(Kind::Units, "has a unit, but the job has none")
                .help("choose the job's unit first")),
        }
    }
}

/// `None` is unlimited.
pub fn count(text: &str) -> Result<Option<u64>> {
    cells::stock(filled(text).unwrap_or("any"), None).map_err(blame("count", text))
}

pub fn price(text: &str) -> Result<Option<f64>> {
    let read = |text| cells::number(text, point_in(text));
    filled(text).map(read).transpose().map_err(blame("price", text))
}

pub fn filled(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

/// The page shows decimal points, so what it has shown reads back as the same.
fn point_in(text: &str) -> Option<char> {
    text.contains('.').then_some('.')
}

fn blame(name: &str, text: &str) -> impl Fn(Diagnostic) -> Diagnostic {
    let subject = format!("the {name} `{}`", text.trim());
    move |failure| failure.about(&*subject)
}
