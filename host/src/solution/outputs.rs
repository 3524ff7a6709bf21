//! A result's programs and files.

use super::Solution;
use crate::cutting::Cutters;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::Origin;
use crate::order::{Machine, Warnings};
use crate::output::{Export, Format};

impl Solution {
    /// The result with programs for this machine. It is refused if the cuts do not fit between
    /// the parts; to nest with room for them, see [`Job::with_machine`](crate::Job::with_machine).
    pub fn with_machine(mut self, machine: &Machine) -> Result<Self> {
        let (profile, mut warnings) = (machine.profile(self.units())?, Vec::new());
        let cutter =
            Cutters::new(&profile, &self.nesting.job, &mut warnings).map_err(|failure| {
                self.file.as_deref().into_iter().fold(failure, Diagnostic::in_file)
            })?;
        self.warnings.truncate(self.uncut_warnings);
        self.warnings.retain(|warning| !warning.kind().is_of_machine());
        self.uncut_warnings = self.warnings.len();
        Ok(self.cut_with((cutter, warnings)))
    }

    /// A copy that has neither programs nor the warnings of any.
    pub(crate) fn without_machine(&self) -> Self {
        let own = self.warnings[..self.uncut_warnings].iter();
        let mut warnings = Warnings::default();
        warnings.show(own.filter(|warning| !warning.kind().is_of_machine()).cloned());
        Self::new(self.nesting.clone(), (self.grid.clone(), self.layout.clone()), warnings)
    }

    /// Where X0 Y0 is in its programs, drawings and offcuts.
    #[must_use]
    pub fn with_origin(mut self, origin: Origin) -> Self {
        self.origin = origin;
        self.cutter.take().into_iter().fold(self, Self::cut_with)
    }

    /// The programs and warnings of an earlier machine or origin give way.
    pub(crate) fn cut_with(mut self, (cutter, remarks): (Cutters, Vec<Diagnostic>)) -> Self {
        let (cutter, mut warnings) = (cutter.with_origin(self.origin), remarks.clone());
        let sheets = (&self.nesting.layouts[..], &self.patterns[..]);
        self.programs = cutter.programs((&self.grid, &self.layout), sheets, &mut warnings);
        self.nesting.add_warnings(&warnings);
        self.warnings.truncate(self.uncut_warnings);
        self.warnings.extend(warnings);
        self.nesting.keep_machine_warnings(&self.warnings);
        Self { cutter: Some((cutter, remarks)), ..self }
    }

    /// Why the machine cannot cut this layout, as when it leaves the bed. The formats other than
    /// [`Format::Program`] can still be written.
    pub fn check_programs(&self) -> Result<()> {
        self.programs.as_ref().map(drop).map_err(Clone::clone)
    }

    /// Its files in any format, which are made as they are written.
    pub fn export(&self) -> Export<'_> {
        let programs = match self.cutter {
            Some(_) => self.programs.as_deref().map_err(Clone::clone),
            None => Err(Machine::lacking()),
        };
        Export::new(&self.nesting, &self.patterns, programs, self.origin)
            .with_rates(self.cutter.as_ref().map(|(cutter, _)| cutter.rates()))
            .with_cutting(
                self.cutter.as_ref().map(|(cutter, _)| (cutter, (&self.grid, &*self.layout))),
            )
    }

    /// The result's own file, which [`Solution::read`] takes.
    pub fn to_json(&self) -> Result<String> {
        self.to_text(Format::Json)
    }

    /// One DXF of all sheets. For a large result, [`Solution::export`] takes less memory.
    pub fn to_dxf(&self) -> Result<String> {
        self.to_text(Format::Dxf)
    }

    /// One SVG of all sheets, at true size.
    pub fn to_svg(&self) -> Result<String> {
        self.to_text(Format::Svg)
    }

    fn to_text(&self, format: Format) -> Result<String> {
        let mut bytes = Vec::new();
        for page in self.export().pages(format)? {
            page.write(&mut bytes).map_err(|error| Diagnostic::new(Kind::System, error))?;
        }
        String::from_utf8(bytes).map_err(|error| Diagnostic::new(Kind::Internal, error))
    }
}
