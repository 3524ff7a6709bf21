//! What a server needs beside the messages, for its command line, its files and its machine.

use serde::Serialize;

use super::cutting::ProgramFile;
use super::{Problem, Stamps, Studio, documents};
use crate::diagnostic::{Diagnostic, Result};
use crate::files::Input;
use crate::input::Request;
use crate::model::{Units, Vector, measure};
use crate::output::Sheet;

/// What an operator must know of a program before it runs.
#[derive(Clone, Serialize)]
pub struct SheetWords {
    /// As in `Sheet 2 of 5`.
    pub sheet: String,
    size: String,
    material: Option<String>,
    machine: String,
    /// A router's, if it is not the usual one.
    bit: Option<String>,
}

impl Studio {
    /// They change whenever the view does.
    pub fn stamps(&self) -> Stamps {
        self.stamps
    }

    /// Whether a search runs.
    pub fn is_searching(&self) -> bool {
        self.runs.is_running()
    }

    /// Takes the search's best layout into the project, as each message does.
    pub fn catch_up(&mut self) {
        self.show_best();
    }

    /// Ends the search, and asks it for nothing more.
    pub fn abandon_search(&mut self) {
        self.runs = Default::default();
    }

    /// The next page that loads will show it.
    pub fn report(&mut self, news: &Diagnostic) {
        self.news.push(Problem::new(news));
    }

    /// Makes a project of what a command line names, as one step that can be undone. Gives the
    /// failures, which the page will show too. If all fail, the project stays.
    pub fn open_inputs(&mut self, typed: &[Input]) -> Vec<Diagnostic> {
        let (before, history) = (self.project.clone(), std::mem::take(&mut self.history));
        let (mut failures, mut is_first) = (Vec::new(), true);
        for input in typed {
            match self.open_input(input, is_first) {
                Ok(()) => is_first = false,
                Err(failure) => failures.push(failure),
            }
        }
        self.history = history;
        if is_first {
            self.project = before;
        } else {
            self.history.record("open", before);
        }
        self.news.extend(Problem::all(&failures));
        failures
    }

    fn open_input(&mut self, typed: &Input, is_first: bool) -> Result<()> {
        let request = Request::parse(typed)?;
        let file = request.input().unwrap_or(typed);
        if !file.exists() {
            file.head(0).map_err(|failure| failure.in_file(file.name()))?;
        }
        if is_first && Self::can_open(file) && file.name() == typed.name() {
            return self.open(file);
        }
        if is_first {
            self.ask_project(documents::Ask::New {})?;
        }
        self.add_inputs(std::slice::from_ref(typed))
    }

    /// For each of the present [`programs`](Self::programs).
    pub fn words_for(&self, files: &[ProgramFile]) -> Vec<SheetWords> {
        let Some(layout) = &self.project.layout else { return Vec::new() };
        let (sheets, units) = (Sheet::all(&layout.nesting), layout.units());
        let machine = self.project.cutting.machine.as_ref().map(|machine| machine.name.clone());
        let words = |file: &ProgramFile| {
            let (sheet, number) = (&sheets[file.sheet], file.sheet + 1);
            let Vector(width, height) = sheet.bounds.size();
            let size = format!("{} × {}", measure(width, None), measure(height, units));
            let name = sheet.bin.and_then(|bin| bin.name.as_ref());
            let alike = file.count.filter(|&count| count > 1).map(|it| format!(" ({it} alike)"));
            SheetWords {
                sheet: format!("Sheet {number} of {}{}", sheets.len(), alike.unwrap_or_default()),
                size: name.map_or(size.clone(), |name| format!("{name}, {size}")),
                material: sheet.made_of().label(units),
                machine: machine.clone().unwrap_or_default(),
                bit: file.bit.map(|width| measure(width, Some(Units::Mm))),
            }
        };
        files.iter().map(words).collect()
    }
}
