//! The machine, the tool path, and the files of the layout.

mod choices;
mod cut;
mod fixes;
mod machine;
mod outputs;
mod player;
mod review;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::parts::Upload;
use super::{Project, Studio};
use crate::diagnostic::Result;
use crate::model::{Path, Vector, measure};
use crate::order::{Machine, OffcutSize};
pub use choices::Choices;
use choices::ChosenMachine;
pub use cut::{Cut, ProgramFile, Programs};
use fixes::Fix;
use machine::MachineView;
pub use outputs::Download;
use outputs::Output;
use review::Review;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    ChooseMachine { name: Option<String> },
    OpenMachine { file: Upload },
    SaveMachine {},
    WriteMachine { profile: String },
    SetMachine { entry: Option<usize>, name: String, value: String },
    AddMaterial { name: String },
    Switch { choice: Switch, is_on: bool },
    SetMinOffcut { size: String },
    Fix { fix: Fix },
    Review {},
    ToolPaths { sheet: usize },
    Download { output: Output },
    DownloadEverything {},
}

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Switch {
    CommonLines,
    Labels,
    FromCorner,
    PerSheet,
    PerPattern,
    PartingCuts,
    RectangularOffcuts,
}

#[derive(Serialize)]
pub struct CuttingView {
    built_in: Vec<(&'static str, &'static str)>,
    machine: Option<MachineView>,
    /// Those that are on.
    switches: Vec<Switch>,
    min_offcut: String,
    usual_offcut: String,
}

impl Studio {
    pub(super) fn ask_cutting(&mut self, ask: Ask) -> Result<Value> {
        match ask {
            Ask::ChooseMachine { name } => self.change_cutting("choose the machine", |project| {
                project.cutting.machine =
                    name.as_deref().map(ChosenMachine::built_in).transpose()?;
                Ok(())
            }),
            Ask::OpenMachine { file } => self.change_cutting("open the machine", |project| {
                project.cutting.machine = Some(ChosenMachine::open(&file.input()?)?);
                Ok(())
            }),
            Ask::SaveMachine {} => {
                let machine = self.project.cutting.machine.as_ref().ok_or_else(Machine::lacking)?;
                Ok(json!(Download::new(format!("{}.toml", machine.name), &machine.profile)))
            }
            Ask::WriteMachine { profile } => self.change_machine(|machine, _| {
                *machine = ChosenMachine::written(machine.name.clone(), &profile)?;
                Ok(())
            }),
            Ask::SetMachine { entry, name, value } => {
                self.change_machine(|machine, job| machine.set(entry, (&name, &value), job))
            }
            Ask::AddMaterial { name } => {
                self.change_machine(|machine, job| machine.add_material(&name, job))
            }
            Ask::Switch { choice, is_on } => self.change_cutting("change the cutting", |project| {
                project.switch(choice, is_on);
                Ok(())
            }),
            Ask::SetMinOffcut { size } => self.change_cutting("change the offcuts", |project| {
                let (size, units) = (size.trim(), project.job.units);
                let sides = (!size.is_empty()).then(|| size.parse::<OffcutSize>()).transpose()?;
                let text = |Vector(x, y)| format!("{} x {}", measure(x, None), measure(y, units));
                project.cutting.min_offcut =
                    sides.map_or(String::new(), |it| text(it.in_units(units)));
                Ok(())
            }),
            Ask::Fix { fix } => self.change_cutting("suit the machine", |it| it.apply_fix(fix)),
            // The page asks for these unprompted, so they leave a search alone.
            Ask::Review {} | Ask::ToolPaths { .. } if self.runs.is_running() => Ok(Value::Null),
            Ask::Review {} if self.project.layout.is_none() => {
                Ok(json!(Review::of_job(&self.project)))
            }
            Ask::Review {} => Ok(json!(Review::of_cut(&*self.cut()?, &self.project))),
            Ask::ToolPaths { sheet } => Ok(json!(self.cut()?.tool_paths(sheet)?)),
            Ask::Download { output } => Ok(json!(self.cut()?.download(output)?)),
            Ask::DownloadEverything {} => Ok(json!(self.cut()?.download_everything()?)),
        }
    }

    fn change_machine(
        &mut self,
        edit: impl FnOnce(&mut ChosenMachine, &crate::model::Job) -> Result<()>,
    ) -> Result<Value> {
        self.change_cutting("change the machine", |Project { cutting, job, .. }| {
            edit(cutting.machine.as_mut().ok_or_else(Machine::lacking)?, job)
        })
    }

    /// Unless the job changes, every part stays where it is, as when a saved result is exported.
    fn change_cutting(
        &mut self,
        step: &'static str,
        edit: impl FnOnce(&mut Project) -> Result<()>,
    ) -> Result<Value> {
        let mut new = self.project.clone();
        edit(&mut new)?;
        new.follow_kerf()?;
        self.end_run();
        let (Project { job, cutting, .. }, old) = (new, &self.project);
        if !Arc::ptr_eq(&job, &old.job) || cutting.has_labels != old.cutting.has_labels {
            self.change(step, |project| {
                (project.job, project.cutting) = (job, cutting);
                Ok(())
            })?;
        } else if cutting != old.cutting {
            self.take_step(step, Project { cutting, ..old.clone() });
        }
        Ok(Value::Null)
    }
}

impl Project {
    fn switch(&mut self, choice: Switch, is_on: bool) {
        let choices = &mut self.cutting;
        match choice {
            Switch::CommonLines => self.set_common_lines(is_on),
            Switch::Labels => {
                choices.has_labels = is_on;
                if self.holds_labels() {
                    let items = Arc::make_mut(&mut self.job).items.iter_mut();
                    items.for_each(|item| item.paths.retain(|path| !path.is_label()));
                }
            }
            Switch::FromCorner => choices.is_from_corner = is_on,
            Switch::PerSheet => choices.is_per_sheet = is_on,
            Switch::PerPattern => choices.is_per_pattern = is_on,
            Switch::PartingCuts => choices.has_parting_cuts = is_on,
            Switch::RectangularOffcuts => choices.has_rectangular_offcuts = is_on,
        }
    }

    /// A result that was opened brings its labels among the paths of its job.
    fn holds_labels(&self) -> bool {
        self.job.items.iter().flat_map(|item| &item.paths).any(Path::is_label)
    }
}

pub fn view(project: &Project) -> CuttingView {
    let Project { job, cutting: choices, .. } = project;
    let switches = [
        (Switch::CommonLines, job.common_line),
        (Switch::Labels, choices.has_labels || project.holds_labels()),
        (Switch::FromCorner, choices.is_from_corner),
        (Switch::PerSheet, choices.is_per_sheet),
        (Switch::PerPattern, choices.is_per_pattern),
        (Switch::PartingCuts, choices.has_parting_cuts),
        (Switch::RectangularOffcuts, choices.has_rectangular_offcuts),
    ];
    let side = job.least_offcut();
    CuttingView {
        built_in: machine::built_in(),
        machine: choices.machine.as_ref().and_then(|machine| machine.view(job).ok()),
        switches: switches.into_iter().filter(|it| it.1).map(|it| it.0).collect(),
        min_offcut: choices.min_offcut.clone(),
        usual_offcut: format!("{} x {}", measure(side, None), measure(side, job.units)),
    }
}
