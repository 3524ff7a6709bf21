//! Waits until files are on the disk.

use std::fs::File;
use std::{io, thread};

/// A file system commits together the files that are waited for at the same time, which is several
/// times faster than one after another.
const WAITERS: usize = 8;

/// Gives the index of a file that fails.
pub fn all(files: &[&File]) -> Result<(), (usize, io::Error)> {
    let share = |waiter: usize| {
        let mut own = files.iter().enumerate().skip(waiter).step_by(WAITERS);
        own.try_for_each(|(index, file)| file.sync_data().map_err(|error| (index, error)))
    };
    thread::scope(|scope| {
        let start =
            |waiter| (waiter, thread::Builder::new().spawn_scoped(scope, move || share(waiter)));
        let others: Vec<_> = (1..WAITERS.min(files.len())).map(start).collect();
        share(0)?;
        others.into_iter().try_for_each(|(waiter, thread)| match thread {
            Ok(thread) => thread.join().expect("waiting for a file does not panic"),
            Err(_) => share(waiter),
        })
    })
}
