//! A serial line with no hardware.

use std::fs::File;
use std::os::fd::OwnedFd;
use std::time::Duration;

use rustix::fs::{self, Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios;

/// Only a test that has already failed waits this long.
pub const PATIENCE: Duration = Duration::from_secs(30);

/// A raw line: the test's end, and the other with its path. While that is open, no hang-up is seen.
pub fn pseudo_terminal() -> (File, OwnedFd, String) {
    // A child that inherited an end would keep the cable plugged in.
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY;
    let near_end = File::from(pty::openpt(flags | OpenptFlags::CLOEXEC).unwrap());
    pty::grantpt(&near_end).and_then(|()| pty::unlockpt(&near_end)).unwrap();
    let path = pty::ptsname(&near_end, []).unwrap().into_string().unwrap();
    let far_end = fs::open(&path, OFlags::from(flags) | OFlags::CLOEXEC, Mode::empty()).unwrap();
    let mut settings = termios::tcgetattr(&far_end).unwrap();
    settings.make_raw();
    termios::tcsetattr(&far_end, termios::OptionalActions::Now, &settings).unwrap();
    (near_end, far_end, path)
}
