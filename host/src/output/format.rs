//! The formats of a result, and the files that each makes of it.

use std::path::Path;
use std::slice;

use super::plot::Plot;
use super::sheet::Sheet;
use super::{dxf, json, offcut, report, svg};
use crate::failure::{Failure, Result};
use crate::model::{Bin, Bounds, Job, Nesting, Origin, Program};
use crate::text::name::extension;

/// The text of a file, and the number of its sheet if the result has several files.
pub type Page = (Option<usize>, String);

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Json,
    Plot(Language),
    Picture,
    Report,
    Program,
    /// A job with one bin, where there is no language.
    Offcut(Option<Language>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Dxf,
    Svg,
}

impl Format {
    pub fn of_output(path: &Path, is_picture: bool) -> Result<Self> {
        match &*extension(path) {
            "json" => Ok(Self::Json),
            "dxf" => Ok(Self::Plot(Language::Dxf)),
            "svg" if is_picture => Ok(Self::Picture),
            "svg" => Ok(Self::Plot(Language::Svg)),
            "html" | "htm" => Ok(Self::Report),
            "nc" | "ngc" | "tap" | "gcode" => Ok(Self::Program),
            _ => Err(Failure::input("the extension names no output format")
                .help("end the name with .dxf, .svg, .html, .json, or for G-code .nc, .ngc, .tap or .gcode")),
        }
    }

    pub fn of_offcut(path: &Path) -> Result<Self> {
        match &*extension(path) {
            "json" => Ok(Self::Offcut(None)),
            "dxf" => Ok(Self::Offcut(Some(Language::Dxf))),
            "svg" => Ok(Self::Offcut(Some(Language::Svg))),
            _ => Err(Failure::input("the extension names no format for an offcut")
                .help("end the name with .dxf, .svg or .json")),
        }
    }

    pub fn is_per_sheet(self, is_asked_for: bool) -> bool {
        match self {
            Self::Json | Self::Report => false,
            Self::Plot(_) | Self::Picture => is_asked_for,
            Self::Program | Self::Offcut(_) => true,
        }
    }

    /// A job without units has no true size, so its SVG can only be a picture.
    pub fn for_job(self, job: &Job) -> Self {
        if self == Self::Plot(Language::Svg) && job.units.is_none() { Self::Picture } else { self }
    }

    pub fn pages(
        self,
        nesting: &Nesting,
        programs: &[Program],
        origin: Origin,
        is_per_sheet: bool,
    ) -> Result<Vec<Page>> {
        let (job, sheets) = (&nesting.job, Sheet::all(nesting));
        let drawn = |render: &dyn Fn(&[Sheet]) -> String| match is_per_sheet {
            true => numbered(sheets.iter().map(|sheet| render(slice::from_ref(sheet))).zip(1..)),
            false => vec![(None, render(&sheets))],
        };
        Ok(match self {
            Self::Json => vec![(None, json::render(nesting))],
            Self::Report => vec![(None, report::render(nesting, &sheets, programs, origin))],
            Self::Plot(language) => {
                drawn(&|sheets| language.render(&Plot::of_sheets(job, sheets, origin)))
            }
            Self::Picture => drawn(&|sheets| svg::layout::render(nesting, sheets)),
            Self::Program => numbered(programs.iter().map(|program| program.text.clone()).zip(1..)),
            Self::Offcut(language) => {
                let mut pages = Vec::new();
                for (index, sheet) in sheets.iter().enumerate() {
                    let origin = origin.of(sheet.bounds);
                    let offcut = offcut::of(job, sheet, programs.get(index), origin)?;
                    let page = sheet.bounds.shifted(origin * -1.0);
                    pages.extend(
                        offcut.map(|bin| (offcut_text(job, page, bin, language), index + 1)),
                    );
                }
                numbered(pages.into_iter())
            }
        })
    }
}

impl Language {
    fn render(self, plot: &Plot) -> String {
        match self {
            Self::Dxf => dxf::render(plot),
            Self::Svg => svg::plot::render(plot),
        }
    }
}

fn offcut_text(job: &Job, page: Bounds, offcut: Bin, language: Option<Language>) -> String {
    match language {
        Some(language) => language.render(&offcut::plot(job, &offcut, page)),
        None => json::render(&Job { units: job.units, bins: vec![offcut], ..Job::default() }),
    }
}

/// Texts with the numbers of their sheets. A file that is the only one needs no number.
fn numbered(texts: impl Iterator<Item = (String, usize)>) -> Vec<Page> {
    let mut pages: Vec<_> = texts.map(|(text, number)| (Some(number), text)).collect();
    if let [(number, _)] = &mut pages[..] {
        *number = None;
    }
    pages
}
