//! The `tightnest` command. Data flows one way: file, job, grid job, search, layout, file.

mod terminal;

mod serial;

mod search;

mod output;

mod commands;

use std::process::ExitCode;
use std::time::Instant;

use tightnest_host::{cutting, drawing, failure, grid, input, model, text};

fn main() -> ExitCode {
    match commands::run(Instant::now()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            terminal::error(&failure);
            failure.exit_code()
        }
    }
}
