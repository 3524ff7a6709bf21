//! The library's studio, with a clock and a lock. It outlasts a panic.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::time::Instant;

use tightnest_host::internal::studio::{Carrier, Stamps, Studio};

use super::lock;

pub struct Desk {
    studio: Mutex<Studio>,
    /// For those who must not wait for the studio.
    stamps: Mutex<Stamps>,
    started: Instant,
}

impl Desk {
    pub fn new(carrier: impl Carrier + 'static) -> Self {
        let studio = Mutex::new(Studio::new(Box::new(carrier)));
        Self { studio, stamps: Mutex::default(), started: Instant::now() }
    }

    pub fn answer(&self, message: &[u8]) -> Option<String> {
        self.with(|studio| studio.answer(message, self.now()))
    }

    /// Attends to the search, and says if there is one.
    pub fn work(&self) -> bool {
        self.with(|studio| studio.work(self.now())).unwrap_or(false)
    }

    pub fn stamps(&self) -> Stamps {
        *lock(&self.stamps)
    }

    /// Gives nothing after a panic. The project is sound then, as it is only ever replaced whole.
    pub fn with<T>(&self, act: impl FnOnce(&mut Studio) -> T) -> Option<T> {
        let mut studio = lock(&self.studio);
        let outcome = catch_unwind(AssertUnwindSafe(|| act(&mut studio))).ok();
        if outcome.is_none() {
            // It could be the cause, and would then fail every later message too.
            let _ = catch_unwind(AssertUnwindSafe(|| studio.abandon_search()));
        }
        *lock(&self.stamps) = studio.stamps();
        outcome
    }

    fn now(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};
    use tightnest_host::internal::studio::Searching;
    use tightnest_host::{Job, Search};

    use super::*;
    use crate::diagnostic::Result;

    struct Faulty;

    impl Carrier for Faulty {
        fn cores(&self) -> u32 {
            1
        }

        fn start(&mut self, _: &Job, _: Search) -> Result<Box<dyn Searching>> {
            panic!("a fault")
        }
    }

    #[test]
    fn a_panic_in_one_message_leaves_the_work() {
        let desk = Desk::new(Faulty);
        let ask = |ask: &str, with: Value| {
            desk.answer(json!({ "ask": ask, "with": with }).to_string().as_bytes())
        };
        ask("material.add_sheet", json!({ "width": "300", "height": "200" }));
        ask("parts.add_shape", json!({ "words": "disc 20" }));
        let before = ask("look", json!({})).unwrap();
        assert_eq!(ask("nesting.start", json!({ "work": 1 })), None);
        assert_eq!(ask("look", json!({})), Some(before));
    }
}
