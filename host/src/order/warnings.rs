//! The warnings that gather on the way from an order to a result.

use std::collections::HashSet;

use crate::diagnostic::Diagnostic;

/// Each stage only adds to them, so that a front end can show what is new.
#[derive(Clone, Default)]
pub struct Warnings {
    shown: Vec<Diagnostic>,
    recorded: Vec<String>,
}

impl Warnings {
    /// For the user, and for the result's file.
    pub fn add(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        for warning in warnings {
            self.record([warning.for_result()]);
            self.show([warning]);
        }
    }

    pub fn show(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        self.shown.extend(warnings);
    }

    pub fn record(&mut self, texts: impl IntoIterator<Item = String>) {
        self.recorded.extend(texts);
    }

    pub fn shown(&self) -> &[Diagnostic] {
        &self.shown
    }

    /// Each once.
    pub fn recorded(&self) -> Vec<String> {
        let mut seen = HashSet::new();
        self.recorded.iter().filter(|text| seen.insert(*text)).cloned().collect()
    }
}
