//! Opens the page. Other users can read a command line, so the browser is not given the address
//! with its token, but a private file that leads there.

use std::io::{self, Write};
use std::{env, thread};

use tempfile::TempPath;

use crate::terminal;

/// The file lasts as long as the result.
pub fn open(address: &str) -> Option<TempPath> {
    let signpost = signpost(address).inspect_err(complain).ok()?;
    let path = signpost.to_path_buf();
    // Some launchers stay for as long as the browser does.
    thread::spawn(move || launch(&path).inspect_err(complain));
    Some(signpost)
}

fn signpost(address: &str) -> io::Result<TempPath> {
    let mut name = tempfile::Builder::new();
    name.prefix("tightnest-studio-").suffix(".html");
    // A browser from a snap sees neither the temporary folder nor hidden ones.
    let home = env::home_dir().filter(|_| cfg!(target_os = "linux"));
    let at_home = home.and_then(|home| name.tempfile_in(home).ok());
    let mut file = at_home.map_or_else(|| name.tempfile(), Ok)?;
    write!(
        file,
        "<!doctype html><meta charset=\"utf-8\"><title>tightnest studio</title>\
         <meta http-equiv=\"refresh\" content=\"0;url={address}\">\
         <a href=\"{address}\">Open the studio</a>"
    )?;
    Ok(file.into_temp_path())
}

fn launch(path: &std::path::Path) -> io::Result<()> {
    let succeeds = |mut launcher: std::process::Command| {
        // Ctrl-C in the studio's terminal must not close the browser.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut launcher, 0);
        let quiet = std::process::Stdio::null;
        launcher.stdin(quiet()).stdout(quiet()).stderr(quiet());
        launcher.status().is_ok_and(|status| status.success())
    };
    let is_open = open::commands(path).into_iter().any(succeeds);
    is_open.then_some(()).ok_or_else(|| io::Error::other("none was found"))
}

fn complain(error: &io::Error) {
    terminal::warning(format!("cannot open a browser: {error}; open the address above in one"));
}
