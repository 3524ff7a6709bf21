//! `tightnest send`: a G-code program, to a controller of the grbl family.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use tightnest_grbl::Tool;
use tightnest_host::internal::Program;

use super::operator::{Display, Orders};
use super::start_options::StartOptions;
use super::values;
use crate::diagnostic::Result;
use crate::sending::{Controls, Job, Report};
use crate::serial::{self, DEFAULT_BAUD};
use crate::{disk, terminal};

#[derive(Args)]
#[command(
    after_help = "While it runs, Enter holds, r and Enter resumes, and Ctrl-C stops for good."
)]
pub struct Arguments {
    /// The G-code program
    #[arg(value_name = "FILE.nc")]
    program: PathBuf,

    /// The serial port of the controller: grbl, grblHAL or FluidNC
    #[arg(long)]
    port: String,

    /// The speed of that port
    #[arg(long, value_name = "RATE", value_parser = values::baud, default_value_t = DEFAULT_BAUD)]
    baud: u32,

    /// What the program is for, where it does not show that
    #[arg(long)]
    tool: Option<ToolName>,

    #[command(flatten)]
    start: StartOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum ToolName {
    Laser,
    Plasma,
    Router,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut preflight = arguments.start.preflight();
    preflight.tool = arguments.tool.map(|name| match name {
        ToolName::Laser => Tool::Laser,
        ToolName::Plasma => Tool::Plasma,
        ToolName::Router => Tool::Router,
    });
    let job = Job {
        name: arguments.program.display().to_string(),
        program: Program::read(&disk::input(&arguments.program))?,
        port: arguments.port.clone(),
        mode: arguments.start.mode(),
        preflight,
        course: arguments.start.course(),
        controls: Controls::Command,
    };
    job.check()?;
    let orders = Orders::listen()?;
    let port = serial::open(&job.port, arguments.baud)?;
    let (mut display, lines) = (Display::start(), job.program.line_count());
    let show = move |report| match report {
        Report::Progress(stage, line) => display.show(stage, line, lines),
        Report::Warning(warning) => display.warn(warning),
    };
    let ending = job.run(port, move || orders.next(), show);
    terminal::answer(job.tell(&ending)?)
}
