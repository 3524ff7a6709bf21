//! The machine: which one it is, and its settings as a form.

use serde::Serialize;
use tightnest_core::cutting::Profile as Base;

use super::choices::ChosenMachine;
use crate::cutting::{Profile, profile};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::{Job, Material, Units};
use crate::text;

#[derive(Serialize)]
pub struct MachineView {
    name: String,
    base: &'static str,
    /// Whether all its settings are still the built-in ones.
    is_built_in: bool,
    profile: String,
    /// The general settings, then those of each `[[material]]`.
    forms: Vec<Form>,
    /// Those of the job that have no settings of their very own.
    other_materials: Vec<String>,
}

#[derive(Serialize)]
struct Form {
    material: Option<String>,
    /// Whether a part of the job is cut with it.
    is_used: bool,
    fields: Vec<profile::Field>,
}

/// The built-in machines, each with its name in a shop's words.
pub fn built_in() -> Vec<(&'static str, &'static str)> {
    let label = |base| match base {
        Base::GrblLaser => "Laser (grbl)",
        Base::GrblPlasma => "Plasma (grbl)",
        Base::GrblRouter => "Router (grbl)",
        Base::LinuxcncPlasma => "Plasma (LinuxCNC)",
        other => other.name(),
    };
    Base::ALL.iter().map(|&base| (base.name(), label(base))).collect()
}

impl ChosenMachine {
    pub fn open(file: &Input) -> Result<Self> {
        let written = || Self::written(text::name::stem(file.name()), &text::read_loosely(file)?);
        written().map_err(|failure| failure.in_file(file.name()))
    }

    pub fn written(name: String, text: &str) -> Result<Self> {
        let profile = text.trim_end().replace("\r\n", "\n").replace('\r', "\n") + "\n";
        let machine = Self { name, profile };
        machine.read().map(|_| machine)
    }

    pub fn set(&mut self, entry: Option<usize>, field: (&str, &str), job: &Job) -> Result<()> {
        self.profile = profile::with_value(&self.profile, entry, field, units(job))?;
        Ok(())
    }

    /// By its name among the view's other materials.
    pub fn add_material(&mut self, name: &str, job: &Job) -> Result<()> {
        let found = other_materials(&self.read()?, job).into_iter().find(|it| it.0 == name);
        let unknown = || Diagnostic::new(Kind::UnknownName, format!("no part is of {name}"));
        self.profile =
            profile::with_material(&self.profile, found.ok_or_else(unknown)?.1, units(job))?;
        Ok(())
    }

    pub fn view(&self, job: &Job) -> Result<MachineView> {
        let (whole, units) = (self.read()?, units(job));
        let used: Vec<_> = job.materials().iter().map(|&it| whole.entry_for(it, units)).collect();
        let form = |entry, material| Form {
            material,
            is_used: used.contains(&entry),
            fields: whole.of_entry(entry).fields(units),
        };
        let listed = whole.listed_materials().enumerate();
        let listed = listed.map(|(entry, it)| form(Some(entry), it.label(Some(Units::Mm))));
        let base = whole.machine().profile();
        Ok(MachineView {
            name: self.name.clone(),
            base: base.name(),
            is_built_in: self.profile == profile::print(base),
            profile: self.profile.clone(),
            forms: [form(None, None)].into_iter().chain(listed).collect(),
            other_materials: other_materials(&whole, job).into_iter().map(|it| it.0).collect(),
        })
    }
}

fn other_materials<'a>(profile: &Profile, job: &'a Job) -> Vec<(String, Material<'a>)> {
    let detail = |material: Material| (material.name.is_some(), material.thickness.is_some());
    let is_other = |material: &Material| {
        let entry = profile.entry_for(*material, units(job));
        entry.and_then(|at| profile.listed_materials().nth(at)).map(detail)
            != Some(detail(*material))
    };
    let others = job.materials().into_iter().filter(is_other);
    others.filter_map(|it| Some((it.label(job.units)?, it))).collect()
}

fn units(job: &Job) -> Units {
    job.units.unwrap_or(Units::Mm)
}
