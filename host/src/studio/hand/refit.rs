//! Keeps all of a layout that is still valid after its job has changed, the locked copies first.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde::Serialize;

use super::draft::{self, Sheet};
use super::placing::{is_in_stock, kinds};
use crate::grid::{GridJob, Surface};
use crate::model::{self, Conversion, Extent, Goal, Item, Layout, Nesting, Placement, count};
use crate::order::{Job, Warnings};
use crate::output::json;
use crate::solution::Solution;
use crate::studio::Project;

/// On another grid parts are rounded anew, so each may give way by so many steps.
const REGRID_STEPS: i64 = 256;

/// What a change of the job has cost the layout, beyond the copies that are no longer wanted.
#[derive(Serialize)]
pub struct Loss {
    copies: u64,
    locks: u64,
    message: String,
}

impl Project {
    /// Makes the layout one of the job again, after that has changed.
    pub fn refit(&mut self) -> Option<Loss> {
        let old = self.layout.take()?;
        let (before, job) = (Sheet::all(&old), self.ready_job().ok());
        let refitted = job.and_then(|job| match renamed(&old, &job) {
            Some(same) => Some((same, before.clone())),
            None => refitted(&old, before.clone(), &job),
        });
        let (new, kept) = refitted.unzip();
        self.layout = new.map(Arc::new);
        Loss::new(&self.job, &before, &kept.unwrap_or_default())
    }
}

/// Those of a result that is made from an `old` one.
pub fn warnings(job: &Job, old: Option<&Solution>) -> Warnings {
    let mut warnings = job.warnings.clone();
    warnings.record(old.into_iter().flat_map(|old| old.nesting.warnings_of_files()));
    warnings
}

/// If the jobs differ at most in names, the search that found the layout still repeats it.
fn renamed(old: &Solution, job: &Job) -> Option<Solution> {
    let Nesting { job: before, layouts, method, parameters, seed, threads, work, .. } =
        &old.nesting;
    let (pinned, start) = (before.pinned.clone(), before.start.clone());
    let after = model::Job { pinned, start, grid: before.grid, ..model::Job::clone(&job.model) };
    (nameless(before) == nameless(&after)).then_some(())?;
    let mut new =
        draft::verified(after, old.grid().grid, layouts.clone(), warnings(job, Some(old))).ok()?;
    let own = &mut new.nesting;
    (own.method, own.parameters) = (*method, parameters.clone());
    (own.seed, own.threads, own.work) = (*seed, *threads, *work);
    Some(new)
}

fn nameless(job: &model::Job) -> (Vec<Item>, String) {
    let mut job = model::Job { name: None, goal: Some(job.goal()), ..job.clone() };
    job.items.iter_mut().for_each(|item| item.name = None);
    job.bins.iter_mut().for_each(|bin| bin.name = None);
    (std::mem::take(&mut job.items), json::render(&job))
}

/// The new layout, and the copies that have kept their places in it.
fn refitted(old: &Solution, mut sheets: Vec<Sheet>, job: &Job) -> Option<(Solution, Vec<Sheet>)> {
    let (before, after) = (&old.nesting.job, &*job.model);
    let conversion = before.units.zip(after.units).filter(|(from, to)| from != to);
    let convert =
        |length| conversion.map_or(length, |(from, to)| Conversion { from, to }.length(length));
    for sheet in &mut sheets {
        sheet.copies.iter_mut().for_each(|copy| copy.translation = copy.translation.map(convert));
        if !matches!(sheet.extent, Extent::Sheet { .. }) {
            // Only its reach counts, for the choice of the grid.
            sheet.extent = Extent::Strip { length: convert(sheet.extent.reach()) };
        }
    }
    let layouts: Vec<Layout> = sheets.iter().map(Sheet::layout).collect();
    let own_grid = Some(old.grid().grid).filter(|_| conversion.is_none());
    let changed = if conversion.is_none() { changed_items(before, after) } else { HashSet::new() };
    let is_alike =
        old.goal() == after.goal() || old.goal().has_sheets() && after.goal().has_sheets();
    GridJob::for_edits(after, own_grid, &layouts)
        .ok()?
        .flatten()
        .find_map(|grid| {
            let finish = |sheets: Vec<Sheet>| {
                let kept = wanted(&grid, sheets);
                Some((draft::finish(&grid, kept.clone(), warnings(job, Some(old))).ok()?, kept))
            };
            let is_same_grid = own_grid == Some(grid.grid);
            let play = if is_same_grid { 0 } else { REGRID_STEPS };
            let whole = (is_same_grid && is_alike).then(|| finish(sheets.clone())).flatten();
            whole.or_else(|| finish(Salvage { job: &grid, changed: &changed, play }.all(&sheets)))
        })
        .and_then(|(new, kept)| Some((new?, kept)))
}

