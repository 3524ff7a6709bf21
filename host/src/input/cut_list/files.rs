//! Finds the file that a row names, as Windows or macOS would.

use std::fs;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::{Diagnostic, Kind, Result};

/// A relative name starts at the list's own folder.
pub fn find(folder: &Path, name: &str) -> Result<PathBuf> {
    if folder.join(name).is_file() {
        return Ok(folder.join(name));
    }
    let name = name.replace('\\', "/");
    let mut path = folder.to_owned();
    let mut steps = Path::new(&name).iter().peekable();
    while let Some(step) = steps.next() {
        let is_last = steps.peek().is_none();
        if !is_last && path.join(step).is_dir() {
            path.push(step);
            continue;
        }
        let endings: &[_] = if is_last { &["", ".dxf", ".svg"] } else { &[""] };
        let wanted = folded(&step.to_string_lossy());
        let is_meant = |entry: &fs::DirEntry| {
            let own = folded(&entry.file_name().to_string_lossy());
            own.strip_prefix(&wanted).is_some_and(|ending| endings.contains(&ending))
                && entry.path().is_file() == is_last
        };
        let entries = fs::read_dir(Path::new(".").join(&path)).into_iter().flatten().flatten();
        let mut found: Vec<_> = entries.filter(is_meant).map(|entry| entry.file_name()).collect();
        found.sort();
        match &found[..] {
            [only] => path.push(only),
            [] => {
                let folder = if folder == Path::new("") { Path::new(".") } else { folder };
                return Err(Diagnostic::new(Kind::Unreadable, "does not exist").help(format!(
                    "names start at the cut list's own folder, {}",
                    folder.display()
                )));
            }
            [first, second, ..] => {
                let cause = format!("may be {} or {}", first.display(), second.display());
                return Err(Diagnostic::new(Kind::Ambiguous, cause)
                    .help("write the whole name, in its own case"));
            }
        }
    }
    Ok(path)
}

/// Without the differences of case, and of how an accent is stored.
fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}
