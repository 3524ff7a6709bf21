//! The sheets, and the distances on them.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Project, Studio};
use crate::diagnostic::Result;
use crate::model::Units;
use crate::order::Length;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    AddSheet { width: String, height: String },
    SetSpacing { length: String },
}

#[derive(Serialize)]
pub struct MaterialView {
    units: Option<Units>,
    spacing: f64,
}

impl Studio {
    pub(super) fn ask_material(&mut self, ask: Ask) -> Result<Value> {
        self.change("change the material", |project| match ask {
            Ask::AddSheet { width, height } => {
                let (width, height) = (width.parse::<Length>()?, height.parse::<Length>()?);
                project.order(|order| order.sheet(width, height))
            }
            Ask::SetSpacing { length } => {
                let length: Length = length.parse()?;
                project.order(|order| order.spacing(length))
            }
        })?;
        Ok(Value::Null)
    }
}

pub fn view(project: &Project) -> MaterialView {
    MaterialView { units: project.job.units, spacing: project.job.spacing }
}
