//! What the copies of each item take of the sheets and of the machine, before any rounding.

use std::collections::{BTreeMap, HashMap};

use crate::model::{Effort, Job, Pattern, Program, Vector, net_area};
use crate::output::offcut::{self, Wanted};
use crate::output::sheet::{Part, Sheet};

/// Of all the placed copies of one item.
#[derive(Default)]
pub struct Tally {
    pub copies: u64,
    pub area: f64,
    pub effort: Effort,
    /// Its share of the price of its sheets, and what of that lies under it.
    pub sheet_cost: f64,
    pub material_cost: f64,
    pub offcut_credit: f64,
    pub has_unpriced_sheet: bool,
    pub has_unknown_offcut: bool,
}

/// By the item's index. The programs are one for each pattern, or none.
pub fn of_items(
    job: &Job,
    (sheets, patterns): (&[Sheet], &[Pattern]),
    programs: &[Program],
    wanted: Wanted,
) -> BTreeMap<usize, Tally> {
    let areas: Vec<_> = job.items.iter().map(|item| net_area(&item.true_paths())).collect();
    let indices: HashMap<_, _> = job.items.iter().map(|item| item.id).zip(0..).collect();
    let mut tallies = BTreeMap::<usize, Tally>::new();
    for (index, pattern) in patterns.iter().enumerate() {
        let (sheet, program) = (&sheets[pattern.first()], programs.get(index));
        let (times, whole) = (pattern.count(), net_area(&sheet.edges));
        let price = sheet.bin.and_then(|bin| bin.cost);
        let offcut = match price {
            Some(price) if price > 0.0 => offcut_area(job, sheet, program, wanted),
            _ => Some(0.0),
        };
        // Fillers take only scrap, so the others bear the sheet's price, if there are any.
        let has_others = sheet.parts.iter().any(|part| !part.item.filler);
        let charged =
            |part: &Part| if has_others && part.item.filler { 0.0 } else { areas[part.index] };
        let used: f64 = sheet.parts.iter().map(charged).sum();
        let paid = price.unwrap_or(0.0) * times as f64;
        for part in &sheet.parts {
            let (tally, area) = (tallies.entry(part.index).or_default(), areas[part.index]);
            let share =
                if used > 0.0 { charged(part) / used } else { 1.0 / sheet.parts.len() as f64 };
            tally.copies += times;
            tally.area += area * times as f64;
            tally.sheet_cost += paid * share;
            tally.material_cost += paid * (charged(part) / whole);
            tally.offcut_credit += paid * share * (offcut.unwrap_or(0.0) / whole);
            tally.has_unpriced_sheet |= price.is_none();
            tally.has_unknown_offcut |= offcut.is_none();
        }
        for (id, effort) in program.into_iter().flat_map(|program| program.efforts.iter()) {
            let all = &mut tallies.entry(indices[id]).or_default().effort;
            all.cut_length += effort.cut_length * times as f64;
            all.pierces += effort.pierces * times;
            all.seconds += effort.seconds * times as f64;
        }
    }
    tallies
}

/// Unless the search for it fails.
fn offcut_area(job: &Job, sheet: &Sheet, program: Option<&Program>, wanted: Wanted) -> Option<f64> {
    let offcut = offcut::of(job, sheet, program, Vector::ZERO, wanted).ok()?;
    Some(offcut.map_or(0.0, |bin| net_area(&bin.shape.paths())))
}
