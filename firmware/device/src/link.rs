//! Requests in and replies out, without ever waiting for the serial port.

use embedded_hal_nb::nb;
use embedded_hal_nb::serial::{Read, Write};
use tightnest_protocol::{Decoder, Frame, Header, MAX_FRAME_BYTES, Reply, Request};

pub struct Link<Serial> {
    serial: Serial,
    decoder: Decoder,
    outgoing: Frame,
    sent: usize,
    /// Whether the port had no byte when it was last asked.
    is_drained: bool,
}

impl<Serial: Read + Write> Link<Serial> {
    pub fn new(serial: Serial) -> Self {
        let (decoder, outgoing) = Default::default();
        Self { serial, decoder, outgoing, sent: 0, is_drained: false }
    }

    /// The next request, or `None` in its place if it is not understood.
    ///
    /// A flood of bytes cannot hold up the search: one call takes a frame's worth at most.
    pub fn receive(&mut self) -> Option<(Header, Option<Request>)> {
        self.is_drained = false;
        if !self.transmit() {
            return None;
        }
        for _ in 0..MAX_FRAME_BYTES {
            match self.serial.read() {
                Ok(byte) => match self.decoder.push(byte) {
                    Some(packet) if !packet.header.is_reply => {
                        return Some((packet.header, packet.message()));
                    }
                    _ => {}
                },
                // The CRC will show that a byte is missing.
                Err(nb::Error::Other(_)) => {}
                Err(nb::Error::WouldBlock) => {
                    self.is_drained = true;
                    break;
                }
            }
        }
        None
    }

    pub fn answer(&mut self, request: Header, reply: &Reply) {
        (self.outgoing, self.sent) = (request.reply().frame(reply), 0);
        self.transmit();
    }

    /// Whether nothing is left to send or to read.
    pub fn is_idle(&self) -> bool {
        self.is_drained
    }

    /// Sends what the port will take, and tells whether that was all.
    fn transmit(&mut self) -> bool {
        if self.outgoing.is_empty() {
            return true;
        }
        // A byte that fails is lost like one on the line, and the host will ask again.
        let would_block = |outcome| matches!(outcome, Err(nb::Error::WouldBlock));
        while let Some(&byte) = self.outgoing.get(self.sent) {
            if would_block(self.serial.write(byte)) {
                return false;
            }
            self.sent += 1;
        }
        if !would_block(self.serial.flush()) {
            self.outgoing.clear();
        }
        self.outgoing.is_empty()
    }
}
