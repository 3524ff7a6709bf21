//! One program on its way to one controller.

use std::sync::mpsc::channel;
use std::thread;

use serialport::SerialPort;
use tightnest_device::obstacle;
use tightnest_grbl::{Course, CourseCheck, Finding, Halt, Mode, Preflight, Sender, Stage};
use tightnest_host::internal::{Program, count};
use tightnest_protocol::Pierces;

use super::Controls;
use crate::diagnostic::Result;
use crate::serial;

pub struct Job {
    /// What messages call the program.
    pub name: String,
    pub program: Program,
    pub port: String,
    pub mode: Mode,
    pub preflight: Preflight,
    pub course: Course,
    pub controls: Controls,
}

pub enum Order {
    Hold,
    Resume,
    Stop,
}

pub enum Report {
    /// With the last line that the controller has taken.
    Progress(Stage, u32),
    Warning(Finding),
}

pub struct Ending {
    pub halt: Option<Halt>,
    /// Of a job that was cutting.
    pub pierces: Option<Pierces>,
}

impl Job {
    /// The sender would refuse too, but merely opening the port may reset the controller.
    pub fn check(&self) -> Result<()> {
        if self.course == Course::default() {
            return Ok(());
        }
        let mut check = CourseCheck::new(self.course);
        self.program.lines().for_each(|line| check.read(&line));
        check.finish().map(drop).map_err(|error| self.controls.refused(error, 0).at(&self.name))
    }

    /// The sender has a thread of its own, so that `show` may block. `orders` must not.
    pub fn run(
        &self,
        mut port: Box<dyn SerialPort>,
        mut orders: impl FnMut() -> Option<Order> + Send,
        show: impl FnMut(Report),
    ) -> Ending {
        let mut sender = Sender::on_course(self.mode, self.preflight, self.course);
        let (report, reports) = channel();
        let (mut reported, mut warned) = (None, 0);
        let watch = move |sender: &mut Sender| {
            match orders() {
                Some(Order::Hold) => sender.hold(),
                Some(Order::Resume) => sender.resume(),
                Some(Order::Stop) => sender.stop(),
                None => {}
            }
            for &warning in &sender.warnings()[warned..] {
                let _ = report.send(Report::Warning(warning));
                warned += 1;
            }
            let (stage, line) = (sender.stage(), sender.accepted_line().unwrap_or(0));
            if reported.replace((stage, line)) != Some((stage, line)) {
                let _ = report.send(Report::Progress(stage, line));
            }
        };
        thread::scope(|scope| {
            let streaming = scope.spawn(move || {
                let outcome =
                    serial::stream(&mut *port, &mut sender, || self.program.lines(), watch);
                let (next, total) = (sender.next_pierce(), sender.pierces().unwrap_or(0));
                let pierces = (self.mode == Mode::Cut).then_some(Pierces { next, total });
                Ending { halt: outcome.err(), pierces }
            });
            reports.into_iter().for_each(show);
            streaming.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }

    /// What was done, or why it was not.
    pub fn tell(&self, ending: &Ending) -> Result<String> {
        self.tell_with(ending, None)
    }

    /// The same, with a cause that is known better here than to the sender.
    pub fn tell_with(&self, ending: &Ending, reason: Option<&str>) -> Result<String> {
        let Some(Halt { cause, line, is_safe, .. }) = ending.halt else { return Ok(self.done()) };
        let name = &self.name;
        let place = line.map(|line| match line {
            0 => format!("{name}: its frame"),
            _ => format!("{name}: line {line}, `{}`", self.program.text_of(line)),
        });
        let reason = reason.map_or_else(|| cause.to_string(), str::to_owned);
        let failure = self.controls.halted(reason, obstacle(cause), place, is_safe, ending.pierces);
        Err(if line.is_some() { failure } else { failure.at(&self.port) })
    }

    fn done(&self) -> String {
        let total = match self.course.from {
            1 => count(self.program.line_count().into(), "line"),
            from => format!("lines from pierce {from} on"),
        };
        let (name, but) = (&self.name, if self.preflight.homes { " after the homing" } else { "" });
        match self.mode {
            Mode::DryRun => {
                format!("{name}: the controller accepts its {total}; nothing moved{but}")
            }
            Mode::Trace => format!("{name}: the machine has gone round its frame; nothing was cut"),
            _ => format!("{name}: the machine has run its {total}"),
        }
    }
}
