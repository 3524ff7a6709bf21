//! All that the studio's page asks for, as JSON messages. The page draws what it is told, and a
//! carrier only brings the messages, the time and the threads.
//!
//! A message is `{"ask": "AREA.VERB", "with": {..}, "seen": STAMPS}`. Its reply has the `answer` or
//! the `problem`, and the sections of the `view` that have changed since those stamps.

mod history;
mod keeping;
mod problem;
mod project;
mod shapes;
mod staleness;

mod carrier;
pub(crate) mod cutting;
mod documents;
mod hand;
mod layout;
mod material;
mod nesting;
mod parts;
mod serving;

mod view;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::solution::Solution;
pub use carrier::{Carrier, Searching, Unthreaded, Workers, searching};
use history::History;
pub use problem::Problem;
use project::Project;
pub use serving::SheetWords;
pub use view::Stamps;
use view::View;

/// One user's work, with its history and its search.
pub struct Studio {
    carrier: Box<dyn Carrier>,
    project: Project,
    history: History,
    runs: nesting::Runs,
    stamps: Stamps,
    cut: Option<Arc<cutting::Cut>>,
    /// What went wrong before a page was there to show it.
    news: Vec<Problem>,
    /// What the latest change has cost the layout, until a reply has told it.
    loss: Option<hand::Loss>,
    /// The carrier's clock, in seconds.
    now: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Message {
    ask: String,
    with: Option<Value>,
    seen: Option<Stamps>,
}

#[derive(Serialize)]
struct Reply {
    #[serde(flatten)]
    outcome: Outcome,
    #[serde(skip_serializing_if = "Option::is_none")]
    loss: Option<hand::Loss>,
    view: View,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Outcome {
    Answer(Value),
    Problem(Problem),
}

impl Studio {
    /// With a project that has a sheet, but no parts.
    pub fn new(carrier: Box<dyn Carrier>) -> Self {
        let project = Project::first();
        let (history, runs, stamps, news, now) = Default::default();
        Self { carrier, loss: None, cut: None, project, history, runs, stamps, news, now }
    }

    /// `now` is in seconds since any fixed moment. A message that fails changes nothing, but
    /// may have ended the search.
    pub fn answer(&mut self, message: &[u8], now: f64) -> String {
        self.now = now;
        self.show_best();
        let message = serde_json::from_slice::<Message>(message).map_err(misread);
        let seen = message.as_ref().ok().and_then(|message| message.seen);
        let before = self.stamps;
        let outcome = match message.and_then(|message| self.obey(message)) {
            Ok(answer) => Outcome::Answer(answer),
            Err(failure) => Outcome::Problem(Problem::new(&failure)),
        };
        if self.stamps != before {
            self.history.edited = self.stamps;
        }
        json!(Reply { outcome, loss: self.loss.take(), view: self.view(seen) }).to_string()
    }

    fn obey(&mut self, Message { ask, with, seen }: Message) -> Result<Value> {
        self.check_seen(&ask, seen)?;
        let (area, verb) = ask.split_once('.').unwrap_or((&ask, ""));
        let wish = json!({ verb: with.unwrap_or_else(|| json!({})) });
        match area {
            "look" => Ok(Value::Null),
            "history" => self.ask_history(read(wish)?),
            "project" => self.ask_project(read(wish)?),
            "parts" => self.ask_parts(read(wish)?),
            "material" => self.ask_material(read(wish)?),
            "nesting" => self.ask_nesting(read(wish)?),
            "hand" => self.ask_hand(read(wish)?),
            "cutting" => self.ask_cutting(read(wish)?),
            _ => Err(misread(format!("there is no area `{area}`"))),
        }
    }

    /// Changes the project as one step of its history, such as `add parts`. It ends any search.
    fn change<T>(
        &mut self,
        step: &'static str,
        edit: impl FnOnce(&mut Project) -> Result<T>,
    ) -> Result<T> {
        self.end_run();
        let mut project = self.project.clone();
        let outcome = edit(&mut project)?;
        self.loss = project.refit();
        self.take_step(step, project);
        Ok(outcome)
    }

    /// Goes on with this project as it is, in a step that can be undone.
    fn take_step(&mut self, step: &'static str, project: Project) {
        self.history.record(step, std::mem::replace(&mut self.project, project));
        self.stamps.renew_all();
    }

    /// A step that changes only the layout. It ends any search.
    fn change_layout(&mut self, step: &'static str, layout: Solution) {
        self.end_run();
        self.history.record(step, self.project.clone());
        self.show_layout(layout);
    }

    fn show_layout(&mut self, layout: Solution) {
        self.project.layout = Some(Arc::new(layout));
        self.stamps.layout += 1;
    }
}

fn read<T: DeserializeOwned>(wish: Value) -> Result<T> {
    serde_json::from_value(wish).map_err(misread)
}

fn misread(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Kind::Malformed, format!("the page's message is not understood: {cause}"))
        .help("reload the page")
}
