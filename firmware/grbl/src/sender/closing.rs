//! After the last line or the reset: reads the offsets, repairs them, and reads them again.

use super::opening::{MODES_QUESTION, QUESTIONS};
use super::replies::REPORTS_OF_REST;
use super::{Mode, Sender, Step};
use crate::preflight::Fact;
use crate::reply::Reply;
use crate::{Cause, Halt, State};

/// For the tool length, the modes, and a few tries at G92.
const MOST_REPAIRS: u8 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closing {
    /// Lets late answers and the owner's start-up lines pass.
    Settling,
    Asking(u8),
    Repairing,
}

impl Sender {
    /// The machine is at rest, and has been reset if the job ended early.
    pub(super) fn close(&mut self, ending: Result<(), Halt>) {
        self.ending = ending;
        match (self.origin.g92, self.origin.modes) {
            (None, None) => self.enter(Step::Ended(ending)),
            _ if ending.is_ok() && self.mode != Mode::DryRun => {
                self.enter(Step::Closing(Closing::Asking(MODES_QUESTION)));
            }
            _ => self.enter(Step::Closing(Closing::Settling)),
        }
    }

    pub(super) fn restore(&mut self, closing: Closing, reply: Reply) {
        let read_again = Step::Closing(Closing::Asking(MODES_QUESTION));
        match (closing, reply) {
            (Closing::Settling, Reply::Status(state)) => {
                let is_locked = state == State::Alarm && self.requests_in_step >= REPORTS_OF_REST;
                if is_locked || state == State::Idle && self.idle_reports >= REPORTS_OF_REST {
                    self.enter(read_again);
                }
            }
            (Closing::Settling, _) => {}
            // A reset that was sent twice has swallowed the question.
            (_, Reply::Banner) if self.repairs < MOST_REPAIRS => {
                self.repairs += 1;
                self.outbox.drop_line();
                self.origin.forget_tries();
                self.enter(Step::Closing(Closing::Settling));
            }
            (Closing::Asking(question), Reply::Ok | Reply::Error(_)) => {
                if usize::from(question) + 1 < QUESTIONS.len() {
                    self.enter(Step::Closing(Closing::Asking(question + 1)));
                } else {
                    self.repair();
                }
            }
            (Closing::Repairing, Reply::Ok | Reply::Error(_)) => self.enter(read_again),
            _ => {}
        }
    }

    fn repair(&mut self) {
        if self.mode == Mode::Cut {
            self.origin.accept_stored(&self.controller);
            if self.ending.is_ok() {
                self.origin.accept_tool_length(&self.controller);
            }
        }
        // A locked controller takes no G-code, and only the operator may unlock it.
        let may_repair = self.state == State::Idle && self.repairs < MOST_REPAIRS;
        match self.origin.next_repair(&self.controller).filter(|_| may_repair) {
            Some(line) => {
                self.repairs += 1;
                self.enter(Step::Closing(Closing::Repairing));
                self.ask(line.text());
            }
            None => self.end(self.origin.is_kept_by(&self.controller)),
        }
    }

    /// The controller can be asked no more.
    pub(super) fn end_unheard(&mut self) {
        self.end(self.origin.g92.is_none() || !self.origin.is_volatile() && !self.has_set_offsets);
    }

    fn end(&mut self, is_origin_kept: bool) {
        if !is_origin_kept {
            let [x, y, z, ..] = self.origin.g92.unwrap_or_default();
            let system = self.origin.modes.unwrap_or_default().system;
            self.report(Fact::OriginMoved { system, g92: [x, y, z] }, false);
            let halt = Halt { cause: Cause::OffsetsChanged, line: self.accepted, is_safe: true };
            self.ending = self.ending.and(Err(halt));
        }
        self.enter(Step::Ended(self.ending));
    }
}
