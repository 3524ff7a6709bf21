//! Gives a job the sheets of a stock list that its parts can use.

use std::collections::HashSet;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::Options;
use crate::files::Input;
use crate::input::{Gathering, ListedStock, Offer};
use crate::model::{Bin, Conversion, Extent, Goal, Job, Layout, Material, Shape};
use crate::model::{StockEntry, StockList, Units, list};

/// Of the materials in stock, in a refusal.
const MOST_NAMED: usize = 6;
const GIVE_ITS_OWN: &str = "give the stock list that it was nested on";

pub fn add(input: &Input, all: &mut Gathering) -> Result<()> {
    // A pinned result may have been nested on this very list, whose sheets must not count twice.
    let earlier = if all.job.has_begun() { all.job.bins.clone() } else { Vec::new() };
    let stock = add_rows(input, earlier, all).map_err(|failure| failure.in_file(input.name()))?;
    all.job.stock_list = Some(Arc::new(stock));
    Ok(())
}

/// Finds the rows of a saved job's sheets in the list that it was nested on, and adds no sheet.
/// Gives a warning for each kind that is in use and has no row.
pub fn rejoin(input: &Input, job: &mut Job, layouts: &[Layout]) -> Result<Vec<Diagnostic>> {
    let read = |units| -> Result<StockList> {
        let options = Options { units, ..Options::default() };
        let mut all = Gathering::upon(job.clone(), &options);
        let mut stock = add_rows(input, job.bins.clone(), &mut all)?;
        for entry in &mut stock.entries {
            entry.bin = entry.bin.filter(|&id| job.bins.iter().any(|bin| bin.id == id));
        }
        Ok(stock)
    };
    let found = |stock: &StockList| stock.entries.iter().filter(|it| it.bin.is_some()).count();
    let mut stock = read(None).map_err(|failure| failure.in_file(input.name()))?;
    // The result does not say whether its unit was forced on the drawings.
    if found(&stock) < job.bins.len() {
        stock = read(job.units).ok().filter(|other| found(other) > found(&stock)).unwrap_or(stock);
    }
    if found(&stock) == 0 {
        let failure = Diagnostic::new(Kind::BadStart, "it lists none of the result's sheets");
        return Err(failure.help(GIVE_ITS_OWN).in_file(input.name()));
    }
    let is_missed = |bin: &&Bin| {
        layouts.iter().chain(&job.done).any(|it| it.extent == Extent::Sheet { bin: bin.id })
            && !stock.entries.iter().any(|entry| entry.bin == Some(bin.id))
    };
    let warn = |bin| {
        let text = format!("no row is that of {bin}, so its sheets are not taken off");
        Diagnostic::new(Kind::NotApplied, text).in_file(input.name())
    };
    let warnings = job.bins.iter().filter(is_missed).map(warn).collect();
    job.stock_list = Some(Arc::new(stock));
    Ok(warnings)
}

/// A row that stands for one of the `earlier` bins adds none.
fn add_rows(input: &Input, mut earlier: Vec<Bin>, all: &mut Gathering) -> Result<StockList> {
    let ListedStock { list: mut stock, offers, .. } = all.read_stock_list(input)?;
    let units = all.units();
    // Sheets that are cut must come off the list, even if no part of their material is left.
    let wanted = all.job.materials().into_iter().chain(all.job.cut_bins().map(Bin::made_of));
    let wanted: Vec<_> = wanted.map(|it| (it.name.map(str::to_owned), it.thickness)).collect();
    let mut wanted: Vec<_> = (wanted.iter())
        .map(|(name, thickness)| Material { name: name.as_deref(), thickness: *thickness })
        .collect();
    let offered: Vec<_> = offers.iter().flatten().map(|offer| made_of(offer, units)).collect();
    let mut seen = HashSet::new();
    let kinds = offered.iter().filter(|it| seen.insert(it.key()));
    stock.materials = kinds.filter_map(|it| it.label(Some(units))).collect();
    let is_served = |part| offered.iter().any(|sheet| sheet.serves(part));
    let unserved = wanted.iter().filter(|&&part| !is_served(part));
    let meant: Vec<_> =
        unserved.filter_map(|part| part.only_match(offered.iter().copied())).collect();
    wanted.extend(meant);
    for (entry, offer) in stock.entries.iter_mut().zip(&offers) {
        let Some(offer) = offer else { continue };
        // A large rack must stay within a job's limits. Without parts, any sheet may be of use.
        if !wanted.is_empty() && !wanted.iter().any(|&part| made_of(offer, units).serves(part)) {
            continue;
        }
        let row = offer.row;
        let bin = bin_of(entry, offer, all).map_err(|failure| failure.at_row(row))?;
        entry.own_zones = bin.zones.len();
        let is_same = |old: &Bin| {
            old.name == bin.name && old.made_of() == bin.made_of() && old.shape == bin.shape
        };
        let listed = |old: &Bin| old.stock.map(|it| it.saturating_add(all.job.done_of(old.id)));
        entry.bin = match earlier.iter().position(is_same).map(|at| earlier.remove(at)) {
            Some(old) if listed(&old) == bin.stock => Some(old.id),
            Some(_) => {
                let cause = "the result has these sheets in another quantity";
                let failure = Diagnostic::new(Kind::BadStart, cause).at_row(row);
                return Err(failure.help(GIVE_ITS_OWN));
            }
            None => {
                all.job.add_bin(bin);
                all.job.bins.last().map(|bin| bin.id)
            }
        };
    }
    if all.job.bins.is_empty() && !wanted.is_empty() {
        let unnamed = || "parts that name no material".to_owned();
        let labels = wanted.iter().map(|it| it.label(all.job.units).unwrap_or_else(unnamed));
        let cause = format!("no sheet is in stock for {}", list(labels, "or"));
        let kinds = list(stock.materials.iter().take(MOST_NAMED).cloned(), "or");
        let help = match &*kinds {
            "" => "add a row with the parts' material and thickness, or with neither".to_owned(),
            _ => format!("add a row for them, or give them a material such as {kinds}"),
        };
        return Err(Diagnostic::new(Kind::NoMaterial, cause).help(help));
    }
    Ok(stock)
}

fn made_of(offer: &Offer, to: Units) -> Material<'_> {
    let thickness = offer.thickness.map(|(length, from)| Conversion { from, to }.length(length));
    Material { name: offer.material.as_deref(), thickness }
}

fn bin_of(entry: &StockEntry, offer: &Offer, all: &mut Gathering) -> Result<Bin> {
    let to = all.units();
    let convert = |(length, from)| Conversion { from, to }.length(length);
    let bins = match (&entry.file, offer.size.map(|size| size.map(convert))) {
        (Some(file), _) => all.read_sheets(file)?,
        (None, size) => size.iter().map(|&[x, y]| Bin::new(0, Shape::rectangle(x, y))).collect(),
    };
    let Ok([bin]) = <[Bin; 1]>::try_from(bins) else {
        return Err(Diagnostic::new(Kind::BadValue, "the file does not hold exactly one bin")
            .help("give each kind of sheet a file and a row of its own"));
    };
    Ok(Bin {
        name: offer.name.clone().or(bin.name),
        material: offer.material.clone().or(bin.material),
        thickness: made_of(offer, to).thickness.or(bin.thickness),
        // With endless sheets, filling would leave nothing to choose.
        stock: entry.count.or((all.job.goal() == Goal::Fill).then_some(1)),
        cost: offer.cost.or(bin.cost),
        ..bin
    })
}
