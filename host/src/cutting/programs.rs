//! The programs of a layout, and why one cannot be made.

use std::sync::{Arc, LazyLock};

use tightnest_core::Placement;
use tightnest_core::cutting::{CutError, Setting, Statistics};

use super::plan::Plan;
use super::prepared::Prepared;
use super::{Cutter, common, hazards};
use crate::diagnostic::{self, Diagnostic, Kind, Result, Step, words};
use crate::grid::{GridJob, GridLayout};
use crate::model::{self, Extent, Layout, Lines, Origin, Pattern, Program, Savings, Vector};

/// The most lines that the programs of one result keep in memory: about 5 MB. A program that is
/// written many times is worth as many times the room.
pub const KEPT_LINES: u32 = 200_000;

impl Cutter {
    /// One for each pattern of the result, whose layouts are `layout` in the job's units.
    pub(crate) fn programs_keeping(
        &self,
        mut spare_lines: u32,
        (job, layout): (&Arc<GridJob>, &GridLayout),
        (layouts, patterns): (&[Layout], &[Pattern]),
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Program>> {
        // A file may list its sheets in another order than the grid's.
        let (sheets, extent) = (job.groups(layouts)?, layout.view().extent());
        // The core has one set of paths for each part, so mirrored copies become parts of their own.
        let (kinds, flips) = (job.part_origins().count(), job.flips_text(layout));
        let job = &if flips { Arc::new(job.doubled()) } else { job.clone() };
        let tooling = Arc::new(self.tooling_mirrored_from(kinds, job)?);
        let (mut programs, mut all_totals) = (Vec::new(), Vec::new());
        let mut tallies = Vec::new();
        for pattern in patterns {
            let (sheet, mut placements) = sheets[pattern.first()].alone();
            for copy in placements.iter_mut().filter(|copy| flips && copy.is_mirrored()) {
                let twin =
                    Placement::new(copy.part() + kinds as u32, copy.angle(), copy.translation());
                *copy = twin.with_mirroring(true).on_sheet(copy.sheet());
            }
            let kerf = self.profile.machine().get(Setting::Kerf).unwrap_or(0);
            let mut prepared =
                Prepared { before: tooling.milled(&placements, kerf), ..Prepared::default() };
            prepared.after.extend(self.parting_runs(pattern.first(), job, sheet));
            let on_sheet = |said: Diagnostic| match sheets.len() {
                1 => said,
                _ => said.at(format!("sheet {}", pattern.first() + 1)),
            };
            warnings.extend(tooling.face_down(&placements).map(on_sheet));
            let mut common = None;
            if job.source.common_line {
                let origin = job.origin_of(sheet).map(|steps| job.grid.units(steps));
                let (runs, tally) =
                    self.common_lines(&job.source, &layouts[pattern.first()], origin);
                prepared.uncut = vec![true; placements.len()];
                prepared.after.splice(..0, runs);
                tallies.extend(pattern.sheets().iter().map(|_| tally.clone()));
                common = Some(tally);
            }
            let plan = Plan {
                job: job.clone(),
                tooling: tooling.clone(),
                extent,
                sheet,
                placements,
                prepared,
                common,
            };
            let mut has_room = |lines: u32| {
                let rest = spare_lines.checked_sub(lines.div_ceil(pattern.count() as u32));
                rest.inspect(|&rest| spare_lines = rest).is_some()
            };
            let explain = |error| on_sheet(self.explain(error, job));
            let (lines, mut totals) = plan.clone().into_lines(&mut has_room).map_err(explain)?;
            plan.common.iter().for_each(|tally| tally.add_to(&mut totals));
            let origin = match self.origin {
                Origin::Result => Vector::ZERO,
                Origin::Corner => corner(&job.source, layouts[pattern.first()].extent),
            };
            let label = job.source.material_of(&layouts[pattern.first()]).label(job.source.units);
            let mut earlier = Vec::new();
            for (bit, plan) in plan.for_other_bits(kerf) {
                let (lines, totals) = plan.clone().into_lines(&mut has_room).map_err(explain)?;
                let program = self.program(plan, lines, &totals, origin);
                earlier.push((f64::from(bit) / 1000.0, program.of_material(label.clone())));
                all_totals.extend(pattern.sheets().iter().map(|_| totals));
            }
            programs
                .push(self.program(plan, lines, &totals, origin).of_material(label).after(earlier));
            all_totals.extend(pattern.sheets().iter().map(|_| totals));
        }
        warnings.extend(hazards::warnings(&all_totals));
        warnings.extend(common::warnings(&self.profile, &job.source, &tallies));
        Ok(programs)
    }

    fn program(&self, plan: Plan, lines: Lines, totals: &Statistics, origin: Vector) -> Program {
        let per_mm = 1.0 / self.units.millimetres();
        let length = |micrometres: u64| micrometres as f64 / 1000.0 * per_mm;
        let savings = plan.common.as_ref().map(|tally| tally.savings).unwrap_or_default();
        Program {
            lines,
            earlier: Vec::new(),
            milled_runs: plan.prepared.before.len(),
            origin,
            millimetre: per_mm,
            marker_offset: self.profile.marker_offset(),
            rapids_over_zones: totals.rapids_over_zones.into(),
            rapids_over_free_parts: totals.rapids_over_free_parts.into(),
            cut_length: length(totals.cut_length),
            travel_length: length(totals.travel),
            pierces: totals.pierces.into(),
            savings: Savings { length: savings.length * per_mm, ..savings },
            efforts: LazyLock::new(Box::new(move || plan.efforts(per_mm))),
        }
    }

    fn explain(&self, error: CutError, job: &GridJob) -> Diagnostic {
        let part = error.part().and_then(|part| job.part_origins().nth(part as usize));
        let is_off_corner = !self.origins(job).is_empty();
        let from_corner = words![
            "the material's corner is not at X0 Y0: ",
            diagnostic::Setting::Origin.to("corner"),
            " moves it there"
        ];
        match (error, part) {
            (CutError::Range, _) if is_off_corner => {
                Diagnostic::new(Kind::Bed, error).help(from_corner)
            }
            (CutError::Bed { needed }, _) => {
                let needed = self.sides(model::vector(needed) * 1e-3);
                let bed = self.sides(self.bed());
                let help = "nest on smaller sheets, or set bed_width and bed_height in a profile";
                Diagnostic::new(
                    Kind::Bed,
                    format!("{error}: it needs {needed}, and the bed is {bed}"),
                )
                .help(if is_off_corner {
                    words![from_corner, "; or ", help]
                } else {
                    help.into()
                })
            }
            (CutError::KeepOut { .. }, Some((item, _))) => {
                let kerf =
                    model::measure(self.profile.length(Setting::Kerf), Some(model::Units::Mm));
                Diagnostic::new(
                    Kind::KeepOut,
                    format!("the cut of {item}, {kerf} wide, would enter a keep-out zone"),
                )
                .help(words![
                    Step::NestWith(diagnostic::Setting::Machine),
                    " leaves room round zones, unless it pins or resumes parts"
                ])
                .with_item(item.id)
            }
            (_, Some((item, _))) => {
                Diagnostic::new(Kind::Uncuttable, format!("the paths of {item} cannot be cut"))
                    .help("see that they do not cross, and that each hole is inside an outline")
                    .with_item(item.id)
            }
            _ => Diagnostic::new(Kind::Uncuttable, error),
        }
    }
}

/// The lower left one of the box round the material.
fn corner(job: &model::Job, extent: Extent) -> Vector {
    match extent {
        Extent::Sheet { .. } => {
            job.bin_of(extent).map_or(Vector::ZERO, |bin| bin.shape.bounds().min)
        }
        Extent::Circle { radius } => Vector(-radius, -radius),
        Extent::Strip { .. } | Extent::Box { .. } => Vector::ZERO,
    }
}
