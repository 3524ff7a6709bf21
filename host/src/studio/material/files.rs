//! Remnants from their files, and the stock from its list.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Material;
use super::clamps::is_clamp;
use super::sheets::MOST_SHEETS;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::Options;
use crate::files::{Entry, Files, Input, MemoryFiles};
use crate::input::is_list;
use crate::model::{self, Bin, Goal, Shape, Units};
use crate::order::{Job, Order, Stock};
use crate::studio::Problem;
use crate::studio::parts::Upload;

const MAX_MEBIBYTES: u64 = 256;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Remnants {
    files: Vec<Upload>,
    /// That of the drawings, whatever they say.
    units: Option<Units>,
    /// The sheets of an earlier reading, in another unit.
    #[serde(default)]
    replaces: Vec<u64>,
}

#[derive(Serialize)]
pub struct Added {
    sheets: Vec<u64>,
    warnings: Vec<Problem>,
}

/// A browser does not say which folder a file is from, so a list finds its drawings by name alone.
struct Chosen(MemoryFiles);

impl Material<'_> {
    pub(super) fn add_remnants(&mut self, remnants: Remnants) -> Result<Added> {
        let Remnants { files, units, replaces } = remnants;
        replaces.into_iter().try_for_each(|id| self.remove_sheet(id))?;
        let mut order = self.order_for(Vec::new());
        for file in &files {
            order = order.stock(Stock::read_from(&file.input()?));
        }
        let read = order.drawing_options(Options { units, ..Options::default() }).build()?;
        let sheets = self.take_sheets(&read)?;
        Ok(Added { sheets, warnings: Problem::all(read.warnings()) })
    }

    /// Its sheets take the place of an earlier list's. Gives the warnings.
    pub(super) fn load_stock_list(&mut self, files: &[Upload]) -> Result<Vec<Diagnostic>> {
        let list = list_among(files)?;
        let mut read = self.order_for(Vec::new()).stock_list(&list).build()?;
        let mut warnings = Vec::new();
        if read.model.bins.len() > MOST_SHEETS {
            read = self.order_for(self.job.items.clone()).stock_list(&list).build()?;
            let text = "the list is long, so only sheets of the parts' materials are taken";
            let help = "load it again after adding parts of another material";
            warnings.push(Diagnostic::new(Kind::Limit, text).help(help));
        }
        let old = self.job.stock_list.take();
        let listed = old.iter().flat_map(|old| &old.entries).filter_map(|row| row.bin);
        let listed: Vec<_> = listed.filter(|&id| self.index_of(id).is_ok()).collect();
        listed.into_iter().try_for_each(|id| self.remove_sheet(id))?;
        let ids = self.take_sheets(&read)?;
        self.job.stock_list.clone_from(&read.model.stock_list);
        for row in self.job.stock_list.iter_mut().flat_map(|it| &mut Arc::make_mut(it).entries) {
            let at = read.model.bins.iter().position(|bin| Some(bin.id) == row.bin);
            row.bin = at.map(|at| ids[at]);
        }
        if ids.is_empty() {
            let failure = Diagnostic::new(Kind::NoMaterial, "none of its sheets is in stock");
            return Err(failure.help("give some a quantity above 0").in_file(list.name()));
        }
        warnings.extend_from_slice(read.warnings());
        Ok(warnings)
    }

    /// One that reads sheets in the job's unit.
    fn order_for(&self, items: Vec<model::Item>) -> Order {
        let (units, goal) = (self.job.units, Some(self.job.goal()).filter(|&it| it == Goal::Fill));
        Order::upon(&Arc::new(model::Job { units, goal, items, ..model::Job::default() }))
    }

    fn take_sheets(&mut self, read: &Job) -> Result<Vec<u64>> {
        self.job.units = read.units();
        read.model.bins.iter().map(|bin| self.offer(with_own_zones(bin.clone()))).collect()
    }
}

/// What a sheet's file keeps clear belongs to that sheet, so it must not pass for a clamp.
fn with_own_zones(mut bin: Bin) -> Bin {
    for zone in bin.zones.iter_mut().filter(|zone| is_clamp(zone)) {
        zone.shape = Shape::SimplePolygon(zone.shape.points());
    }
    bin
}

fn list_among(files: &[Upload]) -> Result<Input> {
    let inputs: Vec<_> = files.iter().map(Upload::input).collect::<Result<_>>()?;
    let [list] = inputs.iter().filter(|input| is_list(input)).collect::<Vec<_>>()[..] else {
        return Err(Diagnostic::new(Kind::Usage, "choose one stock list, which ends in .csv")
            .help("choose the drawings of its remnants together with it"));
    };
    let mut all = MemoryFiles::default();
    for input in &inputs {
        all = all.with(last_of(input.name()), input.bytes(MAX_MEBIBYTES)?);
    }
    Ok(Input::among(Arc::new(Chosen(all)), last_of(list.name())))
}

fn last_of(name: &Path) -> &Path {
    Path::new(name.file_name().unwrap_or_default())
}

impl Files for Chosen {
    fn entry(&self, name: &Path) -> Option<Entry> {
        self.0.entry(last_of(name)).or(name.extension().is_none().then_some(Entry::Folder))
    }

    fn open(&self, name: &Path) -> io::Result<Box<dyn Read + '_>> {
        self.0.open(last_of(name))
    }

    fn list(&self, _: &Path) -> io::Result<Vec<OsString>> {
        self.0.list(Path::new(""))
    }
}
