//! This computer's serial ports.

#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(unix, path = "unix.rs")]
mod system;

use std::io::ErrorKind;

use serialport::{SerialPort, SerialPortType};

use crate::diagnostic::{Diagnostic, Kind, Result};

pub const DEFAULT_BAUD: u32 = 115_200;

/// A line for each port. Nothing is sent to them: one may lead to a machine in motion.
pub fn list() -> Result<Vec<String>> {
    let ports = serialport::available_ports().map_err(|error| {
        Diagnostic::new(Kind::System, format!("cannot list the serial ports: {error}"))
    })?;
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
