//! `tightnest export`: other outputs from a saved result.

use std::path::PathBuf;

use clap::Args;
use tightnest_host::Solution;

use super::machine_options::MachineOptions;
use crate::diagnostic::Result;
use crate::output::{self, Outputs};
use crate::{disk, terminal};

#[derive(Args)]
pub struct Arguments {
    /// A result that `nest` wrote. It must pass `check`
    #[arg(value_name = "RESULT.json")]
    result: PathBuf,

    /// Where to write it: .dxf, .svg, .html, .json, a quote as .csv, or G-code as .nc, .ngc,
    /// .tap or .gcode. May be repeated, or name several files
    #[arg(short, long = "output", value_name = "OUT", num_args = 1..)]
    #[arg(required_unless_present = "new_stock")]
    outputs: Vec<PathBuf>,

    /// The stock list that the result was nested on
    #[arg(long, value_name = "FILE.csv", requires = "new_stock")]
    stock: Option<PathBuf>,

    /// Write that list as it will be afterwards: less the sheets used, and with their offcuts,
    /// whose drawings go beside it
    #[arg(long, value_name = "FILE.csv", requires = "stock")]
    new_stock: Option<PathBuf>,

    #[command(flatten)]
    files: output::Options,

    #[command(flatten)]
    machine: MachineOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut warnings = terminal::Warnings::default();
    let mut solution =
        Solution::read(&disk::input(&arguments.result))?.with_origin(arguments.files.origin);
    if let Some(list) = &arguments.stock {
        solution = solution.with_stock_list(&disk::input(list))?;
    }
    warnings.catch_up(solution.warnings());
    let inputs: Vec<_> = arguments.machine.file().into_iter().chain(solution.files()).collect();
    let outputs = Outputs::prepare(&arguments.outputs, &arguments.files, &inputs)?;
    let outputs = outputs.with_stock_list(arguments.new_stock.as_deref(), &inputs)?;
    arguments.machine.check_serves(&outputs)?;
    if let Some(machine) = arguments.machine.machine()? {
        solution = solution.with_machine(&machine)?;
        warnings.catch_up(solution.warnings());
    }
    outputs.write(&solution)
}
