//! Diagnostics that are still to be given their kinds.

pub use crate::diagnostic::{Diagnostic as Failure, Result};
use crate::diagnostic::{Kind, Wording, Words};

impl Failure {
    pub fn input(message: impl Into<Words>) -> Self {
        Self::new(Kind::Usage, message)
    }

    pub fn other(message: impl Into<Words>) -> Self {
        Self::new(Kind::System, message)
    }

    pub fn left_over(message: impl Into<Words>) -> Self {
        Self::new(Kind::LeftOver, message)
    }

    pub fn into_warning(self) -> String {
        self.text(Wording::Command)
    }
}
