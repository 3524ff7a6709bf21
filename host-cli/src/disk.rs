//! This computer's files, as the library asks for them.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use tightnest_host::{Entry, Files, Input};

pub struct Disk;

pub fn input(path: &Path) -> Input {
    Input::among(Arc::new(Disk), path)
}

impl Files for Disk {
    fn entry(&self, name: &Path) -> Option<Entry> {
        Some(match fs::metadata(name).ok()? {
            found if found.is_file() => Entry::File(found.len()),
            found if found.is_dir() => Entry::Folder,
            _ => Entry::Stream,
        })
    }

    fn open(&self, name: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(File::open(name)?))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect()
    }
}
