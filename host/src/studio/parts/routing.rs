//! Dropped files that hold more than parts go to their own areas.

use serde::Serialize;
use serde_json::{Value, json};

use super::Upload;
use crate::diagnostic::Result;
use crate::drawing;
use crate::files::Input;
use crate::input::{self, is_list, may_mean};
use crate::model::{Job, Units};
use crate::studio::{Message, Problem, Studio};
use crate::text::name::extension;

/// In the order in which they are taken, as a project takes the place of all that came before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Purpose {
    Project,
    Profile,
    Stock,
    Parts,
}

#[derive(Serialize)]
pub struct Intake {
    problems: Vec<Value>,
    remarks: Vec<Problem>,
    /// The step that shows what has changed.
    step: &'static str,
}

impl Studio {
    /// What one area refuses does not keep the others from their files.
    pub(super) fn add_uploads(&mut self, uploads: &[Upload]) -> Result<Intake> {
        let is_alone = uploads.len() == 1 && self.project.job.items.is_empty();
        let sort = |upload| Ok((purpose(&Upload::input(upload)?, is_alone), upload));
        let mut sorted = uploads.iter().map(sort).collect::<Result<Vec<_>>>()?;
        // A folder is read for its parts, whatever else lies in it.
        sorted.retain(|(purpose, it)| *purpose == Purpose::Parts || !it.name.contains('/'));
        sorted.sort_by_key(|(purpose, _)| *purpose);
        let (others, parts) = sorted.split_at(sorted.partition_point(|it| it.0 != Purpose::Parts));
        let mut parts: Vec<_> = parts.iter().map(|(_, upload)| *upload).collect();
        let mut intake = Intake { problems: Vec::new(), remarks: Vec::new(), step: "Parts" };
        for &(purpose, file) in others {
            let (step, ask, with) = match purpose {
                Purpose::Stock => {
                    let named = drawings_in(&file.input()?);
                    let is_remnant =
                        |it: &mut &Upload| named.iter().any(|name| may_mean(name, &it.name));
                    let files: Vec<_> = parts.extract_if(.., is_remnant).chain([file]).collect();
                    ("Material", "material.load_stock_list", json!({ "files": files }))
                }
                Purpose::Profile => ("Cut", "cutting.open_machine", json!({ "file": file })),
                _ => ("Parts", "project.open", json!({ "file": file })),
            };
            match self.obey(Message { ask: ask.into(), with: Some(with), seen: None }) {
                Ok(warnings) => {
                    intake.step = step;
                    intake.problems.extend(warnings.as_array().into_iter().flatten().cloned());
                }
                Err(failure) => intake.problems.push(json!(Problem::new(&failure))),
            }
        }
        if !parts.is_empty() {
            intake.step = "Parts";
            match self.change_parts("add parts", |all| all.take_dropped(&parts)) {
                Ok(remarks) => intake.remarks = Problem::all(&remarks),
                Err(failure) if others.is_empty() => return Err(failure),
                Err(failure) => intake.problems.push(json!(Problem::new(&failure))),
            }
        }
        Ok(intake)
    }
}

/// A job `is_alone` if there are no other parts. Then its sheets and distances count too.
fn purpose(file: &Input, is_alone: bool) -> Purpose {
    let is_project = || match input::read_job(file) {
        Ok(job) => is_alone && Job::has_material(&job),
        Err(_) => input::read_nesting(file).is_ok(),
    };
    match &*extension(file.name()) {
        "toml" => Purpose::Profile,
        _ if is_list(file) && input::is_stock_list(file) => Purpose::Stock,
        _ if !is_list(file) && !drawing::is_drawing(file) && is_project() => Purpose::Project,
        _ => Purpose::Parts,
    }
}

/// As a list names them.
fn drawings_in(list: &Input) -> Vec<String> {
    let rows = input::read_ahead_of_files(list, Units::Mm).map_or(Vec::new(), |list| list.rows);
    let files = rows.iter().filter_map(|(_, row)| row.input());
    files.map(|file| file.name().to_string_lossy().into_owned()).collect()
}
