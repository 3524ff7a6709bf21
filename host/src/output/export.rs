//! The pages that a result has in each format, and what the user must know of them.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::slice;

use super::offcut::Wanted;
use super::parted::{Cutting, Parted};
use super::plot::Plot;
use super::quote::Quote;
use super::sheet::Sheet;
use super::{Format, Page, dxf, json, offcut, origin, report, stock_list, svg};
use crate::cutting::Offsets;
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model::{Bin, Bounds, ItemRates, Job, Nesting, Origin, Pattern, Program, measure};
use crate::order::OffcutSize;

/// A result that is ready to be written.
pub struct Export<'a> {
    nesting: &'a Nesting,
    sheets: Vec<Sheet<'a>>,
    patterns: &'a [Pattern],
    programs: &'a [Program],
    /// Why there are none, unless there is nothing to cut.
    refusal: Option<Diagnostic>,
    origin: Origin,
    is_per_sheet: bool,
    is_per_pattern: bool,
    offcut: Wanted,
    /// Those of the machine, if there is one.
    rates: Option<&'a ItemRates>,
    cutting: Option<Cutting<'a>>,
    /// If offcuts are to be parted.
    parted: Option<Parted>,
    quote: OnceCell<Quote>,
    offsets: OnceCell<Result<Offsets>>,
}

impl<'a> Export<'a> {
    /// The programs are one for each pattern, made for the same origin. Reports and offcuts take
    /// account of them.
    pub(crate) fn new(
        nesting: &'a Nesting,
        patterns: &'a [Pattern],
        programs: Result<&'a [Program]>,
        origin: Origin,
    ) -> Self {
        let (programs, refusal) =
            programs.map_or_else(|why| (&[][..], Some(why)), |all| (all, None));
        Self {
            nesting,
            sheets: Sheet::all(nesting),
            patterns,
            programs,
            refusal,
            origin,
            is_per_sheet: false,
            is_per_pattern: false,
            offcut: Wanted::by_default(&nesting.job),
            rates: None,
            cutting: None,
            parted: None,
            quote: OnceCell::new(),
            offsets: OnceCell::new(),
        }
    }

    pub(crate) fn with_rates(self, rates: Option<&'a ItemRates>) -> Self {
        Self { rates, ..self }
    }

    pub(crate) fn with_cutting(self, cutting: Option<Cutting<'a>>) -> Self {
        Self { cutting, ..self }
    }

    /// Whether drawings and pictures have a page for each sheet.
    pub fn per_sheet(self, is_per_sheet: bool) -> Self {
        Self { is_per_sheet, ..self }
    }

    /// Whether drawings, pictures, programs and offcuts have a page for each [`Pattern`], with its
    /// [count](Page::count). It holds over [`Export::per_sheet`].
    pub fn per_pattern(self, is_per_pattern: bool) -> Self {
        Self { is_per_pattern, ..self }
    }

    /// A piece that does not hold this is scrap. By default it is 100 x 100 mm.
    pub fn min_offcut(self, size: OffcutSize) -> Self {
        let least = size.in_units(self.nesting.job.units);
        let is_parted = self.parted.is_some();
        Self { offcut: Wanted { least, ..self.offcut }, ..self }.parting_cuts(is_parted)
    }

    /// Whether an offcut is the largest upright rectangle that is left, and not the largest piece.
    pub fn rectangular_offcuts(self, is_rectangle: bool) -> Self {
        let is_parted = self.parted.is_some();
        Self { offcut: Wanted { is_rectangle, ..self.offcut }, ..self }.parting_cuts(is_parted)
    }

    /// Whether a last, straight cut parts each offcut from the skeleton, in programs and drawings.
    /// The offcut is then what lies beyond it. [`Export::warnings`] names the sheets that get none.
    pub fn parting_cuts(mut self, is_parted: bool) -> Self {
        self.sheets.iter_mut().for_each(|sheet| sheet.parting = None);
        let cut = (self.programs, self.cutting.filter(|_| self.refusal.is_none()));
        let parted = is_parted.then(|| {
            Parted::new(self.nesting, (&mut self.sheets, self.patterns), cut, self.offcut)
        });
        Self { parted, quote: OnceCell::new(), ..self }
    }

