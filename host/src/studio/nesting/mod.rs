//! Starts, follows and ends the search.

mod choices;
mod figures;
mod goal;
mod run;

use serde::Deserialize;
use serde_json::{Value, json};

use super::Studio;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::Goal;
use choices::Wishes;
pub use choices::{Choices, ChoicesView};
pub use figures::{Figures, figures};
pub use run::{RunView, Runs};

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    Choose(Wishes),
    ChooseGoal {
        goal: Goal,
    },
    /// Nests all that is not locked anew. The work holds for this search alone.
    Start {
        work: Option<u64>,
    },
    /// Searches for a better layout than the present one.
    GoOn {
        work: Option<u64>,
    },
    Stop {},
    /// The annealing of the latest search, as an SVG picture.
    Trace {},
}

impl Studio {
    pub(super) fn ask_nesting(&mut self, ask: Ask) -> Result<Value> {
        match ask {
            Ask::Choose(wishes) => {
                // They hold from the next search on, so the layout and this search stay.
                let search = self.project.search.with(wishes)?;
                self.history.record("change the search", self.project.clone());
                self.project.search = search;
                self.stamps.order += 1;
            }
            Ask::ChooseGoal { goal } => self.change("change the goal", |it| it.turn_to(goal))?,
            Ask::Start { work } => self.start(work)?,
            Ask::GoOn { work } => self.go_on(work)?,
            Ask::Stop {} => self.end_run(),
            Ask::Trace {} => {
                let traced = self.runs.trace().zip(self.project.layout.as_deref());
                let lacking = || Diagnostic::new(Kind::Empty, "no search has run yet");
                return traced.map(|(trace, it)| json!(trace.to_svg(it))).ok_or_else(lacking);
            }
        }
        Ok(Value::Null)
    }
}
