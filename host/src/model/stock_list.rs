//! The table that a job's sheets came from, kept so that it can be written again.

use std::path::PathBuf;

use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};

use crate::files::Input;

/// A stock list, cell by cell.
#[derive(Clone, Debug)]
pub struct StockList {
    pub input: Input,
    /// The one that it was read in, unless it is Unicode. It may be a wrong guess.
    pub code_page: Option<&'static Encoding>,
    pub separator: char,
    pub decimal_mark: char,
    /// All that hold something, with the title and remarks.
    pub rows: Vec<Vec<String>>,
    /// The header's index among them.
    pub header: usize,
    /// The index of each that it has.
    pub columns: Vec<(StockColumn, usize)>,
    /// For the width and the height: the millimetres in the unit of a cell, and what follows it.
    pub size_units: [(f64, &'static str); 2],
    pub entries: Vec<StockEntry>,
    /// The labels of those in stock, also of those for which the job has no use.
    pub materials: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum StockColumn {
    Name,
    Material,
    Thickness,
    Width,
    Height,
    File,
    Quantity,
    Cost,
}

/// A row that stands for sheets.
#[derive(Clone, Debug)]
pub struct StockEntry {
    /// Its index among the rows.
    pub row: usize,
    pub file: Option<Input>,
    /// `None` is unlimited.
    pub count: Option<u64>,
    /// The id of its bin, if the job has a use for it.
    pub bin: Option<u64>,
    /// How many of that bin's first zones belong to the sheet, and not to the machine.
    pub own_zones: usize,
}

impl StockList {
    /// Its drawings and itself, which no output may replace.
    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        let drawings = self.entries.iter().filter_map(|entry| entry.file.as_ref());
        drawings.chain([&self.input]).map(|file| file.name().to_owned())
    }

    pub fn index(&self, column: StockColumn) -> Option<usize> {
        self.columns.iter().find(|(own, _)| *own == column).map(|&(_, index)| index)
    }
}
