//! Pulls each sheet's program from the core.

use tightnest_core::cutting::{self as core, CutError, Pull, Setting, Setup, Statistics};
use tightnest_core::{Job, Layout, SheetId};

use super::runs::runs_and_rapids;
use super::{Cutter, hazards};
use crate::failure::{Failure, Result};
use crate::grid::{GridJob, GridLayout};
use crate::model::{self, Extent, Origin, Path, Program, Vector};

impl Cutter {
    /// One for each layout of the result.
    pub fn programs(
        &self,
        job: &GridJob,
        layout: &GridLayout,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Program>> {
        let sheets = layout.by_sheet();
        let written: Vec<_> = self.with_setup(job, |setup| {
            let write = |job: &Job, (id, placements): &(SheetId, Vec<_>)| {
                write(job, Layout::new(layout.view().extent(), placements), *id, setup)
            };
            job.with_core(|job| sheets.iter().map(|sheet| write(job, sheet)).collect())
        })?;
        let (mut programs, mut all_totals) = (Vec::new(), Vec::new());
        for (number, (written, layout)) in (1..).zip(written.into_iter().zip(job.in_units(layout)))
        {
            let (text, totals) = written.map_err(|error| match self.explain(error, job) {
                failure if sheets.len() > 1 => failure.at(format!("sheet {number}")),
                failure => failure,
            })?;
            let origin = match self.origin {
                Origin::Result => Vector::ZERO,
                Origin::Corner => corner(&job.source, layout.extent),
            };
            programs.push(self.program(text, &totals, origin));
            all_totals.push(totals);
        }
        warnings.extend(hazards::warnings(&all_totals));
        Ok(programs)
    }

    fn program(&self, text: String, totals: &Statistics, origin: Vector) -> Program {
        let per_mm = 1.0 / self.units.millimetres();
        let length = |micrometres: u64| micrometres as f64 / 1000.0 * per_mm;
        let in_layout = |path: &Path| path.mapped(|at| at * per_mm + origin, false);
        let [runs, rapids] =
            runs_and_rapids(&text).map(|paths| paths.iter().map(in_layout).collect());
        Program {
            runs,
            rapids,
            rapids_over_zones: totals.rapids_over_zones.into(),
            text,
            cut_length: length(totals.cut_length),
            travel_length: length(totals.travel),
            pierces: totals.pierces.into(),
            seconds: totals.microseconds as f64 / 1e6,
        }
    }

    fn explain(&self, error: CutError, job: &GridJob) -> Failure {
        let part = error.part().and_then(|part| job.part_origins().nth(part as usize));
        let is_off_corner = !self.origins(job).is_empty();
        let from_corner = "the material's corner is not at X0 Y0: --origin corner moves it there";
        match (error, part) {
            (CutError::Range, _) if is_off_corner => Failure::input(error).help(from_corner),
            (CutError::Bed { needed }, _) => {
                let needed = self.sides(Vector(needed.x.into(), needed.y.into()) * 1e-3);
                let bed = self.sides(self.bed());
                let help = "nest on smaller sheets, or set bed_width and bed_height in a profile";
                Failure::input(format!("{error}: it needs {needed}, and the bed is {bed}")).help(
                    if is_off_corner { format!("{from_corner}; or {help}") } else { help.into() },
                )
            }
            (CutError::KeepOut { .. }, Some((item, _))) => {
                let kerf =
                    model::measure(self.profile.length(Setting::Kerf), Some(model::Units::Mm));
                Failure::input(format!(
                    "the cut of {item}, {kerf} wide, would enter a keep-out zone"
                ))
                .help("`nest --machine` leaves room round zones, unless it pins or resumes parts")
            }
            (_, Some((item, _))) => Failure::input(format!("the paths of {item} cannot be cut"))
                .help("see that they do not cross, and that each hole is inside an outline"),
            _ => Failure::input(error),
        }
    }
}

fn write(
    job: &Job,
    layout: Layout,
    sheet: SheetId,
    setup: &Setup,
) -> Result<(String, Statistics), CutError> {
    let mut memory = match core::Program::new(job, layout, sheet, setup, &mut []).err() {
        Some(CutError::Memory(short)) => vec![0; short.needed],
        _ => Vec::new(),
    };
    let mut program = core::Program::new(job, layout, sheet, setup, &mut memory)?;
    let mut text = String::new();
    loop {
        match program.pull()? {
            Pull::Busy => {}
            Pull::Line(line) => text += &String::from_utf8_lossy(line),
            Pull::Done => return Ok((text, program.statistics().unwrap_or_default())),
        }
    }
}

/// The lower left one of the box round the material.
fn corner(job: &model::Job, extent: Extent) -> Vector {
    match extent {
        Extent::Sheet { bin } => {
            let bin = job.bins.iter().find(|candidate| candidate.id == bin);
            bin.map_or(Vector::ZERO, |bin| bin.shape.bounds().min)
        }
        Extent::Circle { radius } => Vector(-radius, -radius),
        Extent::Strip { .. } | Extent::Box { .. } => Vector::ZERO,
    }
}
