//! The library's studio, with a clock and a thread that attends to its search.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use tightnest_host::internal::studio::{Carrier, Searching, Studio, searching};
use tightnest_host::{Job, Search, Session};

use crate::diagnostic::Result;

const TICK: Duration = Duration::from_millis(20);

pub struct Desk {
    studio: Mutex<Studio>,
    started: Instant,
}

struct Computer;

impl Desk {
    pub fn start() -> Arc<Self> {
        let studio = Mutex::new(Studio::new(Box::new(Computer)));
        let desk = Arc::new(Self { studio, started: Instant::now() });
        let own = Arc::clone(&desk);
        thread::spawn(move || {
            loop {
                own.studio().work(own.now());
                thread::sleep(TICK);
            }
        });
        desk
    }

    pub fn answer(&self, message: &[u8]) -> String {
        self.studio().answer(message, self.now())
    }

    fn studio(&self) -> MutexGuard<'_, Studio> {
        self.studio.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn now(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }
}

impl Carrier for Computer {
    fn cores(&self) -> u32 {
        thread::available_parallelism().map_or(1, |cores| cores.get() as u32)
    }

    fn start(&mut self, job: &Job, search: Search) -> Result<Box<dyn Searching>> {
        Ok(searching(Session::on_threads(job, search)?, |it| Ok(it.wait(Duration::ZERO))))
    }
}
