//! What the user sees. Answers go to standard output; progress, warnings and errors do not.

mod progress;
mod signals;

use std::fmt::Display;
use std::io::{self, Write};

use crate::diagnostic::{Diagnostic, Kind, Result, Wording};

pub use progress::ProgressLine;
pub use signals::{Signals, Task};

/// Prints a command's answer. A reader that has left, as `head` does, is no failure.
pub fn answer(text: impl Display) -> Result<()> {
    match write_line(io::stdout(), text) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::new(Kind::System, format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Something to know that is no trouble.
pub fn note(text: impl Display) {
    let _ = write_line(io::stderr(), text);
}

pub fn warn(warning: &Diagnostic) {
    self::warning(warning.text(Wording::Command));
}

/// Shows each warning of a list that only grows, and each once.
#[derive(Default)]
pub struct Warnings(usize);

impl Warnings {
    pub fn catch_up(&mut self, all: &[Diagnostic]) {
        all.iter().skip(std::mem::replace(&mut self.0, all.len())).for_each(warn);
    }
}

/// One of the command's own, which is worded already.
pub fn warning(text: impl AsRef<str>) {
    // There is nowhere left to report a failure to write here.
    let _ = write_line(io::stderr(), format_args!("warning: {}", text.as_ref()));
}

pub fn error(failure: &Diagnostic) {
    let message = failure.message(Wording::Command);
    let help = failure.advice(Wording::Command).map(|advice| format!("\n  help: {advice}"));
    let _ = write_line(io::stderr(), format_args!("error: {message}{}", help.unwrap_or_default()));
}

/// Names come from files, and an escape code in one must not drive the terminal.
fn write_line(mut stream: impl Write, text: impl Display) -> io::Result<()> {
    let is_code = |letter: char| letter.is_ascii_control() && letter != '\n';
    writeln!(stream, "{}", text.to_string().trim_end().replace(is_code, " "))
}
