//! Undo and redo. A step holds the whole project, whose outlines it shares with the others.

use std::collections::VecDeque;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Project, Stamps, Studio};
use crate::diagnostic::Result;
use crate::solution::Shelved;

const MOST_STEPS: usize = 100;

#[derive(Default)]
pub struct History {
    /// As the last message that changed anything has left them.
    pub edited: Stamps,
    past: VecDeque<Step>,
    future: VecDeque<Step>,
}

struct Step {
    /// Of the change between it and the present.
    name: &'static str,
    /// Without its layout.
    project: Project,
    layout: Option<Shelved>,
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

impl Step {
    fn new(name: &'static str, mut project: Project, neighbour: Option<&Self>) -> Self {
        let theirs = neighbour.and_then(|step| Some(&step.layout.as_ref()?.lender));
        let layout = project
            .layout
            .take()
            .map(|it| Shelved::new(&it, [&project.job].into_iter().chain(theirs)));
        Self { name, project, layout }
    }

    fn project(&self) -> Result<Project> {
        let layout = self.layout.as_ref().map(Shelved::restored).transpose()?;
        Ok(Project { layout: layout.map(Arc::new), ..self.project.clone() })
    }
}

impl History {
    pub fn record(&mut self, step: &'static str, before: Project) {
        self.future.clear();
        self.past.push_front(Step::new(step, before, self.past.front()));
        self.past.truncate(MOST_STEPS);
    }

    pub fn view(&self) -> HistoryView {
        let [undo, redo] = [&self.past, &self.future].map(|steps| steps.front().map(|it| it.name));
        HistoryView { undo, redo }
    }
}

impl Studio {
    pub(super) fn ask_history(&mut self, ask: Ask) -> Result<Value> {
        self.end_run();
        let History { past, future, .. } = &mut self.history;
        let (from, to) = match ask {
            Ask::Undo {} => (past, future),
            Ask::Redo {} => (future, past),
        };
        if let Some(step) = from.front() {
            let present = std::mem::replace(&mut self.project, step.project()?);
            to.push_front(Step::new(step.name, present, to.front()));
            from.pop_front();
            self.stamps.renew_all();
        }
        Ok(Value::Null)
    }
}
