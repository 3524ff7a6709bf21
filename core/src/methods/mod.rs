//! The searches, one folder each.

mod squeeze;

pub(crate) use squeeze::{Event, Squeeze};
