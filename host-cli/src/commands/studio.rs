//! `tightnest studio`: the page, served to this computer alone.

use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use clap::Args;

use crate::diagnostic::Result;
use crate::disk;
use crate::studio::{Server, Workshop, browser};
use crate::terminal::{self, Signals, Task};

const SIGNAL_PERIOD: Duration = Duration::from_millis(10);

#[derive(Args)]
#[command(after_help = "Ctrl-C ends it, and stops any machine. The work is kept for next time.")]
pub struct Arguments {
    /// What to open in place of the earlier work, which Undo brings back: drawings, folders of them
    /// or cut lists, each with any :QUANTITY, or a job or a result (.json)
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,

    /// The port to listen on, for this computer only [default: any free one]
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    port: u16,

    /// Only print the page's address, and open no browser
    #[arg(long)]
    no_open: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let server = Server::listen(arguments.port)?;
    let address = server.address();
    terminal::answer(&address)?;
    let workshop = Workshop::open();
    let inputs: Vec<_> = arguments.inputs.iter().map(|path| disk::input(path)).collect();
    let failures = workshop.desk.with(|studio| studio.open_inputs(&inputs));
    failures.iter().flatten().for_each(terminal::warn);
    // Before any other thread, as each takes its blocked signals from this one.
    let signals = Signals::listen(Task::Machine)?;
    workshop.start();
    server.serve(workshop.clone())?;
    let mut signpost = (!arguments.no_open).then(|| browser::open(&address)).flatten();
    while !signals.take() {
        signpost.take_if(|_| workshop.is_visited());
        thread::sleep(SIGNAL_PERIOD);
    }
    workshop.close()
}
