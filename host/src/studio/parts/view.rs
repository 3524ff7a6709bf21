//! The parts and their files, as the page lists them.

use std::collections::{BTreeSet, HashMap};

use serde::Serialize;

use super::lots::names_quantity;
use super::shape_library::{self, Form};
use super::sources::{Lot, Member, Origin};
use crate::model::{Bounds, Goal, Item, Path, Units, Vector, measure};
use crate::output::svg::fill;
use crate::studio::shapes::Picture;
use crate::studio::{Problem, Project};

/// Each as it is typed, as it is offered, and in short.
const ANGLES: [[&str; 3]; 4] = [
    ["0, 90, 180, 270", "Quarter turns", "90°"],
    ["0, 180", "Along the grain", "grain"],
    ["0", "Fixed", "fixed"],
    ["any", "Any angle", "any"],
];

#[derive(Serialize)]
pub struct PartsView {
    items: Vec<ItemView>,
    files: Vec<FileView>,
    units: Option<Units>,
    angles: [[&'static str; 3]; 4],
    /// The names that parts or sheets have.
    materials: BTreeSet<String>,
    has_values: bool,
    /// Whether names give quantities, if any name could.
    reads_quantities: Option<bool>,
}

/// A text is as it would be typed.
#[derive(Serialize)]
struct ItemView {
    id: u64,
    name: String,
    quantity: u64,
    colour: &'static str,
    picture: Picture,
    width: String,
    height: String,
    is_scaled: bool,
    material: String,
    thickness: String,
    angles: String,
    mirror: bool,
    priority: String,
    value: String,
    file: Option<String>,
    shape: Option<Form>,
}

#[derive(Serialize)]
struct FileView {
    name: String,
    is_list: bool,
    failure: Option<Problem>,
    warnings: Vec<Problem>,
    /// The drawings that a list waits for.
    missing: BTreeSet<String>,
}

pub fn view(project: &Project) -> PartsView {
    let Project { job, sources, .. } = project;
    let members = sources.lots.iter().flat_map(|lot| lot.members.iter().map(move |it| (lot, it)));
    let members: HashMap<_, _> = members.map(|pair| (pair.1.id, pair)).collect();
    let items = job.items.iter().enumerate().map(|(index, item)| {
        item_view(item, index, members.get(&Some(item.id)).copied(), project.bare_units())
    });
    let files = sources.files.iter().map(|(name, file)| {
        let rows =
            sources.lots.iter().filter(|lot| file.is_list && lot.list.as_ref() == Some(name));
        let missing = rows.filter_map(|lot| match &lot.origin {
            Origin::Awaited(name) => Some(name.clone()),
            _ => None,
        });
        FileView {
            name: name.clone(),
            is_list: file.is_list,
            failure: file.failure.clone(),
            warnings: file.warnings.clone(),
            missing: missing.collect(),
        }
    });
    let materials =
        job.items.iter().map(|it| &it.material).chain(job.bins.iter().map(|it| &it.material));
    PartsView {
        items: items.collect(),
        files: files.collect(),
        units: job.units,
        angles: ANGLES,
        materials: materials.flatten().cloned().collect(),
        has_values: job.goal() == Goal::Fill,
        reads_quantities: sources
            .lots
            .iter()
            .any(names_quantity)
            .then_some(sources.reads_quantities),
    }
}

fn item_view(item: &Item, index: usize, source: Option<(&Lot, &Member)>, units: Units) -> ItemView {
    let paths = item.true_paths();
    let [width, height] = size_of(&paths, units);
    let text = |number: Option<f64>| number.map(|it| measure(it, None)).unwrap_or_default();
    let angles = item.angles().map(|all| all.iter().map(f64::to_string).collect::<Vec<_>>());
    ItemView {
        id: item.id,
        name: item.name.clone().unwrap_or_else(|| item.to_string()),
        quantity: item.demand,
        colour: fill(index),
        picture: Picture::of(&paths),
        width,
        height,
        is_scaled: source.is_some_and(|(_, it)| it.edits.iter().any(|edit| edit.is_size())),
        material: item.material.clone().unwrap_or_default(),
        thickness: text(item.thickness),
        angles: angles.map_or("any".into(), |angles| angles.join(", ")),
        mirror: item.mirror,
        priority: match item.priority {
            _ if item.filler => "filler".into(),
            None => "normal".into(),
            Some(1) => "rush".into(),
            Some(rank) => rank.to_string(),
        },
        value: text(item.value),
        file: source.and_then(|(lot, _)| lot.file()).map(str::to_owned),
        shape: source.and_then(|(lot, _)| shape_library::form(&lot.origin, units)),
    }
}

/// The width and the height.
pub fn size_of(paths: &[Path], units: Units) -> [String; 2] {
    let Vector(width, height) = Bounds::of_paths(paths).size();
    [width, height].map(|length| side(length, units))
}

/// As finely as a shop measures.
pub fn side(length: f64, units: Units) -> String {
    let steps = if units == Units::In { 1000.0 } else { 100.0 };
    measure((length * steps).round() / steps, None)
}
