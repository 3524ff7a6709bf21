//! `tightnest inspect`: what was read, and what would stop or trouble `nest`.

use std::collections::HashSet;
use std::fmt;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use crate::drawing::{self, Drawing};
use crate::failure::{Failure, Result};
use crate::grid::{Grid, GridJob, Outline};
use crate::model::{Bounds, Goal, Item, Job, Path, Role, Units, Vector, count, measure};
use crate::output::Destination;
use crate::{input, output, terminal};

#[derive(Args)]
pub struct Arguments {
    /// A drawing (DXF or SVG), a folder of them, a cut list (CSV) or a job (JSON or ESICUP XML)
    file: PathBuf,

    /// Print JSON in place of a table
    #[arg(long)]
    json: bool,

    /// Draw what was read of a drawing, with the trouble spots marked
    #[arg(short, long, value_name = "FILE.svg")]
    output: Option<PathBuf>,

    #[command(flatten)]
    drawing: drawing::Options,
}

#[derive(Serialize)]
struct Report {
    units: Option<Units>,
    parts: Vec<Part>,
    warnings: Vec<String>,
    #[serde(skip)]
    strip_height: Option<f64>,
}

#[derive(Serialize)]
struct Part {
    #[serde(skip)]
    label: String,
    quantity: u64,
    holes: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pockets: Option<NonZeroUsize>,
    area: f64,
    width: f64,
    height: f64,
    #[serde(skip)]
    angles: String,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let report = match drawing::is_drawing(&arguments.file) {
        true => drawing_report(arguments)?,
        false if input::is_list(&arguments.file) => list_report(arguments)?,
        false => job_report(arguments)?,
    };
    if arguments.json {
        return terminal::answer(output::json::render(&report));
    }
    terminal::answer(&report)?;
    for warning in &report.warnings {
        terminal::warning(format!("{}: {warning}", arguments.file.display()));
    }
    Ok(())
}

/// The picture is written even if there are no parts, as it shows why.
fn drawing_report(arguments: &Arguments) -> Result<Report> {
    let prepare = |name: &PathBuf| {
        let destination = match name.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("svg") => {
                Destination::prepare(name, std::slice::from_ref(&arguments.file))
            }
            _ => Err(Failure::input("`inspect` draws only SVG").help("end the name with .svg")),
        };
        destination.map_err(|failure| failure.in_file(name))
    };
    let picture = arguments.output.as_ref().map(prepare).transpose()?;
    let reading = drawing::study(&arguments.file, &arguments.drawing)?;
    if let Some(picture) = picture {
        picture.write(&output::svg::drawing::render(&reading))?;
    }
    let Drawing { parts, warnings } = reading.failure.map_or(Ok(reading.drawing), Err)?;
    Ok(Report {
        units: Some(Units::Mm),
        parts: parts.iter().enumerate().map(Part::drawn).collect(),
        warnings: warnings.iter().map(Failure::for_result).collect(),
        strip_height: None,
    })
}

/// A folder or a cut list, as `nest` would gather it.
fn list_report(arguments: &Arguments) -> Result<Report> {
    refuse_picture(arguments)?;
    let mut order = input::Order::new(&arguments.drawing);
    order.add(&input::Request::from_argument(&arguments.file)?)?;
    let part = |item: &Item| {
        if item.paths.is_empty() {
            return Part::new(item);
        }
        let Part { label, angles, .. } = Part::new(item)?;
        Ok(Part { label, angles, ..Part::of_paths(item.demand, &item.paths) })
    };
    let warnings = Failure::merged(order.warnings);
    Ok(Report {
        units: order.job.units,
        parts: order.job.items.iter().map(part).collect::<Result<_>>()?,
        warnings: warnings.iter().map(Failure::for_result).collect(),
        strip_height: None,
    })
}

fn refuse_picture(arguments: &Arguments) -> Result<()> {
    let failure = Failure::input("-o draws what was read of one drawing, and this is none");
    let failure = failure.in_file(&arguments.file).help("leave -o out");
    arguments.output.is_none().then_some(()).ok_or(failure)
}

fn job_report(arguments: &Arguments) -> Result<Report> {
    let mut job = input::read_job(&arguments.file)?;
    let remarks = input::coarsen_sheets(&mut job);
    refuse_picture(arguments)?;
    let parts = job.items.iter().map(Part::new).collect::<Result<_>>();
    Ok(Report {
        units: arguments.drawing.units.or(job.units),
        parts: parts.map_err(|failure| failure.in_file(&arguments.file))?,
        warnings: remarks.iter().map(Failure::for_result).chain(warnings(&job)).collect(),
        strip_height: job.strip_height,
    })
}

