//! Replaces a file only by a complete new one.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::is_same_file;
use tempfile::{NamedTempFile, TempPath};

use super::sync;
use crate::diagnostic::{Diagnostic, Kind, Result};

/// So many drafts are open at a time, which is well within every system's limit.
const BATCH: usize = 64;

pub struct Destination {
    /// As the user wrote it.
    name: PathBuf,
    /// With links followed, so that a link to the output stays a link.
    path: PathBuf,
}

impl Destination {
    pub fn prepare(name: &Path, inputs: &[PathBuf]) -> Result<Self> {
        Self::checked(name, inputs, None).map_err(|failure| failure.in_file(name))
    }

    /// The same for one of many files, whose folder need not be tried again if it is this one's.
    pub fn prepare_beside(&self, name: &Path, inputs: &[PathBuf]) -> Result<Self> {
        Self::checked(name, inputs, self.path.parent()).map_err(|failure| failure.in_file(name))
    }

    fn checked(name: &Path, inputs: &[PathBuf], tried: Option<&Path>) -> Result<Self> {
        let refuse = |cause| {
            Err(Diagnostic::new(Kind::Usage, cause).help("choose another name for the output"))
        };
        if let Ok(existing) = fs::metadata(name) {
            if !existing.is_file() {
                return refuse("this is a folder or a device, not a file");
            }
            let is_input =
                |input: &PathBuf| input.is_file() && is_same_file(name, input).unwrap_or(false);
            if inputs.iter().any(is_input) {
                return refuse("the output would overwrite the input");
            }
            if existing.permissions().readonly() {
                return refuse("the file is read-only");
            }
        }
        let path = fs::canonicalize(name).unwrap_or_else(|_| name.to_owned());
        let destination = Self { name: name.to_owned(), path };
        destination.probe(tried).map_err(|error| {
            Diagnostic::new(Kind::Usage, format!("cannot be written: {}", error.kind()))
                .help("choose a folder that exists and that you may write to")
        })?;
        Ok(destination)
    }

    pub fn name(&self) -> &Path {
        &self.name
    }

    pub fn write(&self, text: &str) -> Result<()> {
        self.write_with(|file| file.write_all(text.as_bytes()))
    }

    pub fn write_with(&self, content: impl FnOnce(&mut File) -> io::Result<()>) -> Result<()> {
        Self::write_all([(self, content)])
    }

    /// Replaces no file before all are on the disk, so that a full disk cannot mix two results.
    pub fn write_all<'a>(
        files: impl IntoIterator<Item = (&'a Self, impl FnOnce(&mut File) -> io::Result<()>)>,
    ) -> Result<()> {
        Self::drafts(files)?.into_iter().try_for_each(|(file, draft)| {
            draft.persist(&file.path).map_err(|failed| file.failure(failed.error))
        })
    }

    /// Writes and removes so many small drafts. A failure shows again when the outputs are written.
    pub fn try_files(&self, count: usize) {
        _ = Self::drafts((0..count).map(|_| (self, |file: &mut File| file.write_all(b"\n"))));
    }

    fn drafts<'a>(
        files: impl IntoIterator<Item = (&'a Self, impl FnOnce(&mut File) -> io::Result<()>)>,
    ) -> Result<Vec<(&'a Self, TempPath)>> {
        let mut filled = files.into_iter().map(|(file, content)| {
            file.fill(content).map(|draft| (file, draft)).map_err(|error| file.failure(error))
        });
        let mut drafts = Vec::new();
        loop {
            let batch: Vec<_> = filled.by_ref().take(BATCH).collect::<Result<_>>()?;
            if batch.is_empty() {
                return Ok(drafts);
            }
            // Without this, a power cut could leave a new name on an empty file.
            let open: Vec<_> = batch.iter().map(|(_, draft)| draft.as_file()).collect();
            sync::all(&open).map_err(|(index, error)| batch[index].0.failure(error))?;
            drafts.extend(batch.into_iter().map(|(file, draft)| (file, draft.into_temp_path())));
        }
    }

    fn fill(&self, content: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<NamedTempFile> {
        let mut draft = self.draft()?;
        content(draft.as_file_mut())?;
        if let Ok(existing) = fs::metadata(&self.path) {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        Ok(draft)
    }

    fn failure(&self, error: io::Error) -> Diagnostic {
        Diagnostic::new(Kind::System, format!("cannot be written: {}", error.kind()))
            .in_file(&self.name)
    }

    /// Neither file need exist yet.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let place = |Self { path, .. }: &Self| {
            let folder = Path::new(".").join(path.parent()?).canonicalize().ok()?;
            Some(folder.join(path.file_name()?))
        };
        place(self).is_some_and(|own| Some(own) == place(other))
    }

    fn probe(&self, tried: Option<&Path>) -> io::Result<()> {
        match fs::metadata(&self.path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            _ if self.path.parent() == tried => Ok(()),
            _ => self.draft().map(drop),
        }
    }

    /// A file beside the destination, as only a rename within one file system is atomic.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().unwrap_or(Path::new("."));
        // `create_new` gives the permissions of any new file, where `tempfile` would hide it.
        tempfile::Builder::new().prefix(".tightnest-").make_in(folder, |at| File::create_new(at))
    }
}
