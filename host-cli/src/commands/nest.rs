//! `tightnest nest`: from drawings and jobs to result files.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use tightnest_host::internal::count;
use tightnest_host::{Goal, Method, Session, Solution};

use super::autosave::Autosave;
use super::deadline::Deadline;
use super::job_options::JobOptions;
use super::machine_options::MachineOptions;
use super::method_options::MethodOptions;
use super::options::SearchOptions;
use crate::diagnostic::{Kind, Result};
use crate::output::{self, Outputs, TraceOutputs};
use crate::search::{self, Device, Ending, Interrupt, Runner};
use crate::terminal::{self, ProgressLine, Warnings};

/// The summary lists no more patterns than this. The report has them all.
const MOST_PATTERNS: usize = 100;

#[derive(Args)]
pub struct Arguments {
    /// Where to write the result: .dxf, .svg, .html, .json, a quote as .csv, or G-code as .nc, .ngc,
    /// .tap or .gcode. May be repeated
    #[arg(short, long = "output", value_name = "OUT", required = true)]
    outputs: Vec<PathBuf>,

    /// Write the list of --stock as it will be afterwards: less the sheets used, and with their
    /// offcuts, whose drawings go beside it
    #[arg(long, value_name = "FILE.csv", requires = "stock")]
    new_stock: Option<PathBuf>,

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

/// A run whose inputs and outputs are known to be in order.
struct Run<'a> {
    arguments: &'a Arguments,
    started: Instant,
    outputs: Outputs,
    traces: TraceOutputs,
    warnings: Warnings,
}

pub fn run(arguments: &Arguments, started: Instant) -> Result<()> {
    let search = arguments.search.apply(arguments.method.search());
    search.check()?;
    arguments.search.check_for_device()?;
    let mut job = arguments.job.job()?.with_origin(arguments.files.origin);
    let mut warnings = Warnings::default();
    warnings.catch_up(job.warnings());
    search.check_serves(&job)?;
    let files: Vec<_> = job.files().iter().cloned().chain(arguments.machine.file()).collect();
    let outputs = Outputs::prepare(&arguments.outputs, &arguments.files, &files)?;
    let outputs = outputs.with_stock_list(arguments.new_stock.as_deref(), &files)?;
    arguments.machine.check_serves(&outputs)?;
    if let Some(machine) = arguments.machine.machine()? {
        job = job.with_machine(&machine)?;
        warnings.catch_up(job.warnings());
    }
    let traces = TraceOutputs::prepare(&arguments.search.traces, &files, &outputs)?;
    let run = Run { arguments, started, outputs, traces, warnings };
    match &arguments.search.device {
        Some(port) => {
            run.nest(|| Device::session(&job, search, (port, arguments.search.baud), true))
        }
        None => run.nest(|| Session::on_threads(&job, search)),
    }
}

impl Run<'_> {
    fn nest<D>(mut self, start: impl FnOnce() -> Result<Session<D>>) -> Result<()>
    where
        Session<D>: Runner,
    {
        let mut autosave = Autosave::new(&self.arguments.outputs, self.started);
        let (interrupt, progress) = (Interrupt::listen()?, ProgressLine::start());
        let (time, traces) = (self.arguments.search.time(), self.arguments.search.traces.len());
        let mut deadline =
            time.map(|time| Deadline::new(self.started, time, &self.outputs, traces));
        let mut session = start()?;
        progress.suspend(|| self.warnings.catch_up(session.warnings()));
        let deadline = |session: &Session<D>| deadline.as_mut().map(|it| it.of(session));
        let ending = search::supervise(&mut session, deadline, &interrupt, |session, deadline| {
            if let Err(failure) = autosave.offer(session, deadline) {
                progress.suspend(|| terminal::warn(&failure));
            }
            let done = match time {
                Some(time) => self.started.elapsed().div_duration_f64(time),
                None => {
                    session.work().0 as f64 / self.arguments.search.work.unwrap_or(u64::MAX) as f64
                }
            };
            progress.show(done, || session.summary());
        })?;
        drop(progress);
        let (trace, solution) = (session.trace(), session.finish());
        self.warnings.catch_up(solution.warnings());
        autosave.close(self.outputs.write(&solution))?;
        trace.iter().try_for_each(|trace| self.traces.write(trace, &solution))?;
        terminal::answer(summary(&solution, &ending, self.started.elapsed()))?;
        match ending {
            Ending::CutOff(failure) => Err(failure),
            _ => solution.check_all_placed(),
        }
    }
}

fn summary(solution: &Solution, ending: &Ending, elapsed: Duration) -> String {
    let (seed, threads, work) = (solution.seed(), solution.chains(), solution.work().0);
    let ending = match ending {
        Ending::Optimal if solution.goal() == Goal::Fill => "; no more value can be placed",
        Ending::Optimal => ", which cannot be beaten",
        Ending::Interrupted => " when interrupted",
        Ending::CutOff(_) => ", the best that had been fetched",
        Ending::WorkDone | Ending::TimeUp => "",
    };
    let method = Some(solution.method()).filter(|&method| method != Method::default());
    let method = method.map(|method| format!("--method {method} "));
    let set = solution.parameters().map(|(name, value)| format!("--set {name}={value} "));
    let coarsening = solution.warnings().iter().filter(|it| it.kind() == Kind::Coarsened);
    let memory = coarsening.flat_map(|it| it.figures()).filter(|(name, _)| *name == "memory");
    let memory = memory.map(|(_, bytes)| format!("--memory {bytes} "));
    let method: String = method.into_iter().chain(set).chain(memory).collect();
    format!(
        "{}{ending}\n{}{}{}{} in {:.2} s, fingerprint {}\n\
         to repeat it: {method}--seed {seed} --threads {threads} --work {work}",
        solution.summary(),
        solution.stock_summary().map_or(String::new(), |line| format!("sheets: {line}\n")),
        patterns(solution),
        solution.common_line_summary().map_or(String::new(), |it| format!("common lines: {it}\n")),
        count(work.saturating_mul(threads.into()), "move"),
        elapsed.as_secs_f64(),
        solution.fingerprint(),
    )
}

/// Each different sheet, unless there is only one sheet in all.
fn patterns(solution: &Solution) -> String {
    let counts: Vec<_> = solution.patterns().iter().map(|it| it.sheets().len() as u64).collect();
    if counts == [1] {
        return String::new();
    }
    let rest = counts.get(MOST_PATTERNS..).filter(|rest| !rest.is_empty()).map(|rest| {
        let patterns = count(rest.len() as u64, "more pattern");
        format!("and {patterns} on {}", count(rest.iter().sum(), "sheet"))
    });
    let lines = solution.pattern_summaries().into_iter().take(MOST_PATTERNS).chain(rest);
    lines.fold(String::new(), |text, line| text + "  " + &line + "\n")
}
