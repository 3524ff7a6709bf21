//! A result in each format. Parts are placed one at a time as they are written, so that memory
//! follows the kinds of part and not the size of the file.

mod conversion;
mod csv;
mod dxf;
mod export;
mod format;
pub mod json;
mod label;
mod offcut;
mod origin;
mod page;
mod parted;
mod plot;
mod precision;
mod quote;
mod report;
mod sheet;
mod stock_list;
mod suffix;
pub mod svg;
#[cfg(test)]
mod tests;
mod trace;

pub use conversion::Conversion;
pub use export::Export;
pub use format::Format;
pub use label::Label;
pub use page::Page;
pub use sheet::{Part, Sheet};
pub use suffix::Suffix;
