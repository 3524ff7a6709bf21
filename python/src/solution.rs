//! A result's figures, parts and files.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use tightnest_host::{self as host, Export, Format, Outline, Page, PlacedPart};

use crate::diagnostics::{Raised, Result, Warning, warnings};
use crate::settings::{self, Cutting, Settings};
use crate::sources::{Source, on_disk};

type Point = (f64, f64);
type Part = (u64, Option<String>, bool, f64, Point);
type Sheet = (Option<u64>, Option<String>, (Point, Point), Vec<Part>, Material);
type Material = (Option<String>, Option<f64>);
type Rings = (Vec<Point>, Vec<Vec<Point>>);
/// The number of a file's sheet or pattern if it has one, the pattern's count, the file, and
/// the other bit that it is for.
type Draft = (Option<usize>, Option<usize>, PathBuf, Option<f64>);
/// The least size of an offcut, whether it is to be a rectangle, and whether it is to be parted.
type Offcuts = (Option<String>, bool, bool);
/// Whether there is to be a file for each sheet, whether for each pattern, and what offcuts.
type Split = (bool, bool, Offcuts);

#[pyclass(frozen, module = "tightnest._native")]
pub struct Solution(pub host::Solution);

/// With the files that no output may replace.
#[pyfunction]
pub fn read_result(
    py: Python<'_>,
    result: Source,
    stock: Option<Source>,
    settings: Settings,
) -> Result<(Solution, Vec<PathBuf>)> {
    py.detach(|| {
        let Cutting { machine, profile, origin } = settings::cutting(&settings)?;
        let saved = host::Solution::read(&result.input())?.with_origin(origin);
        let saved = stock.iter().try_fold(saved, |it, list| it.with_stock_list(&list.input()))?;
        let files = profile.into_iter().chain(saved.files()).collect();
        let solution = machine.iter().try_fold(saved, host::Solution::with_machine)?;
        Ok((Solution(solution), files))
    })
}

#[pymethods]
impl Solution {
    fn summary(&self) -> String {
        self.0.summary()
    }

    fn figures(&self) -> (f64, &str, Option<String>) {
        (self.0.density(), self.0.fingerprint(), self.0.units().map(|units| units.to_string()))
    }

    fn search(&self) -> (u64, u32, u64) {
        (self.0.seed(), self.0.chains(), self.0.work().0)
    }

    fn left_over(&self) -> Vec<(u64, Option<String>, u64, bool)> {
        let all = self.0.left_over().into_iter();
        all.map(|left| (left.item, left.name, left.count, left.is_too_large)).collect()
    }

    fn warnings(&self) -> Vec<Warning> {
        let mut all = warnings(self.0.warnings());
        all.extend(self.0.check_all_placed().err().map(Warning));
        all
    }

    fn sheets(&self) -> Vec<Sheet> {
        let part = |part: PlacedPart| {
            let name = part.name().map(String::from);
            (part.item(), name, part.is_mirrored(), part.rotation(), part.translation().into())
        };
        let all = self.0.sheets().into_iter().map(|sheet| {
            let (name, bounds) = (sheet.name().map(String::from), sheet.bounds().map(Point::from));
            let material = (sheet.material().map(String::from), sheet.thickness());
            (sheet.bin(), name, bounds.into(), sheet.parts().map(part).collect(), material)
        });
        all.collect()
    }

    fn patterns(&self) -> Vec<Vec<usize>> {
        self.0.patterns().iter().map(|pattern| pattern.sheets().to_vec()).collect()
    }

    /// Those of each part on one sheet.
    fn outlines(&self, sheet: usize) -> Vec<Vec<Rings>> {
        let ring = |ring: Vec<[f64; 2]>| ring.into_iter().map(Point::from).collect();
        let rings =
            |piece: Outline| (ring(piece.outer), piece.holes.into_iter().map(ring).collect());
        let sheets = self.0.sheets();
        let parts = sheets.get(sheet).into_iter().flat_map(|sheet| sheet.parts());
        parts.map(|part| part.outlines().into_iter().map(rings).collect()).collect()
    }

    fn render(
        &self,
        py: Python<'_>,
        format: &str,
        split: Split,
    ) -> PyResult<(Vec<String>, Vec<Warning>)> {
        self.each_page(py, format.parse().map_err(Raised::from)?, split, |page| {
            let mut bytes = Vec::new();
            page.write(&mut bytes)?;
            String::from_utf8(bytes).map_err(io::Error::other)
        })
    }

    /// Streams the files into a folder. It also says whether they are a numbered series.
    fn write(
        &self,
        py: Python<'_>,
        name: PathBuf,
        format: Option<&str>,
        split: Split,
        folder: PathBuf,
    ) -> PyResult<(Vec<Draft>, bool, Vec<Warning>)> {
        let format = format.map_or_else(|| Format::of_output(&name), str::parse);
        let format = format.map_err(|fault| Raised::from(fault.in_file(&name)))?;
        format.check_may_replace(&on_disk(&name)).map_err(Raised::from)?;
        let is_series = format.is_per_sheet(split.0 || split.1);
        let (drafts, warnings) = self.each_page(py, format, split, |page| {
            write_draft(page, page.number().unwrap_or(0), &folder)
        })?;
        Ok((drafts, is_series, warnings))
    }

    /// Each file's name, and its draft in the folder.
    fn write_stock(
        &self,
        py: Python<'_>,
        name: PathBuf,
        offcuts: Offcuts,
        folder: PathBuf,
    ) -> PyResult<Vec<(PathBuf, PathBuf)>> {
        py.detach(|| {
            let pages = self.export(offcuts)?.stock_list(&name).map_err(Raised::from)?;
            let draft = |(index, (name, page))| Ok((name, write_draft(&page, index, &folder)?.2));
            pages.into_iter().enumerate().map(draft).collect()
        })
    }
}

impl Solution {
    fn export(&self, (least, is_rectangle, is_parted): Offcuts) -> Result<Export<'_>> {
        let parse = |text: String| {
            text.parse().map_err(|fault: host::Diagnostic| fault.at(format!("min_offcut={text}")))
        };
        let export = self.0.export().rectangular_offcuts(is_rectangle);
        let export = least.map(parse).transpose()?.into_iter().fold(export, Export::min_offcut);
        Ok(export.parting_cuts(is_parted))
    }

    fn each_page<T: Send>(
        &self,
        py: Python<'_>,
        format: Format,
        (per_sheet, per_pattern, offcuts): Split,
        write: impl Fn(&Page) -> io::Result<T> + Send,
    ) -> PyResult<(Vec<T>, Vec<Warning>)> {
        py.detach(move || {
            let export = self.export(offcuts)?.per_sheet(per_sheet).per_pattern(per_pattern);
            let pages = export.pages(format).map_err(Raised::from)?;
            let remarks =
                export.warnings([format]).into_iter().chain(export.remark(format, &pages));
            let written = pages.iter().map(write).collect::<io::Result<_>>()?;
            Ok((written, remarks.map(Warning).collect()))
        })
    }
}

fn write_draft(page: &Page, number: usize, folder: &Path) -> io::Result<Draft> {
    let path = folder.join(format!("{number}-{}", page.bit().unwrap_or(0.0)));
    let file = File::create_new(&path)?;
    page.write(&file)?;
    // Without this, a power cut could leave the new name on an empty file.
    file.sync_data()?;
    Ok((page.number(), page.count(), path, page.bit()))
}
