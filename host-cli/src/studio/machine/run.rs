//! A job that is on the machine, and its lifeline to the page that started it.

use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use serde::Serialize;
use tightnest_grbl::Stage;

use super::plan::{Action, Proposal};
use crate::diagnostic::Result;
use crate::sending::{Order, Report};
use crate::studio::lock;

/// A page that is well is heard several times a second. A busy one must not spoil a sheet.
const LONGEST_SILENCE: Duration = Duration::from_secs(5);

pub struct Run {
    pub proposal: Proposal,
    pub page: String,
    /// How it has ended, once it has.
    pub told: OnceLock<Result<String>>,
    heard: Mutex<Instant>,
    /// Only the last wish to hold or resume counts.
    wish: Mutex<Option<Order>>,
    stop: OnceLock<Reason>,
    progress: Mutex<Progress>,
}

#[derive(Clone, Copy)]
pub enum Reason {
    Button,
    PageClosed,
    PageSilent,
    Signal,
}

struct Progress {
    stage: Stage,
    line: u32,
    warnings: Vec<String>,
}

#[derive(Serialize)]
pub struct RunView {
    /// Whether the page that asks is the one that it depends on.
    is_mine: bool,
    action: Action,
    sheet: String,
    stage: &'static str,
    line: u32,
    lines: u32,
    warnings: Vec<String>,
}

impl Run {
    pub fn new(proposal: Proposal, page: String) -> Self {
        let progress = Progress { stage: Stage::Connecting, line: 0, warnings: Vec::new() };
        let (heard, progress) = (Mutex::new(Instant::now()), Mutex::new(progress));
        let (told, wish, stop) = Default::default();
        Self { proposal, page, told, heard, wish, stop, progress }
    }

    pub fn hear(&self) {
        *lock(&self.heard) = Instant::now();
    }

    pub fn order(&self, order: Order) {
        *lock(&self.wish) = Some(order);
    }

    pub fn stop(&self, reason: Reason) {
        self.stop.get_or_init(|| reason);
    }

    /// The sender's own thread asks, so silence is noticed even if the server has failed.
    pub fn next_order(&self) -> Option<Order> {
        if lock(&self.heard).elapsed() > LONGEST_SILENCE {
            self.stop(Reason::PageSilent);
        }
        self.stop.get().map(|_| Order::Stop).or_else(|| lock(&self.wish).take())
    }

    /// Why it was told to stop, unless by the operator.
    pub fn reason(&self) -> Option<&'static str> {
        match self.stop.get()? {
            Reason::Button => None,
            Reason::PageClosed => Some("the page that started the job was closed or lost"),
            Reason::PageSilent => Some("the page that started the job stopped answering"),
            Reason::Signal => Some("the studio was closed"),
        }
    }

    pub fn note(&self, report: Report) {
        let mut progress = lock(&self.progress);
        match report {
            Report::Progress(stage, line) => (progress.stage, progress.line) = (stage, line),
            Report::Warning(warning) => progress.warnings.push(warning.to_string()),
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        lock(&self.progress).warnings.clone()
    }

    pub fn view(&self, page: &str) -> RunView {
        let Progress { stage, line, warnings } = &*lock(&self.progress);
        RunView {
            is_mine: page == self.page,
            action: self.proposal.wish.action,
            sheet: self.proposal.words.sheet.clone(),
            stage: match stage {
                _ if self.stop.get().is_some() => "stopping",
                Stage::Connecting => "connecting",
                Stage::Homing => "homing",
                Stage::Held => "held",
                Stage::Stopping => "stopping",
                _ => "running",
            },
            line: *line,
            lines: self.proposal.lines,
            warnings: warnings.clone(),
        }
    }
}
