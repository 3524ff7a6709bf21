//! The options that choose a machine, for `nest` and `export`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::values::{self, Length};
use crate::cutting::{Cutter, Profile};
use crate::failure::{Failure, Result};
use crate::grid::{GridJob, GridLayout};
use crate::model::{Nesting, Program, Units};
use crate::output::Outputs;
use crate::terminal;

/// A wider cut, in millimetres, was most likely not meant in inches.
const PLAUSIBLE_KERF: f64 = 20.0;

#[derive(Args)]
#[command(next_help_heading = "Cutting")]
pub struct MachineOptions {
    /// What G-code is for: grbl-laser, grbl-plasma, grbl-router, linuxcnc-plasma, or your own
    /// PROFILE.toml. Set its feeds and power before you cut
    #[arg(long, value_name = "MACHINE")]
    machine: Option<PathBuf>,

    /// The width of the cut [default: the machine's]
    #[arg(long, value_name = "D", value_parser = values::length, allow_hyphen_values = true)]
    #[arg(requires = "machine")]
    kerf: Option<Length>,
}

impl MachineOptions {
    /// The chosen machine. A kerf that names no unit is in `units`.
    pub fn profile(&self, units: Option<Units>) -> Result<Option<Profile>> {
        let Some(name) = &self.machine else { return Ok(None) };
        let mut profile = Profile::find(name)?;
        if let Some(Length { number, units: named }) = self.kerf {
            let kerf = number * named.or(units).unwrap_or(Units::Mm).millimetres();
            if named.is_none() && units == Some(Units::In) && kerf > PLAUSIBLE_KERF {
                return Err(Failure::input(format!("--kerf {number} is in inches, as the job is"))
                    .help(format!("pass --kerf {number}mm, or {number}in if that is meant")));
            }
            profile.set_kerf(kerf)?;
        }
        Ok(Some(profile))
    }

    /// The profile, if it is a file: no output may replace it.
    pub fn file(&self) -> Option<PathBuf> {
        self.machine.clone().filter(|name| name.is_file())
    }

    pub fn check_serves(&self, outputs: &Outputs) -> Result<()> {
        let lacking = outputs.program_name().filter(|_| self.machine.is_none());
        lacking.map_or(Ok(()), |name: &Path| {
            Err(Failure::input("a program needs a machine").in_file(name).help(
                "pass --machine grbl-laser, grbl-plasma, grbl-router, linuxcnc-plasma or PROFILE.toml",
            ))
        })
    }
}

/// The programs of a result, if there is a machine. Their warnings are shown, and added to it.
pub fn programs(
    cutter: Option<&Cutter>,
    (job, layout): (&Arc<GridJob>, &GridLayout),
    nesting: &mut Nesting,
) -> Result<Vec<Program>> {
    let Some(cutter) = cutter else { return Ok(Vec::new()) };
    let mut warnings = Vec::new();
    let programs = cutter.programs(job, layout, &mut warnings);
    warn(warnings, nesting);
    programs
}

pub fn warn(warnings: Vec<Failure>, nesting: &mut Nesting) {
    for warning in warnings {
        terminal::warn(&warning);
        let warning = warning.for_result();
        if !nesting.warnings.contains(&warning) {
            nesting.warnings.push(warning);
        }
    }
}
