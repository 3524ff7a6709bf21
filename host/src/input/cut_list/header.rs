//! Finds a cut list's separator and header, and what its columns hold.

use std::cmp::Reverse;
use std::path::Path;

use super::cells;
use super::sizes::{SizeColumns, Unit, label_among, unit_in, unit_of};
use super::table::{Row, rows};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::names_program;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// The header is among the first so many rows that hold something.
const MAX_TITLE_ROWS: usize = 50;
const START_WITH_HEADER: &str = "start the cut list with a row such as: file,quantity,angles,mirror,value or length,width,quantity";

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    File,
    Quantity,
    Angles,
    Mirror,
    Value,
    Material,
    Thickness,
    Priority,
    Unit,
    Grain,
}

/// The headings of each column, in the order that a list without a header has.
const HEADINGS: [(Column, &str); 5] = [
    (
        Column::File,
        "file files filename filepath path drawing drawingfile dxf dxffile \
         datei dateiname fichier archivo bestand",
    ),
    (
        Column::Quantity,
        "quantity qty count copies demand pieces pcs \
         anzahl menge stück stückzahl quantité qté cantidad quantità aantal",
    ),
    (Column::Angles, "angles angle rotations rotation allowedorientations winkel ángulos angoli"),
    (Column::Mirror, "mirror mirroring mirrored flip spiegeln miroir espejo specchio spiegelen"),
    (Column::Value, "value price wert preis valeur prix valor precio valore prezzo waarde prijs"),
];
/// Columns that a list has only by their headings.
const FURTHER_HEADINGS: [(Column, &str); 5] = [
    (Column::Material, "material materialname werkstoff matériau matière materiale materiaal"),
    (
        Column::Thickness,
        "thickness thicknessmm thicknessin thick thk dicke stärke épaisseur espesor spessore dikte",
    ),
    (Column::Priority, "priority prio priorität priorité prioridad priorità prioriteit"),
    (Column::Unit, "unit units einheit unité unidad unità eenheid"),
    (Column::Grain, "grain graindirection maserung faserrichtung veta venatura nerf"),
];
/// In a stock list, these hold over the headings of a value.
const COST_HEADINGS: &str = "cost unitcost sheetcost costeach costpersheet unitprice sheetprice priceeach \
                             pricepersheet kosten stückpreis coût coste costo";
/// In a stock list, these head the quantities if no other column does.
const STOCK_HEADINGS: &str = "stock instock onhand qtyonhand available sheets bestand voorraad";
/// These head the files only if no other column does.
const VAGUE_HEADINGS: [&str; 3] = ["part", "partname", "name"];

pub struct Header {
    pub separator: char,
    /// It is empty and has the number 0 in a list without a header.
    pub row: Row,
    columns: Vec<Option<Column>>,
    pub sizes: Option<SizeColumns>,
    /// Whether the files' column may as well hold mere names.
    pub is_vague: bool,
    /// The cells of a row of units below it, if it has one.
    units: Vec<String>,
}

impl Header {
    pub fn find(text: &str) -> Result<Self> {
        let header = Self::likeliest(text, "part").ok_or_else(|| {
            Diagnostic::new(
                Kind::Malformed,
                "no row heads a column `file`, or `length` and `width`",
            )
            .help(START_WITH_HEADER)
        })?;
        header.checked(None)
    }

    /// A stock list's value is its cost, and its names are never files.
    pub fn find_of_stock(text: &str) -> Result<Self> {
        let is_whole = |it: &Self| it.row.number > 0 && (it.sizes.is_some() || !it.is_vague);
        let mut header = Self::likeliest(text, "sheet").filter(is_whole).ok_or_else(|| {
            Diagnostic::new(
                Kind::Malformed,
                "no row heads a column `file`, or `width` and `height`",
            )
            .help("start the stock list with: material,thickness,width,height,file,quantity,cost")
        })?;
        let keys = header.keys();
        let is_cost = |key: &String| COST_HEADINGS.split(' ').any(|name| name == key);
        let has_cost = keys.iter().any(is_cost);
        let has_count = header.index(Column::Quantity).is_some();
        let is_count = |key: &String| STOCK_HEADINGS.split(' ').any(|name| name == key);
        for (column, key) in header.columns.iter_mut().zip(&keys) {
            *column = match *column {
                // `Bestand` is a stock in German, but a file in Dutch.
                Some(Column::File) if header.sizes.is_none() => *column,
                _ if !has_count && is_count(key) => Some(Column::Quantity),
                _ if is_cost(key) => Some(Column::Value),
                Some(Column::Value) if !has_cost => *column,
                Some(Column::File) if !header.is_vague => *column,
                Some(Column::Quantity | Column::Material | Column::Thickness) => *column,
                _ => None,
            };
        }
        header.checked(label_among(&keys))
    }

