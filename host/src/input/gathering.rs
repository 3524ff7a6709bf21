//! Gathers jobs, drawings, shapes, folders and cut lists into one job.

use std::path::{Path, PathBuf};

use tightnest_parts::split_quantity;

use super::request::Subject;
use super::{ListedStock, Request, coarsen_sheets, cut_list, drawn, folder, json};
use super::{named_quantity, read_job};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::drawing;
use crate::files::Input;
use crate::model::{Bin, Item, Job, Units};
use crate::text;
use crate::text::name::{extension, stem};

const CUT_LISTS: [&str; 5] = ["csv", "tsv", "xlsx", "xls", "ods"];
const MAX_COPIES: u64 = tightnest_core::Job::MAX_COPIES as u64;

/// Whether it stands for several files: a folder or a cut list.
pub fn is_list(input: &Input) -> bool {
    input.is_folder() || CUT_LISTS.contains(&&*extension(input.name()))
}

/// All that has been asked for so far.
pub struct Gathering<'a> {
    pub job: Job,
    pub warnings: Vec<Diagnostic>,
    /// Those that were read, which no output may replace.
    pub files: Vec<PathBuf>,
    /// Whether a cut list gives a value, which only some goals have a use for.
    pub has_listed_values: bool,
    /// Whether the name of a drawing gives its quantity, unless a cut list names it.
    pub reads_quantities: bool,
    options: &'a drawing::Options,
    is_blank: bool,
    copies: u64,
    points: usize,
}

impl<'a> Gathering<'a> {
    pub fn new(options: &'a drawing::Options) -> Self {
        let (job, warnings, files, has_listed_values, copies, points) = Default::default();
        Self {
            job,
            warnings,
            files,
            has_listed_values,
            reads_quantities: false,
            options,
            is_blank: true,
            copies,
            points,
        }
    }

    /// Starts from a job, whose unit stays.
    pub fn upon(job: Job, options: &'a drawing::Options) -> Self {
        let job = Job { units: job.units.or(options.units), ..job };
        let copies = job.items.iter().map(|item| item.demand).sum();
        Self { job, is_blank: false, copies, ..Self::new(options) }
    }

    pub fn add(&mut self, request: &Request) -> Result<()> {
        match request.input() {
            Some(input) if input.is_folder() => self.add_folder(input, request),
            Some(input) if is_list(input) => self.add_cut_list(input, request),
            Some(input) => self.add_named(input, request),
            None => self.add_one(request),
        }
    }

    /// A file whose name may give its quantity.
    fn add_named(&mut self, input: &Input, request: &Request) -> Result<()> {
        if !self.reads_quantities || !drawing::is_drawing(input) {
            return self.add_file(input, request);
        }
        let path = input.name();
        let stem = stem(path);
        let named = named_quantity::of(&stem).map_err(|failure| failure.in_file(path))?;
        match named {
            Some((0, _)) => {
                self.files.push(path.to_owned());
                self.warn(path, [Diagnostic::new(Kind::Skipped, "its name gives the quantity 0")]);
                return Ok(());
            }
            Some(_) => {}
            None => {
                let text = "its name gives no quantity, so 1 is taken";
                self.warn(path, [Diagnostic::new(Kind::NotApplied, text)]);
            }
        }
        let (count, rest) = named.unwrap_or((1, stem.clone()));
        let (quantity, earlier) = (request.quantity.saturating_mul(count), self.job.items.len());
        self.add_file(input, &Request { quantity, ..request.clone() })?;
        // The quantity is no part of a label.
        for name in self.job.items.iter_mut().skip(earlier).filter_map(|item| item.name.as_mut()) {
            *name = name.replacen(&stem, &rest, 1);
        }
        Ok(())
    }

    fn add_one(&mut self, request: &Request) -> Result<()> {
        match &request.subject {
            Subject::File(input) => self.add_file(input, request),
            Subject::Shape { words, name } => (self.add_shape(words, name.as_deref(), request))
                .map_err(|failure| failure.at(format!("the part `{}`", words.trim()))),
        }
    }

    fn add_folder(&mut self, input: &Input, request: &Request) -> Result<()> {
        let folder = folder::read(input).map_err(|f| f.in_file(input.name()))?;
        for entry in folder.passed_over {
            let text = "passed over: only a folder's own .dxf and .svg files are read, or else its programs";
            self.warn(entry.name(), [Diagnostic::new(Kind::Skipped, text)]);
        }
        folder.drawings.iter().try_for_each(|input| self.add_named(input, request))
    }

    fn add_cut_list(&mut self, input: &Input, request: &Request) -> Result<()> {
        let path = input.name();
        let list =
            cut_list::read(input, self.bare_units()).map_err(|failure| failure.in_file(path))?;
        self.files.push(path.to_owned());
        self.warn(path, list.warnings);
        list.rows.into_iter().try_for_each(|(number, row)| {
            self.has_listed_values |= row.value.is_some();
            let added = self.add_one(&row.within(request));
            added.map_err(|failure| failure.at_row(number).in_file(path))
        })
    }

    /// Of a size that names none.
    fn bare_units(&self) -> Units {
        self.options.units.or(self.job.units).unwrap_or(Units::Mm)
    }

    fn add_shape(&mut self, words: &str, name: Option<&str>, request: &Request) -> Result<()> {
        let drawing = drawing::read_shape(words, self.bare_units(), self.options)?;
        let sizes = split_quantity(words).map_or(words, |(sizes, _)| sizes);
        let (job, warnings) = drawn::job_of(drawing, name.unwrap_or(sizes));
        self.warnings.extend(warnings.into_iter().map(|it| it.at(format!("the part `{sizes}`"))));
        let mut job = job.converted(if self.is_blank { self.bare_units() } else { self.units() });
        self.apply(request, &mut job)?;
        if std::mem::take(&mut self.is_blank) {
            self.job = job;
        } else {
            self.job.absorb(job);
        }
        Ok(())
    }

