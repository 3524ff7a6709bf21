//! Stores the work, and takes it up again.

use std::sync::Mutex;

use tightnest_host::internal::studio::Studio;

use super::desk::Desk;
use super::lock;
use super::shelf::{MACHINE, PROJECT, Shelf};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::terminal;

pub struct Keeper {
    shelf: Result<Shelf>,
    /// The stamp of the project on the shelf.
    stored: Mutex<u64>,
    /// The text that is there of the machine.
    machine: Mutex<String>,
    failure: Mutex<Option<Diagnostic>>,
}

impl Keeper {
    pub fn restore(desk: &Desk) -> Self {
        let shelf = Shelf::take().and_then(|shelf| restore(&shelf, desk).map(|()| shelf));
        let stored = Mutex::new(desk.with(|studio| studio.kept_stamp()).unwrap_or(0));
        let keeper = Self { shelf, stored, machine: Mutex::default(), failure: Mutex::default() };
        keeper.note(keeper.shelf().map(drop));
        keeper
    }

    /// Does nothing if the project is there already.
    pub fn store_project(&self, desk: &Desk) {
        let mut stored = lock(&self.stored);
        let changed = |studio: &mut Studio| {
            studio.catch_up();
            (studio.kept_stamp() != *stored).then(|| (studio.kept_stamp(), studio.kept()))
        };
        let outcome = match desk.with(changed) {
            Some(None) => return,
            Some(Some((stamp, text))) => {
                self.shelf().and_then(|shelf| shelf.write(PROJECT, &text)).map(|()| *stored = stamp)
            }
            None => Err(Diagnostic::new(Kind::System, "there is a fault in tightnest")),
        };
        self.note(outcome);
    }

    pub fn machine(&self) -> Option<Vec<u8>> {
        self.shelf().ok()?.read(MACHINE).ok()?
    }

    /// It is only a help to the memory, so a failure is passed over.
    pub fn store_machine(&self, text: impl FnOnce() -> String) {
        let (mut stored, text) = (lock(&self.machine), text());
        if *stored != text && self.shelf().and_then(|it| it.write(MACHINE, &text)).is_ok() {
            *stored = text;
        }
    }

    /// Why the latest work is not stored.
    pub fn failure(&self) -> Option<Diagnostic> {
        lock(&self.failure).clone()
    }

    fn shelf(&self) -> Result<&Shelf> {
        self.shelf.as_ref().map_err(Clone::clone)
    }

    fn note(&self, outcome: Result<()>) {
        let failure = outcome.err().map(|failure| {
            failure.at("your work is not being kept").help("save the project before you leave")
        });
        let was_sound = std::mem::replace(&mut *lock(&self.failure), failure.clone()).is_none();
        failure.iter().filter(|_| was_sound).for_each(terminal::warn);
    }
}

/// It fails if the shelf holds something that must not be written over.
fn restore(shelf: &Shelf, desk: &Desk) -> Result<()> {
    let report = |news: Diagnostic| {
        terminal::warn(&news);
        desk.with(|studio| studio.report(&news));
    };
    if shelf.is_second {
        let news = "another studio is running, so this one has a project of its own";
        report(Diagnostic::new(Kind::Usage, news));
    }
    let Some(text) = shelf.read(PROJECT)? else { return Ok(()) };
    if !matches!(desk.with(|studio| studio.restore(&text)), Some(Ok(()))) {
        let path = shelf.set_aside(PROJECT)?;
        let news = format!("the work that could not be opened is set aside as {}", path.display());
        report(Diagnostic::new(Kind::Malformed, news));
    }
    Ok(())
}
