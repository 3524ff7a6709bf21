//! Writes results to files.

mod file;
mod options;
mod series;
mod stock_list;
mod sync;
mod trace;

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::terminal;
pub use file::Destination;
pub use options::Options;
use series::{Series, Split};
use stock_list::StockList;
use tightnest_host::internal::Workload;
use tightnest_host::{Export, Format, OffcutSize, Solution};
pub use trace::TraceOutputs;

/// The files for a result. They are known to be writable, each in a known format.
pub struct Outputs {
    outputs: Vec<Output>,
    is_per_sheet: bool,
    is_per_pattern: bool,
    min_offcut: Option<OffcutSize>,
    has_rectangular_offcuts: bool,
    has_parting_cuts: bool,
    stock_list: Option<StockList>,
}

struct Output {
    format: Format,
    series: Series,
}

impl Outputs {
    /// Finds every fault that can be found before there is something to write.
    pub fn prepare(paths: &[PathBuf], options: &Options, inputs: &[PathBuf]) -> Result<Self> {
        let results = paths.iter().map(|path| (path, Format::of_output(path)));
        let offcuts = options.offcuts.iter().map(|path| (path, Format::of_offcut(path)));
        let mut outputs = Vec::<Output>::new();
        for (path, format) in results.chain(offcuts) {
            let format =
                format.map_err(|failure| failure.in_file(path))?.or_picture(options.picture);
            let split = match format.is_per_sheet(options.per_sheet || options.per_pattern) {
                true if options.per_pattern => Split::Pattern,
                true => Split::Sheet,
                false => Split::Result,
            };
            let series = Series::prepare(path, split, inputs)?;
            format.check_may_replace(&crate::disk::input(path))?;
            if outputs.iter().any(|other| other.series.may_clash_with(&series)) {
                return Err(clash(path));
            }
            outputs.push(Output { format, series });
        }
        Ok(Self {
            outputs,
            is_per_sheet: options.per_sheet,
            is_per_pattern: options.per_pattern,
            min_offcut: options.min_offcut,
            has_rectangular_offcuts: options.rectangular_offcuts,
            has_parting_cuts: options.parting_cuts,
            stock_list: None,
        })
    }

    /// With the stock list as it will be afterwards, if that has a name.
    pub fn with_stock_list(self, name: Option<&Path>, inputs: &[PathBuf]) -> Result<Self> {
        let stock_list = name.map(|name| StockList::prepare(name, inputs, &self)).transpose()?;
        Ok(Self { stock_list, ..self })
    }

    fn may_take(&self, file: &Destination) -> bool {
        self.outputs.iter().any(|output| output.series.may_take(file))
            || self.stock_list.as_ref().is_some_and(|list| list.destination.is_same_as(file))
    }

    /// The first output that needs a machine.
    pub fn program_name(&self) -> Option<&Path> {
        let program = self.outputs.iter().find(|output| output.format == Format::Program);
        program.map(|output| output.series.name())
    }

    pub fn count(&self) -> usize {
        self.outputs.len() + usize::from(self.stock_list.is_some())
    }

    /// How many all the series have together.
    pub fn files(&self, workload: Workload) -> usize {
        let files = |output: &Output| match output.series.split() {
            Split::Result => 0,
            Split::Sheet => workload.sheets,
            Split::Pattern => workload.patterns,
        };
        self.outputs.iter().map(files).sum()
    }

    /// Writes and removes so many small files in the folder of the first series, if there is one.
    pub fn try_files(&self, count: usize) {
        let mut all = self.outputs.iter().map(|output| &output.series);
        if let Some(series) = all.find(|series| series.split() != Split::Result) {
            series.try_files(count);
        }
    }

    /// How often the outputs go through each program.
    pub fn readings_of_programs(&self) -> u64 {
        let readings = |output: &Output| match output.format {
            Format::Json | Format::Dxf | Format::Svg | Format::Picture => 0,
            // For the time and for the offcut, and in a report for the rapid moves and the cuts.
            Format::Quote => 2,
            Format::Report => 4,
            _ => 1,
        };
        // A parting cut is found from the program, which is then planned again.
        let more = u64::from(self.stock_list.is_some()) + 2 * u64::from(self.has_parting_cuts);
        self.outputs.iter().map(readings).sum::<u64>() + more
    }

    /// How often the offcut of each pattern may be sought. The quote and the report share theirs.
    pub fn searches_for_offcuts(&self) -> u32 {
        use Format::{OffcutDxf, OffcutJson, OffcutSvg, Quote, Report};
        let formats = || self.outputs.iter().map(|output| output.format);
        let files = formats().filter(|it| matches!(it, OffcutDxf | OffcutJson | OffcutSvg));
        let is_quoted = formats().any(|it| matches!(it, Quote | Report));
        let others = [is_quoted, self.stock_list.is_some(), self.has_parting_cuts];
        files.count() as u32 + others.into_iter().map(u32::from).sum::<u32>()
    }

    /// Where the programs could not be made, the other outputs are still written.
    pub fn write(&self, solution: &Solution) -> Result<()> {
        let export =
            solution.export().per_sheet(self.is_per_sheet).per_pattern(self.is_per_pattern);
        let export = export.rectangular_offcuts(self.has_rectangular_offcuts);
        let export = self.min_offcut.into_iter().fold(export, Export::min_offcut);
        let export = export.parting_cuts(self.has_parting_cuts);
        let programs = solution.check_programs();
        export
            .warnings(self.outputs.iter().map(|output| output.format))
            .iter()
            .for_each(terminal::warn);
        let possible = |output: &&Output| programs.is_ok() || output.format != Format::Program;
        let outputs = self.outputs.iter().filter(possible);
        try_all(outputs.map(|output| output.write(&export))).and(programs)?;
        // Only what can be cut is taken off the stock.
        self.stock_list.iter().try_for_each(|list| list.write(&export, self))
    }
}

impl Output {
    fn write(&self, export: &Export) -> Result<()> {
        let name = self.series.name();
        let pages = export.pages(self.format).map_err(|failure| failure.in_file(name))?;
        let remark = export.remark(self.format, &pages);
        remark.into_iter().for_each(|remark| terminal::warn(&remark.in_file(name)));
        self.series.write(&pages)
    }
}

/// Tries every file, so that one failure does not lose the layout.
fn try_all(writes: impl Iterator<Item = Result<()>>) -> Result<()> {
    writes.collect::<Vec<_>>().into_iter().collect()
}

fn clash(name: &Path) -> Diagnostic {
    let failure = Diagnostic::new(Kind::Usage, "two outputs would overwrite each other");
    failure.help("give each a name of its own").in_file(name)
}
