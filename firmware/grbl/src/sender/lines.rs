//! The program's lines, from the sender's owner to the port.

use super::{Mode, Sender, Step, frame};
use crate::preflight::Fact;
use crate::{Line, dry_run};

impl Sender {
    /// True once each time that the program must start again from its first line. Until it has been
    /// asked, the sender wants no line.
    pub fn take_rewind(&mut self) -> bool {
        core::mem::take(&mut self.must_rewind)
    }

    /// Whether it is time for [`Sender::push`] or [`Sender::end_program`].
    pub fn wants_line(&self) -> bool {
        let takes_program = self.has_room() && self.mode != Mode::Trace;
        !self.must_rewind && (self.step == Step::Surveying || takes_program)
    }

    fn has_room(&self) -> bool {
        self.step == Step::Streaming && self.next_line.is_none() && !self.has_all_lines
    }

    /// Takes the program's next line. If none is [wanted](Sender::wants_line), the job is stopped,
    /// as it would otherwise go on with a line missing.
    pub fn push(&mut self, line: Line) {
        if !self.wants_line() {
            return self.stop();
        }
        if self.step == Step::Surveying {
            return self.survey.read(&line, &self.controller);
        }
        let line = match dry_run::disarmed(&line) {
            Some(disarmed) if self.mode == Mode::DryRun => {
                if !self.has_left_out && !dry_run::sets_only_height(&line) {
                    self.has_left_out = true;
                    self.report(Fact::LeftOut { line: line.number() }, false);
                }
                disarmed
            }
            disarmed => {
                self.has_set_offsets |= disarmed.is_some();
                line
            }
        };
        self.queue(line);
    }

    fn queue(&mut self, line: Line) {
        self.next_line = Some(line).filter(|line| !line.text().is_empty());
    }

    /// Says that there are no more lines. The job ends once the machine has come to rest.
    pub fn end_program(&mut self) {
        self.has_all_lines = true;
        if self.step == Step::Surveying {
            self.check();
        }
    }

    /// Offers `write` the bytes that are due, until it returns false for one that it cannot take.
    pub fn transmit(&mut self, mut write: impl FnMut(u8) -> bool) {
        while self.outbox.transmit(&mut write) && self.release_line() {}
    }

    fn release_line(&mut self) -> bool {
        while self.mode == Mode::Trace && self.has_room() {
            match frame::line(&self.survey, self.frame_lines) {
                Some(line) => self.queue(line),
                None => self.has_all_lines = true,
            }
            self.frame_lines += 1;
        }
        let may_send = self.step == Step::Streaming && !self.is_holding && self.outbox.takes_line();
        let line = self.next_line.take_if(|line| may_send && self.window.admit(line));
        line.map(|line| self.outbox.set_line(line.text())).is_some()
    }
}