    /// Sets what is asked of the job's items, and counts them towards the limits.
    fn apply(&mut self, request: &Request, job: &mut Job) -> Result<()> {
        job.items.iter_mut().for_each(|item| request.apply(item, job.units));
        self.count_copies(job)?;
        super::count_points(&mut self.points, job.items.iter().map(Item::point_count).sum())
    }

    fn add_file(&mut self, input: &Input, request: &Request) -> Result<()> {
        let path = input.name();
        let parts = |input: &Input, options: &drawing::Options| {
            drawn::parts(
                input,
                &drawing::Options {
                    has_grain: request.has_grain() || options.has_grain,
                    units: request.units.or(options.units),
                    ..options.clone()
                },
            )
        };
        let mut job = self.read(input, parts, read_job)?;
        self.warn(path, coarsen_sheets(&mut job));
        self.apply(request, &mut job).map_err(|failure| failure.in_file(path))?;
        if std::mem::take(&mut self.is_blank) {
            self.job = job;
            return Ok(());
        }
        if !job.pinned.is_empty() || !job.start.is_empty() {
            let failure = Diagnostic::new(
                Kind::BadStart,
                "a job with `pinned` or `start` must be the first input",
            );
            return Err(failure.in_file(path));
        }
        // Its items get new ids, so a name is all that leads back to the file.
        for item in &mut job.items {
            item.name.get_or_insert_with(|| format!("{} {}", stem(path), item.id));
        }
        let job = self.in_own_units(job, path);
        if !self.job.absorb(job) {
            let text = "its goal and material give way to those of an earlier input";
            self.warn(path, [Diagnostic::new(Kind::Unused, text)]);
        }
        Ok(())
    }

    /// For a job that has been put together from several gatherings.
    pub fn check_size(job: &Job) -> Result<()> {
        Gathering::new(&drawing::Options::default()).count_copies(job)?;
        super::count_points(&mut 0, job.items.iter().map(Item::point_count).sum())
    }

    /// Checked with each file, so that the one at fault is named and no more are read.
    fn count_copies(&mut self, job: &Job) -> Result<()> {
        let too_many = job.items.iter().find(|item| {
            self.copies = self.copies.saturating_add(item.demand);
            self.copies > MAX_COPIES
        });
        too_many.map_or(Ok(()), |item| {
            let cause = format!(
                "with a demand of {} for {item}, the job has more than {MAX_COPIES} parts",
                item.demand
            );
            Err(Diagnostic::new(Kind::Limit, cause)
                .help("check the quantity, or split it into smaller jobs"))
        })
    }

    /// Its drawings are not read yet, but no output may replace them.
    pub fn read_stock_list(&mut self, input: &Input) -> Result<ListedStock> {
        let mut wanted = self.job.materials();
        wanted.extend(self.job.bins.iter().map(Bin::made_of));
        let mut stock = cut_list::stock::read(input, self.bare_units(), &wanted)?;
        self.files.extend(stock.list.files());
        self.warn(input.name(), std::mem::take(&mut stock.warnings));
        Ok(stock)
    }

    /// The sheet that a drawing shows, or the bins of a job.
    pub fn read_sheets(&mut self, input: &Input) -> Result<Vec<Bin>> {
        let path = input.name();
        let read_bins = |input: &Input| {
            let job = text::read(input).and_then(|text| json::parse_bins(&text));
            job.map_err(|failure| failure.in_file(input.name()))
        };
        let mut job = self.read(input, drawn::sheet, read_bins)?;
        self.warn(path, coarsen_sheets(&mut job));
        Ok(self.in_own_units(job, path).bins)
    }

    /// In the unit that the options name, if they do.
    fn read(
        &mut self,
        input: &Input,
        from_drawing: impl Fn(&Input, &drawing::Options) -> Result<(Job, Vec<Diagnostic>)>,
        from_job: fn(&Input) -> Result<Job>,
    ) -> Result<Job> {
        let path = input.name();
        self.files.push(path.to_owned());
        if !drawing::is_drawing(input) {
            let job = from_job(input)?;
            if let Some((own, given)) = job.units.zip(self.options.units).filter(|(a, b)| a != b) {
                let text = words![
                    "its `units` are ",
                    own,
                    ", but ",
                    Setting::Units,
                    " takes it as ",
                    given
                ];
                self.warn(path, [Diagnostic::new(Kind::Units, text)]);
            }
            return Ok(Job { units: self.options.units.or(job.units), ..job });
        }
        let (job, warnings) = from_drawing(input, self.options)?;
        self.warn(path, warnings);
        Ok(job.converted(self.options.units.unwrap_or(Units::Mm)))
    }

    fn in_own_units(&mut self, job: Job, path: &Path) -> Job {
        if self.job.units.is_none() && job.units.is_none() {
            return job;
        }
        let units = self.units();
        if job.units.is_none() {
            let text = format!("it names no `units`, so its numbers are taken as {units}");
            self.warn(path, [Diagnostic::new(Kind::Units, text)]);
        }
        job.converted(units)
    }

    /// The job's unit, which it must have from now on.
    pub fn units(&mut self) -> Units {
        *self.job.units.get_or_insert_with(|| {
            let text = "the job names no `units`, so its numbers are taken as mm";
            self.warnings.push(
                Diagnostic::new(Kind::Units, text).help(words![Setting::Units, " settles it"]),
            );
            Units::Mm
        })
    }

    fn warn(&mut self, path: &Path, warnings: impl IntoIterator<Item = Diagnostic>) {
        self.warnings.extend(warnings.into_iter().map(|warning| warning.in_file(path)));
    }
}
