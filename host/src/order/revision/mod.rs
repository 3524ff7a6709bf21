//! What becomes of each copy of a saved result, when not all are to stay pinned.

mod choice;

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Extent, Job, Placement};
use choice::Choice;

/// Of two that are given to one copy, the greater holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Unpinned,
    Dropped,
    Done,
}

/// Changes a job in which the whole result is pinned. Each text is a [`Choice`].
pub fn apply(changes: &[(Fate, String)], job: &mut Job) -> Result<()> {
    if changes.is_empty() {
        return Ok(());
    }
    let choose = |(fate, text): &(Fate, String)| {
        let choice = Choice::parse(text, job)?;
        if *fate == Fate::Done {
            check_done(&choice, text, job)?;
        }
        Ok((*fate, choice))
    };
    let choices: Vec<_> = changes.iter().map(choose).collect::<Result<_>>()?;
    let fate_of = |sheet, item| {
        choices.iter().filter(|(_, it)| it.holds(sheet, item)).map(|&(fate, _)| fate).max()
    };

    let mut gone = HashMap::<_, u64>::new();
    for (sheet, layout) in (1..).zip(&mut job.pinned) {
        let is_done = |at: &Placement| fate_of(Some(sheet), at.item) == Some(Fate::Done);
        if let Extent::Sheet { bin } = layout.extent
            && layout.placements.iter().any(is_done)
        {
            job.done.push(layout.clone());
            let stock =
                job.bins.iter_mut().find(|it| it.id == bin).and_then(|it| it.stock.as_mut());
            stock.into_iter().for_each(|stock| *stock = stock.saturating_sub(1));
        }
        layout.placements.retain(|placed| {
            let fate = fate_of(Some(sheet), placed.item);
            *gone.entry(placed.item).or_default() += u64::from(fate >= Some(Fate::Dropped));
            fate.is_none()
        });
    }
    job.pinned.retain(|layout| !layout.placements.is_empty());
    job.grid = job.grid.filter(|_| !job.pinned.is_empty());
    for item in &mut job.items {
        item.demand = match fate_of(None, item.id) {
            Some(Fate::Dropped) => 0,
            _ => item.demand.saturating_sub(gone.get(&item.id).copied().unwrap_or(0)),
        };
    }
    Ok(())
}

/// Other parts would be nested where those that are done have left holes.
fn check_done(choice: &Choice, text: &str, job: &Job) -> Result<()> {
    let (cause, help) = if !job.goal().has_sheets() {
        (
            format!("a {} has no sheets that could be done", job.goal()),
            "drop the parts that are cut",
        )
    } else if choice.names_parts() {
        let cause = format!("`{text}` names a part, but only whole sheets can be done");
        (cause, "give the numbers of the sheets, as in 1,3-5")
    } else {
        return Ok(());
    };
    Err(Diagnostic::new(Kind::BadStart, cause).help(help))
}
