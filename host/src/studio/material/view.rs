//! The material as the page shows it. Each figure that can be edited is the text of its field.

use serde::Serialize;

use super::clamps::{Clamp, is_clamp};
use super::sheets::usual_sizes;
use crate::model::{Bin, Goal, Job, Units, Vector, Zone, measure};
use crate::studio::Project;
use crate::studio::shapes::Picture;

#[derive(Serialize)]
pub struct MaterialView {
    units: Option<Units>,
    goal: Goal,
    spacing: String,
    margin: String,
    has_common_lines: bool,
    has_parts_in_holes: bool,
    strip_height: String,
    aspect: String,
    sheets: Vec<SheetView>,
    has_first_sheet: bool,
    usual_sizes: Vec<SizeView>,
    clamps: Vec<ClampView>,
    stock_list: Option<String>,
    /// The names that the parts and sheets have so far.
    materials: Vec<String>,
    lacking: Vec<Lack>,
}

#[derive(Serialize)]
struct SheetView {
    id: u64,
    /// Its name, or else its size.
    title: String,
    /// Such as `Birch 18 mm, 4 in stock`.
    summary: String,
    name: String,
    #[serde(flatten)]
    size: SizeView,
    is_rectangle: bool,
    material: String,
    thickness: String,
    count: String,
    price: String,
    picture: Picture,
    zones: Vec<ZoneView>,
}

#[derive(Serialize)]
struct SizeView {
    width: String,
    height: String,
}

#[derive(Serialize)]
struct ZoneView {
    picture: Picture,
    is_clamp: bool,
}

#[derive(Serialize)]
struct ClampView {
    x: String,
    y: String,
    #[serde(flatten)]
    size: SizeView,
    sheet: Option<u64>,
    /// Whether some sheet reaches it.
    is_used: bool,
}

/// A material of which there are parts, but no sheets.
#[derive(Serialize)]
struct Lack {
    label: Option<String>,
    /// One of those parts.
    item: u64,
}

pub fn view(project: &Project) -> MaterialView {
    let (job, rack) = (&*project.job, &project.rack);
    let clamp = |clamp: &Clamp| ClampView {
        x: text(clamp.corner.0),
        y: text(clamp.corner.1),
        size: size(clamp.size),
        sheet: clamp.sheet,
        is_used: job.bins.iter().any(|bin| clamp.zone_on(bin).is_some()),
    };
    let names =
        job.items.iter().map(|it| &it.material).chain(job.bins.iter().map(|it| &it.material));
    let mut materials: Vec<_> = names.flatten().cloned().collect();
    materials.sort();
    materials.dedup();
    MaterialView {
        units: job.units,
        goal: job.goal(),
        spacing: text(job.spacing),
        margin: text_of(Some(job.margin).filter(|&margin| margin != 0.0)),
        has_common_lines: job.common_line,
        has_parts_in_holes: job.parts_in_holes != Some(false),
        strip_height: text_of(job.strip_height),
        aspect: text_of(job.aspect),
        sheets: job.bins.iter().map(|bin| sheet(job, bin)).collect(),
        has_first_sheet: rack.has_first_sheet && !job.bins.is_empty(),
        usual_sizes: usual_sizes(job.units).iter().map(|&[x, y]| size(Vector(x, y))).collect(),
        clamps: rack.clamps.iter().map(clamp).collect(),
        stock_list: job.stock_list.as_ref().map(|list| list.input.name().display().to_string()),
        materials,
        lacking: lacking(job),
    }
}

fn sheet(job: &Job, bin: &Bin) -> SheetView {
    let (sides, is_rectangle) = (bin.shape.bounds().size(), bin.shape.is_rectangle());
    let dimensions = format!("{} × {}", text(sides.0), measure(sides.1, job.units));
    let stock = match bin.stock {
        None => "unlimited".to_owned(),
        Some(0) => "none in stock".to_owned(),
        Some(count) => format!("{count} in stock"),
    };
    let material = bin.made_of().label(job.units).unwrap_or_else(|| "any material".to_owned());
    let cut = Some(job.done_of(bin.id)).filter(|&done| done > 0).map(|it| format!("{it} cut"));
    let named = bin.name.as_ref().map(|_| dimensions.clone());
    let facts: Vec<_> = named.into_iter().chain([material, stock]).chain(cut).collect();
    let zone =
        |it: &Zone| ZoneView { picture: Picture::of(&it.shape.paths()), is_clamp: is_clamp(it) };
    SheetView {
        id: bin.id,
        title: bin.name.clone().unwrap_or(dimensions),
        summary: facts.join(", "),
        name: bin.name.clone().unwrap_or_default(),
        size: size(sides),
        is_rectangle,
        material: bin.material.clone().unwrap_or_default(),
        thickness: text_of(bin.thickness),
        count: bin.stock.map(|count| count.to_string()).unwrap_or_default(),
        price: bin.cost.map(|cost| cost.to_string()).unwrap_or_default(),
        picture: Picture::of(&bin.shape.paths()),
        zones: bin.zones.iter().map(zone).collect(),
    }
}

/// A part that says too little takes the one material in stock that agrees with it.
fn lacking(job: &Job) -> Vec<Lack> {
    let stock = || job.bins_in_stock().map(|(_, bin)| bin.made_of());
    let materials = job.materials().into_iter();
    let unserved =
        materials.filter(|&it| !job.has_stock_for(it) && it.only_match(stock()).is_none());
    let lacks = unserved.filter_map(|material| {
        let item = job.wanted_items().find(|item| item.made_of() == material)?;
        Some(Lack { label: material.label(job.units), item: item.id })
    });
    lacks.collect()
}

fn size(Vector(width, height): Vector) -> SizeView {
    SizeView { width: text(width), height: text(height) }
}

fn text(length: f64) -> String {
    measure(length, None)
}

fn text_of(length: Option<f64>) -> String {
    length.map(text).unwrap_or_default()
}
