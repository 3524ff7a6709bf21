//! Parts that are too large for the material.

use super::GridJob;
use crate::diagnostic::{Diagnostic, Kind, Setting, Words, words};
use crate::model::{Bounds, Goal, Item, Job, Material, Rotation, Vector, list, measure};

/// A part that turns freely is tried at every degree.
const HALF_TURN: u32 = 180;
/// Half a degree changes a size by less than this share of the width and height together.
const SCAN_SLACK: f64 = 0.01;
/// Nearer misses are left to the exact test.
const SLACK: f64 = 1e-6;

/// The items that are wanted and may fit, with their indices.
///
/// The others are left out before the grid is chosen: a part in the wrong unit would coarsen it.
pub fn candidates(job: &Job) -> Vec<(usize, &Item)> {
    let is_bounded = job.strip_height.is_some() || job.bins_in_stock().next().is_some();
    let (stock, items) = (rooms(job), job.items.iter().enumerate());
    let fits = |item: &Item| !is_bounded || may_fit(item, &rooms_for(item, &stock));
    items.filter(|(_, item)| item.demand > 0 && fits(item)).collect()
}

/// The size within the margin of each kind of material, if the goal has any.
fn rooms(job: &Job) -> Vec<(Material<'_>, Vector)> {
    let strip = job.strip_height.map(|height| (Material::default(), Vector(f64::INFINITY, height)));
    let sheets = job.bins_in_stock().map(|(_, bin)| (bin.made_of(), bin.shape.bounds().size()));
    let within = |size: Vector| size.map(|side| side - 2.0 * job.margin);
    sheets.chain(strip).map(|(material, size)| (material, within(size))).collect()
}

fn rooms_for(item: &Item, rooms: &[(Material, Vector)]) -> Vec<Vector> {
    rooms.iter().filter(|(own, _)| own.serves(item.made_of())).map(|&(_, size)| size).collect()
}

fn may_fit(item: &Item, rooms: &[Vector]) -> bool {
    let Vector(width, height) = item.shape.bounds().size();
    let slack = (width + height) * if item.angles().is_some() { SLACK } else { SCAN_SLACK };
    sizes(item).any(|size| rooms.iter().any(|&room| excess(size, room) <= slack))
}

fn excess(size: Vector, room: Vector) -> f64 {
    (size.0 - room.0).max(size.1 - room.1)
}

/// Of the item's box, in each way that it may lie.
fn sizes(item: &Item) -> impl Iterator<Item = Vector> {
    let scan = || (0..HALF_TURN).map(f64::from).collect();
    let (angles, points) = (item.angles().map_or_else(scan, Vec::from), item.shape.points());
    let sides = [false, true].into_iter().take(1 + usize::from(item.mirror));
    let ways = angles.into_iter().flat_map(move |degrees| {
        sides.clone().map(move |side| Rotation::degrees(degrees).after_mirroring(side))
    });
    ways.map(move |way| Bounds::around(points.iter().map(|&point| way.apply(point))).size())
}

impl GridJob {
    /// Why each item that is left out of the search does not fit, and what to do.
    pub fn misfits(&self) -> impl Iterator<Item = Diagnostic> {
        let (job, stock) = (&self.source, rooms(&self.source));
        let lacking = job.materials().into_iter().filter(|&it| !job.has_stock_for(it));
        let too_large = self.too_large.iter().filter_map(move |&index| {
            let rooms = rooms_for(&job.items[index], &stock);
            (!rooms.is_empty()).then(|| explain(job, index, &rooms))
        });
        lacking.map(|material| explain_lack(job, material)).chain(too_large)
    }
}

fn explain_lack(job: &Job, material: Material) -> Diagnostic {
    let mut stock: Vec<_> =
        job.bins_in_stock().filter_map(|(_, bin)| bin.made_of().label(job.units)).collect();
    stock.extend(job.stock_list.iter().flat_map(|list| list.materials.iter().cloned()));
    stock.sort_by_key(|label| label.to_lowercase());
    stock.dedup_by_key(|label| label.to_lowercase());
    let name = material.label(job.units).unwrap_or_else(|| "parts that name no material".into());
    Diagnostic::new(Kind::NoMaterial, format!("there is no stock for {name}"))
        .help(format!("add a sheet, or check the spelling: the stock has {}", list(stock, "and")))
}

fn explain(job: &Job, index: usize, rooms: &[Vector]) -> Diagnostic {
    let item = &job.items[index];
    let pairs = sizes(item).flat_map(|size| rooms.iter().map(move |&room| (size, room)));
    let nearest = pairs.min_by(|a, b| excess(a.0, a.1).total_cmp(&excess(b.0, b.1)));
    let (size, room) = nearest.unwrap_or((Vector::ZERO, Vector::ZERO));
    let length = |length: f64| measure(length.max(0.0), job.units);
    let sides = |Vector(x, y)| format!("{} x {}", measure(x.max(0.0), None), length(y));
    let margin = if job.margin > 0.0 { " within its margin" } else { "" };
    let cause = match job.goal() {
        Goal::Strip => {
            format!("it is at least {} high, and the strip is {}", length(size.1), length(room.1))
        }
        _ => format!("it is {}, and the sheet that comes nearest is {}", sides(size), sides(room)),
    };
    let angles = match item.angles() {
        Some(_) => words![", allow other angles with ", Setting::Rotations, ","],
        None => Words::default(),
    };
    let bare = room.map(|side| side + 2.0 * job.margin);
    let advice = match job.margin > 0.0 && excess(size, bare) <= 0.0 {
        true => words!["lower the ", Setting::Margin],
        false => words!["check its ", Setting::Units],
    };
    Diagnostic::new(Kind::Misfit, format!("{item} fits at no allowed angle: {cause}{margin}"))
        .help(words![advice, angles, " or use larger material"])
        .with_item(item.id)
        .with_figure("width", size.0)
        .with_figure("height", size.1)
}
