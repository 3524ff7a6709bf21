//! The changes that make a job suit its machine.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::cutting::{kerf_as_spacing, roomiest, rounded_up};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting};
use crate::model::{Units, measure};
use crate::order::{Length, Machine};
use crate::studio::Project;

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Fix {
    Spacing,
    Margin,
    Corner,
}

impl Fix {
    /// With the words of its button, if it would change anything.
    pub fn offered(diagnostic: &Diagnostic, project: &Project) -> Option<(Self, String)> {
        let (job, remedies) = (&project.job, diagnostic.remedies());
        let names = |setting| remedies.iter().any(|remedy| remedy.setting() == setting);
        let words = |noun, length| format!("Set the {noun} to {}", measure(length, job.units));
        let [spacing, margin] = project.wanted_distances().ok()?;
        let is_off = if job.common_line { spacing != job.spacing } else { spacing > job.spacing };
        if names(Setting::Origin) && !project.cutting.is_from_corner {
            Some((Self::Corner, "Zero at the corner".into()))
        } else if names(Setting::Spacing) && is_off {
            Some((Self::Spacing, words("spacing", spacing)))
        } else if names(Setting::Margin)
            && margin > job.margin
            && diagnostic.kind() != Kind::MarginSet
        {
            Some((Self::Margin, words("margin", margin)))
        } else {
            None
        }
    }
}

impl Project {
    pub(super) fn apply_fix(&mut self, fix: Fix) -> Result<()> {
        match fix {
            Fix::Corner => self.cutting.is_from_corner = true,
            Fix::Spacing => Arc::make_mut(&mut self.job).spacing = self.wanted_distances()?[0],
            Fix::Margin => Arc::make_mut(&mut self.job).margin = self.wanted_distances()?[1],
        }
        Ok(())
    }

    /// The spacing that they replace comes back when they are switched off.
    pub(super) fn set_common_lines(&mut self, is_wanted: bool) {
        if is_wanted == self.job.common_line {
            return;
        }
        let job = Arc::make_mut(&mut self.job);
        let units = job.units.unwrap_or(Units::Mm);
        let own = if is_wanted { format!("{}{units}", job.spacing) } else { String::new() };
        let earlier = std::mem::replace(&mut self.cutting.spacing_apart, own).parse();
        job.common_line = is_wanted;
        if let (Ok(Length { number, units: Some(from) }), false) = (earlier, is_wanted) {
            job.spacing = crate::model::Conversion { from, to: units }.length(number);
        }
    }

    /// With common lines, the spacing is the kerf of the machine.
    pub(super) fn follow_kerf(&mut self) -> Result<()> {
        let follows = self.job.common_line && self.cutting.machine.is_some();
        if follows && self.wanted_distances()?[0] != self.job.spacing {
            self.apply_fix(Fix::Spacing)?;
        }
        Ok(())
    }

    /// The spacing and the margin that leave the machine room.
    fn wanted_distances(&self) -> Result<[f64; 2]> {
        let job = &self.job;
        let profile = roomiest(&self.cutting.profile()?.ok_or_else(Machine::lacking)?, job)?;
        let length = |micrometres| rounded_up(f64::from(micrometres) / 1000.0 * job.millimetre());
        let spacing = match job.common_line {
            true => kerf_as_spacing(&profile, job),
            false => length(profile.machine().roomy_spacing()),
        };
        Ok([spacing, length(profile.machine().least_margin())])
    }
}
