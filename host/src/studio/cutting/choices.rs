//! What a project keeps of the last step. It outlasts a restart, so each field has a default.

use serde::{Deserialize, Serialize};

use crate::cutting::{Profile, profile};
use crate::diagnostic::Result;
use crate::model::Origin;
use crate::order::Machine;
use crate::output::Export;

#[derive(Clone, Default, PartialEq, Deserialize, Serialize)]
#[serde(default)]
pub struct Choices {
    pub machine: Option<ChosenMachine>,
    /// They are added as the job is made ready, so that they follow the parts' names.
    pub has_labels: bool,
    pub is_from_corner: bool,
    pub is_per_sheet: bool,
    pub is_per_pattern: bool,
    pub has_parting_cuts: bool,
    pub has_rectangular_offcuts: bool,
    /// With its unit, or empty for the usual size.
    pub min_offcut: String,
    /// With its unit, the spacing from before common lines were switched on.
    pub spacing_apart: String,
}

#[derive(Clone, PartialEq, Deserialize, Serialize)]
pub struct ChosenMachine {
    /// That of a built-in machine, or of the file that was opened.
    pub name: String,
    /// The text of its profile.
    pub profile: String,
}

impl ChosenMachine {
    pub fn built_in(name: &str) -> Result<Self> {
        let base = profile::built_in(name)?;
        Ok(Self { name: base.name().into(), profile: profile::print(base) })
    }

    pub fn read(&self) -> Result<Profile> {
        profile::parse(&self.profile)
    }
}

impl Choices {
    pub fn profile(&self) -> Result<Option<Profile>> {
        self.machine.as_ref().map(ChosenMachine::read).transpose()
    }

    pub fn machine(&self) -> Result<Option<Machine>> {
        Ok(self.profile()?.map(Machine::new))
    }

    pub fn origin(&self) -> Origin {
        if self.is_from_corner { Origin::Corner } else { Origin::Result }
    }

    pub fn applied_to<'a>(&self, export: Export<'a>) -> Export<'a> {
        let export = export.per_sheet(self.is_per_sheet).per_pattern(self.is_per_pattern);
        let export = export.rectangular_offcuts(self.has_rectangular_offcuts);
        let export = self.min_offcut.parse().into_iter().fold(export, Export::min_offcut);
        export.parting_cuts(self.has_parting_cuts)
    }
}
