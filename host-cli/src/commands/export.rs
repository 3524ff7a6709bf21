//! `tightnest export`: other outputs from a saved result.

use std::path::PathBuf;

use clap::Args;

use super::check;
use super::machine_options::{self, MachineOptions};
use crate::cutting::Cutter;
use crate::failure::Result;
use crate::grid::GridJob;
use crate::output::{self, Outputs};

#[derive(Args)]
pub struct Arguments {
    /// A result that `nest` wrote. It must pass `check`
    #[arg(value_name = "RESULT.json")]
    result: PathBuf,

    /// Where to write it: .dxf, .svg, .html, .json, or G-code as .nc, .ngc, .tap or .gcode. May be
    /// repeated, or name several files
    #[arg(short, long = "output", value_name = "OUT", required = true, num_args = 1..)]
    outputs: Vec<PathBuf>,

    #[command(flatten)]
    files: output::Options,

    #[command(flatten)]
    machine: MachineOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut nesting = check::read_valid(&arguments.result)?;
    let inputs: Vec<_> =
        arguments.machine.file().into_iter().chain([arguments.result.clone()]).collect();
    let outputs = Outputs::prepare(&arguments.outputs, &arguments.files, &inputs)?;
    arguments.machine.check_serves(&outputs)?;
    let Some(profile) = arguments.machine.profile(nesting.job.units)? else {
        return outputs.write(&nesting, Ok(Vec::new()));
    };
    let mut warnings = Vec::new();
    let cutter = Cutter::new(profile, &nesting.job, &mut warnings)
        .map_err(|failure| failure.in_file(&arguments.result))?
        .with_origin(arguments.files.origin);
    machine_options::warn(warnings, &mut nesting);
    let (job, layout) = GridJob::verified(&nesting)?;
    let programs = machine_options::programs(Some(&cutter), (&job.into(), &layout), &mut nesting);
    outputs.write(&nesting, programs)
}
