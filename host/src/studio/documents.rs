//! The project as a whole.

use serde::Deserialize;
use serde_json::{Value, json};

use super::Studio;
use crate::diagnostic::Result;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    TakeNews {},
}

impl Studio {
    pub(super) fn ask_project(&mut self, ask: Ask) -> Result<Value> {
        match ask {
            Ask::TakeNews {} => Ok(json!(std::mem::take(&mut self.news))),
        }
    }
}