    /// The order's [stock list](crate::Order::stock_list) as it will be after the cut, with the
    /// name of each file: the drawings of new offcuts beside `name`, and last the list itself.
    /// A result that was read from its file needs [the list](crate::Solution::with_stock_list) again.
    pub fn stock_list(&self, name: impl AsRef<Path>) -> Result<Vec<(PathBuf, Page<'a>)>> {
        let cut = (&self.sheets[..], self.patterns, self.programs());
        stock_list::files(&self.nesting.job, cut, self.offcut, name.as_ref())
    }

    /// There may be none, and then [`Export::remark`] says why.
    pub fn pages(&self, format: Format) -> Result<Vec<Page<'_>>> {
        if let Some(refusal) = self.refusal.as_ref().filter(|_| format == Format::Program) {
            return Err(refusal.clone());
        }
        let Self { nesting, patterns, origin, .. } = *self;
        let programs = self.programs();
        let offsets = self.offsets(format)?;
        let plot = move |sheets| Plot::of_sheets(&nesting.job, sheets, origin, offsets);
        Ok(match self.possible(format) {
            Format::Json => vec![Page::new(move |out| json::write(out, nesting))],
            Format::Dxf => {
                self.drawn(|sheets| Page::new(move |out| dxf::write(out, &plot(sheets))))
            }
            Format::Svg => {
                self.drawn(|sheets| Page::new(move |out| svg::plot::write(out, &plot(sheets))))
            }
            Format::Picture => {
                self.drawn(|sheets| Page::new(move |out| svg::layout::write(out, nesting, sheets)))
            }
            Format::Report => {
                vec![Page::new(move |out| {
                    report::write(
                        out,
                        nesting,
                        &self.sheets,
                        patterns,
                        programs,
                        origin,
                        self.quote(),
                    )
                })]
            }
            Format::Quote => vec![Page::new(|out| self.quote().write_csv(out))],
            Format::Program => self.program_pages(),
            Format::OffcutJson => self.offcuts(|job, bin, _| {
                let job = Job { units: job.units, bins: vec![bin], ..Job::default() };
                Page::new(move |out| json::write(out, &job))
            })?,
            Format::OffcutDxf => self.offcuts(|job, bin, page| {
                Page::new(move |out| dxf::write(out, &offcut::plot(job, &bin, page)))
            })?,
            Format::OffcutSvg => self.offcuts(|job, bin, page| {
                Page::new(move |out| svg::plot::write(out, &offcut::plot(job, &bin, page)))
            })?,
        })
    }

    /// What to say of one output, which has these pages.
    pub fn remark(&self, format: Format, pages: &[Page]) -> Option<Diagnostic> {
        use Format::{Dxf, OffcutDxf, OffcutJson, OffcutSvg};
        let remark = match self.possible(format) {
            OffcutJson | OffcutDxf | OffcutSvg if !self.nesting.goal.has_sheets() => {
                "not written, as only a sheet has an offcut"
            }
            OffcutJson | OffcutDxf | OffcutSvg if pages.is_empty() => {
                "not written, as no useful piece is left of a sheet in use"
            }
            Format::Quote if !self.quote().notes.is_empty() => {
                let notes = self.quote().notes.join("; ");
                return Some(Diagnostic::new(
                    Kind::Quote,
                    format!("the quote is not whole: {notes}"),
                ));
            }
            _ if pages.is_empty() => "not written, as there is nothing to cut",
            Dxf | Format::Svg if self.nesting.job.common_line && self.nesting.job.spacing > 0.0 => {
                let kerf = measure(self.nesting.job.spacing, self.nesting.job.units);
                let message =
                    format!("with common lines, its cuts are offset for a kerf of {kerf}");
                let help = "cut on the lines, with the cutter's own kerf offset switched off";
                return Some(Diagnostic::new(Kind::Kerf, message).help(help));
            }
            Dxf | OffcutDxf | OffcutSvg if self.nesting.job.units.is_none() => {
                let warning =
                    Diagnostic::new(Kind::Units, "the job names no unit, so the file declares mm");
                return Some(warning.help(words![Setting::Units, " settles it"]));
            }
            _ => return None,
        };
        Some(Diagnostic::new(Kind::Empty, remark))
    }

    /// What to say once, before outputs in these formats are written.
    pub fn warnings(&self, formats: impl IntoIterator<Item = Format>) -> Vec<Diagnostic> {
        let is_cut = !self.programs.is_empty();
        let mut warnings = self.parted.as_ref().map_or(Vec::new(), |it| it.warnings.clone());
        if is_cut || formats.into_iter().any(|format| matches!(format, Format::Dxf | Format::Svg)) {
            warnings.extend(origin::warnings(&self.nesting.job, &self.sheets, self.origin, is_cut));
        }
        warnings
    }

    pub(crate) fn programs(&self) -> &[Program] {
        self.parted.as_ref().and_then(|parted| parted.programs.as_deref()).unwrap_or(self.programs)
    }

    /// Only a drawing with common lines has any.
    fn offsets(&self, format: Format) -> Result<Option<&Offsets>> {
        let job = &self.nesting.job;
        let is_drawn =
            job.common_line && matches!(self.possible(format), Format::Dxf | Format::Svg);
        let offsets = is_drawn.then(|| self.offsets.get_or_init(|| Offsets::new(job)).as_ref());
        offsets.transpose().map_err(Clone::clone)
    }

    pub(crate) fn quote(&self) -> &Quote {
        let sheets = (&self.sheets[..], self.patterns);
        self.quote.get_or_init(|| {
            Quote::new(self.nesting, sheets, self.programs(), self.rates, self.offcut)
        })
    }

    /// In the order in which they are run.
    fn program_pages<'s>(&'s self) -> Vec<Page<'s>> {
        let page = |program: &'s Program| {
            Page::new(|out| program.each_line(|line| out.write_all(line.as_bytes())))
        };
        let (most, mut pages) =
            (self.programs().iter().map(|it| it.earlier.len()).max(), Vec::new());
        for turn in 0..most.unwrap_or(0) {
            // A sheet that needs fewer bits is numbered too, and then left out.
            let of_turn = |program: &'s Program| match program.earlier.get(turn) {
                Some((bit, other)) => Some(page(other).for_bit(*bit)),
                None => Some(page(program)),
            };
            let all = self.numbered(self.programs().iter().map(of_turn));
            pages.extend(all.into_iter().filter(|page| page.bit().is_some()));
        }
        pages.extend(self.numbered(self.programs().iter().map(|program| Some(page(program)))));
        pages.sort_by_key(Page::number);
        pages
    }

    fn possible(&self, format: Format) -> Format {
        format.or_picture(self.nesting.job.units.is_none())
    }

    fn drawn<'s>(&'s self, page: impl Fn(&'s [Sheet<'s>]) -> Page<'s>) -> Vec<Page<'s>> {
        let alone = |pattern: &Pattern| Some(page(slice::from_ref(&self.sheets[pattern.first()])));
        match self.is_per_sheet || self.is_per_pattern {
            true => self.numbered(self.patterns.iter().map(alone)),
            false => vec![page(&self.sheets)],
        }
    }

    /// `page` takes an offcut and the box round its whole sheet.
    fn offcuts(&self, page: fn(&'a Job, Bin, Bounds) -> Page<'a>) -> Result<Vec<Page<'a>>> {
        let job = &self.nesting.job;
        let of_pattern = |(index, pattern): (usize, &Pattern)| {
            let sheet = &self.sheets[pattern.first()];
            let origin = self.origin.of(sheet.bounds);
            let offcut = offcut::of(job, sheet, self.programs().get(index), origin, self.offcut)?;
            let stock = Some(if self.is_per_pattern { pattern.count() } else { 1 });
            let bounds = sheet.bounds.shifted(origin * -1.0);
            Ok(offcut.map(|bin| page(job, Bin { stock, ..bin }, bounds)))
        };
        let pages: Result<Vec<_>> = self.patterns.iter().enumerate().map(of_pattern).collect();
        Ok(self.numbered(pages?))
    }

    /// From a page or none for each pattern.
    fn numbered<'s>(&self, pages: impl IntoIterator<Item = Option<Page<'s>>>) -> Vec<Page<'s>> {
        let number = if self.is_per_pattern { Page::of_patterns } else { Page::of_sheets };
        number(pages.into_iter().collect(), self.patterns)
    }
}
