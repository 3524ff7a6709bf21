//! What was read of one file: its picture, the places of its warnings, and its layers.

use serde::Serialize;

use super::choices::Choices;
use super::gone;
use crate::diagnostic::{Diagnostic, Result};
use crate::drawing::{self, Assignment, Mark, Options, Reading, Target, colour_name};
use crate::model::{Bounds, Conversion, Path, Role, Units, Vector, count, measure};
use crate::output::svg::Pen;
use crate::studio::{Problem, Project};

const MOST_SPOTS: usize = 200;
const MOST_PENS: usize = 100;

#[derive(Serialize)]
pub struct Study {
    choices: Choices,
    is_drawing: bool,
    /// What it gives, and how large that is.
    summary: Option<String>,
    sketch: Option<Sketch>,
    /// A failure comes first.
    findings: Vec<Finding>,
    pens: Vec<PenView>,
}

/// SVG's path data, in mm and with y downward.
#[derive(Serialize)]
struct Sketch {
    frame: [f64; 4],
    lines: String,
    /// Each by itself, as parts may overlap where they are drawn.
    faces: Vec<String>,
    slits: String,
    engraving: String,
    pockets: String,
}

#[derive(Serialize)]
struct Finding {
    problem: Problem,
    is_failure: bool,
    spots: Vec<Vector>,
}

#[derive(Serialize)]
struct PenView {
    label: String,
    target: Target,
    mark: Mark,
    /// In the job's unit.
    depth: String,
}

pub fn of(project: &Project, name: &str) -> Result<Study> {
    let file = project.sources.files.get(name).ok_or_else(|| gone("file"))?;
    let (input, units) = (file.input(name), project.bare_units());
    let lot = project.sources.lots.iter().find(|lot| lot.file() == Some(name));
    let mut options = file.choices.options();
    options.units = options.units.or(lot.and_then(|lot| lot.wishes.units));
    let is_drawing = !file.is_list && drawing::is_drawing(&input);
    let reading = is_drawing.then(|| drawing::study(&input, &options).ok()).flatten();
    let drawn = reading.as_ref().filter(|reading| !reading.lines.is_empty());
    let bounds = drawn.map(|reading| Bounds::of_paths(&reading.lines));
    // The origin is moved, as a browser loses one that is far away.
    let pen = bounds.map(|it| Pen { origin: Vector(it.min.0, it.max.1), ..Pen::at_true_size(it) });
    let finding = |diagnostic: &Diagnostic, is_failure| {
        let points = diagnostic.place().points.iter().take(MOST_SPOTS);
        let spots = points.filter_map(|&[x, y]| Some(pen?.point(Vector(x, y)))).collect();
        Finding { problem: Problem::new(&diagnostic.clone().without_file()), is_failure, spots }
    };
    let kept = |problem: &Problem, is_failure| Finding {
        problem: problem.clone(),
        is_failure,
        spots: Vec::new(),
    };
    let failure = reading.as_ref().and_then(|it| Some(finding(it.failure.as_ref()?, true)));
    let failure = failure.or_else(|| Some(kept(file.failure.as_ref()?, true)));
    let mut warnings: Vec<_> = match &reading {
        Some(reading) => reading.drawing.warnings.iter().map(|it| finding(it, false)).collect(),
        None => file.warnings.iter().map(|it| kept(it, false)).collect(),
    };
    // What refuses a drawing may be among its warnings too.
    warnings.retain(|it| failure.as_ref().is_none_or(|failure| failure.problem != it.problem));
    Ok(Study {
        choices: file.choices.clone(),
        is_drawing,
        summary: drawn.filter(|_| failure.is_none()).and_then(|reading| summary(reading, units)),
        sketch: drawn.zip(bounds.zip(pen)).map(|(it, (bounds, pen))| sketch(it, bounds, pen)),
        findings: failure.into_iter().chain(warnings).collect(),
        pens: pens(reading.as_ref().map_or(&[], |it| &it.pens), &options, units),
    })
}

fn summary(reading: &Reading, to: Units) -> Option<String> {
    let parts = &reading.drawing.parts;
    let Vector(width, height) = Bounds::of_paths(&parts.first()?.paths).size();
    let [width, height] = [width, height]
        .map(|side| super::view::side(Conversion { from: Units::Mm, to }.length(side), to));
    let copies = parts.iter().map(|part| part.quantity).sum();
    let largest = if copies > 1 { "the largest " } else { "" };
    Some(format!("{}, {largest}{width} × {height} {to}", count(copies, "part")))
}

fn sketch(reading: &Reading, bounds: Bounds, pen: Pen) -> Sketch {
    let parts = reading.drawing.parts.iter();
    let copies: Vec<_> =
        parts.flat_map(|it| [&it.paths].into_iter().chain(&it.other_copies)).collect();
    let of_role = |role| {
        pen.data(copies.iter().copied().flatten().filter(|path| path.role == role)).to_string()
    };
    let is_rim = |path: &&Path| path.is_edge();
    Sketch {
        frame: [0.0, 0.0, bounds.size().0, bounds.size().1],
        lines: pen.data(&reading.lines).to_string(),
        faces: copies.iter().map(|it| pen.data(it.iter().filter(is_rim)).to_string()).collect(),
        slits: of_role(Role::Slit),
        engraving: of_role(Role::Engrave),
        pockets: of_role(Role::Pocket),
    }
}

/// Those that were read, and those that the user has had left out before that.
fn pens(read: &[Assignment], options: &Options, to: Units) -> Vec<PenView> {
    let is_unread = |it: &&Assignment| {
        matches!(it.target, Target::Pen(_)) && read.iter().all(|own| own.target != it.target)
    };
    let all = read.iter().chain(options.assignments.iter().filter(is_unread)).take(MOST_PENS);
    let views = all.filter_map(|Assignment { target, mark, depth }| {
        let Target::Pen((layer, colour)) = target else { return None };
        let layer = layer.as_ref().map(|layer| format!("Layer {layer}"));
        let names: Vec<_> = layer.into_iter().chain(colour.map(colour_name)).collect();
        let depth = depth.map(|it| measure(Conversion { from: Units::Mm, to }.length(it), None));
        Some(PenView {
            label: if names.is_empty() { "Other lines".into() } else { names.join(", ") },
            target: target.clone(),
            mark: *mark,
            depth: depth.unwrap_or_default(),
        })
    });
    views.collect()
}
