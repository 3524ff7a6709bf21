//! This computer's serial ports.

use std::io;
use std::path::Path;

use serialport::{ErrorKind, SerialPort, SerialPortType};

use crate::failure::{Failure, Result};

pub const DEFAULT_BAUD: u32 = 115_200;

/// A line for each port. Nothing is sent to them: one may lead to a machine in motion.
pub fn list() -> Result<Vec<String>> {
    let ports = serialport::available_ports()
        .map_err(|error| Failure::other(format!("cannot list the serial ports: {error}")))?;
    let lines = ports.into_iter().map(|port| match port.port_type {
        SerialPortType::UsbPort(usb) => {
            let names = [usb.manufacturer, usb.product].map(Option::unwrap_or_default).join(" ");
            format!("{}  USB {:04x}:{:04x} {}", port.port_name, usb.vid, usb.pid, names.trim())
        }
        _ => port.port_name,
    });
    let mut lines: Vec<_> = lines.collect();
    lines.sort();
    Ok(lines)
}

pub fn open(path: &str, baud: u32) -> Result<Box<dyn SerialPort>> {
    open_alone(path, baud).map_err(|error| {
        let cause = format!("cannot open the serial port {path}: {error}");
        match error.kind() {
            ErrorKind::Io(io::ErrorKind::PermissionDenied) => Failure::other(cause)
                .help("on Linux, join the group that owns the port, which is often dialout"),
            ErrorKind::NoDevice if Path::new(path).exists() => {
                Failure::other(cause).help("close the other program that is using it")
            }
            _ => Failure::input(cause).help("`tightnest devices` lists the ports"),
        }
    })
}

fn open_alone(path: &str, baud: u32) -> serialport::Result<Box<dyn SerialPort>> {
    #[cfg_attr(not(unix), expect(unused_mut))]
    let mut port = serialport::new(path, baud).open_native()?;
    // A pseudo-terminal would stay exclusive if this process were killed. The file lock that
    // remains keeps other hosts out just as well.
    #[cfg(unix)]
    port.set_exclusive(false)?;
    Ok(Box::new(port))
}
