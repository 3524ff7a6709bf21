//! The layout as the page draws it: equal sheets once, with their count.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::Project;
use super::hand::locked_counts;
use super::shapes::{Picture, matrix};
use crate::model::{
    Extent, Item, Job, Layout, Path, Pattern, Reason, Vector, Zone, measure, net_area,
};
use crate::output::{Label, Sheet};
use crate::solution::Solution;

/// What drawing takes beyond the parts' pictures. It changes only with the order.
#[derive(Serialize)]
pub struct StageView {
    /// The first sheet in stock, which shows until there is a layout.
    blank: Option<Blank>,
    /// By the items' ids.
    lettering: BTreeMap<u64, Lettering>,
}

#[derive(Serialize)]
struct Lettering {
    /// The disc in the item's picture that has the most room for its name: x, y and radius.
    spot: [f64; 3],
    /// For mirrored copies, if their text differs.
    mirrored: Option<Picture>,
}

#[derive(Serialize)]
pub struct LayoutView {
    summary: String,
    fingerprint: String,
    /// Whether there can be another piece of material, unlike with a strip.
    has_sheets: bool,
    blanks: Vec<Blank>,
    patterns: Vec<PatternView>,
    unplaced: Vec<UnplacedView>,
}

/// A piece of material with no part on it.
#[derive(Serialize)]
struct Blank {
    name: Option<String>,
    size: String,
    picture: Picture,
    zones: Vec<ZoneView>,
}

#[derive(Serialize)]
struct ZoneView {
    is_keep_out: bool,
    picture: Picture,
}

#[derive(Serialize)]
struct PatternView {
    /// Its index among the result's patterns, and so among its programs.
    index: usize,
    /// The index of the first of its sheets, by which messages name it.
    sheet: usize,
    sheets: Vec<usize>,
    count: usize,
    /// Its index among the blanks.
    blank: usize,
    material: Option<String>,
    used: f64,
    copies: Vec<CopyView>,
}

#[derive(Serialize)]
struct CopyView {
    item: u64,
    matrix: [f64; 6],
    is_locked: bool,
}

#[derive(Serialize)]
struct UnplacedView {
    item: u64,
    count: u64,
    reason: Option<Reason>,
}

pub fn stage(Project { job, .. }: &Project) -> StageView {
    let empty = |bin| [Layout { extent: Extent::Sheet { bin }, placements: Vec::new() }];
    let first = job.bins_in_stock().next().map(|(_, bin)| empty(bin.id));
    StageView {
        blank: first.map(|layouts| Blank::of(&Sheet::of(job, &layouts)[0], job)),
        lettering: job.items.iter().map(|item| (item.id, Lettering::of(item))).collect(),
    }
}

pub fn view(solution: &Solution) -> LayoutView {
    let (nesting, job) = (&solution.nesting, &solution.nesting.job);
    let sheets = Sheet::all(nesting);
    let areas: Vec<_> = job.items.iter().map(|item| net_area(&item.shape.paths())).collect();
    let (mut blanks, mut blank_of_bin, mut patterns) = (Vec::new(), HashMap::new(), Vec::new());
    let locked = locked_counts(solution);
    for (index, alike) in equal_with_locks(solution, &locked) {
        let (first, sheet) = (alike[0], &sheets[alike[0]]);
        let blank = *blank_of_bin.entry(sheet.bin.map(|bin| bin.id)).or_insert_with(|| {
            blanks.push(Blank::of(sheet, job));
            blanks.len() - 1
        });
        let copies = sheet.parts.iter().enumerate().map(|(place, part)| CopyView {
            item: part.item.id,
            matrix: matrix(part.placement),
            is_locked: place < locked[first],
        });
        patterns.push(PatternView {
            index,
            sheet: first,
            count: alike.len(),
            sheets: alike,
            blank,
            material: sheet.made_of().label(job.units),
            used: sheet.share_used(|item| areas[item]),
            copies: copies.collect(),
        });
    }
    let unplaced = (nesting.unplaced.iter().filter(|left| left.count > 0))
        .map(|left| UnplacedView { item: left.item, count: left.count, reason: left.reason });
    LayoutView {
        summary: solution.summary(),
        fingerprint: solution.fingerprint().to_owned(),
        has_sheets: nesting.goal.has_sheets(),
        blanks,
        patterns,
        unplaced: unplaced.collect(),
    }
}

/// The sheets of each pattern, parted where their locks differ, with that pattern's index.
fn equal_with_locks(solution: &Solution, locked: &[usize]) -> Vec<(usize, Vec<usize>)> {
    let locks = |&sheet: &usize| {
        let Layout { extent, placements } = &solution.nesting.layouts[sheet];
        Layout { extent: *extent, placements: placements[..locked[sheet]].to_vec() }
    };
    let mut all = Vec::<(usize, Vec<usize>)>::new();
    for (index, sheets) in solution.patterns().iter().map(Pattern::sheets).enumerate() {
        for alike in Pattern::all(&sheets.iter().map(locks).collect::<Vec<_>>()) {
            all.push((index, alike.sheets().iter().map(|&place| sheets[place]).collect()));
        }
    }
    all.sort_by_key(|(_, sheets)| sheets[0]);
    all
}

impl Lettering {
    fn of(item: &Item) -> Self {
        let Label { centre: Vector(x, y), radius } = Label::on(item);
        let mirrored = || item.paths.iter().map(Path::for_mirrored).collect::<Vec<_>>();
        Self {
            spot: [x, -y, radius],
            mirrored: item.flips_text().then(|| Picture::of(&mirrored())),
        }
    }
}

impl Blank {
    fn of(sheet: &Sheet, job: &Job) -> Self {
        let Vector(width, height) = sheet.bounds.size();
        let zone = |zone: &Zone| ZoneView {
            is_keep_out: zone.quality == 0,
            picture: Picture::of(&zone.shape.paths()),
        };
        Self {
            name: sheet.bin.and_then(|bin| bin.name.clone()),
            size: match sheet.layout.extent {
                Extent::Circle { .. } => format!("Ø {}", measure(width, job.units)),
                _ => format!("{} × {}", measure(width, None), measure(height, job.units)),
            },
            picture: Picture::of(&sheet.edges),
            zones: sheet.zones().iter().map(zone).collect(),
        }
    }
}
