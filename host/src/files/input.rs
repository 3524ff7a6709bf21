//! A name, and the files among which it is found.

use std::ffi::OsString;
use std::fmt;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Entry, Files, MemoryFiles};
use crate::diagnostic::{Diagnostic, Kind, Result};

/// Something to read, such as a drawing, a job, a cut list or a folder. It is cheap to clone.
#[derive(Clone)]
pub struct Input {
    name: PathBuf,
    files: Arc<dyn Files>,
}

impl Input {
    /// One file. Its name goes into messages and the names of parts, and hints at its format.
    pub fn new(name: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) -> Self {
        let name = name.into();
        Self { files: Arc::new(MemoryFiles::default().with(&name, bytes)), name }
    }

    /// A file or folder among others, as a cut list needs to be.
    pub fn among(files: Arc<dyn Files>, name: impl Into<PathBuf>) -> Self {
        Self { name: name.into(), files }
    }

    /// As it was given.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// Another among the same files.
    pub(crate) fn with_name(&self, name: impl Into<PathBuf>) -> Self {
        Self::among(Arc::clone(&self.files), name)
    }

    pub(crate) fn join(&self, name: impl AsRef<Path>) -> Self {
        self.with_name(self.name.join(name))
    }

    pub(crate) fn exists(&self) -> bool {
        self.files.entry(&self.name).is_some()
    }

    pub(crate) fn is_file(&self) -> bool {
        matches!(self.files.entry(&self.name), Some(Entry::File(_)))
    }

    pub(crate) fn is_folder(&self) -> bool {
        self.files.entry(&self.name) == Some(Entry::Folder)
    }

    pub(crate) fn list(&self) -> Result<Vec<OsString>> {
        self.files.list(&self.name).map_err(unreadable)
    }

    pub(crate) fn bytes(&self, max_mebibytes: u64) -> Result<Vec<u8>> {
        let limit = max_mebibytes << 20;
        let too_large = || {
            Diagnostic::limit(limit as f64, format!("the file is larger than {max_mebibytes} MiB"))
                .help("check that it is the right file, or split it")
        };
        if matches!(self.files.entry(&self.name), Some(Entry::File(size)) if size > limit) {
            return Err(too_large());
        }
        // A pipe states no size, so its bytes are counted too.
        let bytes = self.head(limit + 1)?;
        if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
    }

    pub(crate) fn head(&self, length: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = self.files.open(&self.name).and_then(|f| f.take(length).read_to_end(&mut bytes));
        read.map(|_| bytes).map_err(unreadable)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Input").field(&self.name).finish()
    }
}

fn unreadable(error: io::Error) -> Diagnostic {
    Diagnostic::new(Kind::Unreadable, format!("cannot be read: {error}"))
}
