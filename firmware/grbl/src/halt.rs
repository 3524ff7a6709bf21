//! Why a job ended early.

use core::fmt;

use crate::{Finding, State};

/// A job that ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Halt {
    /// The first thing that went wrong.
    pub cause: Cause,
    /// The line that the controller was reading, or else the last that it took. The motion lags by
    /// the moves that it had queued. `None` if no line had been sent.
    pub line: Option<u32>,
    /// False if the controller did not confirm its reset, so that the torch may still be on.
    pub is_safe: bool,
}

/// What ended a job early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// [`Sender::stop`](crate::Sender::stop).
    Stopped,
    /// The controller refused a line, with this number or 0.
    Error(u16),
    /// The controller raised an alarm, with this number or 0.
    Alarm(u16),
    /// The controller restarted.
    Reset,
    /// The controller does not answer status requests.
    Silence,
    /// The controller's answers do not match the lines: one is lost, garbled or spare.
    OutOfStep,
    /// The port failed.
    Port,
    /// The controller was not idle at the start.
    NotIdle(State),
    /// The controller did not enter check mode.
    NoCheckMode,
    /// The check before the first move has refused the program.
    Refused(Finding),
    /// Every line was run or read, but the controller's offsets are not as they were found.
    OffsetsChanged,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::Error(code) => {
                return write!(f, "the controller gave error {code}{}", error_meaning(code));
            }
            Self::Alarm(code @ 1..) => {
                return write!(f, "the controller gave alarm {code}{}", alarm_meaning(code));
            }
            Self::Refused(finding) => return finding.fmt(f),
            Self::OffsetsChanged => {
                "the program has ended, but the controller's offsets could not be put back"
            }
            Self::Alarm(0) | Self::NotIdle(State::Alarm) => "the controller is locked by an alarm",
            Self::Stopped => "the operator stopped the job",
            Self::Reset => "the controller was reset",
            Self::Silence => "the controller does not answer status requests",
            Self::OutOfStep => "an answer of the controller was lost or garbled",
            Self::Port => "the link to the controller failed",
            Self::NotIdle(State::Check) => "the controller is in check mode",
            Self::NotIdle(State::Held) => "the controller is on hold, or its door is open",
            Self::NotIdle(_) => "the controller is busy",
            Self::NoCheckMode => "the controller did not enter check mode",
        })
    }
}

fn error_meaning(code: u16) -> &'static str {
    match code {
        1 | 2 => " (a malformed word)",
        5 => " (homing is not enabled in $22)",
        9 => " (it is locked)",
        11 | 14 => " (the line is too long)",
        20 => " (an unsupported command)",
        22 => " (no feed rate is set)",
        33 => " (a bad arc or target)",
        _ => "",
    }
}

fn alarm_meaning(code: u16) -> &'static str {
    match code {
        1 => " (a limit switch)",
        2 => " (a move beyond the machine's travel)",
        3 => " (a reset in motion)",
        4 | 5 => " (the probe failed)",
        6..=9 => " (homing failed)",
        _ => "",
    }
}
