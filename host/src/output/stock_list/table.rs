//! Changes the cells of a stock list, and spells new numbers as the list does.

use std::path::Path;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{
    Material, StockColumn as Column, StockEntry, StockList, Units, Vector, measure,
};
use crate::output::csv;
use crate::text::name::stem;

pub struct Table {
    list: StockList,
    /// Of the lengths that it is given.
    units: Units,
    /// Where the next new row goes: below the last sheet, and so above any totals.
    end: usize,
}

impl Table {
    pub fn new(list: &StockList, units: Units) -> Self {
        let end = list.entries.last().map_or(list.rows.len(), |entry| entry.row + 1);
        Self { list: list.clone(), units, end }
    }

    pub fn add_row(&mut self) -> usize {
        self.list.rows.insert(self.end, Vec::new());
        self.end += 1;
        self.end - 1
    }

    /// In lower case, whether the files exist or not.
    pub fn file_stems(&self) -> impl Iterator<Item = String> {
        let cells = (0..self.list.rows.len()).filter_map(|row| self.cell(row, Column::File));
        cells.map(|cell| stem(Path::new(&cell.replace('\\', "/"))).to_lowercase())
    }

    fn cell(&self, row: usize, column: Column) -> Option<&String> {
        self.list.rows[row].get(self.list.index(column)?).filter(|cell| !cell.is_empty())
    }

    /// A column that the list lacks is added after the others.
    pub fn set(&mut self, row: usize, column: Column, text: String) {
        if self.list.index(column).is_none() {
            let headings = self.list.rows[self.list.header].clone();
            self.list.columns.push((column, headings.len()));
            // Lists that were pasted together repeat the header.
            let headers = self.list.rows.iter_mut().filter(|row| **row == headings);
            headers.for_each(|row| row.push(format!("{column:?}").to_lowercase()));
        }
        self.set_if_present(row, column, text);
    }

    pub fn set_if_present(&mut self, row: usize, column: Column, text: String) {
        let Some(index) = self.list.index(column) else { return };
        let cells = &mut self.list.rows[row];
        cells.resize(cells.len().max(index + 1), String::new());
        cells[index] = text;
    }

    /// In the words of the row that the sheet came from, where that has any.
    pub fn set_material(&mut self, row: usize, source: Option<&StockEntry>, material: Material) {
        let thickness = material.thickness.map(|it| measure(it, Some(self.units)));
        let name = material.name.map(str::to_owned);
        for (column, text) in [(Column::Material, name), (Column::Thickness, thickness)] {
            let own = source.and_then(|source| self.cell(source.row, column));
            let own = own.filter(|cell| cell.chars().any(char::is_alphanumeric)).cloned();
            own.or(text).into_iter().for_each(|text| self.set(row, column, text));
        }
    }

    pub fn set_cost(&mut self, row: usize, cost: f64) {
        self.set(row, Column::Cost, self.number(cost, 2));
    }

    /// Rounded down, so that the list promises no material that is not there.
    pub fn set_size(&mut self, row: usize, Vector(width, height): Vector) {
        let [width, height] = [(width, 0), (height, 1)].map(|(length, side)| {
            let (millimetres, suffix) = self.list.size_units[side];
            let (decimals, scale) = if millimetres > 10.0 { (4, 1e4) } else { (2, 1e2) };
            let steps = (length * self.units.millimetres() / millimetres * scale + 1e-6).floor();
            self.number(steps / scale, decimals) + suffix
        });
        let [across, up] = [Column::Width, Column::Height].map(|side| self.list.index(side));
        if across.is_some() && across == up {
            return self.set(row, Column::Width, format!("{width} x {height}"));
        }
        self.set(row, Column::Width, width);
        self.set(row, Column::Height, height);
    }

    /// Never with three decimals, which could pass for thousands.
    fn number(&self, number: f64, decimals: usize) -> String {
        let text = format!("{number:.decimals$}");
        let text = text.trim_end_matches("00").trim_end_matches('.');
        text.replace('.', &self.list.decimal_mark.to_string())
    }

    /// In the code page that it was read in, which gives the old bytes back even if it is wrong.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let utf8 = self.to_utf8();
        let Some(page) = self.list.code_page else { return Ok(utf8) };
        if let Some(cell) = self.list.rows.iter().flatten().find(|cell| page.encode(cell).2) {
            let cause = format!("`{cell}` cannot be written in the stock list's code page");
            let failure = Diagnostic::new(Kind::Encoding, cause).in_file(self.list.input.name());
            return Err(failure.help("save the list as CSV in UTF-8"));
        }
        let text = String::from_utf8_lossy(&utf8);
        Ok(page.encode(text.trim_start_matches('\u{feff}')).0.into_owned())
    }

    fn to_utf8(&self) -> Vec<u8> {
        let width = self.list.rows[self.list.header].len();
        let padded = |row: &Vec<String>| {
            let mut row = row.clone();
            // A first line such as `sep=;` must stay as it is.
            let is_hint = row == ["sep="];
            row.resize(if is_hint { 2 } else { row.len().max(width) }, String::new());
            row
        };
        let (mut bytes, rows) = (Vec::new(), self.list.rows.iter().map(padded));
        // Writing to memory cannot fail.
        _ = csv::write(&mut bytes, self.list.separator, &rows.collect::<Vec<_>>());
        bytes
    }
}
