//! Where the library gets its bytes from. It opens nothing itself.

mod input;
mod memory;

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;

pub use input::Input;
pub use memory::MemoryFiles;

/// Files by name: a disk, an upload, an archive. Cut lists and folders find their drawings here.
pub trait Files: Send + Sync {
    /// What has this name, if anything.
    fn entry(&self, name: &Path) -> Option<Entry>;

    /// The content. No more of it is read than the limit of its format.
    fn open(&self, name: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// The names of a folder's own entries, without the folder's, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>>;
}

/// What a name stands for among [`Files`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// A file of so many bytes.
    File(u64),
    /// A folder.
    Folder,
    /// Something that can be read only once, such as a pipe.
    Stream,
}