/// The ids of those with another shape or material. They give way to the others.
fn changed_items(before: &model::Job, after: &model::Job) -> HashSet<u64> {
    let old: HashMap<_, _> = before.items.iter().map(|item| (item.id, item)).collect();
    let is_same = |new: &Item| {
        old.get(&new.id).is_some_and(|it| it.shape == new.shape && it.made_of() == new.made_of())
    };
    after.items.iter().filter(|item| !is_same(item)).map(|item| item.id).collect()
}

/// Without the copies that are too many: the last ones that are not locked go first.
fn wanted(job: &GridJob, mut sheets: Vec<Sheet>) -> Vec<Sheet> {
    let items = job.part_origins().map(|(item, _)| item);
    let items = items.filter(|item| !item.filler || job.source.goal() != Goal::Circle);
    let mut left: HashMap<_, _> = items.map(|item| (item.id, item.demand)).collect();
    let mut take = |copy: &Placement| {
        left.get_mut(&copy.item).filter(|left| **left > 0).map(|left| *left -= 1).is_some()
    };
    for of_locked in [true, false] {
        for sheet in &mut sheets {
            let locked = sheet.locked;
            sheet.retain(|index, copy| (index < locked) != of_locked || take(copy));
        }
    }
    sheets
}

/// Puts the copies back one by one.
struct Salvage<'a> {
    job: &'a GridJob,
    changed: &'a HashSet<u64>,
    /// How far each may move, in steps.
    play: i64,
}

impl Salvage<'_> {
    /// A sheet keeps its kind if it can, and else takes the one on which most of it stays.
    fn all(&self, old: &[Sheet]) -> Vec<Sheet> {
        let (source, kinds) = (&self.job.source, kinds(&self.job.source));
        let mut new: Vec<_> = old.iter().map(|sheet| Sheet::empty(sheet.extent)).collect();
        let mut order: Vec<_> = (0..old.len()).collect();
        order.sort_by_key(|&index| old[index].locked == 0);
        for is_own_kind in [true, false] {
            for &index in &order {
                let is_open = |&&kind: &&Extent| {
                    new[index].copies.is_empty()
                        && (kind == old[index].extent) == is_own_kind
                        && is_in_stock(source, kind, &new)
                };
                let tries = kinds
                    .iter()
                    .rev()
                    .filter(is_open)
                    .filter_map(|&it| self.sheet(&old[index], it));
                if let Some(best) = tries.max_by_key(|it| (it.locked, it.copies.len())) {
                    new[index] = best;
                }
            }
        }
        if matches!(source.goal(), Goal::Box | Goal::Circle) {
            new.iter_mut().for_each(|sheet| sheet.locked = 0);
        }
        new
    }

    fn sheet(&self, old: &Sheet, extent: Extent) -> Option<Sheet> {
        let mut surface = Surface::new(self.job, extent)?;
        let mut order: Vec<_> = old.copies.iter().enumerate().collect();
        let rank = |&(index, copy): &(usize, &Placement)| {
            (index >= old.locked, self.changed.contains(&copy.item))
        };
        // Those that give way then push the later ones towards the material's unused end.
        order.sort_by(|a, b| {
            rank(a).cmp(&rank(b)).then(a.1.translation.0.total_cmp(&b.1.translation.0))
        });
        let mut places = vec![None; order.len()];
        for (index, copy) in order {
            places[index] =
                surface.snap_within(copy, self.play).inspect(|place| surface.add(place));
        }
        let locked = places[..old.locked].iter().flatten().count();
        Some(Sheet { extent, copies: places.into_iter().flatten().collect(), locked })
    }
}

impl Loss {
    fn new(job: &model::Job, before: &[Sheet], kept: &[Sheet]) -> Option<Self> {
        let placed = |sheets: &[Sheet]| {
            let mut left: HashMap<_, _> = job.items.iter().map(|it| (it.id, it.demand)).collect();
            let all = sheets.iter().flat_map(|sheet| &sheet.copies);
            all.filter_map(|it| left.get_mut(&it.item).filter(|it| **it > 0).map(|it| *it -= 1))
                .count()
        };
        let locked = |sheets: &[Sheet]| sheets.iter().map(|sheet| sheet.locked).sum::<usize>();
        let copies = placed(before).saturating_sub(placed(kept)) as u64;
        let locks = locked(before).saturating_sub(locked(kept)) as u64;
        let parts = (copies > 0).then(|| format!("took {} out of place", count(copies, "part")));
        let of_locks = (locks > 0).then(|| format!("undid {}", count(locks, "lock")));
        let all: Vec<_> = parts.into_iter().chain(of_locks).collect();
        let message = format!("This change {}. Undo brings the layout back.", all.join(" and "));
        (!all.is_empty()).then_some(Self { copies, locks, message })
    }
}
