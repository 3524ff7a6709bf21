//! A drawing for a cutter, before it is DXF or SVG: paths at true size, each on a layer.

use std::collections::HashMap;
use std::rc::Rc;

use super::precision::Precision;
use super::sheet::{self, Part, Sheet};
use crate::cutting::Offsets;
use crate::drawing::{
    ENGRAVE_LAYER, KEEP_OUT_LAYER, QUALITY_LAYER, SHEET_LAYER, is_reserved_for_others, pocket_layer,
};
use crate::model::{Bounds, Boxes, Job, Origin, Path, Role, Segment, Units, Vector, Zone};

const CUT_LAYER: &str = "CUT";
pub const PARTING_LAYER: &str = "PARTING";
/// A nanometre on a sheet of ten metres.
const DIGITS: u8 = 10;

const BLACK: [u8; 3] = [0, 0, 0];
const ENGRAVE_COLOUR: [u8; 3] = [0, 0, 255];
const POCKET_COLOUR: [u8; 3] = [255, 0, 255];
const SHEET_COLOUR: [u8; 3] = [128, 128, 128];
const ZONE_COLOUR: [u8; 3] = [255, 127, 0];

pub struct Plot<'a> {
    pub title: Option<String>,
    /// What its sheets are made of.
    pub made_of: Vec<String>,
    pub units: Units,
    pub bounds: Bounds,
    pub figures: Vec<Figure<'a>>,
}

/// A part, or the edges or zones of a sheet.
pub struct Figure<'a> {
    /// Only a part has a title, and only its paths have a role on the machine.
    pub part: Option<Part<'a>>,
    /// Shared by all copies.
    pub lines: Rc<[Line]>,
    shift: Vector,
    /// Whether its lines lie as on the sheet, and not as in its item.
    is_placed: bool,
}

pub struct Line {
    pub layer: String,
    pub colour: [u8; 3],
    pub role: Role,
    /// In the coordinates of its item or bin.
    path: Path,
}

impl<'a> Plot<'a> {
    /// With `offsets`, the parts' edges are the tool's paths, and each common line stands once.
    pub fn of_sheets(
        job: &Job,
        sheets: &[Sheet<'a>],
        origin: Origin,
        offsets: Option<&Offsets>,
    ) -> Self {
        let (shifts, bounds) = sheet::arrange(sheets);
        let origin = sheets.first().map_or(Vector::ZERO, |first| origin.of(first.bounds));
        let mut plot = Self::empty(job, bounds.shifted(origin * -1.0));
        let mut labels: Vec<_> =
            sheets.iter().filter_map(|it| it.made_of().label(job.units)).collect();
        labels.dedup();
        plot.made_of.clone_from(&labels);
        let words: Vec<_> = plot.title.take().into_iter().chain(labels).collect();
        plot.title = (!words.is_empty()).then(|| words.join(", "));
        let (mut materials, mut items) = (HashMap::new(), HashMap::new());
        for (sheet, shift) in sheets.iter().zip(shifts.into_iter().map(|shift| shift - origin)) {
            let material = materials.entry(Rc::as_ptr(&sheet.edges));
            let material = material.or_insert_with(|| material_lines(&sheet.edges, sheet.zones()));
            plot.add_material(material, shift);
            if let Some(offsets) = offsets {
                for (copy, cuts) in offsets.of(job, sheet.layout) {
                    let part = sheet.parts[copy];
                    let lines = part_lines(with_cuts(part, cuts, job), plot.units);
                    plot.figures.push(Figure { part: Some(part), lines, shift, is_placed: true });
                }
            } else {
                let figure = |&part: &Part<'a>| {
                    let (area, lines) = items.entry(part.index).or_insert_with(|| {
                        let paths = part.item.true_paths();
                        (enclosed_area(&paths), part_lines(paths.into_owned(), plot.units))
                    });
                    (
                        *area,
                        Figure {
                            part: Some(part),
                            lines: Rc::clone(lines),
                            shift,
                            is_placed: false,
                        },
                    )
                };
                let mut parts: Vec<_> = sheet.parts.iter().map(figure).collect();
                // A program that cuts in the file's order must free a part before the one around it.
                parts.sort_by(|a, b| a.0.total_cmp(&b.0));
                plot.figures.extend(parts.into_iter().map(|(_, figure)| figure));
            }
            let spans = sheet.parting.iter().map(|parting| parting.spans.iter().map(parting_line));
            plot.add_material(&spans.map(Iterator::collect).collect::<Vec<_>>(), shift);
        }
        plot
    }

    pub fn of_material(job: &Job, edges: &[Path], zones: &[Zone], bounds: Bounds) -> Self {
        let mut plot = Self::empty(job, bounds);
        plot.add_material(&material_lines(edges, zones), Vector::ZERO);
        plot
    }

    /// Parts on no sheet, in millimetres, each with its shift. Only their layers tell their roles.
    pub fn of_loose_parts(parts: Vec<(&[Path], Vector)>) -> Self {
        let boxes = parts.iter().map(|&(paths, shift)| Bounds::of_paths(paths).shifted(shift));
        let bounds = Bounds::around(boxes.flat_map(|own| [own.min, own.max]));
        let figure = |(paths, shift): (&[Path], _)| Figure {
            part: None,
            lines: part_lines(paths.to_vec(), Units::Mm),
            shift,
            is_placed: true,
        };
        Self {
            title: None,
            made_of: Vec::new(),
            units: Units::Mm,
            bounds,
            figures: parts.into_iter().map(figure).collect(),
        }
    }

