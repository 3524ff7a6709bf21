//! Finds the sheet and the place for a copy that is moved or placed.

use serde::Deserialize;

use super::draft::Sheet;
use super::{gone, name_of, refusal};
use crate::diagnostic::Result;
use crate::grid::{GridJob, Surface};
use crate::model::{self, Extent, Goal, Item, Placement, Vector};

/// Of an item's angles, so many are tried for an unplaced copy.
const MOST_ANGLES: usize = 8;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Onto {
    New,
    #[serde(untagged)]
    Sheet(usize),
}

/// A copy that lies on no sheet.
pub struct Loose<'a> {
    pub job: &'a GridJob,
    pub item: &'a Item,
    /// The point of the item that it is held by and turned about.
    pub middle: Vector,
    /// The ways that it may lie, the best first. Their translations mean nothing.
    pub ways: Vec<Placement>,
    /// Where its middle is to be, or else as near to the material's start as it can.
    pub target: Option<Vector>,
}

impl<'a> Loose<'a> {
    /// At any of its angles, and anywhere.
    pub fn new(job: &'a GridJob, id: u64) -> Result<Self> {
        let item = job.source.items.iter().find(|item| item.id == id).ok_or_else(gone)?;
        let (_, middle) = job
            .part_origins()
            .find(|it| it.0.id == id)
            .ok_or_else(|| refusal(format!("{} is too large for the material", name_of(item))))?;
        let angles = item.angles().unwrap_or(&[0.0, 90.0, 180.0, 270.0]);
        let way = |&rotation| Placement {
            item: id,
            mirrored: false,
            rotation,
            translation: Vector::ZERO,
        };
        let ways = angles.iter().step_by(angles.len().div_ceil(MOST_ANGLES)).map(way).collect();
        Ok(Self { job, item, middle, ways, target: None })
    }

    /// The index of its sheet, which is added if it is a new one, and its place there. A new sheet
    /// is of the first of the `kinds` that serves.
    pub fn settle(
        &self,
        sheets: &mut Vec<Sheet>,
        onto: Option<Onto>,
        kinds: &[Extent],
    ) -> Result<(usize, Placement)> {
        let (source, name) = (&self.job.source, name_of(self.item));
        let no_room = |place| refusal(format!("there is no room for {name} on {place}"));
        if let Some(Onto::Sheet(index)) = onto {
            let sheet = sheets.get(index).ok_or_else(gone)?;
            if !self.surface(sheet).is_some_and(|it| it.takes(self.item)) {
                let material = source.name_of(self.item.made_of());
                return Err(refusal(format!("{name} is of {material}, and this sheet is not")));
            }
            let place = if source.goal().has_sheets() { "this sheet" } else { "the material" };
            let help = "turn it, or choose another sheet";
            return Ok((index, self.place_on(sheet).ok_or_else(|| no_room(place).help(help))?));
        }
        // Equal sheets follow each other, and need only one look.
        let is_repeat = |&at: &usize| at > 0 && sheets[at - 1].layout() == sheets[at].layout();
        let mut in_use = (0..sheets.len()).filter(|it| onto.is_none() && !is_repeat(it));
        if let Some(found) = in_use.find_map(|index| Some((index, self.place_on(&sheets[index])?)))
        {
            return Ok(found);
        }
        if !source.goal().has_sheets() && !sheets.is_empty() {
            return Err(refusal(format!("a {} has no other sheets", source.goal())));
        }
        let fresh = kinds
            .iter()
            .filter(|&&kind| is_in_stock(source, kind, sheets))
            .map(|&it| Sheet::empty(it));
        let fresh: Vec<_> =
            fresh.filter(|it| self.surface(it).is_some_and(|it| it.takes(self.item))).collect();
        if fresh.is_empty() {
            return Err(refusal(format!("no sheet for {name} is left in stock"))
                .help("add sheets under Material"));
        }
        let found = fresh.into_iter().find_map(|sheet| Some((self.place_on(&sheet)?, sheet)));
        let (place, sheet) =
            found.ok_or_else(|| no_room("a new sheet").help("turn it, or add a larger sheet"))?;
        sheets.push(sheet);
        Ok((sheets.len() - 1, place))
    }

    /// With only the first of its copies, which tells the material.
    fn surface(&self, sheet: &Sheet) -> Option<Surface<'a>> {
        let mut surface = Surface::new(self.job, sheet.extent)?;
        sheet.copies.iter().take(1).for_each(|copy| surface.add(copy));
        Some(surface)
    }

    fn place_on(&self, sheet: &Sheet) -> Option<Placement> {
        let mut surface = self.surface(sheet).filter(|it| it.takes(self.item))?;
        sheet.copies.iter().skip(1).for_each(|copy| surface.add(copy));
        let bin = self.job.source.bin_of(sheet.extent);
        let target = self.target.or(bin.map(|bin| bin.shape.bounds().min)).unwrap_or(Vector::ZERO);
        self.ways.iter().find_map(|&way| {
            let turned = Placement { translation: Vector::ZERO, ..way }.transform()(self.middle);
            surface.snap(&Placement { translation: target - turned, ..way })
        })
    }
}

/// The kinds of material that the job offers. Those that grow have no size yet.
pub fn kinds(job: &model::Job) -> Vec<Extent> {
    match job.goal() {
        Goal::Strip => vec![Extent::Strip { length: 0.0 }],
        Goal::Circle => vec![Extent::Circle { radius: 0.0 }],
        Goal::Box => vec![Extent::Box { width: 0.0, height: 0.0 }],
        Goal::Sheets | Goal::Fill => {
            job.bins.iter().map(|it| Extent::Sheet { bin: it.id }).collect()
        }
    }
}

/// Whether one more can be had beside those that hold copies.
pub fn is_in_stock(job: &model::Job, kind: Extent, sheets: &[Sheet]) -> bool {
    let mut in_use = sheets.iter().filter(|sheet| !sheet.copies.is_empty());
    let Extent::Sheet { .. } = kind else { return in_use.next().is_none() };
    let is_left = |stock| (in_use.filter(|sheet| sheet.extent == kind).count() as u64) < stock;
    job.bin_of(kind).is_some_and(|bin| bin.stock.is_none_or(is_left))
}
