//! Cut lists: tables of drawings or rectangles with their quantities, as spreadsheets save them.
//! Stock lists are read by the same rules.

pub mod cells;
mod files;
mod gauge;
mod header;
mod row;
mod sizes;
pub mod stock;
mod table;

use std::cmp::Reverse;
use std::path::Path;

use encoding_rs::{self as code, Encoding};

use super::request::Request;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::{Units, list};
use crate::text;
pub use files::may_mean;
use header::Header;
use row::{RowReader, is_remark};
pub use sizes::Notation;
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

/// What a table has been read as.
trait Listing {
    /// Each with the number of its row.
    fn files(&self) -> impl Iterator<Item = (usize, &Path)>;

    /// How many of its rows name a material that is known from elsewhere.
    fn known_materials(&self) -> usize {
        0
    }
}

impl Listing for CutList {
    fn files(&self) -> impl Iterator<Item = (usize, &Path)> {
        let named = self.rows.iter().filter_map(|(number, row)| Some((*number, row.input()?)));
        named.filter(|(_, file)| file.is_file()).map(|(number, file)| (number, file.name()))
    }
}

/// `units` are those of a size that names none.
pub fn read(input: &Input, units: Units) -> Result<CutList> {
    read_table(input, |text, folder, _| parse(text, folder, units, false))
}

/// The same, but a row may name a file that is not there.
pub fn read_ahead_of_files(input: &Input, units: Units) -> Result<CutList> {
    read_table(input, |text, folder, _| parse(text, folder, units, true))
}

/// Whether its headings are rather those of sheets than of parts.
pub fn is_stock_list(input: &Input) -> bool {
    let text = text::read_loosely(input).unwrap_or_default();
    let header = Header::find(&text.replace("\r\n", "\n").replace('\r', "\n"));
    header.is_ok_and(|header| header.is_of_stock())
}

/// `parse` takes the text, the folder at which the names of its files start, and any code page.
fn read_table<T: Listing>(
    input: &Input,
    parse: impl Fn(&str, &Input, Option<&'static Encoding>) -> Result<T>,
) -> Result<T> {
    let bytes = input.bytes(MAX_MEBIBYTES)?;
    let folder = &input.with_name(input.name().parent().unwrap_or(Path::new("")));
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Diagnostic::new(
            Kind::WrongFormat,
            "this is a workbook or an archive, not text",
        )
        .help("save the list as CSV"));
    }
    if text::is_legacy(&bytes) {
        return parse_in_code_page(&bytes, |text, page| parse(text, folder, Some(page)));
    }
    parse(&text::decode(&bytes)?, folder, None)
}

/// The headings of a file that is laid out as a cut list or a stock list, whatever its rows hold.
pub fn headings(input: &Input) -> Option<Vec<String>> {
    let text = input.is_file().then(|| text::read_loosely(input))?.ok()?;
    Some(Header::find(&text.replace("\r\n", "\n").replace('\r', "\n")).ok()?.row.cells)
}

/// The right code page is the one in which the files exist, and then the materials are known.
fn parse_in_code_page<T: Listing>(
    bytes: &[u8],
    parse: impl Fn(&str, &'static Encoding) -> Result<T>,
) -> Result<T> {
    let mut readings = CODE_PAGES.iter().filter_map(|page| {
        let text = page.decode_without_bom_handling_and_without_replacement(bytes)?;
        Some(parse(&text, page))
    });
    let western = readings
        .next()
        .unwrap_or_else(|| Err(Diagnostic::new(Kind::WrongFormat, "this is not text")));
    let mut all: Vec<_> = readings.flatten().collect();
    match western {
        Ok(western) => all.insert(0, western),
        Err(failure) if all.is_empty() => return Err(failure),
        Err(_) => {}
    }
    // In a wrong code page, a file's name may pass for that of a rectangle.
    let most = all.iter().map(|list| list.files().count()).max();
    all.retain(|list| Some(list.files().count()) == most);
    all.sort_by_key(|list| Reverse(list.known_materials()));
    let found = all.remove(0);
    for other in all {
        let mut pairs = found.files().zip(other.files());
        if let Some(((row, one), (_, other))) = pairs.find(|(one, other)| one != other) {
            let (one, other) = (one.display(), other.display());
            return Err(Diagnostic::new(
                Kind::Ambiguous,
                format!("the file may be {one} or {other}"),
            )
            .at_row(row)
            .help("save the list as CSV in UTF-8"));
        }
    }
    Ok(found)
}

/// The header, and all the rows that hold something.
fn rows_of(text: &str, find: fn(&str) -> Result<Header>) -> Result<(Header, Vec<Row>)> {
    let text =
        text::untrimmed_content(text)?.trim_ascii_end().replace("\r\n", "\n").replace('\r', "\n");
    let mut header = find(&text)?;
    let rows = table::rows(&text, header.separator).take(MAX_ROWS + 1);
    let rows = rows.collect::<Result<Vec<_>>>()?;
    if rows.len() > MAX_ROWS {
        return Err(Diagnostic::limit(
            MAX_ROWS as f64,
            format!("there are more than {MAX_ROWS} rows"),
        )
        .help("split it into smaller jobs"));
    }
    header.check_rows_above(&rows)?;
    header.take_units(&rows);
    Ok((header, rows))
}

fn warn_of_unread<'a>(headings: impl Iterator<Item = &'a String>) -> Option<Diagnostic> {
    let unread = list(headings.map(|name| format!("`{name}`")), "and");
    let text = format!("columns that are not read: {unread}");
    (!unread.is_empty()).then(|| Diagnostic::new(Kind::Unused, text))
}

fn parse(text: &str, folder: &Input, units: Units, awaits_files: bool) -> Result<CutList> {
    let (header, mut rows) = rows_of(text, Header::find)?;
    rows.retain(|row| header.heads(row));
    let mut reader = RowReader::new(&header, &rows, folder, units);
    reader.awaits_files = awaits_files;
    let mut cut_list = CutList { rows: Vec::new(), warnings: Vec::new() };
    let mut drawn_and_sized = None;
    for row in &rows {
        match reader.request(row) {
            Ok(None) => {}
            Ok(Some(request)) => {
                if request.input().is_some() && reader.has_sizes(row) {
                    drawn_and_sized.get_or_insert(row.number);
                }
                cut_list.rows.push((row.number, request));
            }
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
            .help("add a row with a drawing or sizes, and a quantity of 1 or more"));
    }
    let reads_sizes = cut_list.rows.iter().any(|(_, row)| row.input().is_none());
    if let Some(row) = drawn_and_sized.filter(|_| reads_sizes) {
        let text = format!(
            "rows such as {row} name a drawing, so their sizes are not read; the others are rectangles"
        );
        cut_list.warnings.push(Diagnostic::new(Kind::Unused, text).with_row(row));
    }
    cut_list.warnings.splice(..0, warn_of_unread(header.unread(reads_sizes)));
    Ok(cut_list)
}
