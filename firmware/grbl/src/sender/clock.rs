//! Status requests, and the waits that are counted in them.

use super::{Sender, Step};
use crate::outbox::Signal;
use crate::{Cause, Halt};

/// grbl asks for no more.
pub const REQUESTS_PER_SECOND: u32 = 5;
/// Opening a port restarts many controllers, and one with a radio is slow to start.
const START: u32 = 10 * REQUESTS_PER_SECOND;
const SILENCE: u32 = 3 * REQUESTS_PER_SECOND;
/// After this the torch goes out, even at the cost of the position.
const BRAKING: u32 = 3 * REQUESTS_PER_SECOND;
const SILENT_BRAKING: u32 = 3;
/// grbl answers no status request while it homes.
const HOMING: u32 = 300 * REQUESTS_PER_SECOND;
const RESET: u32 = REQUESTS_PER_SECOND;
const RESET_TRIES: u32 = 3;

impl Sender {
    /// Tells the time, in milliseconds from any start. The count may wrap.
    pub fn set_time(&mut self, now: u32) {
        let is_early = |last| now.wrapping_sub(last) < 1000 / REQUESTS_PER_SECOND;
        if self.last_request.is_some_and(is_early) {
            return;
        }
        self.last_request = Some(now);
        self.check_waits();
        if self.outcome().is_none() {
            self.outbox.signal(Signal::Status);
            self.requests_in_step = self.requests_in_step.saturating_add(1);
            self.unanswered_requests = self.unanswered_requests.saturating_add(1);
        }
    }

    fn check_waits(&mut self) {
        let (waited, unanswered) = (self.requests_in_step, self.unanswered_requests);
        match self.step {
            Step::Greeting if unanswered >= START => self.halt(Cause::Silence),
            Step::Greeting | Step::Ended(_) => {}
            Step::Braking(halt) if waited >= BRAKING || unanswered >= SILENT_BRAKING => {
                self.enter(Step::Resetting(halt));
            }
            Step::Resetting(halt) if waited >= RESET * RESET_TRIES => {
                self.ending = Err(Halt { is_safe: false, ..halt });
                self.end_unheard();
            }
            Step::Resetting(_) if waited > 0 && waited % RESET == 0 => {
                self.outbox.signal(Signal::Reset);
            }
            Step::Homing if waited >= HOMING => self.halt(Cause::Silence),
            Step::Closing(_) if waited >= SILENCE => self.end_unheard(),
            Step::Braking(_) | Step::Resetting(_) | Step::Homing | Step::Closing(_) => {}
            _ if unanswered >= SILENCE => self.halt(Cause::Silence),
            Step::EnteringCheck if waited >= SILENCE => self.halt(Cause::NoCheckMode),
            Step::Asking { .. } | Step::Unlocking | Step::LeavingCheck if waited >= SILENCE => {
                self.halt(Cause::OutOfStep);
            }
            _ => {}
        }
    }
}
