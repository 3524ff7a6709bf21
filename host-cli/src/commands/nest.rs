//! `tightnest nest`: from drawings and jobs to result files.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::Args;
use tightnest_core::JobError;

use super::autosave::Autosave;
use super::closing::{check_all_placed, summary};
use super::job_options::JobOptions;
use super::machine_options::{self, MachineOptions};
use super::method_options::MethodOptions;
use super::options::SearchOptions;
use crate::cutting::{self, Cutter};
use crate::failure::{Failure, Result};
use crate::grid::{GridJob, GridLayout};
use crate::input::Order;
use crate::model::{self, Job, Nesting};
use crate::output::{self, Outputs, TraceOutputs};
use crate::search::{self, Ending, Interrupt, Runner, SearchError, Standing};
use crate::search::{Device, ThreadSettings, Threads};
use crate::serial::Client;
use crate::terminal::{self, ProgressLine};

/// The search ends early by this much for each output, and as much again for the exit.
const TIME_PER_FILE: Duration = Duration::from_millis(2);
/// And by this much for each placed point in each output.
const SECONDS_PER_POINT: f64 = 2e-7;
const TIME_PER_TRACE: Duration = Duration::from_millis(30);

type BoxedRunner = Box<dyn Runner>;

#[derive(Args)]
pub struct Arguments {
    /// Where to write the result: .dxf, .svg, .html, .json, or G-code as .nc, .ngc, .tap or .gcode.
    /// May be repeated
    #[arg(short, long = "output", value_name = "OUT", required = true)]
    outputs: Vec<PathBuf>,

    #[command(flatten)]
    files: output::Options,

    #[command(flatten)]
    job: JobOptions,

    #[command(flatten)]
    machine: MachineOptions,

    #[command(flatten)]
    search: SearchOptions,

    #[command(flatten)]
    method: MethodOptions,
}

pub fn run(arguments: &Arguments, started: Instant) -> Result<()> {
    let (method, parameters) = arguments.method.settings()?;
    arguments.search.check_for_device()?;
    let Order { mut job, warnings, mut files, .. } = arguments.job.order()?;
    let mut warnings = Failure::merged(warnings);
    warnings.iter().for_each(terminal::warn);
    arguments.method.check_serves(job.goal()).map_err(|failure| arguments.blame(failure))?;
    files.extend(arguments.machine.file());
    let outputs = Outputs::prepare(&arguments.outputs, &arguments.files, &files)?;
    arguments.machine.check_serves(&outputs)?;
    let cutter = prepare_cutter(arguments, &mut job, &mut warnings)?;
    let traces = TraceOutputs::prepare(&arguments.search.traces, &files, &outputs)?;
    let settings = arguments.search.thread_settings(method);
    let record = |job: &GridJob, best: &Standing| {
        let all = warnings.iter().cloned().chain(job.warnings());
        let mut seen = HashSet::new();
        let all = all.chain(job.warning_about(&best.layout)).map(|warning| warning.for_result());
        Nesting {
            format: Nesting::FORMAT,
            goal: job.source.goal(),
            method: arguments.method.method,
            parameters: parameters.clone(),
            job: job.source.clone(),
            layouts: job.in_units(&best.layout),
            unplaced: job.unplaced(&best.layout),
            density: job.density(&best.layout),
            warnings: all.filter(|warning| seen.insert(warning.clone())).collect(),
            grid: Some(job.grid.step()),
            seed: arguments.search.seed,
            threads: settings.threads,
            work: best.work,
            fingerprint: best.layout.fingerprint(),
        }
    };
    let mut autosave = Autosave::new(&arguments.outputs, started, &record);
    let (job, best) =
        search(arguments, (&job, cutter.as_ref()), &settings, started, &mut autosave)?;
    job.warning_about(&best.layout).iter().for_each(|warning| arguments.warn(warning));
    let mut nesting = record(&job, &best);
    let programs = machine_options::programs(cutter.as_ref(), (&job, &best.layout), &mut nesting);
    autosave.close(outputs.write(&nesting, programs))?;
    if let Some(trace) = &settings.trace {
        traces.write(&trace.lock(), &nesting)?;
    }
    terminal::answer(summary(&nesting, best.ending.as_ref(), started.elapsed()))?;
    match best.ending {
        Some(Ending::CutOff(failure)) => Err(failure),
        _ => check_all_placed(&nesting),
    }
}

