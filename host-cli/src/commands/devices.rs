//! `tightnest devices`: the serial ports, or what is at one of them.

use clap::Args;
use tightnest_host::Method;
use tightnest_host::internal::list;
use tightnest_protocol::{Identity, VERSION};

use super::values;
use crate::diagnostic::Result;
use crate::serial::{self, Client, DEFAULT_BAUD};
use crate::terminal;

#[derive(Args)]
pub struct Arguments {
    /// The port to ask. Without it the ports are listed, and nothing is sent to any
    port: Option<String>,

    /// The speed of that port
    #[arg(long, value_name = "RATE", value_parser = values::baud, default_value_t = DEFAULT_BAUD)]
    #[arg(requires = "port")]
    baud: u32,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Some(port) = &arguments.port else {
        let ports = serial::list()?;
        if ports.is_empty() {
            terminal::warning("there is no serial port; `tightnest simulate` makes one to try");
        }
        return ports.iter().try_for_each(terminal::answer);
    };
    let client = Client::connect(port, arguments.baud)?;
    let Identity { version, board, memory, max_parts, features } = client.identity();
    let cutting = if features & Identity::MACHINE != 0 { "on its own machine" } else { "no" };
    let methods = list(client.identity().methods().map(Method), "and");
    terminal::answer(format!(
        "board     {board}\nfirmware  {version}\nprotocol  {VERSION}\n\
         memory    {memory} bytes\nparts     up to {max_parts} different ones\n\
         methods   {methods}\ncutting   {cutting}"
    ))
}
