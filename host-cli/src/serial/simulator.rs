//! The device logic on a pseudo-terminal.

use std::cell::Cell;
use std::collections::VecDeque;
use std::convert::Infallible;
use std::io::{self, ErrorKind, Read, Write};
use std::num::NonZero;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::AtomicU32;
use std::time::{Duration, Instant};

use embedded_hal_nb::{nb, serial};
use serialport::{SerialPort, TTYPort};
use tightnest_device::{Activity, Board, Fat, Machine};
use tightnest_protocol::MAX_FRAME_BYTES;

use super::card_image::CardImage;
use super::noise::Noise;

/// How long a read waits for a byte when there is nothing else to do.
const SLEEP: Duration = Duration::from_secs(60);
const SLEEP_WITH_CONTROLLER: Duration = Duration::from_millis(2);
/// A port that takes nothing for so long has no reader. What is said is then lost, as on a real line.
const PATIENCE: Duration = Duration::from_secs(3);

pub struct Simulator {
    device_end: TTYPort,
    /// Kept open, or the device's end would see a hang-up between two hosts.
    host_end: TTYPort,
    controller: Option<Box<dyn SerialPort>>,
}

impl Simulator {
    /// In bytes, as a small controller has for a job.
    pub const USUAL_MEMORY: u32 = 96 * 1024;

    pub fn open(controller: Option<Box<dyn SerialPort>>) -> io::Result<Self> {
        let (device_end, host_end) = TTYPort::pair()?;
        Ok(Self { device_end, host_end, controller })
    }

    pub fn host_path(&self) -> String {
        self.host_end.name().unwrap_or_default()
    }

    /// Serves until the pseudo-terminal fails or it `must_end`. One byte in `noise` is damaged in
    /// each direction.
    pub fn run(
        mut self,
        memory: &mut [u32],
        card: Option<PathBuf>,
        noise: Option<NonZero<u32>>,
        seed: u64,
        must_end: impl Fn() -> bool,
    ) -> io::Result<()> {
        let (is_idle, failure) = (Cell::new(false), Cell::new(None));
        let wire = Wire {
            port: &mut self.device_end,
            inward: Noise::new(noise, seed),
            outward: Noise::new(noise, !seed),
            received: VecDeque::new(),
            to_send: Vec::new(),
            blocked_since: None,
            sleep: if self.controller.is_some() { SLEEP_WITH_CONTROLLER } else { SLEEP },
            is_idle: &is_idle,
            failure: &failure,
        };
        let mut outcome = None;
        let between_turns = |activity| {
            is_idle.set(activity == Activity::Idle);
            let end = || failure.take().map(Err).or(must_end().then_some(Ok(())));
            outcome = outcome.take().or_else(end);
            if outcome.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let card = card.map(|path| Fat::new(CardImage::new(path)));
        let (board, started) = (Board::new("simulator", wire).with_card(card), Instant::now());
        match self.controller {
            Some(port) => {
                let (clock, mark) = (|| started.elapsed().as_millis() as u32, AtomicU32::new(0));
                let machine = Machine::new(Controller(port), clock, &mark);
                board.serve_and_cut(machine, memory, between_turns);
            }
            None => board.serve(memory, between_turns),
        }
        outcome.unwrap_or(Ok(()))
    }
}

/// The machine's port, which never waits.
struct Controller(Box<dyn SerialPort>);

impl Controller {
    fn carry(
        &mut self,
        one_byte: impl FnOnce(&mut dyn SerialPort) -> io::Result<usize>,
    ) -> nb::Result<(), serial::ErrorKind> {
        let timeout = self.0.set_timeout(Duration::ZERO).map_err(io::Error::from);
        match timeout.and_then(|()| one_byte(&mut *self.0)).map_err(|error| error.kind()) {
            Ok(1) => Ok(()),
            Err(ErrorKind::TimedOut | ErrorKind::Interrupted) => Err(nb::Error::WouldBlock),
            _ => Err(serial::ErrorKind::Other.into()),
        }
    }
}

impl serial::ErrorType for Controller {
    type Error = serial::ErrorKind;
}

impl serial::Read for Controller {
    fn read(&mut self) -> nb::Result<u8, Self::Error> {
        let mut byte = [0];
        self.carry(|port| port.read(&mut byte)).map(|()| byte[0])
    }
}

impl serial::Write for Controller {
    fn write(&mut self, byte: u8) -> nb::Result<(), Self::Error> {
        self.carry(|port| port.write(&[byte]))
    }

    fn flush(&mut self) -> nb::Result<(), Self::Error> {
        Ok(())
    }
}

struct Wire<'s> {
    port: &'s mut TTYPort,
    inward: Noise,
    outward: Noise,
    received: VecDeque<u8>,
    to_send: Vec<u8>,
    blocked_since: Option<Instant>,
    sleep: Duration,
    is_idle: &'s Cell<bool>,
    failure: &'s Cell<Option<io::Error>>,
}

impl Wire<'_> {
    /// Running out of time is no failure.
    fn within<T>(
        &mut self,
        time: Duration,
        operation: impl FnOnce(&mut TTYPort) -> io::Result<T>,
    ) -> Option<T> {
        match self
            .port
            .set_timeout(time)
            .map_err(io::Error::from)
            .and_then(|()| operation(self.port))
        {
            Ok(value) => return Some(value),
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {}
            Err(error) => self.failure.set(Some(error)),
        }
        None
    }
}

impl serial::ErrorType for Wire<'_> {
    type Error = Infallible;
}

impl serial::Read for Wire<'_> {
    fn read(&mut self) -> nb::Result<u8, Infallible> {
        if self.received.is_empty() {
            let mut bytes = [0; MAX_FRAME_BYTES];
            let time = if self.is_idle.take() { self.sleep } else { Duration::ZERO };
            let count = self.within(time, |port| port.read(&mut bytes)).unwrap_or(0);
            self.received.extend(bytes[..count].iter().flat_map(|&byte| self.inward.carry(byte)));
        }
        self.received.pop_front().ok_or(nb::Error::WouldBlock)
    }
}

impl serial::Write for Wire<'_> {
    fn write(&mut self, byte: u8) -> nb::Result<(), Infallible> {
        self.to_send.extend(self.outward.carry(byte));
        Ok(())
    }

    fn flush(&mut self) -> nb::Result<(), Infallible> {
        let mut bytes = std::mem::take(&mut self.to_send);
        let is_unread = self.blocked_since.is_some_and(|since| since.elapsed() > PATIENCE);
        let time = if is_unread { Duration::ZERO } else { SLEEP_WITH_CONTROLLER };
        // A longer write would wait without end for the room that it lacks.
        let is_taken = |&&byte: &&u8| self.within(time, |port| port.write(&[byte])) == Some(1);
        let count = bytes.iter().take_while(is_taken).count();
        self.blocked_since = (count < bytes.len()).then(|| match self.blocked_since {
            Some(since) if count == 0 => since,
            _ => Instant::now(),
        });
        if count == bytes.len() || is_unread {
            return Ok(());
        }
        self.to_send = bytes.split_off(count);
        Err(nb::Error::WouldBlock)
    }
}
