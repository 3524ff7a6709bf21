//! Finds the file that a row names, as Windows or macOS would.

use std::ffi::OsString;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;

const ENDINGS: [&str; 3] = ["", ".dxf", ".svg"];

/// A relative name starts at the list's own folder.
pub fn find(folder: &Input, name: &str) -> Result<Input> {
    if folder.join(name).is_file() {
        return Ok(folder.join(name));
    }
    let name = name.replace('\\', "/");
    let mut path = folder.clone();
    let mut steps = Path::new(&name).iter().peekable();
    while let Some(step) = steps.next() {
        let is_last = steps.peek().is_none();
        if !is_last && path.join(step).is_folder() {
            path = path.join(step);
            continue;
        }
        let endings: &[_] = if is_last { &ENDINGS } else { &[""] };
        let wanted = folded(&step.to_string_lossy());
        let is_meant = |entry: &OsString| {
            let own = folded(&entry.to_string_lossy());
            own.strip_prefix(&wanted).is_some_and(|ending| endings.contains(&ending))
                && path.join(entry).is_file() == is_last
        };
        let mut found = path.with_name(Path::new(".").join(path.name())).list().unwrap_or_default();
        found.retain(is_meant);
        found.sort();
        match &found[..] {
            [only] => path = path.join(only),
            [] => {
                let folder = Some(folder.name()).filter(|name| *name != Path::new(""));
                return Err(Diagnostic::new(Kind::Unreadable, "does not exist").help(format!(
                    "names start at the list's own folder, {}",
                    folder.unwrap_or(Path::new(".")).display()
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

/// Whether a row's name may mean a file that has been moved: they agree from their ends, as far as
/// both go.
pub fn may_mean(name: &str, file: &str) -> bool {
    let (name, file) = (folded(name), folded(file));
    let is_step = |step: &&str| !["", ".", ".."].contains(step);
    let mut steps = name.rsplit('/').filter(is_step).zip(file.rsplit(['/', '\\']).filter(is_step));
    let ending = steps.next().and_then(|(wanted, own)| own.strip_prefix(wanted));
    ending.is_some_and(|it| ENDINGS.contains(&it)) && steps.all(|(wanted, own)| wanted == own)
}

/// Without the differences of case, and of how an accent is stored.
fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}
