//! What is known of the last job. It outlasts the page, and the studio too.

use serde::{Deserialize, Serialize};
use tightnest_grbl::{Cause, Halt};
use tightnest_protocol::{Obstacle, Pierces};

use super::plan::{Link, ProgramName};
use crate::diagnostic::{Diagnostic, Kind, Result, Wording};
use crate::sending::{Ending, Ignored};

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Record {
    pub link: Link,
    /// Until the operator dismisses it.
    pub outcome: Option<Outcome>,
    /// A dry run, a trace or a refused start leaves it as it is.
    pub unfinished: Option<Unfinished>,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Outcome {
    is_halt: bool,
    is_safe: bool,
    message: String,
    advice: Option<String>,
    /// The one that refused, which could be ignored.
    check: Option<Ignored>,
    /// Whether it has left the cut that is unfinished.
    pub can_go_on: bool,
    warnings: Vec<String>,
}

/// A cut that has halted with contours to go.
#[derive(Clone, Deserialize, Serialize)]
pub struct Unfinished {
    program: ProgramName,
    sheet: String,
    next: u32,
    total: u32,
}

impl Outcome {
    pub fn new(told: &Result<String>, halt: Option<Halt>, warnings: Vec<String>) -> Self {
        let check = halt.and_then(|halt| match tightnest_device::obstacle(halt.cause) {
            Obstacle::Check { bit } => Ignored::with_bit(bit),
            _ => None,
        });
        let (message, advice) = match told {
            Ok(text) => (text.clone(), None),
            Err(failure) => (failure.message(Wording::Page), failure.advice(Wording::Page)),
        };
        let is_safe = halt.is_none_or(|halt| halt.is_safe);
        Self { is_halt: told.is_err(), is_safe, message, advice, check, can_go_on: false, warnings }
    }

    /// Of a job whose end nobody has seen.
    pub fn unknown() -> Self {
        Self { is_safe: false, ..Self::new(&Err(unseen_end()), None, Vec::new()) }
    }
}

pub fn unseen_end() -> Diagnostic {
    Diagnostic::new(Kind::Device, "the studio failed while the machine ran")
        .help("nothing confirmed a stop: THE TORCH MAY BE ON. Switch the machine off")
}

impl Record {
    /// Says if this job has left a cut unfinished.
    pub fn note_cut(&mut self, ending: &Ending, program: &ProgramName, sheet: &str) -> bool {
        let Some(Pierces { next, total }) = ending.pierces else { return false };
        let is_done = match ending.halt {
            None | Some(Halt { cause: Cause::OffsetsChanged, .. }) => true,
            Some(Halt { line: None, .. }) => return false,
            Some(_) => next > total,
        };
        if is_done {
            self.unfinished.take_if(|earlier| earlier.program == *program);
        } else {
            let (program, sheet) = (program.clone(), sheet.to_owned());
            self.unfinished = Some(Unfinished { program, sheet, next, total });
        }
        !is_done
    }
}
