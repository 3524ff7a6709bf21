//! Files that are held in memory.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::{self, ErrorKind, Read};
use std::ops::Bound::{Excluded, Unbounded};
use std::path::{Component, Path, PathBuf};

use super::{Entry, Files};

/// [`Files`] from bytes. A name such as `parts/lid.dxf` implies its folders.
#[derive(Clone, Default)]
pub struct MemoryFiles(BTreeMap<PathBuf, Vec<u8>>);

impl MemoryFiles {
    /// Adds a file, in place of any that has the same name.
    pub fn with(mut self, name: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> Self {
        self.0.insert(plain(name.as_ref()), bytes.into());
        self
    }

    /// For each file below the folder, the folder's own entry that leads to it.
    fn below(&self, folder: &Path) -> impl Iterator<Item = OsString> {
        let folder = plain(folder);
        let later = self.0.range((Excluded(folder.clone()), Unbounded));
        later.map_while(move |(name, _)| {
            Some(name.strip_prefix(&folder).ok()?.iter().next()?.into())
        })
    }
}

impl Files for MemoryFiles {
    fn entry(&self, name: &Path) -> Option<Entry> {
        let file = self.0.get(&plain(name)).map(|bytes| Entry::File(bytes.len() as u64));
        file.or_else(|| self.below(name).next().map(|_| Entry::Folder))
    }

    fn open(&self, name: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(self.0.get(&plain(name)).ok_or(ErrorKind::NotFound)?.as_slice()))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        Ok(self.below(folder).collect::<BTreeSet<_>>().into_iter().collect())
    }
}

/// Without `.` and `..`.
fn plain(name: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for step in name.components() {
        match step {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            step => plain.push(step),
        }
    }
    plain
}
