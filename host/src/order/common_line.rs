//! Makes the kerf the spacing of a job with common lines.

use super::Job;
use crate::cutting::{self, Profile};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model;

impl Job {
    /// A spacing that is known to be meant as the kerf stays, and the cutter refuses another kerf.
    pub(super) fn space_by_kerf(&self, model: &mut model::Job, profile: &Profile) {
        if model.common_line && !self.has_spacing {
            model.spacing = cutting::kerf_as_spacing(profile, model);
        }
    }

    pub(crate) fn check_knows_kerf(&self) -> Result<()> {
        if !self.model.common_line || self.has_spacing || self.cutter.is_some() {
            return Ok(());
        }
        let cause = words![Setting::CommonLine, " needs the width of the cut"];
        Err(Diagnostic::new(Kind::Usage, cause).help(words![
            "pass ",
            Setting::Machine,
            ", or give the kerf as the ",
            Setting::Spacing,
            " if another program does the cutting"
        ]))
    }
}
