//! The studio as plain exports, for `page/carriers/worker/binding.js`.
//!
//! Text passes through one buffer. The caller makes [`room`] and writes there. A call that gives
//! text leaves it in the buffer, at [`address`], and returns its length.

// For the exports' names alone.
#![allow(unsafe_code)]

use std::cell::RefCell;

use tightnest_host::internal::studio::{Studio, Unthreaded};

thread_local! {
    static STUDIO: RefCell<Studio> = RefCell::new(Studio::new(Box::new(Unthreaded)));
    // It is never borrowed across a call of the library, so it still serves after a panic.
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static PANIC: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Comes first.
#[unsafe(no_mangle)]
pub extern "C" fn start() {
    std::panic::set_hook(Box::new(|panic| PANIC.set(panic.to_string())));
}

/// Makes the buffer so long.
#[unsafe(no_mangle)]
pub extern "C" fn room(length: usize) {
    BUFFER.set(vec![0; length]);
}

/// Where the buffer is now.
#[unsafe(no_mangle)]
pub extern "C" fn address() -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

/// Gives the reply to the message in the buffer.
#[unsafe(no_mangle)]
pub extern "C" fn answer(now: f64) -> usize {
    give(STUDIO.with_borrow_mut(|studio| studio.answer(&BUFFER.take(), now)))
}

/// See [`Studio::work`].
#[unsafe(no_mangle)]
pub extern "C" fn work(now: f64) -> bool {
    STUDIO.with_borrow_mut(|studio| studio.work(now))
}

/// Gives [`Studio::kept`].
#[unsafe(no_mangle)]
pub extern "C" fn kept() -> usize {
    give(STUDIO.with_borrow(Studio::kept))
}

/// See [`Studio::kept_stamp`].
#[unsafe(no_mangle)]
pub extern "C" fn kept_stamp() -> u64 {
    STUDIO.with_borrow(Studio::kept_stamp)
}

/// Whether the buffer's text was taken up.
#[unsafe(no_mangle)]
pub extern "C" fn restore() -> bool {
    STUDIO.with_borrow_mut(|studio| studio.restore(&BUFFER.take()).is_ok())
}

/// After a trap, gives what the panic said. A lack of memory or of stack says nothing.
#[unsafe(no_mangle)]
pub extern "C" fn last_words() -> usize {
    give(PANIC.take())
}

fn give(text: String) -> usize {
    let length = text.len();
    BUFFER.set(text.into_bytes());
    length
}
