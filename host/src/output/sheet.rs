//! A layout with its ids looked up: what every picture and drawing starts from.

use std::collections::HashMap;
use std::rc::Rc;

use super::offcut::parting::Parting;
use crate::model::{
    Bin, Bounds, Item, Job, Layout, Material, Nesting, Path, Placement, Vector, Zone, net_area,
};

/// As a share of the longest side of a sheet.
const SHEET_GAP: f64 = 0.05;

/// One piece of material, in its own coordinates.
pub struct Sheet<'a> {
    pub layout: &'a Layout,
    pub bin: Option<&'a Bin>,
    /// The edge of the material, and its holes. Sheets of one bin share them.
    pub edges: Rc<[Path]>,
    pub bounds: Bounds,
    pub parts: Vec<Part<'a>>,
    pub parting: Option<Rc<Parting>>,
}

#[derive(Clone, Copy)]
pub struct Part<'a> {
    /// Of the item, among the job's.
    pub index: usize,
    pub item: &'a Item,
    pub placement: &'a Placement,
}

impl<'a> Sheet<'a> {
    pub fn all(nesting: &'a Nesting) -> Vec<Self> {
        Self::of(&nesting.job, &nesting.layouts)
    }

    pub fn of(job: &'a Job, layouts: &'a [Layout]) -> Vec<Self> {
        let items = &job.items;
        let indices: HashMap<_, _> = items.iter().map(|item| item.id).zip(0..).collect();
        let mut of_bins = HashMap::new();
        let sheet = |layout: &'a Layout| {
            let parts = layout.placements.iter().filter_map(|placement| {
                let index = *indices.get(&placement.item)?;
                Some(Part { index, item: &items[index], placement })
            });
            let bin = job.bin_of(layout.extent);
            let material = || {
                let edges = Rc::<[Path]>::from(job.edges(layout.extent, bin));
                (Bounds::of_paths(&*edges), edges)
            };
            let (bounds, edges) = match bin {
                Some(bin) => of_bins.entry(bin.id).or_insert_with(material).clone(),
                None => material(),
            };
            Self { layout, bin, bounds, edges, parts: parts.collect(), parting: None }
        };
        layouts.iter().map(sheet).collect()
    }

    /// By the nested outlines, like the result's density. It takes the area of each item's.
    pub fn share_used(&self, area: impl Fn(usize) -> f64) -> f64 {
        self.parts.iter().map(|part| area(part.index)).sum::<f64>() / net_area(&self.edges) + 0.0
    }

    /// That of its parts, as a bin may leave it open.
    pub fn made_of(&self) -> Material<'a> {
        self.parts.first().map(|part| part.item.made_of()).unwrap_or_default()
    }

    pub fn zones(&self) -> &'a [Zone] {
        self.bin.map_or(&[], |bin| &bin.zones)
    }
}

impl Part<'_> {
    /// The true curves, where they lie on the sheet.
    pub fn paths(&self) -> Vec<Path> {
        self.item.true_paths().iter().map(|path| self.placed(path)).collect()
    }

    /// One of the item's paths, where it lies on the sheet.
    pub fn placed(&self, path: &Path) -> Path {
        let flipped = self.placement.mirrored.then(|| path.flipped()).flatten();
        flipped.as_ref().unwrap_or(path).mapped(self.placement.transform(), self.placement.mirrored)
    }

    pub fn title(&self) -> String {
        let side = if self.placement.mirrored { ", mirrored," } else { "" };
        format!("{}{side} at {}°", self.item, self.placement.rotation)
    }
}

/// Sets sheets in rows, clearly apart and read like text. Gives each one's shift, and the box of
/// them all. The first stays where it is.
pub fn arrange(sheets: &[Sheet]) -> (Vec<Vector>, Bounds) {
    let longest = sheets.iter().map(|sheet| sheet.bounds.size().reach()).fold(0.0, f64::max);
    // A round gap keeps the other sheets' coordinates round.
    let digit = libm::exp10(libm::log10(SHEET_GAP * longest).floor());
    let gap = (SHEET_GAP * longest / digit).ceil() * digit;
    let mut all = sheets.first().map_or(Bounds::of_paths([]), |sheet| sheet.bounds);
    let (mut shifts, mut top) = (Vec::new(), all.max.1);
    for row in sheets.chunks((sheets.len() as f64).sqrt().ceil().max(1.0) as usize) {
        let mut left = all.min.0;
        for Sheet { bounds, .. } in row {
            let shift = Vector(left - bounds.min.0, top - bounds.max.1);
            all = Bounds::around(
                [all.min, all.max, bounds.min + shift, bounds.max + shift].into_iter(),
            );
            shifts.push(shift);
            left = bounds.max.0 + shift.0 + gap;
        }
        top = all.min.1 - gap;
    }
    (shifts, all)
}
