//! Splits delimited text into cells.
//!
//! The `csv` crate drops blank rows, which puts row numbers off, and takes a quote that follows a
//! blank as text, although people type `a, "b"`.

use std::iter::Peekable;
use std::str::Chars;

use super::cells;
use crate::diagnostic::{Diagnostic, Kind, Result};

const MAX_COLUMNS: usize = 16_384;

/// A row that holds something, with the number that a spreadsheet shows for it.
pub struct Row {
    pub number: usize,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
    /// Trimmed of ASCII blanks alone: what passes for another may be a letter of another code page.
    pub written: Vec<String>,
}

impl Row {
    fn new(number: usize, cells: &[String]) -> Self {
        let trimmed = |is_blank: fn(char) -> bool| {
            let all = cells.iter().map(|cell| cell.trim_matches(is_blank));
            let count = all.clone().rposition(|cell| !cell.is_empty()).map_or(0, |at| at + 1);
            all.take(count).map(str::to_owned).collect()
        };
        Self { number, cells: trimmed(is_blank), written: trimmed(|it| it.is_ascii_whitespace()) }
    }

    /// The cell, unless it leaves the choice to the default.
    pub fn filled(&self, index: usize) -> Option<&str> {
        let cell = cells::text(self.cells.get(index)?);
        (!cells::is_unset(cell) && !cells::is_not_applicable(cell)).then_some(cell)
    }

    /// Whether it is empty, a line that is drawn with dashes, or the fence round a pasted text.
    fn holds_nothing(&self) -> bool {
        let is_line = |cell: &String| cell.chars().all(|letter| "-–—=_".contains(letter));
        self.cells.iter().all(is_line) || matches!(&self.cells[..], [it] if it.starts_with("```"))
    }
}

/// The rows of a text whose lines end with `\n`.
pub fn rows(text: &str, separator: char) -> impl Iterator<Item = Result<Row>> {
    let mut letters = text.chars().peekable();
    let all = (1..).map_while(move |number| {
        letters.peek()?;
        let cells = cells(&mut letters, separator).map_err(|f| f.at_row(number));
        Some(cells.map(|cells| Row::new(number, &cells)))
    });
    all.filter(|row| !row.as_ref().is_ok_and(Row::holds_nothing))
}

fn cells(letters: &mut Peekable<Chars>, separator: char) -> Result<Vec<String>> {
    let mut cells = Vec::new();
    while cells.len() < MAX_COLUMNS {
        while letters.next_if_eq(&' ').is_some() {}
        let mut cell =
            if letters.next_if_eq(&'"').is_some() { quoted(letters)? } else { "".into() };
        while let Some(letter) = letters.next_if(|&letter| letter != separator && letter != '\n') {
            cell.push(letter);
        }
        cells.push(cell);
        if letters.next() != Some(separator) {
            return Ok(cells);
        }
    }
    Err(Diagnostic::limit(MAX_COLUMNS as f64, format!("there are more than {MAX_COLUMNS} columns")))
}

fn quoted(letters: &mut Peekable<Chars>) -> Result<String> {
    let mut text = String::new();
    while let Some(letter) = letters.next() {
        if letter == '"' && letters.next_if_eq(&'"').is_none() {
            return Ok(text);
        }
        text.push(letter);
    }
    Err(Diagnostic::new(Kind::Malformed, "a quote is never closed")
        .help("close it, or save the file again"))
}

/// Pasted text brings spaces of no width, and a database may pad with NUL.
fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\0' | '\u{200b}'..='\u{200f}' | '\u{feff}')
}
