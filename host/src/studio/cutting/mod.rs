//! The machine, and the files of the layout.

mod choices;
mod cut;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Studio;
use crate::diagnostic::{Diagnostic, Kind, Result};
pub use choices::Choices;
use choices::ChosenMachine;
pub use cut::{Cut, ProgramFile, Programs};

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    ChooseMachine { name: String },
    DownloadResult {},
}

/// A file for the user to keep.
#[derive(Serialize)]
pub struct Download {
    name: String,
    base64: String,
}

impl Download {
    pub fn new(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        Self { name: name.into(), base64: BASE64_STANDARD.encode(bytes) }
    }
}

impl Studio {
    pub(super) fn ask_cutting(&mut self, ask: Ask) -> Result<Value> {
        match ask {
            Ask::ChooseMachine { name } => self.change("choose the machine", |project| {
                project.cutting.machine = Some(ChosenMachine::built_in(&name)?);
                Ok(Value::Null)
            }),
            Ask::DownloadResult {} => {
                let lacking = || Diagnostic::new(Kind::Empty, "there is no layout yet");
                let layout = self.project.layout.as_ref().ok_or_else(lacking)?;
                Ok(json!(Download::new("nest.json", layout.to_json()?)))
            }
        }
    }
}
