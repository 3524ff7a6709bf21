//! What a user must know of a result before cutting it.

use super::Solution;
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model::{Bin, Extent, Goal, Nesting, Reason, Vector, count, list, measure};

impl Solution {
    /// What to take from stock, as in `2 of 1000 x 500 mm; the last is used to 412 mm`.
    pub fn stock_summary(&self) -> Option<String> {
        let Nesting { job, layouts, goal, .. } = &self.nesting;
        let is_of = |extent, own: &Bin| matches!(extent, Extent::Sheet { bin } if bin == own.id);
        let kinds = job.bins.iter().filter_map(|bin| {
            let used = layouts.iter().filter(|layout| is_of(layout.extent, bin)).count();
            let Vector(width, height) = bin.shape.bounds().size();
            let size = || format!("{} x {}", measure(width, None), measure(height, job.units));
            (used > 0).then(|| format!("{used} of {}", bin.name.clone().unwrap_or_else(size)))
        });
        let last = layouts.last()?;
        let left = job.bins.iter().find(|bin| is_of(last.extent, bin))?.shape.bounds().min.0;
        let items = self.items_by_id();
        let points = (last.placements.iter())
            .flat_map(|at| items[&at.item].shape.points().into_iter().map(at.transform()));
        let length = measure(points.map(|point| point.0 - left).fold(0.0, f64::max), job.units);
        let end = (*goal == Goal::Sheets).then(|| format!("; the last is used to {length}"));
        Some(format!("{}{}", list(kinds, "and"), end.unwrap_or_default()))
    }

    /// Says which parts are lacking, and why. Leaving parts over is normal under [`Goal::Fill`].
    pub fn check_all_placed(&self) -> Result<()> {
        let Nesting { job, goal, unplaced, .. } = &self.nesting;
        let unplaced: Vec<_> = unplaced.iter().filter(|left| left.count > 0).collect();
        if unplaced.is_empty() || *goal == Goal::Fill {
            return Ok(());
        }
        let items = self.items_by_id();
        let lines = unplaced.iter().map(|left| {
            let reason = left.reason.map(|reason| format!(": {reason}")).unwrap_or_default();
            format!("\n  {} of {}{reason}", left.count, items[&left.item])
        });
        let copies = unplaced.iter().map(|left| left.count).sum();
        let lacks_room = unplaced.iter().any(|left| left.reason == Some(Reason::NoRoom));
        let is_endless = job.bins.iter().any(|bin| bin.stock.is_none());
        let help = match (lacks_room, is_endless) {
            (true, false) => words!["offer more sheets, or more ", Setting::Time],
            (true, true) => words![
                "check the sheets' outlines and zones, or allow other angles or more ",
                Setting::Time
            ],
            (false, _) => "use larger material".into(),
        };
        let (parts, lines) = (count(copies, "part"), lines.collect::<String>());
        let cause = format!("the layout is valid, but lacks {parts}:{lines}");
        Err(Diagnostic::new(Kind::LeftOver, cause).help(help).with_figure("count", copies as f64))
    }
}
