//! The real jobs, which are read in place and are no part of the repository.

use std::io::Write;
use std::path::PathBuf;
use std::{env, fs, io, thread};

use super::in_project;

/// A path in the data folder. If it is absent the test is skipped, or fails under CI.
pub fn find(path: &str) -> Option<PathBuf> {
    let folder = env::var("TIGHTNEST_DATA").unwrap_or_else(|_| "../shared/data".into());
    let path = in_project(&folder).join(path);
    if path.exists() {
        return Some(path);
    }
    let cause = format!("{} is absent; set TIGHTNEST_DATA", path.display());
    assert!(env::var("CI").as_deref() != Ok("true"), "{cause}");
    // Not `eprintln!`, whose text the harness hides when a test passes.
    writeln!(io::stderr(), "skipped in {}: {cause}", thread::current().name()?).ok();
    None
}

/// The files of a folder, which must hold `count`.
pub fn jobs(folder: &str, count: usize) -> Vec<PathBuf> {
    let Some(folder) = find(folder) else { return Vec::new() };
    let mut jobs: Vec<_> =
        fs::read_dir(&folder).unwrap().map(|file| file.unwrap().path()).collect();
    assert_eq!(jobs.len(), count, "files in {}", folder.display());
    jobs.sort();
    jobs
}
