//! The parts of the job, and what they were read from.
//!
//! Each drawing, job file, shape or row of a cut list is a *lot*, which is read by itself. So one
//! that fails leaves the others alone, and each can be read again in its own way.

mod choices;
mod edits;
mod intake;
mod lots;
mod routing;
mod samples;
mod shape_library;
mod sources;
mod study;
mod view;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{Studio, misread};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::{Mark, Target};
use crate::files::Input;
use crate::input::Notation;
use crate::model::Units;
use choices::Choice;
use edits::Field;
pub use sources::Sources;
pub use view::{PartsView, view};

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    /// Which of these files, with their folders, are worth sending.
    Sift {
        names: Vec<String>,
    },
    AddFiles {
        files: Vec<Upload>,
    },
    RemoveFile {
        name: String,
    },
    ReadQuantities {
        is_on: bool,
    },
    Study {
        name: String,
    },
    /// The user has seen a file's warnings. They come back if it is read again.
    Accept {
        name: String,
    },
    /// Reads every drawing in the way of this one.
    ShareChoices {
        name: String,
    },
    Choose {
        name: String,
        setting: Choice,
        text: String,
    },
    Assign {
        name: String,
        target: Target,
        mark: Mark,
        depth: Option<String>,
    },
    /// The shapes and the samples.
    Offers {},
    PreviewShape {
        kind: String,
        sizes: Vec<String>,
        quantity: Option<String>,
    },
    AddShape {
        words: String,
    },
    Reshape {
        id: u64,
        sizes: Vec<String>,
    },
    AddSample {
        name: String,
    },
    /// One part, or all.
    Edit {
        id: Option<u64>,
        field: Field,
        text: String,
    },
    Remove {
        id: Option<u64>,
    },
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Upload {
    name: String,
    base64: String,
}

impl Studio {
    pub(super) fn ask_parts(&mut self, ask: Ask) -> Result<Value> {
        let units = self.project.bare_units();
        match ask {
            Ask::Sift { names } => return Ok(json!(intake::sift(&names))),
            Ask::AddFiles { files } => return Ok(json!(self.add_uploads(&files)?)),
            Ask::Study { name } => return Ok(json!(study::of(&self.project, &name)?)),
            Ask::Offers {} => {
                let (shapes, samples) = (shape_library::kinds(units)?, samples::offers());
                return Ok(json!({ "shapes": shapes, "samples": samples }));
            }
            Ask::PreviewShape { kind, sizes, quantity } => {
                let words = shape_library::words(&kind, &sizes, quantity.as_deref(), units)?;
                return Ok(json!(shape_library::preview(words, units)?));
            }
            Ask::Accept { name } => {
                let file = self.project.sources.files.get_mut(&name).ok_or_else(|| gone("file"))?;
                file.warnings.clear();
                self.stamps.order += 1;
                Ok(())
            }
            Ask::ShareChoices { name } => {
                self.change_parts("read again", |parts| parts.share_choices(&name))
            }
            Ask::RemoveFile { name } => {
                self.change_parts("remove the file", |parts| parts.remove_file(&name))
            }
            Ask::ReadQuantities { is_on } => {
                self.change_parts("change the quantities", |parts| parts.read_quantities(is_on))
            }
            Ask::Choose { name, setting, text } => self.change_parts("read again", |parts| {
                parts.read_again(&name, |choices| choices.set(setting, &text))
            }),
            Ask::Assign { name, target, mark, depth } => self.change_parts("read again", |parts| {
                let depth = depth.as_deref().unwrap_or_default();
                parts.read_again(&name, |choices| choices.assign(target, mark, depth, units))
            }),
            Ask::AddShape { words } => {
                self.change_parts("add the shape", |parts| parts.add_shape(&words, units))
            }
            Ask::Reshape { id, sizes } => {
                self.change_parts("change the part", |parts| parts.reshape(id, &sizes))
            }
            Ask::AddSample { name } => {
                self.change("add the sample", |project| samples::add(project, &name))
            }
            Ask::Edit { id, field, text } => {
                self.change_parts("change the part", |parts| parts.edit(id, field, &text))
            }
            Ask::Remove { id } => self.change_parts("remove parts", |parts| parts.remove(id)),
        }?;
        Ok(Value::Null)
    }

    fn change_parts<T>(
        &mut self,
        step: &'static str,
        edit: impl FnOnce(&mut lots::Parts) -> Result<T>,
    ) -> Result<T> {
        self.change(step, |project| project.change_parts(edit))
    }
}

impl Upload {
    pub fn input(&self) -> Result<Input> {
        Ok(Input::new(&self.name, self.bytes()?))
    }

    fn bytes(&self) -> Result<Vec<u8>> {
        BASE64_STANDARD.decode(&self.base64).map_err(misread)
    }
}

/// A typed length is read as a cut list's is, with fractions and either decimal mark.
fn notation(units: Units) -> Notation {
    Notation { unit: (1.0, units), decimal_mark: None }
}

fn gone(what: &str) -> Diagnostic {
    Diagnostic::new(Kind::Usage, format!("that {what} is no longer in the project"))
}