/// Tries each item alone, as the whole job would stop at the first fault.
fn warnings(job: &Job) -> Vec<String> {
    let material = Job { items: Vec::new(), ..job.clone() };
    let fault = material.check_fields().err();
    // A box takes any part, so the outlines can be tried even without material.
    let alone = |item: &Item| match fault {
        None => Job { items: vec![Item { demand: 1, ..item.clone() }], ..material.clone() },
        Some(_) => {
            let item =
                Item { name: item.name.clone(), ..Item::new(item.id, 1, item.shape.clone()) };
            Job { goal: Some(Goal::Box), items: vec![item], ..Job::default() }
        }
    };
    let mut outcomes: Vec<_> = job.wanted_items().map(|item| try_out(&alone(item))).collect();
    if fault.is_some() || outcomes.iter().all(Result::is_ok) {
        outcomes.push(try_out(job));
    }
    let all = outcomes
        .into_iter()
        .flat_map(|o| o.unwrap_or_else(|f| vec![f]))
        .map(|warning| warning.for_result());
    let mut seen = HashSet::new();
    all.filter(|warning| seen.insert(warning.clone())).collect()
}

fn try_out(job: &Job) -> Result<Vec<Failure>> {
    let Some(job) = GridJob::on_each_grid(job)?.next().transpose()? else { return Ok(Vec::new()) };
    if !job.is_empty() {
        job.with_core(|core| core.check()).map_err(|error| job.explain(error))?;
    }
    Ok(job.misfits().chain(job.warnings()).collect())
}

impl Part {
    fn drawn((index, part): (usize, &drawing::Part)) -> Self {
        let (label, own) =
            (format!("part {}", index + 1), Self::of_paths(part.quantity, &part.paths));
        match &part.piece {
            Some(piece) => {
                Self { label: format!("{label} ({piece})"), angles: "0,180".to_owned(), ..own }
            }
            None => Self { label, ..own },
        }
    }

    /// By its true curves.
    fn of_paths(quantity: u64, paths: &[Path]) -> Self {
        let rounded = |size: f64| (size * 1e6).round() / 1e6;
        let with_role = |role| paths.iter().filter(move |path| path.role == role);
        let rims = with_role(Role::Outline).chain(with_role(Role::Hole));
        let corners = with_role(Role::Outline).map(Path::bounds).flat_map(|b| [b.min, b.max]);
        let Vector(width, height) = Bounds::around(corners).size().map(rounded);
        Self {
            label: String::new(),
            quantity,
            holes: with_role(Role::Hole).count(),
            pockets: NonZeroUsize::new(with_role(Role::Pocket).count()),
            area: rounded(rims.map(Path::area).sum()),
            width,
            height,
            angles: "any".to_owned(),
        }
    }

    fn new(item: &Item) -> Result<Self> {
        let alone = Job { items: vec![Item { demand: 1, ..item.clone() }], ..Job::default() };
        let grid = Grid::finest(&alone)?;
        // A shape without an outline is reported among the warnings.
        let outline = Outline::new(&item.shape, grid).ok();
        let Vector(width, height) = grid.nearest(item.shape.bounds().size()).map(|s| grid.units(s));
        Ok(Self {
            label: item.to_string(),
            quantity: item.demand,
            holes: outline.as_ref().map_or(0, Outline::holes),
            pockets: NonZeroUsize::new(
                item.paths.iter().filter(|p| p.role == Role::Pocket).count(),
            ),
            area: outline.map_or(0.0, |outline| grid.units(grid.units(outline.area()))),
            width,
            height,
            angles: match item.angles() {
                None => "any".to_owned(),
                Some(many) if many.len() > 8 => count(many.len() as u64, "angle"),
                Some(few) => few.iter().map(f64::to_string).collect::<Vec<_>>().join(","),
            },
        })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels = self.parts.iter().map(|part| part.label.chars().count());
        let pad = labels.max().unwrap_or(0).min(60);
        writeln!(f, "{:pad$}  quantity  holes       width      height          area  angles", "")?;
        for Part { label, quantity, holes, area, width, height, angles, .. } in &self.parts {
            let [width, height, area] = [width, height, area].map(|&size| measure(size, None));
            write!(f, "{label:pad$}  {quantity:8}  {holes:5}  {width:>10}  {height:>10}")?;
            writeln!(f, "  {area:>12}  {angles}")?;
        }
        let copies = self.parts.iter().map(|part| part.quantity).fold(0, u64::saturating_add);
        write!(f, "{} of {}", count(copies, "part"), count(self.parts.len() as u64, "kind"))?;
        self.units.iter().try_for_each(|units| write!(f, ", measured in {units}"))?;
        let Some(height) = self.strip_height.filter(|&height| height > 0.0) else { return Ok(()) };
        let area: f64 = self.parts.iter().map(|part| part.area * part.quantity as f64).sum();
        let [height, length] = [height, area / height].map(|size| measure(size, self.units));
        write!(f, ", on a strip {height} high; their area alone needs a length of {length}")
    }
}
