//! The options of `nest` that steer the search.

use std::num::NonZero;
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use clap::{Args, value_parser};
use tightnest_host::{Search, Work};

use super::values;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::serial::DEFAULT_BAUD;
use crate::terminal;

const DEFAULT_TIME: Duration = Duration::from_secs(10);
const MAX_THREADS: u32 = Search::MAX_CHAINS;

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchOptions {
    /// Wall time for the whole run [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    #[arg(allow_negative_numbers = true)]
    time: Option<Duration>,

    /// Moves for each thread, in place of a time: the same result on every machine
    #[arg(long, value_name = "N", conflicts_with = "time", allow_negative_numbers = true)]
    pub work: Option<u64>,

    /// Where the random choices start
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    seed: u64,

    /// Searches that run side by side [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=MAX_THREADS.into()))]
    #[arg(allow_negative_numbers = true)]
    threads: Option<u32>,

    /// Memory for each thread; it changes the speed, never the layout [default: by the job]
    #[arg(long, value_name = "BYTES", allow_negative_numbers = true)]
    memory: Option<usize>,

    /// Use no vector instructions; the layout is the same
    #[arg(long)]
    portable: bool,

    /// Write the first thread's costs and temperatures: .svg or .csv. May be repeated
    #[arg(long = "trace", value_name = "FILE", conflicts_with = "device")]
    pub traces: Vec<PathBuf>,

    /// Nest on the controller at this serial port instead of here
    #[arg(long, value_name = "PORT")]
    pub device: Option<String>,

    /// The speed of that port
    #[arg(long, value_name = "RATE", value_parser = values::baud, default_value_t = DEFAULT_BAUD)]
    #[arg(requires = "device")]
    pub baud: u32,
}

impl SearchOptions {
    /// None if the work sets the limit.
    pub fn time(&self) -> Option<Duration> {
        self.work.is_none().then(|| self.time.unwrap_or(DEFAULT_TIME))
    }

    /// Refuses what a controller cannot do, and warns of what means nothing to it.
    pub fn check_for_device(&self) -> Result<()> {
        if self.device.is_some() && self.threads.is_some_and(|threads| threads > 1) {
            return Err(Diagnostic::new(Kind::Usage, "a device runs one thread")
                .help("leave out --threads"));
        }
        if self.device.is_some() && self.memory.is_some() {
            terminal::warning("--memory is ignored: a device uses the memory that it has");
        }
        Ok(())
    }

    pub fn apply(&self, method: Search) -> Search {
        let cores = || match self.device {
            Some(_) => 1,
            None => thread::available_parallelism().map_or(1, NonZero::get),
        };
        let threads = self.threads.unwrap_or_else(|| cores().min(MAX_THREADS as usize) as u32);
        let search = method.seed(self.seed).chains(threads).portable(self.portable);
        let search = self.memory.into_iter().fold(search, Search::memory);
        self.work.map(Work).into_iter().fold(search, Search::work).traced(!self.traces.is_empty())
    }
}
