//! `tightnest completions`: a script for a shell.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::diagnostic::Result;
use crate::terminal;

#[derive(Args)]
pub struct Arguments {
    /// The shell that will read the script
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut interface: Command) -> Result<()> {
    let (name, mut script) = (interface.get_name().to_owned(), Vec::new());
    clap_complete::generate(arguments.shell, &mut interface, name, &mut script);
    terminal::answer(String::from_utf8_lossy(&script))
}
