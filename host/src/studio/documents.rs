//! The project as a whole, and as the ordinary job or result file that it is opened from and saved as.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tightnest_core::Work;

use super::cutting::Download;
use super::material::Rack;
use super::parts::Upload;
use super::{Problem, Project, Studio};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::Job;
use crate::order::Order;
use crate::output::json;
use crate::search::{Search, Session};
use crate::solution::Solution;
use crate::text::name::stem;
use crate::{cutting, drawing, input};

const MOST_NAME_LETTERS: usize = 100;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    New {},
    Open { file: Upload },
    Save {},
    Rename { name: String },
    TakeNews {},
}

impl Studio {
    /// Whether it is for [`open`](Self::open), and not a drawing, a cut list or a folder.
    pub fn can_open(file: &Input) -> bool {
        !input::is_list(file) && !drawing::is_drawing(file)
    }

    /// Opens a job or a result in place of the project, as a step that can be undone. The machine
    /// stays. The page will show the file's warnings.
    pub fn open(&mut self, file: &Input) -> Result<()> {
        let warnings = self.open_file(file)?;
        self.news.extend(warnings);
        Ok(())
    }

    pub(super) fn ask_project(&mut self, ask: Ask) -> Result<Value> {
        match ask {
            Ask::New {} => self.replace("new project", self.project.leftover_material()?),
            Ask::Open { file } => return Ok(json!(self.open_file(&file.input()?)?)),
            Ask::Save {} => return Ok(json!(self.project.saved()?)),
            Ask::Rename { name } => {
                self.end_run();
                let mut project = self.project.clone();
                project.rename(&name);
                self.take_step("rename", project);
            }
            Ask::TakeNews {} => return Ok(json!(std::mem::take(&mut self.news))),
        }
        Ok(Value::Null)
    }

    fn open_file(&mut self, file: &Input) -> Result<Vec<Problem>> {
        if !Self::can_open(file) {
            let failure = Diagnostic::new(Kind::WrongFormat, "this is not a saved project or job");
            return Err(failure
                .help("add drawings and cut lists under Parts")
                .in_file(file.name()));
        }
        let (mut project, warnings) = match Order::new().add(file, 1).build() {
            Ok(job) => (self.project_of_job(&job)?, Problem::all(job.warnings())),
            Err(failure) if failure.kind() == Kind::WrongFormat && is_json(file) => {
                let result = Solution::read(file)?;
                let warnings = Problem::all(result.warnings());
                (Project::of(result.nesting.job.clone(), Some(result)), warnings)
            }
            Err(failure) => return Err(failure),
        };
        if project.job.name.is_none() {
            project.rename(&stem(file.name()));
        }
        self.replace("open", project);
        Ok(warnings)
    }

    fn project_of_job(&self, job: &crate::order::Job) -> Result<Project> {
        let own = Job::clone(&job.model);
        if !own.pinned.is_empty() || !own.start.is_empty() {
            let first = Session::new(job, Search::default().chains(1).work(Work(0)))?.best();
            return Ok(Project::of(own, Some(first)));
        }
        if own.has_material() {
            return Ok(Project::of(own, None));
        }
        // A job of parts alone goes on the stock that is at hand.
        let mut project = self.project.leftover_material()?;
        project = own.units.into_iter().fold(project, Project::in_units);
        let merged = Arc::make_mut(&mut project.job);
        merged.name.clone_from(&own.name);
        merged.absorb(own);
        Ok(project)
    }

    /// Its layout is not refitted: one from a file stays as it is, even with another machine.
    fn replace(&mut self, step: &'static str, project: Project) {
        self.end_run();
        let project = Project { cutting: self.project.cutting.clone(), ..project };
        self.take_step(step, project);
    }
}

/// Only such a file can be a result.
fn is_json(file: &Input) -> bool {
    crate::text::read(file).is_ok_and(|text| text.trim_start().starts_with('{'))
}

impl Project {
    fn of(job: Job, layout: Option<Solution>) -> Self {
        let mut job = Job { pinned: Vec::new(), start: Vec::new(), grid: None, ..job };
        cutting::remove_berths(&mut job);
        let (rack, layout) = (Rack::of(&job), layout.map(Arc::new));
        Self { job: Arc::new(job), rack, layout, ..Self::default() }
    }

    fn rename(&mut self, name: &str) {
        let name: String = name.trim().chars().take(MOST_NAME_LETTERS).collect();
        let name = Some(name).filter(|name| !name.is_empty());
        if let Some(layout) = &mut self.layout {
            let mut renamed = layout.without_machine();
            renamed.nesting.job.name.clone_from(&name);
            *layout = Arc::new(renamed);
        }
        Arc::make_mut(&mut self.job).name = name;
    }

    fn saved(&self) -> Result<Download> {
        let text = match &self.layout {
            Some(layout) => layout.to_json()?,
            None => json::render(&*self.job),
        };
        Ok(Download::new(format!("{}.json", self.job.file_stem()), text))
    }
}
