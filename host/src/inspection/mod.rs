//! What an input holds, and what would stop or trouble its nesting.

mod part;
mod table;
mod trial;

use serde::Serialize;

use crate::diagnostic::{Diagnostic, Result};
use crate::drawing::{self, Options, Reading};
use crate::files::Input;
use crate::input::{self, Gathering, Request};
use crate::model::Units;
use crate::output;
pub use part::InspectedPart;

/// What a drawing, a job, a cut list or a folder holds. It displays as a table.
pub struct Inspection {
    units: Option<Units>,
    parts: Vec<InspectedPart>,
    warnings: Vec<Diagnostic>,
    strip_height: Option<f64>,
    reading: Option<Reading>,
}

impl Inspection {
    /// A drawing that can be read is accepted even if it has no parts, as its picture shows why.
    pub fn of(input: &Input, options: &Options) -> Result<Self> {
        match drawing::is_drawing(input) {
            true => Self::of_drawing(input, options),
            false if input::is_list(input) => Self::of_list(input, options),
            false => Self::of_job(input, options),
        }
    }

    fn of_drawing(input: &Input, options: &Options) -> Result<Self> {
        let reading = drawing::study(input, options)?;
        Ok(Self {
            units: Some(Units::Mm),
            parts: reading.drawing.parts.iter().enumerate().map(InspectedPart::drawn).collect(),
            warnings: reading.drawing.warnings.clone(),
            strip_height: None,
            reading: Some(reading),
        })
    }

    /// A folder or a cut list, as an order would gather it.
    fn of_list(input: &Input, options: &Options) -> Result<Self> {
        let mut all = Gathering::new(options);
        all.add(&Request::new(input, 1))?;
        Ok(Self {
            units: all.job.units,
            parts: all.job.items.iter().map(InspectedPart::listed).collect::<Result<_>>()?,
            warnings: Diagnostic::merged(all.warnings),
            strip_height: None,
            reading: None,
        })
    }

    fn of_job(input: &Input, options: &Options) -> Result<Self> {
        let mut job = input::read_job(input)?;
        let remarks = input::coarsen_sheets(&mut job);
        let parts = job.items.iter().map(InspectedPart::new).collect::<Result<_>>();
        Ok(Self {
            units: options.units.or(job.units),
            parts: parts.map_err(|failure| failure.in_file(input.name()))?,
            warnings: [remarks, trial::warnings(&job)].concat(),
            strip_height: job.strip_height,
            reading: None,
        })
    }

    /// Why an order would refuse the drawing, as when it has no parts.
    pub fn check(&self) -> Result<()> {
        self.reading.as_ref().and_then(|reading| reading.failure.clone()).map_or(Ok(()), Err)
    }

    /// The unit of its measures. A job may name none.
    pub fn units(&self) -> Option<Units> {
        self.units
    }

    /// Each kind of part.
    pub fn parts(&self) -> &[InspectedPart] {
        &self.parts
    }

    /// What looks wrong. They do not name the input itself.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// For one drawing, an SVG of what was read, with the trouble spots marked.
    pub fn picture(&self) -> Option<String> {
        self.reading.as_ref().map(output::svg::drawing::render)
    }

    /// Its units, parts and warnings.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Report<'a> {
            units: Option<Units>,
            parts: &'a [InspectedPart],
            warnings: Vec<String>,
        }
        let warnings = self.warnings.iter().map(Diagnostic::for_result).collect();
        output::json::render(&Report { units: self.units, parts: &self.parts, warnings })
    }
}
