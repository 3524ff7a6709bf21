//! Writes results to files.

mod file;
mod options;
mod series;
mod trace;

use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::model::{Nesting, Origin, Program};
use crate::terminal;
pub use file::Destination;
pub use options::Options;
use series::Series;
use tightnest_host::output::{format::Format, origin, sheet::Sheet};
pub use tightnest_host::output::{json, svg};
pub use trace::TraceOutputs;

/// The files for a result. They are known to be writable, each in a known format.
pub struct Outputs {
    outputs: Vec<Output>,
    origin: Origin,
}

struct Output {
    format: Format,
    series: Series,
}

impl Outputs {
    /// Finds every fault that can be found before there is something to write.
    pub fn prepare(paths: &[PathBuf], options: &Options, inputs: &[PathBuf]) -> Result<Self> {
        let results = paths.iter().map(|path| (path, Format::of_output(path, options.picture)));
        let offcuts = options.offcuts.iter().map(|path| (path, Format::of_offcut(path)));
        let mut outputs = Vec::<Output>::new();
        for (path, format) in results.chain(offcuts) {
            let format = format.map_err(|failure| failure.in_file(path))?;
            let series = Series::prepare(path, format.is_per_sheet(options.per_sheet), inputs)?;
            if outputs.iter().any(|other| other.series.may_clash_with(&series)) {
                let failure = Failure::input("two outputs would overwrite each other");
                return Err(failure.help("give each a name of its own").in_file(path));
            }
            outputs.push(Output { format, series });
        }
        Ok(Self { outputs, origin: options.origin })
    }

    /// The first output that needs a machine.
    pub fn program_name(&self) -> Option<&Path> {
        let program = self.outputs.iter().find(|output| output.format == Format::Program);
        program.map(|output| output.series.name())
    }

    /// Takes one program for each layout, or none without a machine. Where they could not be made,
    /// the other outputs are still written.
    pub fn write(&self, nesting: &Nesting, programs: Result<Vec<Program>>) -> Result<()> {
        let made = programs.as_deref().unwrap_or_default();
        if !made.is_empty()
            || self.outputs.iter().any(|output| matches!(output.format, Format::Plot(_)))
        {
            let (sheets, is_cut) = (Sheet::all(nesting), !made.is_empty());
            origin::warnings(&nesting.job, &sheets, self.origin, is_cut)
                .iter()
                .for_each(terminal::warning);
        }
        let possible = |output: &&Output| programs.is_ok() || output.format != Format::Program;
        let outputs = self.outputs.iter().filter(possible);
        try_all(outputs.map(|output| output.write(nesting, made, self.origin)))
            .and(programs.map(drop))
    }
}

impl Output {
    fn write(&self, nesting: &Nesting, programs: &[Program], origin: Origin) -> Result<()> {
        let (format, name) = (self.format.for_job(&nesting.job), self.series.name());
        let pages = format.pages(nesting, programs, origin, self.series.is_per_sheet());
        let pages = pages.map_err(|failure| failure.in_file(name))?;
        let remark = match format {
            Format::Offcut(_) if !nesting.goal.has_sheets() => {
                Some("not written, as only a sheet has an offcut")
            }
            Format::Offcut(_) if pages.is_empty() => {
                Some("not written, as no useful piece is left of a sheet in use")
            }
            _ if pages.is_empty() => Some("not written, as there is nothing to cut"),
            Format::Plot(_) | Format::Offcut(Some(_)) if nesting.job.units.is_none() => {
                Some("the job names no unit, so the file declares mm; --units settles it")
            }
            _ => None,
        };
        remark.iter().for_each(|text| terminal::warning(format!("{}: {text}", name.display())));
        self.series.write(&pages)
    }
}

/// Tries every file, so that one failure does not lose the layout.
fn try_all(writes: impl Iterator<Item = Result<()>>) -> Result<()> {
    writes.collect::<Vec<_>>().into_iter().collect()
}
