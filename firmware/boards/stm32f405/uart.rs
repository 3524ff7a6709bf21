//! USART1 behind two queues. The chip holds one byte, and a step of the search lasts for many.

use core::cell::RefCell;
use core::convert::Infallible;

use cortex_m::interrupt::{Mutex, free};
use cortex_m::peripheral::NVIC;
use embedded_hal_nb::nb::{self, Error::WouldBlock};
use embedded_hal_nb::serial::{ErrorType, Read, Write};
use heapless::Deque;
use stm32f4xx_hal::pac::{Interrupt, USART1, interrupt};
use stm32f4xx_hal::serial::{Rx, RxListen, Serial, Tx, TxListen};

/// Each holds the longest frame.
type Queue = Mutex<RefCell<Deque<u8, 256>>>;

static RECEIVED: Queue = Mutex::new(RefCell::new(Deque::new()));
static TO_SEND: Queue = Mutex::new(RefCell::new(Deque::new()));
static PORT: Mutex<RefCell<Option<Halves>>> = Mutex::new(RefCell::new(None));

type Halves = (Tx<USART1>, Rx<USART1>);

pub struct Buffered(());

impl Buffered {
    pub fn new(serial: Serial<USART1>) -> Self {
        let (tx, mut rx) = serial.split();
        rx.listen();
        free(|section| PORT.borrow(section).replace(Some((tx, rx))));
        // SAFETY: all that the handler shares is behind a critical section.
        unsafe { NVIC::unmask(Interrupt::USART1) };
        Self(())
    }
}

/// An interrupt wakes the processor even while masked, so no byte can slip in before the sleep.
pub fn sleep_until_a_byte_arrives() {
    free(|section| {
        if RECEIVED.borrow(section).borrow().is_empty() {
            cortex_m::asm::wfi();
        }
    });
}

#[interrupt]
fn USART1() {
    free(|section| {
        let Some((tx, rx)) = &mut *PORT.borrow(section).borrow_mut() else { return };
        // A byte that is damaged or finds no room is lost, and the host will ask again.
        if let Ok(byte) = rx.read() {
            let _ = RECEIVED.borrow(section).borrow_mut().push_back(byte);
        }
        let mut to_send = TO_SEND.borrow(section).borrow_mut();
        while to_send.front().is_some_and(|&byte| tx.write(byte).is_ok()) {
            to_send.pop_front();
        }
        if to_send.is_empty() { tx.unlisten() } else { tx.listen() }
    });
}

impl ErrorType for Buffered {
    type Error = Infallible;
}

impl Read for Buffered {
    fn read(&mut self) -> nb::Result<u8, Infallible> {
        free(|section| RECEIVED.borrow(section).borrow_mut().pop_front()).ok_or(WouldBlock)
    }
}

impl Write for Buffered {
    fn write(&mut self, byte: u8) -> nb::Result<(), Infallible> {
        let queued = free(|section| TO_SEND.borrow(section).borrow_mut().push_back(byte));
        NVIC::pend(Interrupt::USART1);
        queued.map_err(|_| WouldBlock)
    }

    fn flush(&mut self) -> nb::Result<(), Infallible> {
        let is_sent = free(|section| TO_SEND.borrow(section).borrow().is_empty());
        is_sent.then_some(()).ok_or(WouldBlock)
    }
}
