//! Milliseconds, from a tick that also wakes the processor to read its buttons.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use cortex_m_rt::exception;

/// QEMU runs the tick at this rate too, though it has no clock tree.
pub const CORE_HERTZ: u32 = 168_000_000;
const TICK_MILLISECONDS: u32 = 10;

static NOW: AtomicU32 = AtomicU32::new(0);

pub fn start(mut timer: SYST) -> impl Fn() -> u32 {
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(CORE_HERTZ / 1000 * TICK_MILLISECONDS - 1);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();
    || NOW.load(Relaxed)
}

#[exception]
fn SysTick() {
    NOW.fetch_add(TICK_MILLISECONDS, Relaxed);
    crate::watchdog::tick(TICK_MILLISECONDS);
}
