//! The inputs of `nest`, and the options that make one job of them.

use std::path::{Path, PathBuf};

use clap::Args;

use super::check;
use super::sheet_value::{self, KeepOut, Sheet, Source};
use super::values::{self, Length};
use crate::diagnostic::Kind;
use crate::drawing;
use crate::failure::{Failure, Result};
use crate::input::{Order, Request};
use crate::model::{Angles, Bin, Conversion, Goal, Job, Shape, Units, Vector, Zone, measure};

/// A sheet that is longer, at over 15 m, was most likely meant in millimetres.
const PLAUSIBLE_INCHES: f64 = 600.0;

#[derive(Args)]
#[command(next_help_heading = "Job (these override a job file; a length may end in mm or in)")]
pub struct JobOptions {
    /// Drawings (.dxf, .svg), folders of them, cut lists (.csv) or jobs (.json, ESICUP .xml).
    /// Each may end in :QUANTITY
    #[arg(value_name = "INPUT", required_unless_present_any = ["pin", "resume"])]
    #[arg(help_heading = None)]
    inputs: Vec<PathBuf>,

    /// Nest on sheets of this size, or of the outline in this file. May be repeated
    #[arg(long = "sheet", value_name = "WxH|FILE[:STOCK][@COST]")]
    #[arg(value_parser = sheet_value::sheet, conflicts_with = "strip")]
    sheets: Vec<Sheet>,

    /// Nest on a strip of this height
    #[arg(long, value_name = "HEIGHT", value_parser = values::positive_length)]
    #[arg(allow_hyphen_values = true)]
    strip: Option<Length>,

    /// The least distance between parts
    #[arg(long, value_name = "D", value_parser = values::length, allow_hyphen_values = true)]
    spacing: Option<Length>,

    /// The least distance from a part to the material's edge
    #[arg(long, value_name = "D", value_parser = values::length, allow_hyphen_values = true)]
    margin: Option<Length>,

    /// Keep this rectangle of every sheet clear, as for a clamp. May be repeated
    #[arg(long, value_name = "WxH@X,Y", value_parser = sheet_value::keep_out)]
    keep_out: Vec<KeepOut>,

    /// Put no part in a hole of another
    #[arg(long)]
    no_parts_in_holes: bool,

    /// The angles that parts may take: a list such as 0,180, or step:15, or any
    /// [default for drawings: 0,90,180,270]
    #[arg(long, value_name = "DEGREES", value_parser = Angles::parse, allow_hyphen_values = true)]
    rotations: Option<Angles>,

    /// Let parts be flipped over
    #[arg(long)]
    mirror: bool,

    /// What to strive for [default: by the material]
    #[arg(long, ignore_case = true)]
    goal: Option<Goal>,

    /// The width of the box over its height, such as 1.5 or 3:2
    #[arg(long, value_name = "RATIO", value_parser = values::aspect)]
    #[arg(allow_negative_numbers = true)]
    aspect: Option<f64>,

    /// Keep the parts of this result where they are, and nest the inputs around them
    #[arg(long, value_name = "RESULT.json")]
    pin: Option<PathBuf>,

    /// Go on improving this result
    #[arg(long, value_name = "RESULT.json", conflicts_with_all = [
        "inputs", "sheets", "strip", "spacing", "margin", "keep_out", "no_parts_in_holes",
        "rotations", "mirror", "goal", "aspect", "pin", "drawing",
    ])]
    resume: Option<PathBuf>,

    #[command(flatten)]
    drawing: drawing::Options,
}

