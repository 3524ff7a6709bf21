//! Starts, follows and ends the search.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use tightnest_core::Work;

use super::{Searching, Studio};
use crate::diagnostic::Result;
use crate::grid::GridLayout;
use crate::search::{Progress, Search};

const SECONDS: f64 = 10.0;

pub struct Run {
    search: Box<dyn Searching>,
    /// The layout that the project has.
    shown: Arc<GridLayout>,
    deadline: Option<f64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    Start { work: Option<u64> },
    Stop {},
}

#[derive(Serialize)]
pub struct RunView {
    is_running: bool,
    work: u64,
}

impl Studio {
    pub(super) fn ask_nesting(&mut self, ask: Ask) -> Result<Value> {
        match ask {
            Ask::Start { work } => {
                let search = Search::default().chains(self.carrier.cores());
                let search = work.map(Work).into_iter().fold(search, Search::work);
                let search = self.carrier.start(&self.project.ready_job()?, search)?;
                self.change_layout("nest", search.best());
                let deadline = work.is_none().then_some(self.now + SECONDS);
                self.run = Some(Run { shown: search.layout(), search, deadline });
            }
            Ask::Stop {} => self.end_run(),
        }
        Ok(Value::Null)
    }

    /// Attends to the search for a moment. The carrier calls it for as long as it says `true`.
    pub fn work(&mut self, now: f64) -> bool {
        let Some(run) = &mut self.run else { return false };
        let is_late = run.deadline.is_some_and(|deadline| now >= deadline);
        if is_late || run.search.advance() != Ok(Progress::Running) {
            self.end_run();
        }
        self.run.is_some()
    }

    pub(super) fn show_best(&mut self) {
        let Some(run) = &mut self.run else { return };
        let before = std::mem::replace(&mut run.shown, run.search.layout());
        if !Arc::ptr_eq(&before, &run.shown) {
            let best = run.search.best();
            self.show_layout(best);
        }
    }

    pub(super) fn end_run(&mut self) {
        if let Some(run) = self.run.take() {
            self.show_layout(run.search.best());
        }
    }

    pub(super) fn run_view(&self) -> RunView {
        let work = self.run.as_ref().map_or(0, |run| run.search.work().0);
        RunView { is_running: self.run.is_some(), work }
    }
}
