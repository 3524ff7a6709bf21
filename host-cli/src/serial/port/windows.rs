//! Opening a port on Windows, which never shares one.

use std::io::{self, ErrorKind};

use serialport::{SerialPort, SerialPortType};

/// The USB vendors and products that only lead to a UART. Behind them DTR does nothing but reset.
const BRIDGES: [(&[u16], &[u16]); 5] = [
    (&[0x2341, 0x2a03], &[0x0001, 0x0010, 0x0042, 0x0043]), // Arduino Uno and Mega
    (&[0x0403], &[0x6001, 0x6015]),                         // FT232R, FT231X
    (&[0x067b], &[0x2303]),                                 // PL2303
    (&[0x10c4], &[0xea60]),                                 // CP210x
    (&[0x1a86], &[0x55d4, 0x7523]),                         // CH9102, CH340
];

pub fn is_port(path: &str) -> bool {
    let name = path.trim_start_matches(r"\\.\");
    let ports = serialport::available_ports().unwrap_or_default();
    ports.iter().any(|port| port.port_name.eq_ignore_ascii_case(name))
}

pub fn open(path: &str, baud: u32) -> io::Result<Box<dyn SerialPort>> {
    let name = path.trim_start_matches(r"\\.\");
    let ports = serialport::available_ports().unwrap_or_default();
    let listed = ports.iter().find(|port| port.port_name.eq_ignore_ascii_case(name));
    // DTR falls whenever a port is closed, so raising it would reset an Arduino every time.
    // A controller with USB of its own is silent without it.
    let needs_dtr = !listed.is_some_and(|port| is_bridge(&port.port_type));
    serialport::new(path, baud).dtr_on_open(needs_dtr).open().map_err(|error| match error.kind() {
        serialport::ErrorKind::NoDevice if listed.is_some() => ErrorKind::ResourceBusy.into(),
        _ => error.into(),
    })
}

fn is_bridge(kind: &SerialPortType) -> bool {
    let SerialPortType::UsbPort(usb) = kind else { return false };
    BRIDGES
        .iter()
        .any(|(vendors, products)| vendors.contains(&usb.vid) && products.contains(&usb.pid))
}
