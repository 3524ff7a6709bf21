//! `tightnest studio`: the page, served to this computer alone.

use clap::Args;

use crate::diagnostic::Result;
use crate::studio::{Desk, Server};
use crate::terminal;

#[derive(Args)]
pub struct Arguments {
    /// The port to listen on, for this computer only [default: any free one]
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    port: u16,

    /// Only print the page's address, and open no browser
    #[arg(long)]
    no_open: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let server = Server::listen(arguments.port)?;
    terminal::answer(server.address())?;
    server.serve(Desk::start())
}
