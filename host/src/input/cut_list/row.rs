//! What one row of a cut list asks for.

use std::collections::HashSet;

use super::header::{Column, Header, names_drawing};
use super::sizes::{Notation, Side, SizeColumns, Unit, split_unit, unit_of_row};
use super::table::Row;
use super::{cells, files};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::input::request::{Request, Subject};
use crate::model::Units;

pub struct RowReader<'a> {
    pub header: &'a Header,
    pub folder: &'a Input,
    units: Units,
    /// Whether a row may name a file that is not there.
    pub awaits_files: bool,
    pub decimal_mark: Option<char>,
    /// Sizes beside a file are not read, so they only settle what the other numbers leave open.
    pub decimal_mark_of_sizes: Option<char>,
}

impl<'a> RowReader<'a> {
    pub fn new(header: &'a Header, rows: &[Row], folder: &'a Input, units: Units) -> Self {
        let numbers = [Column::Quantity, Column::Value];
        let all = rows.iter().flat_map(|row| numbers.map(|column| header.cell(row, column)));
        let mut shown: HashSet<_> = all.flatten().filter_map(cells::decimal_mark_shown).collect();
        let decimal_mark = agreed(&shown, header);
        let mut reader = Self {
            header,
            folder,
            units,
            awaits_files: false,
            decimal_mark,
            decimal_mark_of_sizes: None,
        };
        let mut likely = HashSet::new();
        for side in header.sizes.iter().flat_map(|sizes| sizes.sides) {
            for row in rows.iter().filter(|row| !is_remark(row)) {
                let Ok(Some(cell)) = side.cell(row) else { continue };
                shown.extend(cells::decimal_mark_shown(&split_unit(&cell).0));
                let notation = reader.notation(row, side.unit).ok();
                likely.extend(notation.and_then(|notation| notation.likely_mark(&cell)));
            }
        }
        let guess = || agreed(&likely, header).filter(|_| shown.is_empty());
        reader.decimal_mark_of_sizes = agreed(&shown, header).or_else(guess);
        reader.decimal_mark = decimal_mark.or(reader.decimal_mark_of_sizes);
        reader
    }

    /// `None` if no copy is wanted.
    pub fn request(&self, row: &Row) -> Result<Option<Request>> {
        self.check_width(row)?;
        let whole = |cell: &str| cells::whole_number(cell, self.decimal_mark);
        let quantity = self.read(row, Column::Quantity, "the quantity", whole)?;
        if quantity == Some(0) {
            return Ok(None);
        }
        let subject = self.subject(row)?;
        if quantity.is_none() && self.header.cell(row, Column::Quantity).is_some() {
            return Err(Diagnostic::new(Kind::BadValue, "the quantity is empty")
                .help("give a count, or 0 to leave the part out"));
        }
        let number = |cell: &str| cells::number(cell, self.decimal_mark);
        let priority = |cell: &str| cells::priority(cell, self.decimal_mark);
        let angles = self.read(row, Column::Angles, "the list of angles", cells::angles)?;
        let grain = self.read(row, Column::Grain, "the grain", cells::grain)?.flatten();
        let units = match subject {
            Subject::File(_) => self.unit_of_drawing(row)?,
            Subject::Shape { .. } => None,
        };
        Ok(Some(Request {
            subject,
            units,
            quantity: quantity.unwrap_or(1),
            angles: angles.or(grain),
            mirror: self.read(row, Column::Mirror, "the mirror setting", cells::yes_or_no)?,
            value: self.read(row, Column::Value, "the value", number)?,
            material: self.read(row, Column::Material, "the material", |cell| Ok(cell.into()))?,
            thickness: self
                .read(row, Column::Thickness, "the thickness", |it| self.thickness(row, it))?,
            priority: self.read(row, Column::Priority, "the priority", priority)?.flatten(),
            filler: self
                .header
                .cell(row, Column::Priority)
                .is_some_and(cells::is_filler)
                .then_some(true),
        }))
    }

    pub fn thickness(&self, row: &Row, cell: &str) -> Result<(f64, Units)> {
        let material = self.header.cell(row, Column::Material).unwrap_or_default();
        self.notation(row, self.header.unit(Column::Thickness))?.thickness(cell, material)
    }

    /// The unit of a column's heading holds over that of the row.
    fn notation(&self, row: &Row, headed: Option<Unit>) -> Result<Notation> {
        let unit = headed.or(self.unit(row)?).unwrap_or((1.0, self.units));
        Ok(Notation { unit, decimal_mark: self.decimal_mark_of_sizes })
    }

    fn unit(&self, row: &Row) -> Result<Option<Unit>> {
        Ok(self.read(row, Column::Unit, "the unit", unit_of_row)?.flatten())
    }

    /// That of the row's drawing, if it has one.
    pub fn unit_of_drawing(&self, row: &Row) -> Result<Option<Units>> {
        match self.unit(row)? {
            Some((factor, _)) if factor != 1.0 => {
                Err(Diagnostic::new(Kind::BadValue, "a drawing's unit is mm or in")
                    .help("leave the unit empty, for the one that the file states"))
            }
            unit => Ok(unit.map(|(_, units)| units)),
        }
    }

