//! Undo and redo. A step holds the whole project, whose large members it shares with the others.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Project, Studio};
use crate::diagnostic::Result;

const MOST_STEPS: usize = 100;

/// Each project comes with the name of the step between it and the present.
#[derive(Default)]
pub struct History {
    past: VecDeque<(&'static str, Project)>,
    future: VecDeque<(&'static str, Project)>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    Undo {},
    Redo {},
}

#[derive(Serialize)]
pub struct HistoryView {
    undo: Option<&'static str>,
    redo: Option<&'static str>,
}

impl History {
    pub fn record(&mut self, step: &'static str, before: Project) {
        self.future.clear();
        self.past.push_front((step, before));
        self.past.truncate(MOST_STEPS);
    }

    pub fn view(&self) -> HistoryView {
        let [undo, redo] = [&self.past, &self.future].map(|steps| steps.front().map(|it| it.0));
        HistoryView { undo, redo }
    }
}

impl Studio {
    pub(super) fn ask_history(&mut self, ask: Ask) -> Result<Value> {
        self.end_run();
        let History { past, future } = &mut self.history;
        let (from, to) = match ask {
            Ask::Undo {} => (past, future),
            Ask::Redo {} => (future, past),
        };
        if let Some((step, project)) = from.pop_front() {
            to.push_front((step, std::mem::replace(&mut self.project, project)));
            self.stamps.renew_all();
        }
        Ok(Value::Null)
    }
}
