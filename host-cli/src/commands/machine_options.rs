//! The options that choose a machine, for `nest` and `export`.

use std::path::PathBuf;

use clap::Args;
use tightnest_host::{Length, Machine};

use crate::diagnostic::Result;
use crate::disk;
use crate::output::Outputs;

#[derive(Args)]
#[command(next_help_heading = "Cutting")]
pub struct MachineOptions {
    /// What G-code is for: grbl-laser, grbl-plasma, grbl-router, linuxcnc-plasma, or your own
    /// PROFILE.toml. Set its feeds and power before you cut
    #[arg(long, value_name = "MACHINE")]
    machine: Option<PathBuf>,

    /// The width of the cut [default: the machine's]
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    #[arg(requires = "machine")]
    kerf: Option<Length>,

    /// Have a router drill into square inner corners, so that square parts fit into them
    #[arg(long, requires = "machine")]
    dogbones: bool,
}

impl MachineOptions {
    pub fn machine(&self) -> Result<Option<Machine>> {
        let Some(name) = &self.machine else { return Ok(None) };
        let machine = self.kerf.into_iter().fold(Machine::find(&disk::input(name))?, Machine::kerf);
        Ok(Some(if self.dogbones { machine.dogbones() } else { machine }))
    }

    /// The profile, if it is a file: no output may replace it.
    pub fn file(&self) -> Option<PathBuf> {
        self.machine.clone().filter(|name| name.is_file())
    }

    pub fn check_serves(&self, outputs: &Outputs) -> Result<()> {
        let lacking = outputs.program_name().filter(|_| self.machine.is_none());
        lacking.map_or(Ok(()), |name| Err(Machine::lacking().in_file(name)))
    }
}