    /// Whether it heads a cost or a stock, and nothing that only parts have.
    pub fn is_of_stock(&self) -> bool {
        let of_parts = [Column::Angles, Column::Mirror, Column::Priority, Column::Grain];
        let mut of_stock = COST_HEADINGS.split(' ').chain(STOCK_HEADINGS.split(' '));
        let keys = self.keys();
        self.sizes.is_some()
            && of_parts.iter().all(|&column| self.index(column).is_none())
            && of_stock.any(|name| name != "bestand" && keys.iter().any(|key| key == name))
    }

    pub fn keys(&self) -> Vec<String> {
        self.row.cells.iter().map(|cell| key(cell)).collect()
    }

    fn likeliest(text: &str, noun: &str) -> Option<Self> {
        // Excel reads and writes a first line such as `sep=;`.
        let stated = text.trim_start_matches('"').strip_prefix("sep=");
        let separators = stated.and_then(|rest| rest.chars().next()).into_iter().chain(SEPARATORS);
        let candidates = separators.flat_map(|separator| {
            let first_rows = rows(text, separator).take(MAX_TITLE_ROWS).flatten();
            first_rows.filter_map(move |row| Self::from_row(row, separator, noun))
        });
        candidates.min_by_key(|header| Reverse(header.likelihood()))
    }

    fn from_row(row: Row, separator: char, noun: &str) -> Option<Self> {
        let keys: Vec<_> = row.cells.iter().map(|cell| key(cell)).collect();
        let known = |key: &String| {
            let mut all = HEADINGS.iter().chain(&FURTHER_HEADINGS);
            all.find(|(_, names)| names.split(' ').any(|name| name == key))
        };
        let mut columns: Vec<_> = keys.iter().map(|key| Some(known(key)?.0)).collect();
        if names_drawing(&row.cells[0]) {
            let columns = HEADINGS.iter().map(|&(column, _)| Some(column)).collect();
            let row = Row { number: 0, cells: Vec::new(), written: Vec::new() };
            return Some(Self {
                separator,
                row,
                columns,
                sizes: None,
                is_vague: false,
                units: Vec::new(),
            });
        }
        // A title may well have a cell `Size`, with that of the sheets beside it.
        let is_table = columns.contains(&Some(Column::Quantity))
            || !row.cells.iter().any(|cell| cell.contains(|it: char| it.is_ascii_digit()));
        let sizes = SizeColumns::find(&row.cells, &keys, noun);
        let sizes = sizes.filter(|sizes| is_table || !sizes.is_one_column());
        let is_vague = !columns.contains(&Some(Column::File));
        if is_vague {
            match keys.iter().position(|key| VAGUE_HEADINGS.contains(&&**key)) {
                Some(vague) => columns[vague] = Some(Column::File),
                None => _ = sizes.as_ref()?,
            }
        }
        Some(Self { separator, row, columns, sizes, is_vague, units: Vec::new() })
    }

    /// The headings that are known. Sizes alone may as well head a table of sheets in the title.
    fn likelihood(&self) -> usize {
        let known = self.columns.iter().take(self.row.cells.len()).flatten();
        let known = known.filter(|&own| HEADINGS.iter().any(|(column, _)| column == own)).count();
        let is_whole = self.sizes.is_some() || (known > 1 && self.index(Column::File).is_some());
        known + 2 * usize::from(is_whole)
    }