    pub fn check_width(&self, row: &Row) -> Result<()> {
        if row.cells.len() > self.header.width() {
            return Err(Diagnostic::new(Kind::Malformed, "there are more cells than headings")
                .help(format!("put quotes around a cell that holds `{}`", self.header.separator)));
        }
        Ok(())
    }

    pub fn has_sizes(&self, row: &Row) -> bool {
        let mut sides = self.header.sizes.iter().flat_map(|sizes| sizes.sides);
        sides.any(|side| row.filled(side.index).is_some())
    }

    fn subject(&self, row: &Row) -> Result<Subject> {
        let file = self.read(row, Column::File, "the file", |name| files::find(self.folder, name));
        let may_be_name =
            self.header.is_vague && !self.header.cell(row, Column::File).is_some_and(names_drawing);
        match (file, self.header.sizes.as_ref().filter(|_| self.has_sizes(row))) {
            (Ok(Some(input)), _) => Ok(Subject::File(input)),
            (Ok(None), Some(sizes)) => self.rectangle(row, sizes),
            (Err(failure), Some(sizes)) if may_be_name && failure.kind() == Kind::Unreadable => {
                self.rectangle(row, sizes)
            }
            (Err(failure), _)
                if self.awaits_files && failure.kind() == Kind::Unreadable && !is_remark(row) =>
            {
                let name = cells::text(self.header.cell(row, Column::File).unwrap_or_default());
                Ok(Subject::File(self.folder.with_name(name.replace('\\', "/"))))
            }
            (Err(failure), _) => Err(failure),
            (Ok(None), None) => Err(Diagnostic::new(Kind::BadValue, "no file is named")
                .help("name a drawing, or give a length and a width")),
        }
    }

    fn rectangle(&self, row: &Row, sizes: &SizeColumns) -> Result<Subject> {
        let [x, y] = self.sides(row, sizes)?.map(|(size, units)| format!("{size}{units}"));
        let words = format!("rect {x} {y}");
        let label = sizes.label.and_then(|index| row.filled(index)).map(str::to_owned);
        let name = label.or_else(|| Some(words.replace(&self.units.to_string(), "")));
        Ok(Subject::Shape { words, name })
    }

    pub fn sides(&self, row: &Row, sizes: &SizeColumns) -> Result<[(f64, Units); 2]> {
        let heading = |index: usize| &self.header.row.cells[index];
        if let Some([first, second]) = sizes.twins.map(|twins| twins.map(heading)) {
            let cause = format!("the columns `{first}` and `{second}` mean the same");
            return Err(Diagnostic::new(Kind::Malformed, cause).help("rename or remove one"));
        }
        // Sums of sizes would pass for a part, while `#7` may well be a part's name.
        let is_numbered =
            |cell: &str| cell.strip_prefix('#').is_some_and(|it| it.parse::<u32>().is_ok());
        if is_remark(row) && !row.cells.first().is_some_and(|first| is_numbered(first)) {
            return Err(Diagnostic::new(Kind::Skipped, "this is no part"));
        }
        let size = |side: Side| {
            let cell = side.cell(row)?.ok_or_else(|| {
                Diagnostic::new(Kind::BadValue, format!("`{}` is empty", heading(side.index)))
                    .help("give both sizes, or name a drawing")
            })?;
            let size = self.notation(row, side.unit)?.side(&cell);
            size.map_err(|failure| failure.about(format!("the size `{cell}`")))
        };
        Ok([size(sizes.sides[0])?, size(sizes.sides[1])?])
    }

    pub fn read<T>(
        &self,
        row: &Row,
        column: Column,
        subject: &str,
        parse: impl Fn(&str) -> Result<T>,
    ) -> Result<Option<T>> {
        // There, `n/a` may as well mean that it is not known, and must not pass for any.
        let is_needed = matches!(column, Column::Quantity | Column::Thickness);
        let is_set =
            |cell: &&str| !cells::is_unset(cell) && (is_needed || !cells::is_not_applicable(cell));
        let read = |cell: &str| {
            let meaning = cells::check_for_error(cell).and_then(|()| parse(cell));
            meaning.map_err(|failure| failure.about(format!("{subject} `{cell}`")))
        };
        self.header.cell(row, column).map(cells::text).filter(is_set).map(read).transpose()
    }
}

/// The decimal mark of the numbers. Where none shows it, a list with commas has points.
fn agreed(shown: &HashSet<char>, header: &Header) -> Option<char> {
    match shown.len() {
        0 => (header.separator == ',').then_some('.'),
        1 => shown.iter().next().copied(),
        _ => None,
    }
}

/// A comment, or a line of totals.
pub fn is_remark(row: &Row) -> bool {
    const TOTALS: [&str; 8] =
        ["total", "totals", "grand total", "subtotal", "sum", "summe", "totale", "totaal"];
    let first = row.cells.iter().find(|cell| !cell.is_empty()).map(|cell| cell.to_lowercase());
    first.is_some_and(|first| {
        first.starts_with('#') || TOTALS.contains(&first.trim_end_matches(':'))
    })
}
