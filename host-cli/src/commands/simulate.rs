//! `tightnest simulate`: a controller without the hardware.

use std::num::NonZero;
use std::path::PathBuf;

use clap::{Args, value_parser};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::serial::{self, DEFAULT_BAUD, Simulator};
use crate::terminal::{self, Signals, Task};

const MOST_MEMORY: i64 = 1 << 30;

#[derive(Args)]
pub struct Arguments {
    /// Memory for a job and its search
    #[arg(long, value_name = "BYTES", default_value_t = Simulator::USUAL_MEMORY)]
    #[arg(allow_negative_numbers = true, value_parser = value_parser!(u32).range(..=MOST_MEMORY))]
    memory: u32,

    /// Flip, drop or double one byte in N, in each direction
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    noise: Option<NonZero<u32>>,

    /// Where the noise's random choices start
    #[arg(long, value_name = "N", default_value_t = 1, requires = "noise")]
    #[arg(allow_negative_numbers = true)]
    seed: u64,

    /// The serial port of a grbl controller, at 115,200 baud, for `tightnest cut` to drive
    #[arg(long, value_name = "PORT")]
    controller: Option<String>,

    /// A disk image with FAT16 or FAT32, as the card that the console reads and saves its job on
    #[arg(long, value_name = "IMAGE")]
    card: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let failure = |error| Diagnostic::new(Kind::System, error).at("the pseudo-terminal failed");
    let controller = arguments.controller.as_deref().map(|path| serial::open(path, DEFAULT_BAUD));
    let controller = controller.transpose()?;
    // Without a controller there is no torch, and a signal may end the process at once.
    let stop = controller.as_ref().map(|_| Signals::listen(Task::Machine)).transpose()?;
    let simulator = Simulator::open(controller).map_err(failure)?;
    let mut memory = vec![0; arguments.memory as usize / size_of::<u32>()];
    terminal::answer(simulator.host_path())?;
    let must_end = || stop.as_ref().is_some_and(Signals::take);
    let card = arguments.card.clone();
    if let Some(path) = card.as_ref().filter(|path| !path.exists()) {
        let path = path.display();
        terminal::warning(format!("{path}: there is no such file, so the slot is empty"));
    }
    simulator.run(&mut memory, card, arguments.noise, arguments.seed, must_end).map_err(failure)
}
