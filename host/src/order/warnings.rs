//! The warnings that gather on the way from an order to a result.

use crate::diagnostic::Diagnostic;

/// Each stage of a run only adds to them, so that a front end can show what is new.
#[derive(Clone, Default)]
pub struct Warnings {
    shown: Vec<Diagnostic>,
    recorded: Vec<Diagnostic>,
}

impl Warnings {
    /// For the user, and for the result's file.
    pub fn add(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        for warning in warnings {
            self.record([warning.clone()]);
            self.show([warning]);
        }
    }

    pub fn show(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        self.shown.extend(warnings);
    }

    pub fn record(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        self.recorded.extend(warnings);
    }

    pub fn shown(&self) -> &[Diagnostic] {
        &self.shown
    }

    pub fn recorded(&self) -> &[Diagnostic] {
        &self.recorded
    }
}
