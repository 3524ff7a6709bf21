//! What the tests share.

pub mod data;
#[cfg(unix)]
pub mod debugger;
#[cfg(unix)]
pub mod device;
pub mod jobs;
pub mod judge;
#[cfg(unix)]
mod line;
#[cfg(unix)]
pub mod machine;
pub mod results;
mod sandbox;
#[cfg(unix)]
pub mod studio;
#[cfg(unix)]
pub mod terminal;

pub use sandbox::{Sandbox, assert_refused};

use std::path::{Path, PathBuf};

/// A path within the repository.
pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}
