//! The parts of the job.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::shapes::Picture;
use super::{Problem, Project, Studio, misread};
use crate::diagnostic::Result;
use crate::files::Input;
use crate::output::svg::fill;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    AddFiles { files: Vec<Upload> },
    AddShape { words: String },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Upload {
    name: String,
    base64: String,
}

#[derive(Serialize)]
pub struct PartsView {
    items: Vec<ItemView>,
}

#[derive(Serialize)]
struct ItemView {
    id: u64,
    name: String,
    quantity: u64,
    colour: &'static str,
    picture: Picture,
}

impl Studio {
    pub(super) fn ask_parts(&mut self, ask: Ask) -> Result<Value> {
        self.change("add parts", |project| {
            let job = match ask {
                Ask::AddShape { words } => project.order(|order| order.part(&words)),
                Ask::AddFiles { files } => {
                    let inputs: Vec<_> = files.iter().map(Upload::input).collect::<Result<_>>()?;
                    project.order(|order| inputs.iter().fold(order, |all, it| all.add(it, 1)))
                }
            };
            Ok(json!(Problem::all(job?.warnings())))
        })
    }
}

impl Upload {
    pub fn input(&self) -> Result<Input> {
        Ok(Input::new(&self.name, BASE64_STANDARD.decode(&self.base64).map_err(misread)?))
    }
}

pub fn view(project: &Project) -> PartsView {
    let items = project.job.items.iter().enumerate().map(|(index, item)| ItemView {
        id: item.id,
        name: item.name.clone().unwrap_or_else(|| item.to_string()),
        quantity: item.demand,
        colour: fill(index),
        picture: Picture::of(&item.true_paths()),
    });
    PartsView { items: items.collect() }
}
