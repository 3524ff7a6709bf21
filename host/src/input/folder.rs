//! The drawings in a folder.

use std::fs;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::text::name::extension;

/// What may hold parts, but is not read from a folder.
const PASSED_OVER: [&str; 6] = ["dwg", "pdf", "ai", "eps", "step", "stp"];

pub struct Folder {
    /// In an order that depends only on their names.
    pub drawings: Vec<PathBuf>,
    /// Those of which the user may think that they are read.
    pub passed_over: Vec<PathBuf>,
}

pub fn read(path: &Path) -> Result<Folder> {
    let names = fs::read_dir(path)
        .and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
    let mut names: Vec<_> = names
        .map_err(|error| Diagnostic::new(Kind::Unreadable, format!("cannot be read: {error}")))?;
    // Editors and macOS leave hidden files that have a drawing's extension.
    names.retain(|name| !name.to_string_lossy().starts_with(['.', '~']));
    names.sort_by_cached_key(|name| (name.to_string_lossy().to_lowercase(), name.clone()));
    let (drawings, mut passed_over): (Vec<_>, Vec<_>) = (names.iter().map(|name| path.join(name)))
        .partition(|path| !path.is_dir() && ["dxf", "svg"].contains(&&*extension(path)));
    passed_over.retain(|path| path.is_dir() || PASSED_OVER.contains(&&*extension(path)));
    if drawings.is_empty() {
        return Err(Diagnostic::new(Kind::Empty, "the folder holds no .dxf or .svg file")
            .help("export DWG and PDF as DXF; name a cut list, a job or an inner folder itself"));
    }
    Ok(Folder { drawings, passed_over })
}
