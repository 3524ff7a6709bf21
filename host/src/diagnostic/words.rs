//! Text in which files and settings stay what they are, until a front end words them.

use std::fmt::Display;
use std::path::PathBuf;

use super::{Remedy, Setting};

/// A diagnostic's text, made from anything that displays.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words(pub(super) Vec<Span>);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Span {
    Plain(String),
    /// Followed by a colon.
    Files(Vec<PathBuf>),
    Setting(Remedy),
    /// Its value goes without saying here.
    Name(Remedy),
    Step(Step),
}

/// Something to do that is no setting, and that each front end offers in its own way.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    Inspect,
    Nest,
    /// A setting that only nesting takes, named where a saved result may be at hand.
    NestWith(Setting),
    PrintProfile(String),
    GiveQuantity,
}

/// Joins text, settings and other words.
macro_rules! words {
    ($($part:expr),+ $(,)?) => {
        $crate::diagnostic::Words::joined([$($part.into()),+], "")
    };
}
pub(crate) use words;

impl Words {
    pub(crate) fn joined(parts: impl IntoIterator<Item = Self>, between: &str) -> Self {
        let mut spans = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            spans.extend((index > 0 && !between.is_empty()).then(|| Span::Plain(between.into())));
            spans.extend(part.0);
        }
        Self(spans)
    }

    /// The setting without its value, where the text gives that in its own way.
    pub(crate) fn naming(remedy: Remedy) -> Self {
        Self(vec![Span::Name(remedy)])
    }

    /// Such as "cut, engrave or ignore RED": any of the settings, with one value.
    pub(crate) fn any_of(settings: &[Setting], value: &str) -> Self {
        let Some((last, others)) = settings.split_last() else { return Self::default() };
        let others = others.iter().map(|other| Self::naming(other.to(value)));
        words![Self::joined(others, ", "), " or ", last.to(value)]
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn files(&self) -> impl Iterator<Item = &[PathBuf]> {
        self.0.iter().filter_map(|span| match span {
            Span::Files(files) => Some(files.as_slice()),
            _ => None,
        })
    }

    pub(super) fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.iter().filter_map(|span| match span {
            Span::Setting(remedy) | Span::Name(remedy) => Some(remedy),
            _ => None,
        })
    }
}

impl<T: Display> From<T> for Words {
    fn from(text: T) -> Self {
        let text = text.to_string();
        Self(if text.is_empty() { Vec::new() } else { vec![Span::Plain(text)] })
    }
}

impl From<Remedy> for Words {
    fn from(remedy: Remedy) -> Self {
        Self(vec![Span::Setting(remedy)])
    }
}

impl From<Setting> for Words {
    fn from(setting: Setting) -> Self {
        Remedy::from(setting).into()
    }
}

impl From<Step> for Words {
    fn from(step: Step) -> Self {
        Self(vec![Span::Step(step)])
    }
}
