//! Several pages may show one studio. None may act on a project that it has not seen.

use super::{Stamps, Studio};
use crate::diagnostic::{Diagnostic, Kind, Result};

/// What means the same whatever the project is.
const HARMLESS: [&str; 3] = ["look", "nesting.stop", "project.take_news"];

impl Studio {
    /// A page hears of its own changes before it asks again, so it can only lag behind another
    /// page, or a search. A search matters only to those that name a part by its place.
    pub(super) fn check_seen(&self, ask: &str, seen: Option<Stamps>) -> Result<()> {
        let Some(seen) = seen.filter(|_| !HARMLESS.contains(&ask)) else { return Ok(()) };
        let edited = self.history.edited;
        let cause = if seen.order < edited.order || seen.layout < edited.layout {
            "the project was changed in another tab"
        } else if ask.starts_with("hand.") && seen != self.stamps && !self.is_searching() {
            "the nesting has changed the layout"
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(Kind::Usage, format!("{cause}, so nothing was done"))
            .help("this page is up to date now: look, and try again"))
    }
}
