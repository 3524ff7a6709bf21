//! Opening a port on Linux and macOS.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};

use nix::libc;
use rustix::termios::{self, ControlModes, OptionalActions};
use serialport::SerialPort;

pub fn is_port(path: &str) -> bool {
    let Ok(path) = fs::canonicalize(path) else { return false };
    let name = path.to_str().unwrap_or_default();
    // With no letter after it, `tty` is a screen and a keyboard.
    let is_line = |rest: &str| !rest.bytes().all(|byte| byte.is_ascii_digit());
    let is_named = name.strip_prefix("/dev/tty").is_some_and(is_line)
        || name.strip_prefix("/dev/pts/").is_some_and(|rest| !is_line(rest))
        || ["/dev/cu.", "/dev/cua", "/dev/rfcomm"].iter().any(|start| name.starts_with(start));
    is_named && path.metadata().is_ok_and(|it| it.file_type().is_char_device())
}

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
