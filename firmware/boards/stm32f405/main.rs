//! The STM32F405: the host on USART1 (PA9 sends, PA10 receives), a lamp on PC1, a button from PC2
//! to ground, and the log over RTT.

#![no_std]
#![no_main]

#[cfg(feature = "meter")]
mod meter;
mod uart;

use core::ops::ControlFlow;

use cortex_m::peripheral::SCB;
use cortex_m_rt::{ExceptionFrame, entry, exception};
use defmt_rtt as _;
use stm32f4xx_hal::{pac, prelude::*, rcc::Config};
use tightnest_device::{Activity, Board};

const MEMORY_BYTES: usize = 96 * 1024;
const BAUD: u32 = 115_200;

#[entry]
fn main() -> ! {
    // `entry` turns this into a reference that only this function has.
    static mut MEMORY: [u32; MEMORY_BYTES / 4] = [0; _];

    let chip = defmt::unwrap!(pac::Peripherals::take());
    // A real chip starts on its internal oscillator, and says so. QEMU has no clock tree, and would
    // wait for ever for the PLL to lock.
    let is_real_chip = chip.RCC.cr().read().hsirdy().bit_is_set();
    let clocks = if is_real_chip { Config::hsi().sysclk(168.MHz()) } else { Config::hsi() };
    let mut rcc = chip.RCC.freeze(clocks);

    let (a, c) = (chip.GPIOA.split(&mut rcc), chip.GPIOC.split(&mut rcc));
    let serial = chip.USART1.serial((a.pa9, a.pa10.internal_pull_up(true)), BAUD.bps(), &mut rcc);
    let serial = uart::Buffered::new(defmt::unwrap!(serial.ok()));
    let (lamp, button) = (c.pc1.into_push_pull_output(), c.pc2.into_pull_up_input());
    // Nor has QEMU any pins. They all read low, which is a button that is held down.
    let stop_button = Some(button).filter(|_| is_real_chip);
    #[cfg(feature = "meter")]
    let (lamp, stop_button) = meter::replace((lamp, stop_button), &chip.TIM2);

    let board = Board { name: "stm32f405", serial, lamp: Some(lamp), stop_button };
    board.serve(MEMORY, |activity| {
        if activity == Activity::Idle {
            uart::sleep_until_a_byte_arrives();
        }
        ControlFlow::Continue(())
    });
    SCB::sys_reset()
}

/// After a restart the device answers again, and the host learns that its job is gone.
#[panic_handler]
fn restart(_: &core::panic::PanicInfo) -> ! {
    SCB::sys_reset()
}

#[exception]
unsafe fn HardFault(_: &ExceptionFrame) -> ! {
    SCB::sys_reset()
}
