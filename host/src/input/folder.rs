//! The drawings in a folder.

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::text::name::extension;

/// What may hold parts, but is not read from a folder.
const PASSED_OVER: [&str; 6] = ["dwg", "pdf", "ai", "eps", "step", "stp"];

pub struct Folder {
    /// In an order that depends only on their names.
    pub drawings: Vec<Input>,
    /// Those of which the user may think that they are read.
    pub passed_over: Vec<Input>,
}

pub fn read(folder: &Input) -> Result<Folder> {
    let mut names = folder.list()?;
    // Editors and macOS leave hidden files that have a drawing's extension.
    names.retain(|name| !name.to_string_lossy().starts_with(['.', '~']));
    names.sort_by_cached_key(|name| (name.to_string_lossy().to_lowercase(), name.clone()));
    let (drawings, mut passed_over): (Vec<_>, Vec<_>) = (names
        .iter()
        .map(|name| folder.join(name)))
    .partition(|entry| !entry.is_folder() && ["dxf", "svg"].contains(&&*extension(entry.name())));
    passed_over
        .retain(|entry| entry.is_folder() || PASSED_OVER.contains(&&*extension(entry.name())));
    if drawings.is_empty() {
        return Err(Diagnostic::new(Kind::Empty, "the folder holds no .dxf or .svg file")
            .help("export DWG and PDF as DXF; name a cut list, a job or an inner folder itself"));
    }
    Ok(Folder { drawings, passed_over })
}
