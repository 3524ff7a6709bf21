//! `tightnest simulate`: a controller without the hardware.

use std::num::NonZero;

use clap::{Args, value_parser};

use crate::failure::{Failure, Result};
use crate::serial::Simulator;
use crate::terminal;

const MOST_MEMORY: i64 = 1 << 30;

#[derive(Args)]
pub struct Arguments {
    /// Memory for a job and its search
    #[arg(long, value_name = "BYTES", default_value_t = 96 * 1024, allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(..=MOST_MEMORY))]
    memory: u32,

    /// Flip, drop or double one byte in N, in each direction
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    noise: Option<NonZero<u32>>,

    /// Where the noise's random choices start
    #[arg(long, value_name = "N", default_value_t = 1, requires = "noise")]
    #[arg(allow_negative_numbers = true)]
    seed: u64,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let failure = |error| Failure::other(error).at("the pseudo-terminal failed");
    let simulator = Simulator::open().map_err(failure)?;
    let mut memory = vec![0; arguments.memory as usize / size_of::<u32>()];
    terminal::answer(simulator.host_path())?;
    Err(failure(simulator.run(&mut memory, arguments.noise, arguments.seed)))
}