/// Suits the job to the machine, if there is one.
fn prepare_cutter(
    arguments: &Arguments,
    job: &mut Job,
    warnings: &mut Vec<Failure>,
) -> Result<Option<Cutter>> {
    let Some(profile) = arguments.machine.profile(arguments.job.bare_units(job))? else {
        return Ok(None);
    };
    let blame = |failure| arguments.blame(failure);
    let mut remarks =
        cutting::make_room(job, &profile, arguments.job.has_margin()).map_err(blame)?;
    let cutter = Cutter::new(profile, job, &mut remarks).map_err(blame)?;
    remarks.iter().for_each(terminal::warn);
    warnings.extend(remarks);
    Ok(Some(cutter.with_origin(arguments.files.origin)))
}

/// For what concerns the job as a whole.
impl Arguments {
    fn blame(&self, failure: Failure) -> Failure {
        self.job.only_input().as_deref().into_iter().fold(failure, Failure::in_file)
    }

    fn warn(&self, warning: &Failure) {
        terminal::warn(&self.blame(warning.clone()));
    }
}

fn search(
    arguments: &Arguments,
    (job, cutter): (&Job, Option<&Cutter>),
    settings: &ThreadSettings,
    started: Instant,
    autosave: &mut Autosave,
) -> Result<(Arc<GridJob>, Standing)> {
    let interrupt = Interrupt::listen()?;
    let progress = ProgressLine::start();
    let (job, runner) = start(job, cutter, arguments, settings)?;
    for warning in job.misfits().chain(job.warnings()) {
        progress.suspend(|| arguments.warn(&warning));
    }
    let Some(mut runner) = runner else {
        return Ok((
            job,
            Standing { layout: Arc::new(GridLayout::empty()), work: 0, ending: None },
        ));
    };
    let time = arguments.search.time();
    let closing = closing_time(&job, arguments.outputs.len(), arguments.search.traces.len());
    let deadline = time.map(|time| started + time.saturating_sub(closing));
    let best = search::supervise(&mut *runner, deadline, &interrupt, |standing| {
        if let Err(failure) = autosave.offer(&job, standing, deadline) {
            progress.suspend(|| terminal::warn(&failure));
        }
        let done = match time {
            Some(time) => started.elapsed().div_duration_f64(time),
            None => standing.work as f64 / settings.work.unwrap_or(u64::MAX) as f64,
        };
        progress.show(done, || {
            let layout = &standing.layout;
            model::summary(&job.source, &job.in_units(layout), job.density(layout))
        });
    });
    let best = best.map_err(|error| arguments.blame(explain(&job, error)))?;
    Ok((job, best))
}

/// Starts the search on the finest grid that holds its first layout, if any part fits.
fn start(
    job: &Job,
    cutter: Option<&Cutter>,
    arguments: &Arguments,
    settings: &ThreadSettings,
) -> Result<(Arc<GridJob>, Option<BoxedRunner>)> {
    let options = &arguments.search;
    let in_file = |failure: Failure| arguments.blame(failure);
    for job in GridJob::on_each_grid(job).map_err(in_file)? {
        let job = Arc::new(job.map_err(in_file)?);
        let started = match &options.device {
            _ if job.is_empty() => return Ok((job, None)),
            Some(_) if !job.source.start.is_empty() => {
                return Err(Failure::input("a device cannot go on from a saved layout")
                    .help("leave out --device or --resume"));
            }
            Some(port) => {
                let client = Client::connect(port, options.baud)?;
                let search = arguments.method.for_device(options.seed, options.work)?;
                Device::start(client, &job, cutter, search).map(boxed)
            }
            None => Threads::start(&job, settings).map(boxed),
        };
        match started {
            Ok(runner) => return Ok((job, Some(runner))),
            Err(SearchError::Job(JobError::TooLong)) => {}
            Err(error) => return Err(in_file(explain(&job, error))),
        }
    }
    let failure = Failure::input("the layout is too long for the grid");
    Err(in_file(failure.help("split it into smaller jobs")))
}

fn boxed(runner: impl Runner + 'static) -> BoxedRunner {
    Box::new(runner)
}

fn explain(job: &GridJob, error: SearchError) -> Failure {
    match error {
        SearchError::Job(error) => job.explain(error),
        SearchError::Runner(failure) => failure,
    }
}

/// What it takes to write the outputs and exit.
fn closing_time(job: &GridJob, outputs: usize, traces: usize) -> Duration {
    let per_output = Duration::from_secs_f64(job.points() as f64 * SECONDS_PER_POINT);
    TIME_PER_FILE + (TIME_PER_FILE + per_output) * outputs as u32 + TIME_PER_TRACE * traces as u32
}
