//! The studio as plain exports, for `page/carriers/worker/binding.js`.
//!
//! Text passes through one buffer. The caller makes [`room`] and writes there. A call that gives
//! text leaves it in the buffer, at [`address`], and returns its length.

// For the exports' names alone.
#![allow(unsafe_code)]

use std::cell::{Cell, RefCell};

use tightnest_host::diagnostic::Wording;
use tightnest_host::internal::studio::{Post, Share, Studio, Workers};

thread_local! {
    static POST: Post = Post::default();
    static WORKERS: Cell<u32> = const { Cell::new(1) };
    static STUDIO: RefCell<Studio> = {
        let workers = Workers { count: WORKERS.get(), post: POST.with(Post::clone) };
        RefCell::new(Studio::new(Box::new(workers)))
    };
    // A helper has this, and no studio.
    static SHARE: RefCell<Option<Share>> = const { RefCell::new(None) };
    // It is never borrowed across a call of the library, so it still serves after a panic.
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static PANIC: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Comes first, with the number of workers that a search may use.
#[unsafe(no_mangle)]
pub extern "C" fn start(workers: u32) {
    WORKERS.set(workers);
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

/// Takes up the task in the buffer, as a helper. Gives what went wrong, if anything.
#[unsafe(no_mangle)]
pub extern "C" fn take_task() -> usize {
    let share = POST.with(|post| Share::of_task(&BUFFER.take(), post));
    give_failure(share.map(|share| SHARE.set(Some(share))))
}

/// Does a piece of that task. Gives what went wrong, if anything.
#[unsafe(no_mangle)]
pub extern "C" fn help() -> usize {
    let step = |share: &mut Share| share.step(Workers::SLICE);
    give_failure(SHARE.with_borrow_mut(|share| share.iter_mut().try_for_each(step)))
}

/// Delivers the letter in the buffer.
#[unsafe(no_mangle)]
pub extern "C" fn deliver() {
    POST.with(|post| post.deliver(String::from_utf8_lossy(&BUFFER.take()).into_owned()));
}

/// See [`Post::is_waiting`].
#[unsafe(no_mangle)]
pub extern "C" fn is_waiting() -> bool {
    POST.with(Post::is_waiting)
}

/// Gives [`Post::collect`] as JSON.
#[unsafe(no_mangle)]
pub extern "C" fn collect() -> usize {
    give(POST.with(Post::collect).to_json())
}

/// After a trap, gives what the panic said. A lack of memory or of stack says nothing.
#[unsafe(no_mangle)]
pub extern "C" fn last_words() -> usize {
    give(PANIC.take())
}

fn give_failure(outcome: tightnest_host::Result<()>) -> usize {
    outcome.map_or_else(|failure| give(failure.message(Wording::Keywords)), |()| 0)
}

fn give(text: String) -> usize {
    let length = text.len();
    BUFFER.set(text.into_bytes());
    length
}
