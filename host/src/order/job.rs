//! A job that is ready to be nested.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Machine, Warnings};
use crate::cutting::{self, Cutters};
use crate::diagnostic::{Diagnostic, Result};
use crate::files::Input;
use crate::model::{self, Goal, Origin, Units};
use crate::output::json;
use crate::solution::Solution;

/// All the parts and material of an [`Order`](crate::Order), in one unit. It is cheap to clone.
#[derive(Clone)]
pub struct Job {
    /// Before any machine made room in it, or warned of it.
    pub(super) ordered: (Arc<model::Job>, Warnings),
    pub(crate) model: Arc<model::Job>,
    pub(crate) warnings: Warnings,
    pub(crate) cutter: Option<Cutters>,
    pub(crate) origin: Origin,
    pub(super) files: Vec<PathBuf>,
    pub(super) only_input: Option<PathBuf>,
    /// Of a length that names none.
    pub(super) bare_units: Option<Units>,
    /// Whether the user has set it, even to 0.
    pub(super) has_margin: bool,
    /// Whether it was set with common lines in mind, if there are any.
    pub(super) has_spacing: bool,
}

impl Job {
    pub(super) fn new(
        model: model::Job,
        warnings: Warnings,
        files: Vec<PathBuf>,
        only_input: Option<PathBuf>,
    ) -> Self {
        let (bare_units, model) = (model.units, Arc::new(model));
        let ordered = (model.clone(), warnings.clone());
        let (cutter, origin, has_margin) = Default::default();
        Self {
            ordered,
            model,
            warnings,
            cutter,
            origin,
            files,
            only_input,
            bare_units,
            has_margin,
            has_spacing: true,
        }
    }

    /// The job of a saved result, whose search goes on from that result's layout.
    pub fn resume(result: &Input) -> Result<Self> {
        let (mut warnings, name) = (Warnings::default(), result.name());
        let saved = Solution::read(result)?.into_saved(&mut warnings);
        // The inputs are still the same, but the run and its layout are not.
        warnings.add(saved.warnings_of_files());
        let model = model::Job { start: saved.layouts, ..saved.job };
        Ok(Self::new(model, warnings, vec![name.to_owned()], Some(name.to_owned())))
    }

    /// The same with the [stock list](crate::Order::stock_list) that the result was nested on, so
    /// that the next list can be written. It adds no sheets.
    pub fn resume_with_stock_list(result: &Input, list: &Input) -> Result<Self> {
        let Self { model, mut warnings, mut files, only_input, .. } = Self::resume(result)?;
        let mut model = model::Job::clone(&model);
        let start = model.start.clone();
        warnings.show(super::rejoin_stock_list(list, &mut model, &start)?);
        files.extend(model.stock_list.iter().flat_map(|list| list.files()));
        Ok(Self::new(model, warnings, files, only_input))
    }

    /// The job as it is cut on this machine: with room for the kerf beside edges and zones, and
    /// with programs in its results. It is refused if the cuts would not fit between the parts.
    pub fn with_machine(mut self, machine: &Machine) -> Result<Self> {
        let profile = machine.profile(self.bare_units)?;
        let mut model = model::Job::clone(&self.ordered.0);
        let roomiest = cutting::roomiest(&profile, &model)?;
        self.space_by_kerf(&mut model, &roomiest);
        let blame = |failure| self.blame(failure);
        let mut remarks =
            cutting::make_room(&mut model, &roomiest, self.has_margin).map_err(blame)?;
        let cutter = Cutters::new(&profile, &model, &mut remarks).map_err(blame)?;
        self.warnings = self.ordered.1.clone();
        self.warnings.add(remarks);
        Ok(Self { model: Arc::new(model), cutter: Some(cutter.with_origin(self.origin)), ..self })
    }

    /// Where X0 Y0 is in the programs, drawings and offcuts of its results.
    #[must_use]
    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin, cutter: self.cutter.map(|cutter| cutter.with_origin(origin)), ..self }
    }

    /// What the search strives for.
    pub fn goal(&self) -> Goal {
        self.model.goal()
    }

    /// The unit of its lengths, and of its results'. A job's file may name none.
    pub fn units(&self) -> Option<Units> {
        self.model.units
    }

    /// What looks wrong so far. A session and its result go on with the same list.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.warnings.shown()
    }

    /// The files that it was read from, which no output should replace.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The job's own file, which an [`Order`](crate::Order) takes as an input.
    pub fn to_json(&self) -> String {
        json::render(&*self.model)
    }

    /// For what concerns the job as a whole.
    pub(crate) fn blame(&self, diagnostic: Diagnostic) -> Diagnostic {
        self.only_input.as_deref().into_iter().fold(diagnostic, Diagnostic::in_file)
    }
}
