//! Cut lists: tables of drawings with their quantities, as spreadsheets save them.

mod cells;
mod files;
mod header;
mod table;

use std::collections::HashSet;
use std::path::Path;

use encoding_rs::{self as code, Encoding};

use super::request::Request;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::list;
use crate::text;
use header::{Column, Header};
use table::Row;

const MAX_MEBIBYTES: u64 = 16;
const MAX_ROWS: usize = tightnest_core::Job::MAX_COPIES as usize;
/// In which a spreadsheet may have saved a list that is not Unicode.
const CODE_PAGES: &[&Encoding] = &[
    code::WINDOWS_1252,
    code::WINDOWS_1250,
    code::WINDOWS_1251,
    code::WINDOWS_1253,
    code::WINDOWS_1254,
    code::WINDOWS_1255,
    code::WINDOWS_1256,
    code::WINDOWS_1257,
    code::WINDOWS_874,
    code::MACINTOSH,
    code::IBM866,
    code::SHIFT_JIS,
    code::GBK,
    code::BIG5,
    code::EUC_KR,
];

pub struct CutList {
    /// Each with the number of its row.
    pub rows: Vec<(usize, Request)>,
    pub warnings: Vec<Diagnostic>,
}

pub fn read(input: &Input) -> Result<CutList> {
    let bytes = input.bytes(MAX_MEBIBYTES)?;
    let folder = &input.with_name(input.name().parent().unwrap_or(Path::new("")));
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Diagnostic::new(
            Kind::WrongFormat,
            "this is a workbook or an archive, not text",
        )
        .help("save the cut list as CSV"));
    }
    if text::is_legacy(&bytes) {
        return parse_in_code_page(&bytes, folder);
    }
    parse(&text::decode(&bytes)?, folder)
}

/// Only the names of files depend on the code page, so the one in which they all exist is right.
fn parse_in_code_page(bytes: &[u8], folder: &Input) -> Result<CutList> {
    let mut readings = CODE_PAGES.iter().filter_map(|page| {
        let text = page.decode_without_bom_handling_and_without_replacement(bytes)?;
        Some(parse(&text, folder))
    });
    let western = readings
        .next()
        .unwrap_or_else(|| Err(Diagnostic::new(Kind::WrongFormat, "this is not text")));
    let mut others = readings.flatten();
    let found = western.or_else(|failure| others.next().ok_or(failure))?;
    for other in others {
        let mut pairs = found.rows.iter().zip(&other.rows);
        if let Some(((row, one), (_, other))) =
            pairs.find(|(a, b)| a.1.input.name() != b.1.input.name())
        {
            let (one, other) = (one.input.name().display(), other.input.name().display());
            return Err(Diagnostic::new(
                Kind::Ambiguous,
                format!("the file may be {one} or {other}"),
            )
            .at_row(*row)
            .help("save the cut list as CSV in UTF-8"));
        }
    }
    Ok(found)
}

fn parse(text: &str, folder: &Input) -> Result<CutList> {
    let text = text::content(text)?.replace("\r\n", "\n").replace('\r', "\n");
    let header = Header::find(&text)?;
    let rows = table::rows(&text, header.separator).take(MAX_ROWS + 1);
    let mut rows = rows.collect::<Result<Vec<_>>>()?;
    if rows.len() > MAX_ROWS {
        return Err(Diagnostic::limit(
            MAX_ROWS as f64,
            format!("there are more than {MAX_ROWS} rows"),
        )
        .help("split it into smaller jobs"));
    }
    header.check_rows_above(&rows)?;
    // Lists that were pasted together repeat the header.
    rows.retain(|row| row.number > header.row.number && row.cells != header.row.cells);
    let reader = RowReader { decimal_mark: decimal_mark(&header, &rows), header, folder };
    let unread = list(reader.header.unread().map(|name| format!("`{name}`")), "and");
    let warnings = (!unread.is_empty())
        .then(|| Diagnostic::new(Kind::Unused, format!("columns that are not read: {unread}")));
    let mut cut_list = CutList { rows: Vec::new(), warnings: warnings.into_iter().collect() };
    for row in &rows {
        match reader.request(row) {
            Ok(request) => cut_list.rows.extend(request.map(|request| (row.number, request))),
            Err(_) if is_remark(row) => {
                let warning =
                    Diagnostic::new(Kind::Skipped, format!("row {} is not a part", row.number));
                cut_list.warnings.push(warning.with_row(row.number));
            }
            Err(failure) => return Err(failure.at_row(row.number)),
        }
    }
    if cut_list.rows.is_empty() {
        return Err(Diagnostic::new(Kind::Empty, "the cut list has no parts")
            .help("add a row with a drawing and a quantity of 1 or more"));
    }
    Ok(cut_list)
}

/// What the numbers agree on; where none shows it, a list with commas has decimal points.
fn decimal_mark(header: &Header, rows: &[Row]) -> Option<char> {
    let numbers = [Column::Quantity, Column::Value];
    let all = rows.iter().flat_map(|row| numbers.map(|column| header.cell(row, column))).flatten();
    let shown: HashSet<_> = all.filter_map(cells::decimal_mark_shown).collect();
    match shown.len() {
        0 => (header.separator == ',').then_some('.'),
        1 => shown.into_iter().next(),
        _ => None,
    }
}

/// A comment, or a line of totals.
fn is_remark(row: &Row) -> bool {
    let first = row.cells.iter().find(|cell| !cell.is_empty()).map(|cell| cell.to_lowercase());
    first.is_some_and(|first| {
        first.starts_with('#')
            || ["total", "totals", "grand total", "sum"].contains(&first.trim_end_matches(':'))
    })
}

struct RowReader<'a> {
    header: Header,
    decimal_mark: Option<char>,
    folder: &'a Input,
}

impl RowReader<'_> {
    /// `None` if no copy is wanted.
    fn request(&self, row: &Row) -> Result<Option<Request>> {
        if row.cells.len() > self.header.width() {
            return Err(Diagnostic::new(Kind::Malformed, "there are more cells than headings")
                .help(format!("put quotes around a cell that holds `{}`", self.header.separator)));
        }
        let whole = |cell: &str| cells::whole_number(cell, self.decimal_mark);
        let quantity = self.read(row, Column::Quantity, "the quantity", whole)?;
        if quantity == Some(0) {
            return Ok(None);
        }
        let input =
            self.read(row, Column::File, "the file", |name| files::find(self.folder, name))?;
        let input = input.ok_or_else(|| {
            Diagnostic::new(Kind::BadValue, "no file is named").help("name a drawing")
        })?;
        if quantity.is_none() && self.header.cell(row, Column::Quantity).is_some() {
            return Err(Diagnostic::new(Kind::BadValue, "the quantity is empty")
                .help("give a count, or 0 to leave the part out"));
        }
        let number = |cell: &str| cells::number(cell, self.decimal_mark);
        Ok(Some(Request {
            input,
            quantity: quantity.unwrap_or(1),
            angles: self.read(row, Column::Angles, "the list of angles", cells::angles)?,
            mirror: self.read(row, Column::Mirror, "the mirror setting", cells::yes_or_no)?,
            value: self.read(row, Column::Value, "the value", number)?,
        }))
    }

    fn read<T>(
        &self,
        row: &Row,
        column: Column,
        subject: &str,
        parse: impl Fn(&str) -> Result<T>,
    ) -> Result<Option<T>> {
        let cell = self.header.cell(row, column).filter(|cell| !cells::is_unset(cell));
        cell.map(|cell| parse(cell).map_err(|f| f.about(format!("{subject} `{cell}`")))).transpose()
    }
}
