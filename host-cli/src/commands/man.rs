//! `tightnest man`: one man page for all commands.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::terminal;

pub fn run(interface: Command) -> Result<()> {
    terminal::answer(page(interface).map_err(|error| Diagnostic::new(Kind::System, error))?)
}

fn page(interface: Command) -> io::Result<String> {
    let mut interface = interface.disable_help_subcommand(true);
    interface.build();
    let (man, mut head) = (Man::new(interface.clone()), Vec::new());
    man.render_title(&mut head)?;
    man.render_name_section(&mut head)?;
    man.render_synopsis_section(&mut head)?;
    writeln!(head, ".SH DESCRIPTION")?;
    write_closing_help(&interface, &mut head)?;
    let mut commands: Vec<_> = interface.get_subcommands().collect();
    commands.sort_by_key(|command| command.get_display_order());
    let sections: io::Result<String> = commands.into_iter().map(section).collect();
    Ok(String::from_utf8_lossy(&head).into_owned() + &sections?)
}

/// What would be the command's own page, one level down.
fn section(command: &Command) -> io::Result<String> {
    let (man, mut body) = (Man::new(command.clone()), Vec::new());
    man.render_description_section(&mut body)?;
    man.render_synopsis_section(&mut body)?;
    man.render_options_section(&mut body)?;
    write_closing_help(command, &mut body)?;
    let body = String::from_utf8_lossy(&body).replace("\n.SH DESCRIPTION", "");
    let name = command.get_name().to_uppercase();
    Ok(format!(".SH {name}\n{}", body.replace("\n.SH", "\n.SS")))
}

/// With its lines as they are, as they hold examples.
fn write_closing_help(command: &Command, out: &mut Vec<u8>) -> io::Result<()> {
    let Some(text) = command.get_after_help() else { return Ok(()) };
    let text = text.to_string().replace('\\', "\\e").replace('-', "\\-").replace('\n', "\n\\&");
    writeln!(out, ".PP\n.nf\n\\&{text}\n.fi")
}
