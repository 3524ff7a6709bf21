//! A stock list as it is kept: all that it takes to write the next one.

use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};

use crate::files::Input;
use crate::model::{StockColumn, StockEntry, StockList};

#[derive(Deserialize, Serialize)]
pub struct KeptList {
    name: String,
    code_page: Option<String>,
    separator: char,
    decimal_mark: char,
    rows: Vec<Vec<String>>,
    header: usize,
    columns: Vec<(StockColumn, usize)>,
    size_units: [(f64, String); 2],
    entries: Vec<KeptEntry>,
    materials: Vec<String>,
}

#[derive(Deserialize, Serialize)]
struct KeptEntry {
    row: usize,
    file: Option<String>,
    count: Option<u64>,
    bin: Option<u64>,
    own_zones: usize,
}

impl KeptList {
    pub fn of(list: &StockList) -> Self {
        let name = |input: &Input| input.name().to_string_lossy().into_owned();
        let entry = |&StockEntry { row, ref file, count, bin, own_zones }: &StockEntry| KeptEntry {
            row,
            file: file.as_ref().map(name),
            count,
            bin,
            own_zones,
        };
        Self {
            name: name(&list.input),
            code_page: list.code_page.map(|page| page.name().to_owned()),
            separator: list.separator,
            decimal_mark: list.decimal_mark,
            rows: list.rows.clone(),
            header: list.header,
            columns: list.columns.clone(),
            size_units: list.size_units.map(|(length, suffix)| (length, suffix.to_owned())),
            entries: list.entries.iter().map(entry).collect(),
            materials: list.materials.clone(),
        }
    }

    /// Unless it names a cell that it lacks. Its files are never read again, so they are empty.
    pub fn into_list(self) -> Option<StockList> {
        let width = self.rows.get(self.header)?.len();
        let is_whole = self.entries.iter().all(|entry| entry.row < self.rows.len())
            && self.columns.iter().all(|&(_, index)| index < width);
        let input = |name| Input::new(name, []);
        let entry = |KeptEntry { row, file, count, bin, own_zones }| StockEntry {
            row,
            file: file.map(input),
            count,
            bin,
            own_zones,
        };
        let suffix = |own: String| [" mm", " in"].into_iter().find(|&it| it == own).unwrap_or("");
        is_whole.then(|| StockList {
            input: input(self.name),
            code_page: self.code_page.and_then(|name| Encoding::for_label(name.as_bytes())),
            separator: self.separator,
            decimal_mark: self.decimal_mark,
            rows: self.rows,
            header: self.header,
            columns: self.columns,
            size_units: self.size_units.map(|(length, own)| (length, suffix(own))),
            entries: self.entries.into_iter().map(entry).collect(),
            materials: self.materials,
        })
    }
}
