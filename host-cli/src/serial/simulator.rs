//! The device logic on a pseudo-terminal.

use std::cell::Cell;
use std::collections::VecDeque;
use std::convert::Infallible;
use std::io::{self, ErrorKind, Read, Write};
use std::num::NonZero;
use std::ops::ControlFlow;
use std::time::Duration;

use embedded_hal_nb::{nb, serial};
use serialport::{SerialPort, TTYPort};
use tightnest_device::{Activity, Board};
use tightnest_protocol::MAX_FRAME_BYTES;

use super::noise::Noise;

/// How long a read waits for a byte when there is nothing else to do.
const SLEEP: Duration = Duration::from_secs(60);

pub struct Simulator {
    device_end: TTYPort,
    /// Kept open, or the device's end would see a hang-up between two hosts.
    host_end: TTYPort,
}

impl Simulator {
    pub fn open() -> io::Result<Self> {
        let (device_end, host_end) = TTYPort::pair()?;
        Ok(Self { device_end, host_end })
    }

    pub fn host_path(&self) -> String {
        self.host_end.name().unwrap_or_default()
    }

    /// Serves until the pseudo-terminal fails. One byte in `noise` is damaged in each direction.
    pub fn run(mut self, memory: &mut [u32], noise: Option<NonZero<u32>>, seed: u64) -> io::Error {
        let (is_idle, failure) = (Cell::new(false), Cell::new(None));
        let wire = Wire {
            port: &mut self.device_end,
            inward: Noise::new(noise, seed),
            outward: Noise::new(noise, !seed),
            received: VecDeque::new(),
            to_send: Vec::new(),
            is_idle: &is_idle,
            failure: &failure,
        };
        let mut cause = None;
        Board::without_pins("simulator", wire).serve(memory, |activity| {
            is_idle.set(activity == Activity::Idle);
            cause = failure.take();
            if cause.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        cause.unwrap_or_else(|| ErrorKind::BrokenPipe.into())
    }
}

struct Wire<'s> {
    port: &'s mut TTYPort,
    inward: Noise,
    outward: Noise,
    received: VecDeque<u8>,
    to_send: Vec<u8>,
    is_idle: &'s Cell<bool>,
    failure: &'s Cell<Option<io::Error>>,
}

impl Wire<'_> {
    /// Running out of time is no failure. What no host reads is lost, as on a real line.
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
            let time = if self.is_idle.take() { SLEEP } else { Duration::ZERO };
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
        let bytes = std::mem::take(&mut self.to_send);
        self.within(Duration::ZERO, |port| port.write_all(&bytes));
        Ok(())
    }
}
