//! Pairs of a group code and a value.

use std::fmt::{self, Display};
use std::io::{self, Write};

use crate::model::Vector;
use crate::output::precision::Precision;

pub struct Tags<'a> {
    out: &'a mut dyn Write,
    /// Nothing is written after the first error.
    outcome: io::Result<()>,
    handles: u64,
    precision: Precision,
}

/// The number by which records refer to each other.
#[derive(Clone, Copy)]
pub struct Handle(u64);

impl Handle {
    pub const NONE: Self = Self(0);
}

impl<'a> Tags<'a> {
    pub fn new(out: &'a mut dyn Write, precision: Precision) -> Self {
        Self { out, outcome: Ok(()), handles: 0, precision }
    }

    pub fn has_failed(&self) -> bool {
        self.outcome.is_err()
    }

    pub fn finish(self) -> io::Result<()> {
        self.outcome
    }

    pub fn put(&mut self, code: u16, value: impl Display) -> &mut Self {
        if !self.has_failed() {
            self.outcome = write!(self.out, "{code:>3}\r\n{value}\r\n");
        }
        self
    }

    pub fn length(&mut self, code: u16, length: f64) -> &mut Self {
        self.put(code, self.precision.round(length))
    }

    pub fn point(&mut self, code: u16, Vector(x, y): Vector) -> &mut Self {
        self.length(code, x).length(code + 10, y)
    }

    pub fn handle(&mut self) -> Handle {
        self.handles += 1;
        Handle(self.handles)
    }

    /// Starts a record, and gives its handle.
    pub fn record(&mut self, kind: &str, owner: Handle) -> Handle {
        let handle = self.handle();
        self.put(0, kind).put(5, handle).put(330, owner);
        handle
    }

    pub fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        content(self.put(0, "SECTION").put(2, name));
        self.put(0, "ENDSEC");
    }
}

impl Display for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:X}", self.0)
    }
}
