//! `tightnest profile`: a built-in machine as a file to start from.

use clap::Args;
use tightnest_host::Machine;

use crate::diagnostic::Result;
use crate::terminal;

#[derive(Args)]
pub struct Arguments {
    /// grbl-laser, grbl-plasma, grbl-router or linuxcnc-plasma
    #[arg(value_name = "MACHINE")]
    name: String,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    terminal::answer(Machine::profile_text(&arguments.name)?)
}
