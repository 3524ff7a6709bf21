//! The layout with its programs. They take time to plan, so that waits until they are asked for.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tightnest_core::cutting::Profile as Base;

use super::Choices;
use crate::cutting::Profile;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::order::Machine;
use crate::output::{Export, Format, Page, Suffix};
use crate::solution::Solution;
use crate::studio::Studio;

pub struct Cut {
    /// That of the layout.
    pub stamp: u64,
    pub choices: Choices,
    /// It has no machine if that refuses the job.
    pub solution: Solution,
    pub profile: Result<Profile>,
}

/// All that a machine is given for the layout, in the order in which it is run.
pub struct Programs {
    /// The machine's kind.
    pub base: Base,
    /// The very files that the user can download.
    pub files: Vec<ProgramFile>,
}

/// One of the [`Programs`].
pub struct ProgramFile {
    /// As in `nest-2.nc`.
    pub name: String,
    /// The index of its sheet, or of the first of its pattern.
    pub sheet: usize,
    /// See [`Page::count`].
    pub count: Option<usize>,
    /// See [`Page::bit`].
    pub bit: Option<f64>,
    /// The G-code.
    pub text: Arc<str>,
}

impl Studio {
    /// Ends any search first.
    pub fn programs(&mut self) -> Result<Programs> {
        self.cut()?.programs()
    }

    /// Ends any search first.
    pub(super) fn cut(&mut self) -> Result<Arc<Cut>> {
        self.end_run();
        let stamp = self.stamps.layout;
        if let Some(cut) = self.cut.as_ref().filter(|cut| cut.stamp == stamp) {
            return Ok(Arc::clone(cut));
        }
        let lacking = || Diagnostic::new(Kind::Empty, "there is no layout yet");
        let layout = self.project.layout.as_deref().ok_or_else(lacking)?;
        let cut = Cut::new(stamp, layout, self.project.cutting.clone());
        Ok(Arc::clone(self.cut.insert(Arc::new(cut))))
    }
}

impl Cut {
    fn new(stamp: u64, layout: &Solution, choices: Choices) -> Self {
        let uncut = || layout.without_machine().with_origin(choices.origin());
        let lacking = || Diagnostic::new(Kind::Usage, "a program needs a machine");
        let made = choices.profile().and_then(|it| it.ok_or_else(lacking)).and_then(|profile| {
            Ok((uncut().with_machine(&Machine::new(profile.clone()))?, profile))
        });
        let (solution, profile) = match made {
            Ok((solution, profile)) => (solution, Ok(profile)),
            Err(refusal) => (uncut(), Err(refusal)),
        };
        Self { stamp, choices, solution, profile }
    }

    pub fn export(&self) -> Export<'_> {
        self.choices.applied_to(self.solution.export())
    }

    /// The machine's, if it can cut the layout.
    pub fn able_profile(&self) -> Result<&Profile> {
        self.solution.check_programs().and(self.profile.as_ref().map_err(Clone::clone))
    }

    pub fn stem(&self) -> String {
        self.solution.nesting.job.file_stem()
    }

    pub fn program_name(&self) -> PathBuf {
        let base = self.profile.as_ref().map(|profile| profile.machine().profile());
        let extension = if base == Ok(Base::LinuxcncPlasma) { "ngc" } else { "nc" };
        format!("{}.{extension}", self.stem()).into()
    }

    fn programs(&self) -> Result<Programs> {
        let (base, export) = (self.able_profile()?.machine().profile(), self.export());
        let (patterns, series) = (self.solution.patterns(), self.program_name());
        // Equal sheets share one text.
        let mut texts = HashMap::new();
        let file = |page: &Page| {
            let index = page.number().map_or(0, |number| number - 1);
            let sheet = if page.count().is_some() { patterns[index].first() } else { index };
            let pattern = patterns.iter().position(|it| it.sheets().contains(&sheet));
            let text = (texts.entry((pattern, page.bit().map(f64::to_bits))))
                .or_insert_with(|| Arc::<str>::from(String::from_utf8_lossy(&bytes_of(page))));
            let name = name_of(page, &series);
            ProgramFile { name, sheet, count: page.count(), bit: page.bit(), text: text.clone() }
        };
        let files = export.pages(Format::Program)?.iter().map(file).collect();
        Ok(Programs { base, files })
    }
}

pub fn name_of(page: &Page, series: &Path) -> String {
    Suffix::of(page).added_to(series).to_string_lossy().into_owned()
}

pub fn bytes_of(page: &Page) -> Vec<u8> {
    let mut bytes = Vec::new();
    page.write(&mut bytes).expect("memory takes every write");
    bytes
}
