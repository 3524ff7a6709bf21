//! The searches, one folder each.

#[cfg(any(feature = "weighted", feature = "compaction"))]
mod bodies;
mod catalogue;
#[cfg(feature = "compaction")]
mod compaction;
#[cfg(any(feature = "rotational", feature = "crystal", feature = "exact-fit"))]
mod constructive;
#[cfg(feature = "crystal")]
mod crystal;
#[cfg(feature = "exact-fit")]
mod exact_fit;
mod parameter;
#[cfg(feature = "rotational")]
mod rotational;
mod search;
mod settings;
mod squeeze;
mod stowage;
#[cfg(feature = "weighted")]
mod weighted;

pub(crate) use catalogue::AnySearch;
pub use catalogue::Method;
pub use parameter::Parameter;
pub use search::Annealing;
pub(crate) use search::{Context, Event, Search};
pub use settings::{SettingError, Settings};