    /// The column `label` is read, whatever else is.
    fn checked(self, label: Option<usize>) -> Result<Self> {
        let refuse = |cause: String, help: &str| {
            Err(Diagnostic::new(Kind::Malformed, cause).help(help).at_row(self.row.number))
        };
        for (index, column) in self.columns.iter().enumerate() {
            if let Some(first) = column.and_then(|own| self.index(own)).filter(|&at| at < index) {
                let [first, second] = [first, index].map(|at| &self.row.cells[at]);
                let cause = format!("the columns `{first}` and `{second}` mean the same");
                return refuse(cause, "rename or remove one of the two");
            }
        }
        let unread = self.unread_beside(label).next();
        if let (Some(other), None) = (unread, self.index(Column::Quantity)) {
            let cause = format!("there is a column `{other}`, but none named `quantity`");
            return refuse(cause, "give the column of quantities that heading");
        }
        Ok(self)
    }

    /// Refuses a part that would be skipped with the title.
    pub fn check_rows_above(&self, rows: &[Row]) -> Result<()> {
        let mut above = rows.iter().take_while(|row| row.number < self.row.number);
        above.find(|row| row.cells.len() > 1 && names_drawing(&row.cells[0])).map_or(
            Ok(()),
            |row| {
                let failure = Diagnostic::new(Kind::Malformed, "a part is listed above the header");
                Err(failure.help(START_WITH_HEADER).at_row(row.number))
            },
        )
    }

    /// Takes the units from the row below it, if that is one such as `,mm,mm,pcs,€`.
    pub fn take_units(&mut self, rows: &[Row]) {
        let Some(row) = rows.iter().find(|row| row.number > self.row.number) else { return };
        let is_unit = |cell: &String| {
            let word = cells::folded(cell.trim_matches(['(', ')', '[', ']']));
            cells::is_unset(&word)
                || unit_of(&word).is_some()
                || cells::names_pieces_or_money(&word)
                || ["°", "deg", "%", "kg"].contains(&&*word)
        };
        let names_file = self.index(Column::File).is_some_and(|at| row.filled(at).is_some());
        if !names_file && row.cells.iter().all(is_unit) {
            self.units.clone_from(&row.cells);
            for side in self.sizes.iter_mut().flat_map(|sizes| &mut sizes.sides) {
                side.unit = side.unit.or_else(|| unit_in(row.cells.get(side.index)?));
            }
        }
    }

    /// Whether a row is below it, and no copy of it, as lists that were pasted together have.
    pub fn heads(&self, row: &Row) -> bool {
        row.number > self.row.number && row.cells != self.row.cells && row.cells != self.units
    }

    pub fn index(&self, column: Column) -> Option<usize> {
        self.columns.iter().position(|&known| known == Some(column))
    }

    /// `None` if the list has no such column.
    pub fn cell<'a>(&self, row: &'a Row, column: Column) -> Option<&'a str> {
        let cell = row.cells.get(self.index(column)?).map(String::as_str);
        cell.or((self.row.number > 0).then_some(""))
    }

    /// The unit that a heading such as `Thickness (in)` names.
    pub fn unit(&self, column: Column) -> Option<Unit> {
        let index = self.index(column)?;
        unit_in(&self.row.cells[index]).or_else(|| unit_in(self.units.get(index)?))
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn unread_beside(&self, label: Option<usize>) -> impl Iterator<Item = &String> {
        self.unread(true).filter(move |&name| label.is_none_or(|at| self.row.cells[at] != *name))
    }

    pub fn unread(&self, reads_sizes: bool) -> impl Iterator<Item = &String> {
        let sizes = self.sizes.as_ref().filter(|_| reads_sizes);
        let is_read =
            move |at: usize| self.columns[at].is_some() || sizes.is_some_and(|it| it.has(at));
        let headings = self.row.cells.iter().enumerate();
        headings.filter(move |(at, name)| !is_read(*at) && !name.is_empty()).map(|(_, name)| name)
    }
}

/// `Qty.`, `File name` and `Value (€)` come down to their letters before any bracket.
fn key(heading: &str) -> String {
    let heading = cells::folded(heading);
    let name = heading.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(|letter| letter.is_alphanumeric()).collect()
}

pub fn names_drawing(cell: &str) -> bool {
    let extension = Path::new(cell).extension().unwrap_or_default();
    ["dxf", "svg"].iter().any(|kind| extension.eq_ignore_ascii_case(kind))
        || names_program(Path::new(cell))
}