impl JobOptions {
    pub fn order(&self) -> Result<Order<'_>> {
        let mut order = match self.saved() {
            Some(path) => self.go_on_from(path)?,
            None => Order::new(&self.drawing),
        };
        for input in &self.inputs {
            let (angles, mirror) = (self.rotations.clone(), self.mirror.then_some(true));
            order.add(&Request { angles, mirror, ..Request::from_argument(input)? })?;
        }
        self.set_goal(&mut order);
        self.set_sheets(&mut order)?;
        let [strip, spacing, margin] = [self.strip, self.spacing, self.margin]
            .map(|given| given.map(|length| self.convert(length, &mut order)));
        let job = &mut order.job;
        job.strip_height = strip.or(job.strip_height);
        job.spacing = spacing.unwrap_or(job.spacing);
        job.margin = margin.unwrap_or(job.margin);
        job.aspect = self.aspect.or(job.aspect);
        job.parts_in_holes = self.no_parts_in_holes.then_some(false).or(job.parts_in_holes);
        Ok(order)
    }

    pub fn has_margin(&self) -> bool {
        self.margin.is_some()
    }

    /// The unit of a length on the command line that names none.
    pub fn bare_units(&self, job: &Job) -> Option<Units> {
        self.drawing.units.or(job.units)
    }

    /// The file to blame for a fault of the job, if there is only one.
    pub fn only_input(&self) -> Option<PathBuf> {
        let mut all = self.inputs.iter().map(PathBuf::as_path).chain(self.saved());
        let has_sheet_file = self.sheets.iter().any(|at| matches!(at.source, Source::File(_)));
        let only = all.next().filter(|_| all.next().is_none() && !has_sheet_file)?;
        Request::from_argument(only).ok().map(|request| request.path)
    }

    fn saved(&self) -> Option<&Path> {
        self.pin.as_deref().or(self.resume.as_deref())
    }

    fn go_on_from(&self, path: &Path) -> Result<Order<'_>> {
        let saved = check::read_valid(path)?;
        let warnings = saved.warnings_of_files();
        let job = match self.pin {
            Some(_) => Job { pinned: saved.layouts, start: Vec::new(), ..saved.job },
            None => Job { start: saved.layouts, ..saved.job },
        };
        let mut order = Order::from_saved(job, path, &self.drawing);
        // Pinned parts are done with, but a resumed search is still of the same inputs.
        if self.resume.is_some() {
            order.warnings.extend(warnings);
        }
        Ok(order)
    }

    fn set_goal(&self, order: &mut Order) {
        let job = &mut order.job;
        let implied = match job.goal() {
            _ if self.strip.is_some() => Some(Goal::Strip),
            goal if !self.sheets.is_empty() && goal != Goal::Fill => Some(Goal::Sheets),
            _ => None,
        };
        if let Some(goal) = self.goal.or(implied) {
            job.turn_to(goal);
        }
        job.goal = self.goal.or(job.goal);
        if order.has_listed_values && job.goal() != Goal::Fill {
            job.items.iter_mut().for_each(|item| item.value = None);
            let text = "a cut list's values are not used: they count only with --goal fill";
            order.warnings.push(Failure::new(Kind::Unused, text));
        }
    }

    fn set_sheets(&self, order: &mut Order) -> Result<()> {
        // Pinned parts keep the sheets that they lie on.
        if !self.sheets.is_empty() && order.job.pinned.is_empty() {
            order.job.bins.clear();
        }
        for Sheet { source, stock, cost } in &self.sheets {
            let bins = match source {
                Source::Size(size) => vec![self.rectangular_bin(*size, order)],
                Source::File(path) => order.read_sheets(path)?,
            };
            for bin in bins {
                order.job.add_bin(Bin {
                    stock: stock.or(bin.stock),
                    cost: cost.or(bin.cost),
                    ..bin
                });
            }
        }
        self.keep_out.iter().try_for_each(|zone| self.add_zone(zone, order))
    }

    fn rectangular_bin(&self, size: [Length; 2], order: &mut Order) -> Bin {
        let Vector(width, height) = self.convert_pair(size, order);
        let is_in_bare_inches = self.drawing.units == Some(Units::In) && size[1].units.is_none();
        if is_in_bare_inches && size[0].number.max(size[1].number) > PLAUSIBLE_INCHES {
            let [width, height] = size.map(|side| measure(side.number, None));
            order.warnings.push(Failure::new(
                Kind::Units,
                format!(
                    "with --units in, the sheet is {width} x {height} inches; \
                 for millimetres, pass --sheet {width}x{height}mm"
                ),
            ));
        }
        // With endless sheets, filling would leave nothing to choose.
        let stock = (order.job.goal() == Goal::Fill).then_some(1);
        Bin { stock, ..Bin::new(0, Shape::rectangle(width, height)) }
    }

    fn add_zone(&self, zone: &KeepOut, order: &mut Order) -> Result<()> {
        let [size, corner] = [zone.size, zone.corner].map(|pair| self.convert_pair(pair, order));
        let mut is_used = false;
        for bin in &mut order.job.bins {
            let bounds = bin.shape.bounds();
            if corner.0 < bounds.size().0 && corner.1 < bounds.size().1 {
                let shape = Shape::rectangle(size.0, size.1).mapped(|at| at + corner + bounds.min);
                bin.zones.push(Zone::keep_out(shape));
                is_used = true;
            }
        }
        is_used.then_some(()).ok_or_else(|| {
            Failure::input(format!("--keep-out at {},{} lies on no sheet", corner.0, corner.1))
                .help("pass --sheet, and measure from the sheet's lower left corner")
        })
    }

    /// To the job's unit. A bare number is in that of `--units`, or else in the job's already.
    fn convert(&self, length: Length, order: &mut Order) -> f64 {
        match length.units.or(self.drawing.units) {
            Some(from) => Conversion { from, to: order.units() }.length(length.number),
            None => length.number,
        }
    }

    fn convert_pair(&self, [x, y]: [Length; 2], order: &mut Order) -> Vector {
        Vector(self.convert(x, order), self.convert(y, order))
    }
}
