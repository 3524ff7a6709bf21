//! The person at a running machine: what they ask for, and what they are shown.

use std::io;
use std::sync::mpsc::{Receiver, channel};
use std::thread;

use tightnest_grbl::Stage;

use crate::diagnostic::Result;
use crate::sending::Order;
use crate::terminal::{self, ProgressLine, Signals, Task};

/// Signals, and lines typed on standard input.
pub struct Orders {
    signals: Signals,
    typed: Receiver<Order>,
}

impl Orders {
    pub fn listen() -> Result<Self> {
        let signals = Signals::listen(Task::Machine)?;
        let (report, typed) = channel();
        thread::spawn(move || {
            let mut lines = io::BufRead::split(io::stdin().lock(), b'\n').map_while(io::Result::ok);
            lines.try_for_each(|line| report.send(order(&line)))
        });
        Ok(Self { signals, typed })
    }

    pub fn next(&self) -> Option<Order> {
        let stop = self.signals.take().then_some(Order::Stop);
        stop.or_else(|| self.typed.try_recv().ok())
    }
}

/// Any slip of the hand holds. Only a resume must be meant.
fn order(line: &[u8]) -> Order {
    match &*line.trim_ascii().to_ascii_lowercase() {
        b"r" | b"resume" => Order::Resume,
        b"s" | b"stop" => Order::Stop,
        _ => Order::Hold,
    }
}

/// The progress line, and a note at each change of stage.
pub struct Display {
    progress: ProgressLine,
    stage: Stage,
}

impl Display {
    pub fn start() -> Self {
        let progress = ProgressLine::start();
        progress.show(0.0, || "connecting".into());
        Self { progress, stage: Stage::Connecting }
    }

    pub fn warn(&self, warning: impl std::fmt::Display) {
        self.progress.suspend(|| terminal::warning(warning.to_string()));
    }

    pub fn show(&mut self, stage: Stage, line: u32, lines: u32) {
        let note = match stage {
            _ if stage == std::mem::replace(&mut self.stage, stage) => None,
            Stage::Running => Some("running: Enter holds, Ctrl-C stops"),
            Stage::Held => Some(
                "held, and the torch or spindle may still be on: r and Enter resumes, Ctrl-C stops",
            ),
            Stage::Homing => Some("homing: Ctrl-C stops"),
            Stage::Stopping => Some("stopping the machine"),
            _ => None,
        };
        if let Some(note) = note {
            self.progress.suspend(|| terminal::note(note));
        }
        if stage != Stage::Connecting {
            let done = f64::from(line) / f64::from(lines.max(1));
            self.progress.show(done, || format!("line {line} of {lines}"));
        }
    }
}
