//! Where a studio keeps its files between runs. Each running studio has a folder to itself.

use std::cmp::Reverse;
use std::fs::{self, DirBuilder, File, TryLockError};
use std::path::{Path, PathBuf};
use std::{env, io};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::output::Destination;

pub const PROJECT: &str = "project.json";
pub const MACHINE: &str = "machine.json";

const MOST_STUDIOS: usize = 16;

pub struct Shelf {
    folder: PathBuf,
    /// The system frees it however the process ends.
    _lock: File,
    /// Whether another studio has the latest work.
    pub is_second: bool,
}

impl Shelf {
    /// The free one that was used last.
    pub fn take() -> Result<Self> {
        let home = state_folder().ok_or_else(|| {
            Diagnostic::new(Kind::System, "there is no home folder, and XDG_STATE_HOME is not set")
        })?;
        let folder = |number| home.join("tightnest").join(format!("studio-{number}"));
        let mut folders: Vec<_> = (1..=MOST_STUDIOS).map(folder).collect();
        let last_use = |it: &Path| it.join(PROJECT).metadata().and_then(|it| it.modified()).ok();
        folders.sort_by_cached_key(|folder| Reverse(last_use(folder)));
        for (index, folder) in folders.into_iter().enumerate() {
            if let Some(lock) = claim(&folder).map_err(|error| failed(&folder, error))? {
                return Ok(Self { folder, _lock: lock, is_second: index > 0 });
            }
        }
        Err(Diagnostic::new(Kind::System, format!("{MOST_STUDIOS} studios are running already")))
    }

    pub fn read(&self, name: &str) -> Result<Option<Vec<u8>>> {
        let path = self.folder.join(name);
        match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            outcome => outcome.map(Some).map_err(|error| failed(&path, error)),
        }
    }

    /// The file is whole at every moment.
    pub fn write(&self, name: &str, text: &str) -> Result<()> {
        Destination::prepare(&self.folder.join(name), &[])?.write(text)
    }

    /// Gives the file a name that nothing is written to.
    pub fn set_aside(&self, name: &str) -> Result<PathBuf> {
        let mut names = (1..).map(|number| self.folder.join(format!("damaged-{number}-{name}")));
        let free = names.find(|it| it.symlink_metadata().is_err()).unwrap_or_default();
        let path = self.folder.join(name);
        fs::rename(&path, &free).map(|()| free).map_err(|error| failed(&path, error))
    }
}

fn claim(folder: &Path) -> io::Result<Option<File>> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)?;
    let lock = File::create(folder.join("lock"))?;
    match lock.try_lock() {
        Ok(()) => Ok(Some(lock)),
        Err(TryLockError::WouldBlock) => Ok(None),
        Err(TryLockError::Error(error)) => Err(error),
    }
}

fn state_folder() -> Option<PathBuf> {
    let named = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    named("XDG_STATE_HOME").or_else(|| match env::consts::OS {
        "windows" => named("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Application Support")),
        _ => Some(env::home_dir()?.join(".local/state")),
    })
}

fn failed(path: &Path, error: io::Error) -> Diagnostic {
    Diagnostic::new(Kind::System, error.kind()).in_file(path)
}
