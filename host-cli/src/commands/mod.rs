//! The command line: one file for each command.

mod autosave;
mod check;
mod completions;
mod convert;
mod cut;
mod deadline;
mod devices;
mod drawing_options;
mod examples;
mod export;
mod inspect;
mod job_options;
mod machine_options;
mod man;
mod method_options;
mod methods;
mod nest;
mod operator;
mod options;
mod profile;
mod send;
#[cfg(unix)]
mod simulate;
mod start_options;
mod studio;
mod values;

use std::time::Instant;

use clap::{CommandFactory, FromArgMatches, Parser};

use crate::diagnostic::Result;

/// Nests irregular parts on sheet material.
#[derive(Parser)]
#[command(version, max_term_width = 100)]
enum Command {
    /// Find a tight layout for a job
    Nest(Box<nest::Arguments>),
    /// Open the page on which parts are nested, moved by hand and cut
    Studio(studio::Arguments),
    /// Show what a drawing or a job holds, and what looks wrong
    Inspect(Box<inspect::Arguments>),
    /// Write a drawing as a plain DXF, which a device reads from its card
    Convert(Box<convert::Arguments>),
    /// Give a saved result the exact validity test
    Check(check::Arguments),
    /// Write a saved result in other formats, without nesting again
    Export(export::Arguments),
    /// Print a built-in machine as a profile to edit
    Profile(profile::Arguments),
    /// Stream a G-code program to a grbl, grblHAL or FluidNC controller
    Send(send::Arguments),
    /// Have a device cut the layout that it has nested, on its own machine
    Cut(cut::Arguments),
    /// List the methods, with their goals and parameters
    Methods,
    /// List the serial ports, or ask the controller at one what it is
    Devices(devices::Arguments),
    /// Run a controller's logic on a pseudo-terminal, and print its path
    #[cfg(unix)]
    Simulate(simulate::Arguments),
    /// Print a script that lets a shell complete commands and options
    Completions(completions::Arguments),
    /// Print the man page
    Man,
}

/// The commands and their options, from which the help, completions and man page are made.
fn interface() -> clap::Command {
    examples::add_to(Command::command())
}

/// Runs the command of a process that started at `started`.
pub fn run(started: Instant) -> Result<()> {
    let command = Command::from_arg_matches(&interface().get_matches());
    match command.unwrap_or_else(|error| error.exit()) {
        Command::Nest(arguments) => nest::run(&arguments, started),
        Command::Studio(arguments) => studio::run(&arguments),
        Command::Inspect(arguments) => inspect::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Profile(arguments) => profile::run(&arguments),
        Command::Send(arguments) => send::run(&arguments),
        Command::Cut(arguments) => cut::run(&arguments),
        Command::Methods => methods::run(),
        Command::Devices(arguments) => devices::run(&arguments),
        #[cfg(unix)]
        Command::Simulate(arguments) => simulate::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments, interface()),
        Command::Man => man::run(interface()),
    }
}
