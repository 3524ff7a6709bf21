//! Refuses the numbers that a program can give an order, but no text or file could.

use super::stock::Source;
use super::{Length, Order};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, Words, words};

impl Order {
    pub(super) fn check_numbers(&self) -> Result<()> {
        self.strip.iter().try_for_each(|&height| size(Setting::Strip, height))?;
        self.spacing.iter().try_for_each(|&spacing| amount(Setting::Spacing, spacing))?;
        self.margin.iter().try_for_each(|&margin| amount(Setting::Margin, margin))?;
        for stock in &self.stock {
            if let Source::Size(sides) = stock.source {
                sides.into_iter().try_for_each(|side| size(Setting::Sheet, side))?;
            }
            stock.cost.iter().try_for_each(|&cost| amount("a sheet's cost", cost.into()))?;
        }
        for zone in &self.keep_outs {
            zone.size.into_iter().try_for_each(|side| size(Setting::KeepOut, side))?;
            zone.corner.into_iter().try_for_each(|at| amount(Setting::KeepOut, at))?;
        }
        let mut values = self.requests.iter().filter_map(|request| request.value);
        values.try_for_each(|value| amount("a part's value", value.into()))
    }
}

pub(super) fn amount(subject: impl Into<Words>, given: Length) -> Result<()> {
    demand(given.is_valid(), subject, given, "of 0 or more")
}

fn size(subject: Setting, given: Length) -> Result<()> {
    demand(given.is_valid() && given.number > 0.0, subject, given, "above 0")
}

fn demand(is_met: bool, subject: impl Into<Words>, given: Length, range: &str) -> Result<()> {
    is_met.then_some(()).ok_or_else(|| {
        Diagnostic::new(Kind::Usage, words![subject, format!(" cannot be {}", given.number)])
            .help(format!("give a number {range}"))
    })
}