    fn empty(job: &Job, bounds: Bounds) -> Self {
        let units = job.units.unwrap_or(Units::Mm);
        Self { title: job.name.clone(), made_of: Vec::new(), units, bounds, figures: Vec::new() }
    }

    fn add_material(&mut self, material: &[Rc<[Line]>], shift: Vector) {
        self.figures.extend(material.iter().cloned().map(|lines| Figure {
            part: None,
            lines,
            shift,
            is_placed: true,
        }));
    }

    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.figures.iter().flat_map(|figure| &*figure.lines)
    }

    pub fn precision(&self) -> Precision {
        Precision::new(DIGITS, self.bounds.size().reach())
    }
}

impl Line {
    pub fn is_filled(&self) -> bool {
        self.path.is_filled()
    }
}

impl Figure<'_> {
    /// Each line alone, but the loops of one filled area together.
    pub fn shapes(&self) -> impl Iterator<Item = &[Line]> {
        self.lines.chunk_by(|a, b| {
            a.is_filled() && b.is_filled() && a.path.fill == b.path.fill && a.layer == b.layer
        })
    }

    /// Where one of its lines lies in the drawing.
    pub fn path_of(&self, line: &Line) -> Path {
        let placed = self.part.filter(|_| !self.is_placed).map(|part| part.placed(&line.path));
        placed.as_ref().unwrap_or(&line.path).mapped(|point| point + self.shift, false)
    }

    /// The name by which a reader gets a path's role back.
    pub fn role_of(&self, line: &Line) -> Option<&'static str> {
        self.part.map(|_| match line.role {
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

/// Those of the edges, and then of each zone.
fn material_lines(edges: &[Path], zones: &[Zone]) -> Vec<Rc<[Line]>> {
    let lines = |paths: Vec<Path>, layer: &str, colour| {
        let line = |path: Path| Line { layer: layer.to_owned(), colour, role: path.role, path };
        paths.into_iter().map(line).collect()
    };
    let zones = zones.iter().map(|Zone { quality, shape }| {
        let layer = match quality {
            0 => KEEP_OUT_LAYER.to_owned(),
            _ => format!("{QUALITY_LAYER}{quality}"),
        };
        lines(shape.paths(), &layer, ZONE_COLOUR)
    });
    [lines(edges.to_vec(), SHEET_LAYER, SHEET_COLOUR)].into_iter().chain(zones).collect()
}

fn parting_line(&[from, to]: &[Vector; 2]) -> Line {
    let path = Path::new(Role::Slit, from, vec![Segment::Line(to)]);
    Line { layer: PARTING_LAYER.to_owned(), colour: BLACK, role: path.role, path }
}

/// A part's paths on the sheet, with these in place of its outlines and holes, and in their look.
/// A hole that is too small for the kerf stays as it is drawn.
fn with_cuts(part: Part, cuts: Vec<Path>, job: &Job) -> Vec<Path> {
    let (edges, mut paths): (Vec<_>, Vec<_>) = part.paths().into_iter().partition(Path::is_edge);
    let (boxes, reach) =
        (Boxes::new(edges.iter().map(Path::bounds)), 4.0 * job.spacing + job.millimetre());
    let mut is_cut = vec![false; edges.len()];
    for cut in cuts {
        let distance = |at: usize| {
            edges[at].curves().map(|curve| curve.distance_to(cut.start)).fold(f64::MAX, f64::min)
        };
        let near = boxes.near(cut.start, reach).into_iter().map(|at| (distance(at), at));
        let nearest = near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1);
        nearest.into_iter().for_each(|at| is_cut[at] = true);
        let look = nearest.map(|at| (edges[at].layer.clone(), edges[at].colour));
        let (layer, colour) = look.unwrap_or_default();
        paths.push(Path { layer, colour, ..cut });
    }
    let is_small = |edge: &Path| {
        edge.role == Role::Hole && edge.area().abs() <= job.spacing * edge.length() / 2.0
    };
    let left = edges.into_iter().zip(is_cut).filter(|(edge, is_cut)| !is_cut && is_small(edge));
    paths.into_iter().chain(left.map(|it| it.0)).collect()
}

fn part_lines(mut paths: Vec<Path>, units: Units) -> Rc<[Line]> {
    paths.sort_by_key(|path| (turn(path.role), path.fill));
    let line = |path: Path| {
        // Some cutters go by layer and some by colour, and neither may take it for a cut.
        if path.role == Role::Pocket {
            let depth = path.depth.map(|depth| depth * units.millimetres());
            let layer = pocket_layer(path.layer.as_deref(), depth);
            return Line { layer, colour: POCKET_COLOUR, role: path.role, path };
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
        Line { layer, colour: path.colour.unwrap_or(colour), role: path.role, path }
    };
    paths.into_iter().map(line).collect()
}

fn enclosed_area(paths: &[Path]) -> f64 {
    paths.iter().filter(|path| path.role == Role::Outline).map(|path| path.area().abs()).sum()
}
