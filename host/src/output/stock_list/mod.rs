//! A job's stock list as it will be after the cut: less the sheets used, and with their offcuts.

mod paths;
mod table;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::offcut::{self, Wanted};
use super::sheet::Sheet;
use super::{Page, dxf};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model::StockColumn as Column;
use crate::model::{Bin, Job, Pattern, Program, StockEntry, Units, Vector, net_area};
use crate::text::name::stem;
use table::Table;

/// The program of a sheet that is done is not known, so its offcut leaves so many more millimetres
/// for the lead-ins.
const LEAD_ALLOWANCE: f64 = 15.0;

/// The offcuts' drawings, and last the list, which has the given name.
pub fn files<'a>(
    job: &'a Job,
    (sheets, patterns, programs): (&[Sheet], &[Pattern], &[Program]),
    wanted: Wanted,
    name: &Path,
) -> Result<Vec<(PathBuf, Page<'a>)>> {
    let list = job.stock_list.as_deref().ok_or_else(|| {
        Diagnostic::new(Kind::Usage, "the job has no stock list")
            .help(words!["name the one that it is nested on with ", Setting::Stock])
    })?;
    let mut table = Table::new(list, job.units.unwrap_or(Units::Mm));
    for entry in &list.entries {
        let is_own = |sheet: &&Sheet| sheet.bin.is_some_and(|bin| Some(bin.id) == entry.bin);
        let used =
            entry.bin.map_or(0, |id| job.done_of(id) + sheets.iter().filter(is_own).count() as u64);
        if let Some(count) = entry.count.filter(|_| used > 0) {
            table.set(entry.row, Column::Quantity, count.saturating_sub(used).to_string());
        }
        if let Some(path) = entry.file.as_ref().and_then(|it| paths::moved(it, &list.input, name)) {
            table.set(entry.row, Column::File, path);
        }
    }

    // A drawing that the list still names must not be replaced.
    let taken: HashSet<_> = table.file_stems().collect();
    let stems = (1..).map(|number| format!("{}-offcut-{number}", stem(name)));
    let mut free_stems = stems.filter(|stem| !taken.contains(&stem.to_lowercase()));
    let mut files = Vec::new();
    let (done, done_patterns) = (Sheet::of(job, &job.done), Pattern::all(&job.done));
    let allowance = job.units.map_or(0.0, |units| LEAD_ALLOWANCE / units.millimetres());
    let wider = Job { spacing: job.spacing + allowance, units: job.units, ..Job::default() };
    let earlier = done_patterns.iter().map(|it| (&wider, it, &done[it.first()], None));
    let now =
        patterns.iter().zip(0..).map(|(it, at)| (job, it, &sheets[it.first()], programs.get(at)));
    for (spaced, pattern, sheet, program) in earlier.chain(now) {
        let Some(bin) = sheet.bin else { continue };
        let entry = list.entries.iter().find(|entry| entry.bin == Some(bin.id));
        let Some(offcut) = racked(spaced, sheet, program, entry, wanted)? else {
            continue;
        };
        let row = table.add_row();
        table.set_if_present(row, Column::Name, "offcut".to_owned());
        table.set_material(row, entry, offcut.made_of());
        table.set(row, Column::Quantity, pattern.count().to_string());
        let share = net_area(&offcut.shape.paths()) / net_area(&bin.shape.paths());
        bin.cost.into_iter().for_each(|cost| table.set_cost(row, cost * share));
        if offcut.shape.is_rectangle() && offcut.zones.is_empty() {
            table.set_size(row, offcut.shape.bounds().size());
        } else {
            // Only its name tells which piece of the rack a later result means.
            let stem = free_stems.next().unwrap_or_default();
            let file = format!("{stem}.dxf");
            table.set_if_present(row, Column::Name, stem);
            let plot = offcut::plot(job, &offcut, offcut.shape.bounds());
            files.push((name.with_file_name(&file), Page::new(move |out| dxf::write(out, &plot))));
            table.set(row, Column::File, file);
        }
    }
    let bytes = table.to_bytes()?;
    files.push((name.to_owned(), Page::new(move |out| out.write_all(&bytes))));
    Ok(files)
}

/// The offcut off the machine: without the clamps, and with its box's corner at X0 Y0.
fn racked(
    job: &Job,
    sheet: &Sheet,
    program: Option<&Program>,
    entry: Option<&StockEntry>,
    wanted: Wanted,
) -> Result<Option<Bin>> {
    let Some(mut bin) = sheet.bin.cloned() else { return Ok(None) };
    entry.into_iter().for_each(|entry| bin.zones.truncate(entry.own_zones));
    let (edges, parts) = (sheet.edges.clone(), sheet.parts.clone());
    let unclamped =
        Sheet { bin: Some(&bin), edges, parts, parting: sheet.parting.clone(), ..*sheet };
    Ok(offcut::of(job, &unclamped, program, Vector::ZERO, wanted)?.map(|mut offcut| {
        let corner = offcut.shape.bounds().min;
        let zones = offcut.zones.iter_mut().map(|zone| &mut zone.shape);
        zones.chain([&mut offcut.shape]).for_each(|it| *it = it.mapped(|at| at - corner));
        offcut
    }))
}
