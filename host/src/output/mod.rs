//! A result in each format.

mod dxf;
pub mod format;
pub mod json;
mod offcut;
pub mod origin;
mod plot;
mod precision;
mod report;
pub mod sheet;
pub mod svg;
