//! What the parts are cut from: sheets, remnants and clamps, with the distances and the unit.

mod clamps;
mod files;
mod kept_list;
mod sheets;
mod typed;
mod view;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::parts::Upload;
use super::{Problem, Project, Studio};
use crate::diagnostic::Result;
use crate::model::{Bin, Conversion, Goal, Job, Shape, Units};
use crate::order::parse_aspect;
use clamps::{Clamp, ClampChange};
pub use kept_list::KeptList;
use sheets::SheetChange;
use typed::Typed;
pub use view::{MaterialView, view};

/// In millimetres. It leaves room for the cut of every built-in machine.
const FIRST_SPACING: f64 = 6.0;
const FIRST_SHEET: [f64; 2] = [2500.0, 1250.0];

/// Each length is text, as it was typed.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    AddSheet(SheetChange),
    AddSheetFor { item: u64 },
    EditSheet { id: u64, change: SheetChange },
    RemoveSheet { id: u64 },
    AddRemnants(files::Remnants),
    LoadStockList { files: Vec<Upload> },
    AddClamp {},
    EditClamp { index: usize, change: ClampChange },
    RemoveClamp { index: usize },
    SetSpacing { length: String },
    SetMargin { length: String },
    SetPartsInHoles { is_allowed: bool },
    SetStrip { height: String },
    SetAspect { aspect: String },
    SetUnits { units: Units },
}

/// What a job cannot say of its material.
#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Rack {
    /// The job has each as a zone of every bin that it lies on.
    clamps: Vec<Clamp>,
    /// Whether the only sheet is the one that a new user gets, which gives way to their own.
    has_first_sheet: bool,
}

/// A job whose bins are without the clamps, while it is changed.
struct Material<'a> {
    job: &'a mut Job,
    rack: &'a mut Rack,
}

impl Ask {
    /// That which it needs.
    fn goal(&self, present: Goal) -> Goal {
        match self {
            Self::SetStrip { .. } => Goal::Strip,
            Self::SetAspect { .. } => Goal::Box,
            Self::AddSheet(_)
            | Self::AddSheetFor { .. }
            | Self::AddRemnants(_)
            | Self::LoadStockList { .. } => with_sheets(present),
            _ => present,
        }
    }

    fn step(&self) -> &'static str {
        match self {
            Self::AddSheet(_) | Self::AddSheetFor { .. } => "add a sheet",
            Self::EditSheet { .. } => "change a sheet",
            Self::RemoveSheet { .. } => "remove a sheet",
            Self::AddRemnants(_) => "add remnants",
            Self::LoadStockList { .. } => "load the stock list",
            Self::AddClamp {} => "add a clamp",
            Self::EditClamp { .. } => "change a clamp",
            Self::RemoveClamp { .. } => "remove a clamp",
            Self::SetSpacing { .. } => "change the spacing",
            Self::SetMargin { .. } => "change the margin",
            Self::SetPartsInHoles { .. } => "change parts in holes",
            Self::SetStrip { .. } => "change the strip",
            Self::SetAspect { .. } => "change the box",
            Self::SetUnits { .. } => "change the unit",
        }
    }
}

fn with_sheets(goal: Goal) -> Goal {
    if goal.has_sheets() { goal } else { Goal::Sheets }
}

impl Studio {
    pub(super) fn ask_material(&mut self, ask: Ask) -> Result<Value> {
        self.change(ask.step(), |project| {
            project.strive_for(ask.goal(project.job.goal()))?;
            project.change_material(|material| material.obey(ask))
        })
    }
}

impl Project {
    /// That of a new user, in which Start works as soon as there is a part.
    pub(super) fn first() -> Self {
        let job = Job {
            units: Some(Units::Mm),
            goal: Some(Goal::Sheets),
            spacing: FIRST_SPACING,
            bins: vec![Bin::new(0, Shape::rectangle(FIRST_SHEET[0], FIRST_SHEET[1]))],
            ..Job::default()
        };
        let rack = Rack { has_first_sheet: true, ..Rack::default() };
        Self { job: Arc::new(job), rack, ..Self::default() }
    }

