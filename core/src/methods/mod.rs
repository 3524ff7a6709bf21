//! The searches, one folder each.

mod catalogue;
mod parameter;
mod search;
mod settings;
mod squeeze;

pub(crate) use catalogue::AnySearch;
pub use catalogue::Method;
pub use parameter::Parameter;
pub use search::Annealing;
pub(crate) use search::{Context, Event, Search};
pub use settings::{SettingError, Settings};
