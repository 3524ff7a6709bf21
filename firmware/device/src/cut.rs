//! One sheet's program, on its way to the machine.

use embedded_hal_nb::nb;
use tightnest_core::cutting::{Program, Pull};
use tightnest_grbl::{Cause, Check, Line, Sender, Stage};
use tightnest_protocol::{CutPhase, Text};

use crate::machine::Wiring;
use crate::order::{Start, obstacle};
use crate::panel::Panel;

/// A controller that babbles cannot keep a turn from ending.
const MOST_BYTES_PER_TURN: usize = 1024;

pub struct Cut<'p, 'a> {
    pub sender: Sender,
    program: &'p mut Program<'a>,
    pulled: u32,
}

impl<'p, 'a> Cut<'p, 'a> {
    pub fn new(program: &'p mut Program<'a>, start: Start) -> Self {
        Self { sender: Sender::checking(start.mode, start.preflight), program, pulled: 0 }
    }

    /// Whether it has more to do than wait for the controller.
    pub fn is_busy(&self) -> bool {
        self.program.statistics().is_none() || self.sender.wants_line()
    }

    /// Does a turn's work and notes how it stands. Tells whether the program has run to its end.
    pub fn advance(&mut self, machine: &mut dyn Wiring, panel: &mut Panel) -> bool {
        let status = &mut panel.status;
        match self.program.statistics() {
            Some(totals) => {
                status.lines = totals.lines;
                self.stream(machine);
            }
            // The whole sheet is planned first, so a refusal comes before the machine hears a byte.
            None => {
                if let Err(error) = self.program.pull() {
                    status.phase = CutPhase::Refused(Text::from_display(error));
                    return false;
                }
                // What the controller said before this cut is no answer to it.
                (0..MOST_BYTES_PER_TURN).find(|_| machine.read() == Err(nb::Error::WouldBlock));
            }
        }
        (panel.warnings.iter_mut().zip(self.sender.warnings()))
            .for_each(|(kept, &warning)| *kept = Some(warning));
        status.line = self.sender.accepted_line().unwrap_or(0);
        status.phase = match (self.sender.outcome(), self.sender.stage()) {
            (Some(Ok(())), _) => return true,
            (Some(Err(halt)), _) => {
                status.line = halt.line.unwrap_or(0);
                let cause = Text::from_display(halt.cause);
                panel.obstacle = obstacle(halt.cause);
                match halt.cause {
                    Cause::Refused(finding) if finding.check() != Some(Check::Reset) => {
                        CutPhase::Refused(cause)
                    }
                    _ => CutPhase::Halted { cause, is_safe: halt.is_safe },
                }
            }
            (None, Stage::Connecting | Stage::Homing) => CutPhase::Starting,
            (None, Stage::Running) => CutPhase::Running,
            (None, Stage::Held) => CutPhase::Held,
            (None, _) => CutPhase::Stopping,
        };
        false
    }

    fn stream(&mut self, machine: &mut dyn Wiring) {
        listen(&mut self.sender, machine);
        // Until it has answered the greeting, the machine may be at another's job.
        machine.mark_cut(!matches!(self.sender.stage(), Stage::Connecting | Stage::Ended));
        if self.sender.take_rewind() {
            self.program.rewind();
            self.pulled = 0;
        }
        if self.sender.wants_line() {
            self.feed();
        }
        speak(&mut self.sender, machine);
    }

    fn feed(&mut self) {
        match self.program.pull() {
            Ok(Pull::Busy) => {}
            Ok(Pull::Done) => self.sender.end_program(),
            Ok(Pull::Line(text)) => {
                self.pulled += 1;
                match Line::new(self.pulled, text) {
                    Ok(line) => self.sender.push(line),
                    Err(_) => self.sender.stop(),
                }
            }
            Err(_) => self.sender.stop(),
        }
    }
}

pub fn listen(sender: &mut Sender, machine: &mut dyn Wiring) {
    for _ in 0..MOST_BYTES_PER_TURN {
        match machine.read() {
            Ok(byte) => sender.receive(byte),
            Err(nb::Error::WouldBlock) => break,
            Err(nb::Error::Other(())) => sender.report_port_fault(),
        }
    }
    sender.set_time(machine.now());
}

pub fn speak(sender: &mut Sender, machine: &mut dyn Wiring) {
    let mut has_failed = false;
    sender.transmit(|byte| {
        let outcome = machine.write(byte);
        has_failed |= outcome == Err(nb::Error::Other(()));
        outcome.is_ok()
    });
    if has_failed | (machine.flush() == Err(nb::Error::Other(()))) {
        sender.report_port_fault();
    }
}
