//! Errors and warnings as data: what is wrong, where, and which setting settles it.

mod kind;
mod lists;
mod page;
mod setting;
#[cfg(test)]
mod tests;
mod wording;
mod words;

use std::fmt;
use std::path::{Path, PathBuf};

use crate::model::Vector;
pub use kind::Kind;
pub use setting::{Remedy, Setting, Value};
pub use wording::Wording;
use words::Span;
pub use words::Words;
pub(crate) use words::{Step, words};

/// What most of the library returns.
pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// An error or a warning. Programs go by its fields; the text is for people, and may change.
///
/// It displays as [`text`](Self::text) in [`Wording::Keywords`].
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Fields>);

#[derive(Clone, Debug, PartialEq)]
struct Fields {
    kind: Kind,
    place: Place,
    figures: Vec<(&'static str, f64)>,
    message: Words,
    help: Words,
}

/// Where in its files a diagnostic applies, as far as that is known.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The line of a text file, from 1.
    pub line: Option<u64>,
    /// The row of a cut list, from 1.
    pub row: Option<u64>,
    /// The id of a job's item.
    pub item: Option<u64>,
    /// The layer of a drawing.
    pub layer: Option<String>,
    /// The spots to mark in a picture: in mm in a drawing, and in the job's units in an item.
    pub points: Vec<[f64; 2]>,
}

impl Diagnostic {
    /// What it is about.
    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The file that it is about. Of a cut list and a drawing that it names, this is the drawing.
    pub fn file(&self) -> Option<&Path> {
        self.0.message.files().last()?.first().map(PathBuf::as_path)
    }

    /// Every file that it names, from the outermost.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.0.message.files().flatten().map(PathBuf::as_path)
    }

    /// Where it applies.
    pub fn place(&self) -> &Place {
        &self.0.place
    }

    /// Its numbers by name, such as `gap`, `count` or `limit`.
    pub fn figures(&self) -> &[(&'static str, f64)] {
        &self.0.figures
    }

    /// The settings that may settle it, each once. Those with a value come first.
    pub fn remedies(&self) -> Vec<&Remedy> {
        let mut all: Vec<_> = self.0.help.remedies().chain(self.0.message.remedies()).collect();
        all.sort_by_key(|remedy| remedy.value().is_none());
        let mut seen = Vec::new();
        all.retain(|remedy| {
            let is_new = !seen.contains(&remedy.setting());
            seen.push(remedy.setting());
            is_new
        });
        all
    }

    /// What is wrong, and where.
    pub fn message(&self, wording: Wording) -> String {
        wording.spell(&self.0.message)
    }

    /// What to do about it.
    pub fn advice(&self, wording: Wording) -> Option<String> {
        Some(wording.spell(&self.0.help)).filter(|advice| !advice.is_empty())
    }

    /// The message, then the advice.
    pub fn text(&self, wording: Wording) -> String {
        wording.spell(&self.clone().into_words())
    }
}

/// For a front end's own faults, such as a file that it cannot open.
impl Diagnostic {
    /// With no place and no advice.
    pub fn new(kind: Kind, message: impl Into<Words>) -> Self {
        let (place, figures, help) = Default::default();
        Self(Box::new(Fields { kind, place, figures, message: message.into(), help }))
    }

    /// Says what to do.
    pub fn help(mut self, help: impl Into<Words>) -> Self {
        self.0.help = help.into();
        self
    }

    /// Says where it happened. Outer places are added last.
    pub fn at(self, place: impl Into<Words>) -> Self {
        self.after(words![place, ": "])
    }

    /// Names the file in which it happened.
    pub fn in_file(self, path: &Path) -> Self {
        self.after(Words(vec![Span::Files(vec![path.to_owned()])]))
    }

    /// Gives a subject to a message such as "has no area".
    pub fn about(self, subject: impl Into<Words>) -> Self {
        self.after(words![subject, " "])
    }

    fn after(mut self, start: Words) -> Self {
        self.0.message.0.splice(..0, start.0);
        self
    }
}

/// Those named `with_` set a field, and leave the text as it is.
impl Diagnostic {
    pub(crate) fn limit(limit: f64, message: impl Into<Words>) -> Self {
        Self::new(Kind::Limit, message).with_figure("limit", limit)
    }

    pub(crate) fn at_line(self, line: impl TryInto<u64> + fmt::Display) -> Self {
        self.at(format!("line {line}")).with_line(line)
    }

    pub(crate) fn at_row(self, row: impl TryInto<u64> + fmt::Display) -> Self {
        self.at(format!("row {row}")).with_row(row)
    }

    pub(crate) fn with_kind(mut self, kind: Kind) -> Self {
        self.0.kind = kind;
        self
    }

    pub(crate) fn with_line(mut self, line: impl TryInto<u64>) -> Self {
        self.0.place.line = line.try_into().ok();
        self
    }

    pub(crate) fn with_row(mut self, row: impl TryInto<u64>) -> Self {
        self.0.place.row = row.try_into().ok();
        self
    }

    pub(crate) fn with_item(mut self, id: u64) -> Self {
        self.0.place.item = Some(id);
        self
    }

    pub(crate) fn with_layer<'a>(mut self, layer: impl Into<Option<&'a str>>) -> Self {
        self.0.place.layer = layer.into().map(str::to_owned);
        self
    }

    pub(crate) fn with_points(mut self, points: impl IntoIterator<Item = Vector>) -> Self {
        self.0.place.points = points.into_iter().map(|Vector(x, y)| [x, y]).collect();
        self
    }

    pub(crate) fn with_figure(mut self, name: &'static str, figure: f64) -> Self {
        self.0.figures.push((name, figure));
        self
    }

    /// The places of what was counted.
    pub(crate) fn with_cases(self, points: Vec<Vector>) -> Self {
        self.with_figure("count", points.len() as f64).with_points(points)
    }

    /// To be quoted in another.
    pub(crate) fn into_words(self) -> Words {
        let Fields { message, help, .. } = *self.0;
        if help.is_empty() { message } else { words![message, "; ", help] }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Wording::Keywords))
    }
}

impl std::error::Error for Diagnostic {}
