//! The choices that a user makes by name.

use std::str::FromStr;

use super::{Goal, Method, Origin, Units, list};
use crate::diagnostic::{Diagnostic, Kind, Result};

fn find<T: Copy>(noun: &str, text: &str, all: &[(String, T)]) -> Result<T> {
    let found = all.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names = list(all.iter().map(|(name, _)| name), "or");
        Diagnostic::new(Kind::Usage, format!("there is no {noun} `{text}`"))
            .help(format!("choose {names}"))
    })
}

fn named<T: ToString>(choice: T) -> (String, T) {
    (choice.to_string(), choice)
}

impl FromStr for Goal {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self> {
        let all = [Self::Strip, Self::Sheets, Self::Fill, Self::Circle, Self::Box];
        find("goal", text, &all.map(named))
    }
}

impl FromStr for Units {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self> {
        find("unit", text, &[Self::Mm, Self::In].map(named))
    }
}

impl FromStr for Origin {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self> {
        find("origin", text, &[("result".into(), Self::Result), ("corner".into(), Self::Corner)])
    }
}

impl FromStr for Method {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self> {
        find("method", text, &Self::all().map(named).collect::<Vec<_>>())
    }
}
