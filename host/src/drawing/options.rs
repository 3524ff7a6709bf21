//! The choices that a drawing leaves to the user.

use std::ops::RangeInclusive;

use super::marks::Assignment;
use super::tolerances::GAP;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::Units;

/// How drawings are read. Start from the default, and set what differs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The unit of a drawing's numbers, in place of the one that it declares; or of a job's.
    pub units: Option<Units>,

    /// Pixels to the inch in an SVG without a physical size: 72, 90 or 96.
    pub dpi: Option<f64>,

    /// Join ends that are up to this many mm apart, by default 0.1.
    pub join: Option<f64>,

    /// How many mm the nested outline may stand off a true curve: 0.1, or less on small parts.
    pub tolerance: Option<f64>,

    /// Cut only these layers or colours, such as OUTLINE,red,#00ff00.
    pub cut: Vec<String>,

    /// Engrave these layers or colours.
    pub engrave: Vec<String>,

    /// Keep these layers or colours as pockets, which are not cut through. `DADO=6` gives their
    /// depth too: in `units` or else mm, unless it names a unit.
    pub pocket: Vec<String>,

    /// Leave out these layers or colours.
    pub ignore: Vec<String>,

    /// Do not engrave the texts of a drawing.
    pub no_text: bool,

    /// The sizes to cut of a graded garment, such as M,L:2 or all, in place of its sample size.
    pub size: Vec<String>,

    /// The outermost loop is a frame round the parts, and no part itself.
    pub frame: bool,

    /// Move the pieces of a group or block as one part.
    pub keep_groups: bool,

    /// These hold over the lists above, and say nothing of other paths. Of several, the last holds.
    pub(crate) assignments: Vec<Assignment>,

    /// The parts' angles are restricted, so copies that are drawn turned are different parts.
    pub(crate) has_grain: bool,

    /// The drawing shows material, not parts.
    pub(crate) is_sheet: bool,
}

impl Options {
    /// What `dpi` may be.
    pub const DPI: RangeInclusive<f64> = 1.0..=10_000.0;
    /// What `join` may be.
    pub const JOIN: RangeInclusive<f64> = 0.0..=Self::MOST_JOIN;
    /// What `tolerance` may be.
    pub const TOLERANCE: RangeInclusive<f64> = 0.001..=100.0;
    pub(super) const MOST_JOIN: f64 = 100.0;

    pub(super) fn join(&self) -> f64 {
        self.join.unwrap_or(GAP)
    }

    pub(super) fn check(&self) -> Result<()> {
        let all = [
            ("dpi", self.dpi, Self::DPI),
            ("join", self.join, Self::JOIN),
            ("tolerance", self.tolerance, Self::TOLERANCE),
        ];
        all.into_iter().try_for_each(|(name, given, range)| match given {
            Some(number) if !range.contains(&number) => {
                Err(Diagnostic::new(Kind::Usage, format!("`{name}` cannot be {number}"))
                    .help(format!("give a number from {} to {}", range.start(), range.end())))
            }
            _ => Ok(()),
        })
    }
}
