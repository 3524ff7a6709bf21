//! What the device logic asks of a board that drives a machine.

use core::sync::atomic::{AtomicU32, Ordering::SeqCst};

use embedded_hal::digital::InputPin;
use embedded_hal_nb::nb;
use embedded_hal_nb::serial::{Read, Write};

use crate::NoPin;

/// Memory that has just been powered is not likely to hold this.
const IN_CUT: u32 = u32::from_be_bytes(*b"CUT!");

/// The link to a controller of the grbl family, and what it takes to cut without a host.
pub struct Machine<'m, Serial, Clock, Button = NoPin> {
    serial: Serial,
    clock: Clock,
    cut_mark: &'m AtomicU32,
    start_button: Option<Button>,
}

impl<'m, Serial, Clock> Machine<'m, Serial, Clock> {
    /// A machine that only a host can start.
    ///
    /// - `serial` is read only between turns, so it should be able to hold 512 bytes. An error in
    ///   reading or writing ends a cut.
    /// - `clock` gives milliseconds from any start. The count may wrap, and go in steps of up to 10.
    /// - `cut_mark` keeps its value when the board restarts. By it the device finds that it was in
    ///   mid-cut, and stops the machine. While the device serves, it is zero except in a cut.
    pub const fn new(serial: Serial, clock: Clock, cut_mark: &'m AtomicU32) -> Self {
        Self { serial, clock, cut_mark, start_button: None }
    }
}

impl<'m, Serial, Clock, Button> Machine<'m, Serial, Clock, Button> {
    /// With a pin that is low while it is pressed. Holding it for a second cuts the chosen sheet.
    pub fn with_start_button<Pin>(self, button: Option<Pin>) -> Machine<'m, Serial, Clock, Pin> {
        let Self { serial, clock, cut_mark, .. } = self;
        Machine { serial, clock, cut_mark, start_button: button }
    }
}

/// A [`Machine`] without its types.
pub trait Wiring {
    fn read(&mut self) -> nb::Result<u8, ()>;
    fn write(&mut self, byte: u8) -> nb::Result<(), ()>;
    fn flush(&mut self) -> nb::Result<(), ()>;
    fn now(&mut self) -> u32;
    /// `None` if there is no button, or it cannot be read.
    fn is_start_pressed(&mut self) -> Option<bool>;
    fn mark_cut(&self, is_under_way: bool);
    fn is_cut_marked(&self) -> bool;
}

impl<Serial: Read + Write, Button: InputPin, Clock: FnMut() -> u32> Wiring
    for Machine<'_, Serial, Clock, Button>
{
    fn read(&mut self) -> nb::Result<u8, ()> {
        self.serial.read().map_err(|error| error.map(drop))
    }

    fn write(&mut self, byte: u8) -> nb::Result<(), ()> {
        self.serial.write(byte).map_err(|error| error.map(drop))
    }

    fn flush(&mut self) -> nb::Result<(), ()> {
        self.serial.flush().map_err(|error| error.map(drop))
    }

    fn now(&mut self) -> u32 {
        (self.clock)()
    }

    fn is_start_pressed(&mut self) -> Option<bool> {
        self.start_button.as_mut()?.is_low().ok()
    }

    fn mark_cut(&self, is_under_way: bool) {
        self.cut_mark.store(if is_under_way { IN_CUT } else { 0 }, SeqCst);
    }

    fn is_cut_marked(&self) -> bool {
        self.cut_mark.load(SeqCst) == IN_CUT
    }
}
