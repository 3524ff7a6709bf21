//! The kinds of sheet.

use std::sync::Arc;

use serde::Deserialize;

use super::{Material, typed};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Bin, Goal, Shape, StockEntry, Units, Vector};
use crate::studio::misread;

pub const MOST_SHEETS: usize = tightnest_core::Job::MAX_SHEET_KINDS as usize;

const USUAL_MILLIMETRES: [[f64; 2]; 8] = [
    [2500.0, 1250.0],
    [3000.0, 1500.0],
    [2000.0, 1000.0],
    [2440.0, 1220.0],
    [2800.0, 2070.0],
    [1525.0, 1525.0],
    [1200.0, 600.0],
    [600.0, 400.0],
];
const USUAL_INCHES: [[f64; 2]; 7] = [
    [96.0, 48.0],
    [120.0, 60.0],
    [120.0, 48.0],
    [60.0, 60.0],
    [48.0, 48.0],
    [48.0, 24.0],
    [24.0, 12.0],
];

/// What is left out stays as it is. An empty text clears its field.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SheetChange {
    width: Option<String>,
    height: Option<String>,
    name: Option<String>,
    material: Option<String>,
    thickness: Option<String>,
    count: Option<String>,
    price: Option<String>,
}

pub fn usual_sizes(units: Option<Units>) -> &'static [[f64; 2]] {
    if units == Some(Units::In) { &USUAL_INCHES } else { &USUAL_MILLIMETRES }
}

impl Material<'_> {
    /// Gives its id.
    pub(super) fn add_sheet(&mut self, change: SheetChange) -> Result<u64> {
        let id = self.offer(self.new_sheet())?;
        self.edit_sheet(id, change).map(|()| id)
    }

    /// One of the item's material and thickness.
    pub(super) fn add_sheet_for(&mut self, item: u64) -> Result<u64> {
        let item = self.job.items.iter().find(|it| it.id == item);
        let item = item.ok_or_else(|| misread("there is no such part"))?;
        let (material, thickness) = (item.material.clone(), item.thickness);
        self.offer(Bin { material, thickness, ..self.new_sheet() })
    }

    /// As large as the last whole sheet, or else of a usual size.
    fn new_sheet(&self) -> Bin {
        let own = self.job.bins.iter().filter(|_| !self.rack.has_first_sheet);
        let whole = own.rev().find(|bin| bin.shape.is_rectangle() && bin.stock != Some(1));
        let [width, height] = usual_sizes(self.job.units)[0];
        let size = whole.map_or(Vector(width, height), |bin| bin.shape.bounds().size());
        // With endless sheets, filling would leave nothing to choose.
        let stock = (self.job.goal() == Goal::Fill).then_some(1);
        Bin { stock, ..Bin::new(0, Shape::rectangle(size.0, size.1)) }
    }

    /// Gives the id that it gets.
    pub(super) fn offer(&mut self, bin: Bin) -> Result<u64> {
        if std::mem::take(&mut self.rack.has_first_sheet) {
            self.job.bins.clear();
        }
        if self.job.bins.len() >= MOST_SHEETS {
            let cause = format!("a job has at most {MOST_SHEETS} kinds of sheet");
            return Err(Diagnostic::new(Kind::Limit, cause).help("remove some that are not needed"));
        }
        self.job.add_bin(bin);
        Ok(self.job.bins.last().map_or(0, |bin| bin.id))
    }

    pub(super) fn edit_sheet(&mut self, id: u64, change: SheetChange) -> Result<()> {
        let SheetChange { width, height, name, material, thickness, count, price } = change;
        let (at, read) = (self.index_of(id)?, self.typed());
        if width.is_some() || height.is_some() {
            self.check_uncut(id)?;
            let shape = &mut self.job.bins[at].shape;
            if !shape.is_rectangle() {
                return Err(misread("a remnant has the size of its drawing"));
            }
            let (old, corner) = (shape.bounds().size(), shape.bounds().min);
            let width = width.map_or(Ok(old.0), |text| read.side("width", &text))?;
            let height = height.map_or(Ok(old.1), |text| read.side("height", &text))?;
            *shape = Shape::rectangle(width, height).mapped(|point| point + corner);
        }
        let bin = &mut self.job.bins[at];
        for (field, text) in [(&mut bin.name, name), (&mut bin.material, material)] {
            text.into_iter().for_each(|text| *field = typed::filled(&text).map(str::to_owned));
        }
        if let Some(text) = thickness {
            bin.thickness = read.thickness(&text, bin.material.as_deref().unwrap_or_default())?;
        }
        bin.cost = price.map_or(Ok(bin.cost), |text| typed::price(&text))?;
        if let Some(text) = count {
            let count = typed::count(&text)?;
            bin.stock = count;
            self.edit_row(id, |row| row.count = count);
        }
        self.rack.has_first_sheet = false;
        Ok(())
    }

    pub(super) fn remove_sheet(&mut self, id: u64) -> Result<()> {
        let at = self.index_of(id)?;
        self.check_uncut(id)?;
        // Without a bin, nothing else would imply the goal.
        self.job.goal = Some(self.job.goal());
        self.job.bins.remove(at);
        self.edit_row(id, |row| row.bin = None);
        self.rack.clamps.retain(|clamp| clamp.sheet != Some(id));
        self.rack.has_first_sheet = false;
        Ok(())
    }

    /// That of the stock list which stands for the bin, if there is one.
    fn edit_row(&mut self, id: u64, edit: impl FnMut(&mut StockEntry)) {
        let rows = self.job.stock_list.iter_mut().flat_map(|list| &mut Arc::make_mut(list).entries);
        rows.filter(|row| row.bin == Some(id)).for_each(edit);
    }

    pub(super) fn index_of(&self, id: u64) -> Result<usize> {
        let at = self.job.bins.iter().position(|bin| bin.id == id);
        at.ok_or_else(|| misread("there is no such sheet"))
    }

    fn check_uncut(&self, id: u64) -> Result<()> {
        (self.job.done_of(id) == 0).then_some(()).ok_or_else(|| {
            Diagnostic::new(Kind::BadStart, "sheets of this kind are already cut for this job")
                .help("set its count to 0 to use no more of them")
        })
    }
}
