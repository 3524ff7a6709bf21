//! Stock lists: sheets and remnants, in the same kind of table as a cut list.

use std::collections::HashSet;
use std::path::Path;

use encoding_rs::Encoding;

use super::header::{Column, Header};
use super::row::{RowReader, is_remark};
use super::sizes::{Side, label_among, split_unit};
use super::table::Row;
use super::{Listing, cells, files, read_table, rows_of, warn_of_unread};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::{Material, StockColumn, StockEntry, StockList, Units};

pub struct ListedStock {
    pub list: StockList,
    /// For each of the list's entries, unless there is none of it in stock.
    pub offers: Vec<Option<Offer>>,
    pub warnings: Vec<Diagnostic>,
    known_materials: usize,
}

/// What a row says of its sheets, beside its file and count.
pub struct Offer {
    /// As a spreadsheet numbers it.
    pub row: usize,
    pub name: Option<String>,
    pub material: Option<String>,
    pub thickness: Option<(f64, Units)>,
    /// Of a row without a file.
    pub size: Option<[(f64, Units); 2]>,
    pub cost: Option<f64>,
}

impl Listing for ListedStock {
    fn files(&self) -> impl Iterator<Item = (usize, &Path)> {
        let all = self.list.entries.iter().zip(&self.offers);
        all.filter_map(|(entry, offer)| Some((offer.as_ref()?.row, entry.file.as_ref()?.name())))
    }

    fn known_materials(&self) -> usize {
        self.known_materials
    }
}

/// `units` are those of a size that names none. The `wanted` materials may show its code page.
pub fn read(input: &Input, units: Units, wanted: &[Material]) -> Result<ListedStock> {
    let wanted: HashSet<_> = wanted.iter().filter_map(|it| it.key().0).collect();
    let is_known = |offer: &&Offer| {
        let material = Material { name: offer.material.as_deref(), thickness: None };
        material.key().0.is_some_and(|name| wanted.contains(&name))
    };
    read_table(input, |text, folder, page| {
        let stock = parse(text, page, input, folder, units)?;
        let known_materials = stock.offers.iter().flatten().filter(is_known).count();
        Ok(ListedStock { known_materials, ..stock })
    })
}

fn parse(
    text: &str,
    code_page: Option<&'static Encoding>,
    input: &Input,
    folder: &Input,
    units: Units,
) -> Result<ListedStock> {
    let (header, rows) = rows_of(text, Header::find_of_stock)?;
    let start = rows.partition_point(|row| row.number <= header.row.number);
    let reader = RowReader::new(&header, &rows[start..], folder, units);
    let label = label_among(&header.keys());
    let (mut entries, mut offers, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    warnings.extend(warn_of_unread(header.unread_beside(label)));
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| header.heads(row)) {
        match reader.stock(row, index, label) {
            Ok((entry, offer)) => {
                entries.push(entry);
                offers.push(offer);
            }
            Err(_) if is_remark(row) => {
                let text = format!("row {} is not a sheet", row.number);
                warnings.push(Diagnostic::new(Kind::Skipped, text).with_row(row.number));
            }
            Err(failure) => return Err(failure.at_row(row.number)),
        }
    }
    let sides = [0, 1].map(|at| header.sizes.as_ref().map(|sizes| sizes.sides[at]));
    let columns = [
        (StockColumn::Name, label),
        (StockColumn::Material, header.index(Column::Material)),
        (StockColumn::Thickness, header.index(Column::Thickness)),
        (StockColumn::Width, sides[0].map(|side| side.index)),
        (StockColumn::Height, sides[1].map(|side| side.index)),
        (StockColumn::File, header.index(Column::File)),
        (StockColumn::Quantity, header.index(Column::Quantity)),
        (StockColumn::Cost, header.index(Column::Value)),
    ];
    let usual_mark = if header.separator == ';' { ',' } else { '.' };
    let list = StockList {
        input: input.clone(),
        code_page,
        separator: header.separator,
        decimal_mark: reader.decimal_mark_of_sizes.unwrap_or(usual_mark),
        header: start - 1,
        columns: columns.into_iter().filter_map(|(column, at)| Some((column, at?))).collect(),
        size_units: sides.map(|side| size_unit(side, &header, &rows, units)),
        rows: rows.into_iter().map(|row| row.written).collect(),
        entries,
        materials: Vec::new(),
    };
    Ok(ListedStock { list, offers, warnings, known_materials: 0 })
}

/// A new size names its unit, unless the heading does or other sizes do without.
fn size_unit(
    side: Option<Side>,
    header: &Header,
    rows: &[Row],
    bare: Units,
) -> (f64, &'static str) {
    let has_bare = |side: Side| {
        let rows = rows.iter().filter(|row| header.heads(row) && !is_remark(row));
        rows.filter_map(|row| side.cell(row).ok()?).any(|cell| split_unit(&cell).1.is_none())
    };
    match side.and_then(|side| side.unit) {
        Some((factor, units)) => (factor * units.millimetres(), ""),
        None if side.is_some_and(has_bare) => (bare.millimetres(), ""),
        None => (bare.millimetres(), if bare == Units::In { " in" } else { " mm" }),
    }
}

impl RowReader<'_> {
    fn stock(
        &self,
        row: &Row,
        index: usize,
        label: Option<usize>,
    ) -> Result<(StockEntry, Option<Offer>)> {
        self.check_width(row)?;
        let count = |cell: &str| cells::stock(cell, self.decimal_mark);
        let stated = self.read(row, Column::Quantity, "the quantity", count)?;
        let file = self.read(row, Column::File, "the file", |name| files::find(self.folder, name));
        let entry = |file, count| StockEntry { row: index, file, count, bin: None, own_zones: 0 };
        if stated == Some(Some(0)) {
            return Ok((entry(file.ok().flatten(), Some(0)), None));
        }
        let file = file?;
        let size = match self.header.sizes.as_ref().filter(|_| self.has_sizes(row)) {
            _ if file.is_some() => None,
            Some(sizes) => Some(self.sides(row, sizes)?),
            None => {
                return Err(Diagnostic::new(Kind::BadValue, "there is neither a size nor a file")
                    .help("give a width and a height, or name a drawing of the sheet"));
            }
        };
        let number = |cell: &str| cells::number(cell, self.decimal_mark);
        let offer = Offer {
            row: row.number,
            name: label.and_then(|label| row.filled(label)).map(str::to_owned),
            material: self.read(row, Column::Material, "the material", |it| Ok(it.into()))?,
            thickness: self
                .read(row, Column::Thickness, "the thickness", |it| self.thickness(row, it))?,
            size,
            cost: self.read(row, Column::Value, "the cost", number)?,
        };
        // A remnant is one of a kind.
        let count = stated.unwrap_or(file.is_some().then_some(1));
        Ok((entry(file, count), Some(offer)))
    }
}
