//! The search that is under way, and what is left of the last one.

use std::sync::Arc;

use serde::Serialize;

use super::Choices;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::grid::GridLayout;
use crate::order::Job;
use crate::search::{Progress, Trace};
use crate::studio::{Problem, Searching, Studio};

#[derive(Default)]
pub struct Runs {
    current: Option<Run>,
    /// How often it has gone on since its start. With one seed, it would try the same again.
    rounds: u64,
    last: Option<Ended>,
}

struct Run {
    search: Box<dyn Searching>,
    /// The layout that the project has.
    shown: Arc<GridLayout>,
    started: f64,
    limit: Limit,
}

#[derive(Clone, Copy)]
enum Limit {
    Seconds(f64),
    Work(u64),
    None,
}

struct Ended {
    outcome: Result<Progress>,
    trace: Option<Trace>,
    /// That of its layout, which is all that its outcome speaks of.
    stamp: u64,
}

#[derive(Serialize)]
pub struct RunView {
    is_running: bool,
    work: u64,
    seconds: f64,
    /// From 0 to 1, unless it goes on until it is stopped.
    progress: Option<f64>,
    is_optimal: bool,
    has_trace: bool,
    failure: Option<Problem>,
}

impl Runs {
    pub fn is_running(&self) -> bool {
        self.current.is_some()
    }

    pub fn trace(&self) -> Option<Trace> {
        match &self.current {
            Some(run) => run.search.trace(),
            None => self.last.as_ref()?.trace.clone(),
        }
    }
}

impl Run {
    fn progress(&self, now: f64) -> Option<f64> {
        match self.limit {
            Limit::Seconds(seconds) => Some((now - self.started) / seconds),
            Limit::Work(work) => Some(self.search.work().0 as f64 / work.max(1) as f64),
            Limit::None => None,
        }
    }
}

impl Studio {
    pub(super) fn start(&mut self, work: Option<u64>) -> Result<()> {
        self.end_run();
        self.run(self.project.job_around_locks(), work, 0)
    }

    pub(super) fn go_on(&mut self, work: Option<u64>) -> Result<()> {
        self.end_run();
        self.run(self.project.job_going_on(), work, self.runs.rounds + 1)
    }

    fn run(&mut self, job: Result<Job>, work: Option<u64>, round: u64) -> Result<()> {
        if self.project.job.wanted_items().next().is_none() {
            return Err(Diagnostic::new(Kind::Empty, "there is nothing to nest")
                .help("add a drawing or a shape, with a quantity of 1 or more"));
        }
        let mut choices: Choices = self.project.search.clone();
        (choices.work, choices.seed) = (work.or(choices.work), choices.seed.wrapping_add(round));
        let search = choices.search(self.carrier.cores());
        let search = self.carrier.start(&job?, search)?;
        let by_time = choices.seconds.map_or(Limit::None, |it| Limit::Seconds(it.into()));
        let limit = choices.work.map_or(by_time, Limit::Work);
        self.change_layout("nest", search.glimpse());
        let run = Run { shown: search.layout(), search, started: self.now, limit };
        self.runs = Runs { current: Some(run), rounds: round, last: None };
        Ok(())
    }

    /// Attends to the search for a moment. The carrier calls it for as long as it says `true`.
    pub fn work(&mut self, now: f64) -> bool {
        let Some(run) = &mut self.runs.current else { return false };
        let is_late = matches!(run.limit, Limit::Seconds(seconds) if now - run.started >= seconds);
        let outcome = run.search.advance();
        if is_late || outcome != Ok(Progress::Running) {
            self.conclude(outcome);
        }
        self.runs.current.is_some()
    }

    pub(in crate::studio) fn show_best(&mut self) {
        let Some(run) = &mut self.runs.current else { return };
        let before = std::mem::replace(&mut run.shown, run.search.layout());
        if !Arc::ptr_eq(&before, &run.shown) {
            let best = run.search.glimpse();
            self.show_layout(best);
        }
    }

    pub(in crate::studio) fn end_run(&mut self) {
        self.conclude(Ok(Progress::Running));
    }

    fn conclude(&mut self, outcome: Result<Progress>) {
        if let Some(Run { search, .. }) = self.runs.current.take() {
            let trace = search.trace();
            self.show_layout(search.finish());
            self.runs.last = Some(Ended { outcome, trace, stamp: self.stamps.layout });
        }
    }

    pub(in crate::studio) fn run_view(&self) -> RunView {
        let (run, last) = (self.runs.current.as_ref(), self.runs.last.as_ref());
        let last = last.filter(|last| last.stamp == self.stamps.layout);
        RunView {
            is_running: run.is_some(),
            work: run.map_or(0, |run| run.search.work().0),
            seconds: run.map_or(0.0, |run| self.now - run.started),
            progress: run.and_then(|run| run.progress(self.now)).map(|share| share.min(1.0)),
            is_optimal: last.is_some_and(|last| last.outcome == Ok(Progress::Optimal)),
            has_trace: run.is_some() || last.is_some_and(|last| last.trace.is_some()),
            failure: last.and_then(|last| last.outcome.as_ref().err()).map(Problem::new),
        }
    }
}
