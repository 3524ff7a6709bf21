//! Reads a G-code program, and refuses one that is not safe to send to the end.

use tightnest_grbl::Line;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::text;

/// A program whose lines have all been checked.
#[doc(hidden)]
pub struct Program(String);

impl Program {
    pub fn read(input: &Input) -> Result<Self> {
        // Only a comment may hold more than ASCII, so its code page does not matter.
        let program = text::read_loosely(input).map(|text| Self(text.replace("\r\n", "\n")));
        program.and_then(Self::checked).map_err(|failure| failure.in_file(input.name()))
    }

    fn checked(self) -> Result<Self> {
        let (mut lit_at, mut has_code) = (None, false);
        for (number, text) in self.texts() {
            let line = Line::new(number, text.as_bytes()).map_err(|fault| {
                Diagnostic::new(Kind::Malformed, format!("line {number} {fault}"))
                    .help("send a program that was written for grbl, grblHAL or FluidNC")
                    .with_line(number)
            })?;
            if let Some(is_on) = line.switches_torch() {
                lit_at = is_on.then_some(number);
            }
            has_code |= matches!(line.text(), [b'A'..=b'Z' | b'a'..=b'z', ..]);
        }
        match lit_at {
            Some(number) => Err(Diagnostic::new(
                Kind::Malformed,
                format!("the program ends with the torch or spindle still on, from line {number}"),
            )
            .help("if the file is not cut short, end it with M5")
            .with_line(number)),
            None if has_code => Ok(self),
            None => Err(Diagnostic::new(Kind::Empty, "the file holds no G-code")),
        }
    }

    fn texts(&self) -> impl Iterator<Item = (u32, &str)> {
        (1..).zip(self.0.split(['\n', '\r']))
    }

    pub fn lines(&self) -> impl Iterator<Item = Line> {
        self.texts().filter_map(|(number, text)| Line::new(number, text.as_bytes()).ok())
    }

    pub fn line_count(&self) -> u32 {
        self.texts().count() as u32
    }

    pub fn text_of(&self, number: u32) -> &str {
        self.texts().find(|&(at, _)| at == number).map_or("", |(_, text)| text.trim())
    }
}