    /// A project with no parts, and with this one's material if a shop has a use for that.
    pub(super) fn leftover_material(&self) -> Result<Self> {
        let mut project = self.clone();
        project.strive_for(if self.job.strip_height.is_some() {
            Goal::Strip
        } else {
            Goal::Sheets
        })?;
        let Self { job: old, search, rack, .. } = project;
        if old.units.is_none() || old.bins.is_empty() && old.strip_height.is_none() {
            return Ok(Self::first().in_units(old.units.unwrap_or(Units::Mm)));
        }
        let job = Job {
            units: old.units,
            goal: Some(old.goal()),
            spacing: old.spacing,
            margin: old.margin,
            common_line: old.common_line,
            parts_in_holes: old.parts_in_holes,
            strip_height: old.strip_height,
            bins: old.bins.clone(),
            stock_list: old.stock_list.clone(),
            ..Job::default()
        };
        Ok(Self { job: Arc::new(job), search, rack, ..Self::default() })
    }

    /// Beside the user's own stock, or in place of the first sheet. The size is in millimetres.
    pub(super) fn add_sample_sheet(&mut self, size: [f64; 2]) -> Result<()> {
        self.strive_for(Goal::Sheets)?;
        let was_first = self.rack.has_first_sheet || self.job.bins.is_empty();
        let [width, height] = size.map(|side| side * self.job.millimetre());
        let sheet = Bin::new(0, Shape::rectangle(width, height));
        if !self.job.bins.iter().any(|bin| bin.shape == sheet.shape && bin.material.is_none()) {
            self.change_material(|material| material.offer(sheet))?;
        }
        self.rack.has_first_sheet = was_first;
        Ok(())
    }

    fn strive_for(&mut self, goal: Goal) -> Result<()> {
        if goal == self.job.goal() { Ok(()) } else { self.turn_to(goal) }
    }

    /// For a project that has no layout.
    pub(super) fn in_units(mut self, units: Units) -> Self {
        self.change_material(|material| material.convert(units));
        self
    }

    fn change_material<T>(&mut self, change: impl FnOnce(&mut Material) -> T) -> T {
        let mut material = Material { job: Arc::make_mut(&mut self.job), rack: &mut self.rack };
        material.unclamp();
        let outcome = change(&mut material);
        material.clamp();
        outcome
    }
}

impl Material<'_> {
    fn obey(&mut self, ask: Ask) -> Result<Value> {
        let typed = self.typed();
        match ask {
            Ask::AddSheet(change) => return Ok(json!(self.add_sheet(change)?)),
            Ask::AddSheetFor { item } => return Ok(json!(self.add_sheet_for(item)?)),
            Ask::EditSheet { id, change } => self.edit_sheet(id, change)?,
            Ask::RemoveSheet { id } => self.remove_sheet(id)?,
            Ask::AddRemnants(remnants) => return Ok(json!(self.add_remnants(remnants)?)),
            Ask::LoadStockList { files } => {
                return Ok(json!(Problem::all(&self.load_stock_list(&files)?)));
            }
            Ask::AddClamp {} => self.add_clamp()?,
            Ask::EditClamp { index, change } => self.edit_clamp(index, change)?,
            Ask::RemoveClamp { index } => self.remove_clamp(index)?,
            Ask::SetSpacing { length } => self.job.spacing = typed.distance("spacing", &length)?,
            Ask::SetMargin { length } => self.job.margin = typed.distance("margin", &length)?,
            Ask::SetPartsInHoles { is_allowed } => {
                self.job.parts_in_holes = (!is_allowed).then_some(false);
            }
            Ask::SetStrip { height } => {
                self.job.strip_height = Some(typed.side("height", &height)?);
            }
            Ask::SetAspect { aspect } => self.set_aspect(&aspect)?,
            Ask::SetUnits { units } => self.convert(units),
        }
        Ok(Value::Null)
    }

    fn typed(&self) -> Typed {
        Typed { units: self.job.units }
    }

    fn set_aspect(&mut self, text: &str) -> Result<()> {
        let text = typed::filled(text).map(|text| text.replace(',', "."));
        let aspect = text.as_deref().map(parse_aspect).transpose()?;
        Job { goal: Some(Goal::Box), aspect, ..Job::default() }.check_fields()?;
        self.job.aspect = aspect;
        Ok(())
    }

    /// A job that names no unit keeps its numbers.
    fn convert(&mut self, to: Units) {
        let conversion = Conversion { from: self.job.units.unwrap_or(to), to };
        *self.job = std::mem::take(self.job).converted(to);
        let done = self.job.done.iter_mut().flat_map(|layout| &mut layout.placements);
        let clamps = self.rack.clamps.iter_mut().flat_map(Clamp::lengths);
        for pair in done.map(|placed| &mut placed.translation).chain(clamps) {
            *pair = pair.map(|length| conversion.length(length));
        }
    }
}
