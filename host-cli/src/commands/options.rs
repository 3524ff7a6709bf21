//! The options of `nest`.

use std::num::NonZero;
use std::thread;
use std::time::Duration;

use clap::{Args, value_parser};
use tightnest_core::Settings;

use super::values::{self, Rotations};
use crate::model::{Goal, Job, Method, Units};
use crate::search::ThreadSettings;

const DEFAULT_TIME: Duration = Duration::from_secs(10);
const MAX_THREADS: u32 = 1_024;

/// Options that override the job file.
#[derive(Args)]
#[command(next_help_heading = "Job (these override the file)")]
pub struct JobOptions {
    /// Nest on a strip of this height
    #[arg(long, value_name = "HEIGHT", value_parser = values::positive)]
    #[arg(allow_negative_numbers = true)]
    strip: Option<f64>,

    /// The angles that every part may take: a list such as 0,180, or step:15
    #[arg(long, value_name = "DEGREES", value_parser = values::rotations)]
    #[arg(allow_hyphen_values = true)]
    rotations: Option<Rotations>,

    /// The unit of the job's numbers, which are not converted
    #[arg(long)]
    units: Option<Units>,

    /// What to minimise
    #[arg(long)]
    goal: Option<Goal>,
}

impl JobOptions {
    pub fn apply(&self, mut job: Job) -> Job {
        job.strip_height = self.strip.or(job.strip_height);
        job.units = self.units.or(job.units);
        job.goal = self.goal.or(job.goal);
        if let Some(Rotations(angles)) = &self.rotations {
            job.items.iter_mut().for_each(|item| item.allowed_orientations = Some(angles.clone()));
        }
        job
    }
}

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
    pub seed: u64,

    /// Searches that run side by side [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=MAX_THREADS.into()))]
    #[arg(allow_negative_numbers = true)]
    threads: Option<u32>,

    /// Memory for each thread; it changes the speed, never the layout [default: need + 64 MiB]
    #[arg(long, value_name = "BYTES", allow_negative_numbers = true)]
    memory: Option<usize>,

    /// How to search
    #[arg(long, value_enum, default_value_t)]
    pub method: Method,

    /// Use no vector instructions; the layout is the same
    #[arg(long)]
    portable: bool,
}

impl SearchOptions {
    /// None if the work sets the limit.
    pub fn time(&self) -> Option<Duration> {
        self.work.is_none().then(|| self.time.unwrap_or(DEFAULT_TIME))
    }

    pub fn thread_settings(&self) -> ThreadSettings {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        ThreadSettings {
            core: Settings::default().seed(self.seed).portable(self.portable),
            threads: self.threads.unwrap_or_else(|| cores().min(MAX_THREADS as usize) as u32),
            memory: self.memory,
            work: self.work,
        }
    }
}
