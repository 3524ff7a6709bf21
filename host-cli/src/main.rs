//! The `tightnest` command. Data flows one way: file, job, grid job, search, layout, file.

mod choices;
mod disk;
mod terminal;

mod serial;

mod search;
mod sending;

mod output;
mod studio;

mod commands;

use std::process::ExitCode;
use std::time::Instant;

use tightnest_host::diagnostic;

fn main() -> ExitCode {
    match commands::run(Instant::now()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            terminal::error(&failure);
            ExitCode::from(status(failure.kind()))
        }
    }
}

fn status(kind: diagnostic::Kind) -> u8 {
    match kind {
        diagnostic::Kind::LeftOver => 3,
        kind if kind.is_bad_input() => 2,
        _ => 1,
    }
}
