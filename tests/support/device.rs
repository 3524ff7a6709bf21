//! Devices to nest on: the simulator, an emulated board, or a port that a test plays.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, Stdio};
use std::thread::{self, JoinHandle};

use tightnest_protocol::{Decoder, Header, Message, Reply, Request};

pub use super::line::{PATIENCE, pseudo_terminal};
use super::{Sandbox, in_project};

/// Ends when dropped.
pub struct Device {
    process: Child,
    pub port: String,
}

impl Device {
    pub fn simulator(options: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tightnest"));
        Self::start(command.arg("simulate").args(options.split_whitespace()))
    }

    pub fn emulator(arguments: &str) -> Self {
        let mut command = Command::new(in_project("firmware/emulate"));
        Self::start(command.args(arguments.split_whitespace()))
    }

    fn start(command: &mut Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).spawn().unwrap();
        let first_line = BufReader::new(process.stdout.take().unwrap()).lines().next();
        Self { process, port: first_line.expect("the device did not start").unwrap() }
    }

    pub fn process_id(&self) -> u32 {
        self.process.id()
    }

    pub fn ask(&self, header: Header, request: &Request) -> Reply {
        let mut port =
            serialport::new(&self.port, 115_200).exclusive(false).timeout(PATIENCE).open().unwrap();
        port.write_all(&header.frame(request)).unwrap();
        // An earlier host may have left replies to its repeats unread.
        let mut replies = std::iter::from_fn(|| receive(&mut port));
        replies.find(|(answered, _)| *answered == header.reply()).unwrap().1
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

/// QEMU's own controls.
pub struct Monitor(Sandbox);

impl Monitor {
    pub fn new() -> Self {
        Self(Sandbox::new())
    }

    /// For [`Device::emulator`].
    pub fn options(&self) -> String {
        format!("-qmp unix:{},server=on,wait=off", self.0.path("monitor").display())
    }

    pub fn reset_board(&self) {
        let mut socket = UnixStream::connect(self.0.path("monitor")).unwrap();
        let commands = br#"{"execute": "qmp_capabilities"} {"execute": "system_reset"}"#;
        socket.write_all(commands).unwrap();
        assert!(BufReader::new(socket).lines().any(|line| line.unwrap().contains("RESET")));
    }
}

/// A port at which `answer` gives the bytes for each request, or `None` to pull the cable.
pub struct PlayedPort {
    pub path: String,
    host_end_and_player: Option<(OwnedFd, JoinHandle<()>)>,
}

impl PlayedPort {
    pub fn new(
        mut answer: impl FnMut(Header, Request) -> Option<Vec<u8>> + Send + 'static,
    ) -> Self {
        let (mut device_end, host_end, path) = pseudo_terminal();
        let player = thread::spawn(move || {
            while let Some(bytes) =
                receive(&mut device_end).and_then(|(header, request)| answer(header, request))
            {
                device_end.write_all(&bytes).unwrap();
            }
        });
        Self { path, host_end_and_player: Some((host_end, player)) }
    }
}

/// The player may own a [`Device`], which must end before the tests do.
impl Drop for PlayedPort {
    fn drop(&mut self) {
        let (host_end, player) = self.host_end_and_player.take().unwrap();
        drop(host_end);
        assert!(player.join().is_ok() || thread::panicking());
    }
}

fn receive<M: Message>(port: &mut impl Read) -> Option<(Header, M)> {
    let (mut decoder, mut byte) = (Decoder::default(), [0]);
    loop {
        port.read_exact(&mut byte).ok()?;
        if let Some(packet) = decoder.push(byte[0]) {
            return Some((packet.header, packet.message()?));
        }
    }
}
