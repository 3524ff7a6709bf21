//! The double of grbl, in real time on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use grbl_double::{Dialect, Double};

use super::line::{PATIENCE, pseudo_terminal};

/// Its cable is pulled when it is dropped.
pub struct Machine {
    pub port: String,
    double: Arc<Mutex<Double>>,
}

impl Machine {
    pub fn new(dialect: Dialect) -> Self {
        Self::hurried(dialect, 1)
    }

    /// One whose clock runs so many times too fast.
    pub fn hurried(dialect: Dialect, times: usize) -> Self {
        let (mut line, far_end, port) = pseudo_terminal();
        rustix::fs::fcntl_setfl(&line, rustix::fs::OFlags::NONBLOCK).unwrap();
        let double = Arc::new(Mutex::new(Double::new(dialect)));
        let machine = Self { port, double: Arc::clone(&double) };
        thread::spawn(move || {
            while Arc::strong_count(&double) > 1 {
                (0..times).for_each(|_| exchange(&mut line, &mut double.lock().unwrap()));
                thread::sleep(Duration::from_millis(1));
            }
            drop(far_end);
        });
        machine
    }

    pub fn double(&self) -> MutexGuard<'_, Double> {
        self.double.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    #[track_caller]
    pub fn wait_until(&self, is_reached: impl Fn(&Double) -> bool) {
        let started = Instant::now();
        while !is_reached(&self.double()) {
            assert!(started.elapsed() < PATIENCE, "{:?}", self.double().record);
            thread::sleep(Duration::from_millis(2));
        }
    }

    /// It was held, then reset, and is now dark and at rest.
    #[track_caller]
    pub fn assert_halted(&self) {
        let double = self.double();
        assert!(double.is_safe() && double.record.signals.starts_with(b"!\x18"));
        assert!(!double.record.signals.contains(&b'~'));
    }
}

fn exchange(line: &mut File, double: &mut Double) {
    let mut bytes = [0; 4096];
    let count = line.read(&mut bytes).unwrap_or(0);
    bytes[..count].iter().for_each(|&byte| double.receive(byte));
    // What no sender reads is lost, as on a real line.
    let _ = line.write_all(&double.tick());
}
