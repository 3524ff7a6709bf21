//! Opening a port on Linux and macOS.

use std::fs::{File, TryLockError};
use std::io::{self, ErrorKind};
use std::os::unix::fs::OpenOptionsExt;

use nix::libc;
use rustix::termios::{self, ControlModes, OptionalActions};
use serialport::SerialPort;

pub fn open(path: &str, baud: u32) -> io::Result<Box<dyn SerialPort>> {
    let flags = libc::O_NOCTTY | libc::O_NONBLOCK;
    let line = File::options().read(true).write(true).custom_flags(flags).open(path)?;
    // This is not left to `serialport`, which would end the owner's exclusive mode as it gave up.
    if is_exclusive(&line) || matches!(line.try_lock(), Err(TryLockError::WouldBlock)) {
        return Err(ErrorKind::ResourceBusy.into());
    }
    // An Arduino is reset when DTR rises, as it does at every opening. So it must never fall.
    let mut settings = termios::tcgetattr(&line)?;
    settings.control_modes.remove(ControlModes::HUPCL);
    termios::tcsetattr(&line, OptionalActions::Now, &settings)?;

    // `serialport` takes the lock over, and adds exclusive mode, which keeps out all but root.
    line.unlock()?;
    let mut port =
        serialport::new(path, baud).open_native().map_err(|error| match error.kind() {
            serialport::ErrorKind::NoDevice => io::Error::from(ErrorKind::ResourceBusy),
            _ => error.into(),
        })?;
    if port.write_data_terminal_ready(true).is_err() {
        // It is a pseudo-terminal, and would stay in that mode if this process were killed.
        termios::ioctl_tiocnxcl(&line)?;
    }
    Ok(Box::new(port))
}

/// Root may open a port that another program has in exclusive mode, and so has to ask.
#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn is_exclusive(line: &File) -> bool {
    use std::os::fd::AsRawFd;

    let mut mode: libc::c_int = 0;
    // SAFETY: the request writes one `int`, or nothing if it fails.
    unsafe { libc::ioctl(line.as_raw_fd(), libc::TIOCGEXCL, &mut mode) };
    mode != 0
}

#[cfg(not(target_os = "linux"))]
fn is_exclusive(_: &File) -> bool {
    false
}
