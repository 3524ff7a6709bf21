//! Makes the emulated Cortex-M go wrong, through QEMU's stub for GDB.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;

use super::Sandbox;

/// The last 8 bytes of RAM, which the image leaves free.
const SPARE_RAM: u32 = 0x2001_fff8;
/// In the status register: the number of an exception, and the state of an IT block.
const NOT_PLAIN_CODE: u32 = 0x0600_fdff;

/// `cpsie i; b .`
pub const HANG: &str = "62b6fee7";
/// `1: push {r0}; b 1b`
pub const STACK_OVERFLOW: &str = "01b4fde7";
/// `udf 0`
pub const BAD_INSTRUCTION: &str = "00de";

pub struct Debugger(Sandbox);

impl Debugger {
    pub fn new() -> Self {
        Self(Sandbox::new())
    }

    /// For `Device::emulator`.
    pub fn options(&self) -> String {
        format!("-gdb unix:{},server=on,wait=off", self.0.path("stub").display())
    }

    /// Sends the main loop into this machine code.
    pub fn derail(&self, code: &str) {
        // Connecting stops the processor.
        let mut stub = Stub(BufReader::new(UnixStream::connect(self.0.path("stub")).unwrap()));
        while stub.status() & NOT_PLAIN_CODE != 0 {
            stub.ask("s");
        }
        assert_eq!(stub.ask(&format!("M{SPARE_RAM:x},{:x}:{code}", code.len() / 2)), "OK");
        stub.tell(&format!("c{:x}", SPARE_RAM | 1));
    }
}

struct Stub(BufReader<UnixStream>);

impl Stub {
    /// Returns once the command is acknowledged.
    fn tell(&mut self, command: &str) {
        let sum = command.bytes().fold(0, u8::wrapping_add);
        self.0.get_mut().write_all(format!("+${command}#{sum:02x}").as_bytes()).unwrap();
        self.read_to(b'+');
    }

    fn ask(&mut self, command: &str) -> String {
        self.tell(command);
        self.read_to(b'$');
        self.read_to(b'#')
    }

    fn read_to(&mut self, end: u8) -> String {
        let mut bytes = Vec::new();
        self.0.read_until(end, &mut bytes).unwrap();
        assert_eq!(bytes.pop(), Some(end));
        String::from_utf8(bytes).unwrap()
    }

    /// It is the last of the registers.
    fn status(&mut self) -> u32 {
        let registers = self.ask("g");
        u32::from_str_radix(&registers[registers.len() - 8..], 16).unwrap().swap_bytes()
    }
}
