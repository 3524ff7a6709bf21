//! This computer's serial ports.

#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(unix, path = "unix.rs")]
mod system;

use std::fmt;
use std::io::ErrorKind;

use serde::Serialize;
use serialport::{SerialPort, SerialPortType};

use crate::diagnostic::{Diagnostic, Kind, Result};

pub const DEFAULT_BAUD: u32 = 115_200;
/// At this rate one frame takes two seconds.
const LEAST_BAUD: u32 = 1_200;

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Port {
    path: String,
    /// What a USB adapter says of itself.
    about: Option<String>,
}

impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.path)?;
        self.about.iter().try_for_each(|about| write!(f, "  {about}"))
    }
}

pub fn baud(text: &str) -> std::result::Result<u32, String> {
    let rate = text.trim().parse().ok().filter(|&rate| rate >= LEAST_BAUD);
    rate.ok_or_else(|| format!("expected a whole number from {LEAST_BAUD} up, such as 115200"))
}

/// Nothing is sent to them: one may lead to a machine in motion.
pub fn list() -> Result<Vec<Port>> {
    let ports = serialport::available_ports().map_err(|error| {
        Diagnostic::new(Kind::System, format!("cannot list the serial ports: {error}"))
    })?;
    let ports = ports.into_iter().map(|port| {
        let about = match port.port_type {
            SerialPortType::UsbPort(usb) => {
                let names =
                    [usb.manufacturer, usb.product].map(Option::unwrap_or_default).join(" ");
                Some(format!("USB {:04x}:{:04x} {}", usb.vid, usb.pid, names.trim()))
            }
            _ => None,
        };
        Port { path: port.port_name, about }
    });
    let mut ports: Vec<_> = ports.collect();
    ports.sort();
    Ok(ports)
}

/// Refuses all but a serial port or a pseudo-terminal, and opens nothing to find out.
pub fn check_is_port(path: &str) -> Result<()> {
    let cause = match path {
        _ if system::is_port(path) => return Ok(()),
        "" => "no port is chosen".into(),
        _ => format!("there is no serial port {path}"),
    };
    Err(Diagnostic::new(Kind::Usage, cause).help("plug the cable in, and choose its port"))
}

/// For this process alone, and without resetting an Arduino where that can be helped.
pub fn open(path: &str, baud: u32) -> Result<Box<dyn SerialPort>> {
    system::open(path, baud).map_err(|error| {
        let cause = format!("cannot open the serial port {path}: {error}");
        match error.kind() {
            ErrorKind::ResourceBusy => Diagnostic::new(
                Kind::Device,
                format!("the serial port {path} is busy: another program is using it"),
            )
            .help("close that program. If it is tightnest, Ctrl-C there stops the machine"),
            ErrorKind::PermissionDenied => Diagnostic::new(Kind::Device, cause)
                .help("on Linux, join the group that owns the port, which is often dialout"),
            _ => Diagnostic::new(Kind::Usage, cause).help("`tightnest devices` lists the ports"),
        }
    })
}
