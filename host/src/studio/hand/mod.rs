//! Edits the layout by hand. Every edit passes the exact test before the project has it.

mod draft;
mod locks;
mod placing;
mod refit;
mod turning;

use std::collections::HashSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Studio;
use super::shapes::matrix;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::grid::GridJob;
use crate::model::{Extent, Goal, Item, Layout, Placement, Vector, copies_by_item};
use crate::solution::Solution;
use draft::Sheet;
pub use locks::locked_counts;
use placing::{Loose, Onto};
pub use refit::Loss;
use turning::Turn;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Ask {
    Move(Move),
    Preview(Move),
    Remove {
        copies: Vec<CopyName>,
    },
    Place(Place),
    Lock {
        #[serde(default)]
        copies: Vec<CopyName>,
        #[serde(default)]
        sheets: Vec<usize>,
        locked: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub struct CopyName {
    sheet: usize,
    index: usize,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Move {
    copy: CopyName,
    onto: Option<Onto>,
    bin: Option<u64>,
    to: Option<Vector>,
    by: Option<Vector>,
    turn: Option<Turn>,
    #[serde(default)]
    flip: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Place {
    item: u64,
    onto: Option<Onto>,
    bin: Option<u64>,
    to: Option<Vector>,
}

impl Studio {
    pub(super) fn ask_hand(&mut self, ask: Ask) -> Result<Value> {
        // The search may have replaced the layout whose copies the page names.
        if self.runs.is_running() {
            return Err(refusal("the parts are being nested").help("stop the nesting first"));
        }
        let solution = self.project.layout.clone();
        let job = solution.as_deref().map(Solution::grid).ok_or_else(gone);
        let mut sheets = solution.as_deref().map(Sheet::all).unwrap_or_default();
        match ask {
            Ask::Preview(wish) => {
                let name = wish.apply(job?, &mut sheets)?;
                Ok(json!({ "matrix": matrix(&sheets[name.sheet].copies[name.index]) }))
            }
            Ask::Move(wish) => {
                let job = job?;
                let name = wish.apply(job, &mut sheets)?;
                self.commit_copy(wish.step(), job, sheets, name)
            }
            Ask::Remove { copies } => {
                let job = job?;
                remove(job, &mut sheets, &copies)?;
                self.commit("remove parts", job, sheets).map(|()| Value::Null)
            }
            Ask::Lock { copies, sheets: whole, locked } => {
                let job = job?;
                let names = lock(job.source.goal(), &mut sheets, (&copies, &whole), locked)?;
                self.commit(if locked { "lock" } else { "unlock" }, job, sheets)
                    .map(|()| json!(names))
            }
            Ask::Place(wish) => self.place(wish, sheets),
        }
    }

    fn place(
        &mut self,
        Place { item, onto, bin, to }: Place,
        mut sheets: Vec<Sheet>,
    ) -> Result<Value> {
        let ready = self.project.ready_job()?;
        let mut layouts: Vec<_> = sheets.iter().map(Sheet::layout).collect();
        let own = ready.model.items.iter().find(|own| own.id == item).ok_or_else(gone)?;
        if copies_by_item(&layouts).get(&item).copied().unwrap_or(0) >= own.demand {
            return Err(refusal(format!("every copy of {} is placed", name_of(own)))
                .help("raise its quantity"));
        }
        if own.filler && ready.goal() == Goal::Circle {
            return Err(refusal("a circle takes no fillers, as they would upset its balance"));
        }
        // The grid has only as many fillers as it is shown.
        let placements =
            vec![Placement { item, mirrored: false, rotation: 0.0, translation: Vector::ZERO }];
        layouts.push(Layout { extent: Extent::Sheet { bin: 0 }, placements });
        let grid = self.project.layout.as_ref().map(|it| it.grid().grid);
        let job = match grid {
            Some(grid) => GridJob::holding((*ready.model).clone(), grid, &layouts)?,
            None => GridJob::for_edits(&ready.model, None, &layouts)?.next().ok_or_else(gone)??,
        };
        let loose = Loose { target: to.map(upright), ..Loose::new(&job, item)? };
        let onto = onto.filter(|&onto| !sheets.is_empty() || onto != Onto::Sheet(0));
        let (sheet, place) = loose.settle(&mut sheets, onto, &kinds(&job, bin, None))?;
        sheets[sheet].copies.push(place);
        let name = CopyName { sheet, index: sheets[sheet].copies.len() - 1 };
        self.commit_copy("place a part", &job, sheets, name)
    }

    /// Answers where the copy then is.
    fn commit_copy(
        &mut self,
        step: &'static str,
        job: &GridJob,
        sheets: Vec<Sheet>,
        name: CopyName,
    ) -> Result<Value> {
        let sheet = sheets[..name.sheet].iter().filter(|sheet| !sheet.copies.is_empty()).count();
        self.commit(step, job, sheets)?;
        let layouts = &self.project.layout.as_ref().ok_or_else(gone)?.nesting.layouts;
        let matrix = matrix(&layouts[sheet].placements[name.index]);
        Ok(json!({ "sheet": sheet, "index": name.index, "matrix": matrix }))
    }

    /// An edit that changes nothing is no step.
    fn commit(&mut self, step: &'static str, job: &GridJob, sheets: Vec<Sheet>) -> Result<()> {
        let old = self.project.layout.as_deref();
        if old.is_some_and(|old| Sheet::all(old) == sheets) {
            return Ok(());
        }
        let warnings = refit::warnings(&self.project.ready_job()?, old);
        let new = draft::finish(job, sheets, warnings)?;
        self.history.record(step, self.project.clone());
        self.project.layout = new.map(Arc::new);
        self.stamps.layout += 1;
        Ok(())
    }
}

impl Move {
    /// Gives the copy's new name. A sheet that it has emptied is still there.
    fn apply(&self, job: &GridJob, sheets: &mut Vec<Sheet>) -> Result<CopyName> {
        let CopyName { sheet: home, index } = self.copy;
        let mut way = unlocked(sheets, self.copy)?;
        let loose = Loose::new(job, way.item)?;
        let middle = self.to.map_or(way.transform()(loose.middle), upright);
        if self.flip {
            turning::flip(loose.item, &mut way)?;
        }
        self.turn.into_iter().try_for_each(|turn| turning::turn(loose.item, &mut way, turn))?;
        let target = Some(middle + self.by.map_or(Vector::ZERO, upright));
        let kinds = kinds(job, self.bin, Some(sheets[home].extent));
        sheets[home].copies.remove(index);
        let onto = self.onto.or(Some(Onto::Sheet(home)));
        let (sheet, place) =
            Loose { ways: vec![way], target, ..loose }.settle(sheets, onto, &kinds)?;
        let index = if sheet == home { index } else { sheets[sheet].copies.len() };
        sheets[sheet].copies.insert(index, place);
        Ok(CopyName { sheet, index })
    }

    fn step(&self) -> &'static str {
        match (self.flip, self.turn) {
            (true, _) => "flip a part",
            (_, Some(_)) => "turn a part",
            _ => "move a part",
        }
    }
}

fn remove(job: &GridJob, sheets: &mut [Sheet], copies: &[CopyName]) -> Result<()> {
    let goal = job.source.goal();
    for &name in copies {
        let id = unlocked(sheets, name)?.item;
        if !goal.has_sheets() && job.source.items.iter().any(|it| it.id == id && !it.filler) {
            return Err(refusal(format!("a {goal} holds every part"))
                .help("lower the part's quantity instead"));
        }
    }
    let chosen: HashSet<_> = copies.iter().collect();
    for (sheet, own) in sheets.iter_mut().enumerate() {
        own.retain(|index, _| !chosen.contains(&CopyName { sheet, index }));
    }
    Ok(())
}

/// Gives the new names of the copies.
fn lock(
    goal: Goal,
    sheets: &mut [Sheet],
    (copies, whole): (&[CopyName], &[usize]),
    locked: bool,
) -> Result<Vec<CopyName>> {
    if matches!(goal, Goal::Box | Goal::Circle) {
        return Err(refusal(format!("parts cannot be locked in a {goal}, which moves with them"))
            .help("nest on sheets or on a strip"));
    }
    let is_there =
        |name: &CopyName| sheets.get(name.sheet).is_some_and(|it| name.index < it.copies.len());
    if !copies.iter().all(is_there) || whole.iter().any(|&sheet| sheet >= sheets.len()) {
        return Err(gone());
    }
    let (chosen, whole): (HashSet<_>, HashSet<_>) =
        (copies.iter().collect(), whole.iter().collect());
    let reorder = |(sheet, own): (usize, &mut Sheet)| {
        let is_chosen =
            |index| whole.contains(&sheet) || chosen.contains(&CopyName { sheet, index });
        let is_locked = |&index: &usize| if is_chosen(index) { locked } else { index < own.locked };
        let (first, rest): (Vec<_>, Vec<_>) = (0..own.copies.len()).partition(is_locked);
        let (order, mut places) = ([&first[..], &rest].concat(), vec![0; own.copies.len()]);
        (own.copies, own.locked) = (order.iter().map(|&it| own.copies[it]).collect(), first.len());
        order.into_iter().enumerate().for_each(|(new, old)| places[old] = new);
        places
    };
    let places: Vec<_> = sheets.iter_mut().enumerate().map(reorder).collect();
    Ok(copies
        .iter()
        .map(|&name| CopyName { index: places[name.sheet][name.index], ..name })
        .collect())
}

fn unlocked(sheets: &[Sheet], CopyName { sheet, index }: CopyName) -> Result<Placement> {
    let sheet = sheets.get(sheet).ok_or_else(gone)?;
    if index < sheet.locked {
        return Err(refusal("this part is locked").help("unlock it first"));
    }
    sheet.copies.get(index).copied().ok_or_else(gone)
}

/// What a new sheet may be: the `bin` if one is asked for, or else any, and best the copy's `own`.
fn kinds(job: &GridJob, bin: Option<u64>, own: Option<Extent>) -> Vec<Extent> {
    let mut kinds = placing::kinds(&job.source);
    kinds.retain(|&kind| bin.is_none_or(|bin| kind == Extent::Sheet { bin }));
    kinds.sort_by_key(|&kind| Some(kind) != own);
    kinds
}

/// From the picture's coordinates to the material's.
fn upright(Vector(x, y): Vector) -> Vector {
    Vector(x, -y)
}

fn name_of(item: &Item) -> String {
    item.name.clone().unwrap_or_else(|| item.to_string())
}

fn refusal(cause: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Kind::Usage, cause.into())
}

fn gone() -> Diagnostic {
    refusal("that part or sheet is no longer there")
}
