//! A drawing for a cutter, before it is DXF or SVG: paths at true size, each on a layer.

use std::collections::HashMap;

use super::precision::Precision;
use super::sheet::{self, Part, Sheet};
use crate::drawing::{
    ENGRAVE_LAYER, KEEP_OUT_LAYER, QUALITY_LAYER, SHEET_LAYER, is_reserved_for_others, pocket_layer,
};
use crate::model::{Bounds, Job, Origin, Path, Role, Units, Vector, Zone};

const CUT_LAYER: &str = "CUT";
/// A nanometre on a sheet of ten metres.
const DIGITS: u8 = 10;

const BLACK: [u8; 3] = [0, 0, 0];
const ENGRAVE_COLOUR: [u8; 3] = [0, 0, 255];
const POCKET_COLOUR: [u8; 3] = [255, 0, 255];
const SHEET_COLOUR: [u8; 3] = [128, 128, 128];
const ZONE_COLOUR: [u8; 3] = [255, 127, 0];

pub struct Plot {
    pub title: Option<String>,
    pub units: Units,
    pub bounds: Bounds,
    pub figures: Vec<Figure>,
}

/// A part, or the edges or zones of a sheet.
pub struct Figure {
    /// Only a part has one, and only its paths have a role on the machine.
    pub title: Option<String>,
    pub lines: Vec<Line>,
}

pub struct Line {
    pub layer: String,
    pub colour: [u8; 3],
    pub path: Path,
}

impl Plot {
    pub fn of_sheets(job: &Job, sheets: &[Sheet], origin: Origin) -> Self {
        let (shifts, bounds) = sheet::arrange(sheets);
        let origin = sheets.first().map_or(Vector::ZERO, |first| origin.of(first.bounds));
        let mut plot = Self::empty(job, bounds.shifted(origin * -1.0));
        let mut areas = HashMap::new();
        for (sheet, shift) in sheets.iter().zip(shifts.into_iter().map(|shift| shift - origin)) {
            plot.add_material(&sheet.edges, sheet.zones(), shift);
            // A program that cuts in the file's order must free a part before the one around it.
            let mut area = |part: &Part| {
                let paths = || part.item.true_paths();
                *areas.entry(part.index).or_insert_with(|| enclosed_area(&paths()))
            };
            let mut parts: Vec<_> = sheet.parts.iter().map(|part| (area(part), part)).collect();
            parts.sort_by(|a, b| a.0.total_cmp(&b.0));
            plot.figures.extend(parts.into_iter().map(|(_, part)| figure(part, shift, plot.units)));
        }
        plot
    }

    pub fn empty(job: &Job, bounds: Bounds) -> Self {
        let units = job.units.unwrap_or(Units::Mm);
        Self { title: job.name.clone(), units, bounds, figures: Vec::new() }
    }

    pub fn add_material(&mut self, edges: &[Path], zones: &[Zone], shift: Vector) {
        let mut add = |paths: &[Path], layer: &str, colour| {
            let line = |path| Line { layer: layer.to_owned(), colour, path: shifted(path, shift) };
            self.figures.push(Figure { title: None, lines: paths.iter().map(line).collect() });
        };
        add(edges, SHEET_LAYER, SHEET_COLOUR);
        for Zone { quality, shape } in zones {
            let layer = match quality {
                0 => KEEP_OUT_LAYER.to_owned(),
                _ => format!("{QUALITY_LAYER}{quality}"),
            };
            add(&shape.paths(), &layer, ZONE_COLOUR);
        }
    }

    pub fn precision(&self) -> Precision {
        Precision::new(DIGITS, self.bounds.size().reach())
    }
}

impl Figure {
    /// The name by which a reader gets a path's role back.
    pub fn role_of(&self, line: &Line) -> Option<&'static str> {
        self.title.as_ref().map(|_| match line.path.role {
            Role::Outline => "outline",
            Role::Hole => "hole",
            Role::Slit => "slit",
            Role::Engrave => "engrave",
            Role::Pocket => "pocket",
        })
    }
}

/// The order of cutting: a part that is free may shift.
pub fn turn(role: Role) -> u8 {
    match role {
        Role::Engrave | Role::Pocket => 0,
        Role::Slit => 1,
        Role::Hole => 2,
        Role::Outline => 3,
    }
}

fn figure(part: &Part, shift: Vector, units: Units) -> Figure {
    let mut paths = part.paths();
    paths.sort_by_key(|path| turn(path.role));
    let line = |path: &Path| {
        // Some cutters go by layer and some by colour, and neither may take it for a cut.
        if path.role == Role::Pocket {
            let depth = path.depth.map(|depth| depth * units.millimetres());
            let layer = pocket_layer(path.layer.as_deref(), depth);
            return Line { layer, colour: POCKET_COLOUR, path: shifted(path, shift) };
        }
        let (layer, colour) = if path.role == Role::Engrave {
            (ENGRAVE_LAYER, ENGRAVE_COLOUR)
        } else {
            (CUT_LAYER, BLACK)
        };
        let layer = match path.layer.as_deref().map(str::trim) {
            None | Some("") => layer.to_owned(),
            Some(own) if is_reserved_for_others(own, path.role) => format!("{layer} {own}"),
            Some(own) => own.to_owned(),
        };
        Line { layer, colour: path.colour.unwrap_or(colour), path: shifted(path, shift) }
    };
    Figure { title: Some(part.title()), lines: paths.iter().map(line).collect() }
}

fn enclosed_area(paths: &[Path]) -> f64 {
    paths.iter().filter(|path| path.role == Role::Outline).map(|path| path.area().abs()).sum()
}

fn shifted(path: &Path, shift: Vector) -> Path {
    path.mapped(|point| point + shift, false)
}
