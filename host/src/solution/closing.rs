//! What a user must know of a result before cutting it.

use std::collections::BTreeMap;

use super::Solution;
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model::{
    Bin, Goal, Nesting, Pattern, Reason, Savings, Vector, count, list, measure, net_area,
};
use crate::output::Sheet;

impl Solution {
    /// What to take from stock, as in `2 of 1000 x 500 mm; the last is used to 412 mm`.
    pub fn stock_summary(&self) -> Option<String> {
        let Nesting { job, goal, .. } = &self.nesting;
        let sheets = Sheet::all(&self.nesting);
        let kinds = job.bins.iter().flat_map(|bin| {
            let mut counts = BTreeMap::<_, usize>::new();
            for sheet in sheets.iter().filter(|it| it.bin.is_some_and(|own| own.id == bin.id)) {
                *counts.entry(self.name_of(bin, sheet)).or_default() += 1;
            }
            counts.into_iter().map(|(name, used)| format!("{used} of {name}"))
        });
        let length = measure(self.used_length()?, job.units);
        let end = (*goal == Goal::Sheets).then(|| format!("; the last is used to {length}"));
        Some(format!("{}{}", list(kinds, "and"), end.unwrap_or_default()))
    }

    /// How far the parts reach on the last sheet, from its left end.
    pub(crate) fn used_length(&self) -> Option<f64> {
        let last = self.nesting.layouts.last()?;
        let bin = self.nesting.job.bin_of(last.extent)?;
        let (left, items) = (bin.shape.bounds().min.0, self.items_by_id());
        let points = (last.placements.iter())
            .flat_map(|at| items[&at.item].shape.points().into_iter().map(at.transform()));
        Some(points.map(|point| point.0 - left).fold(0.0, f64::max))
    }

    /// What [common lines](crate::Order::common_line) save, if the job has them.
    pub fn common_line_summary(&self) -> Option<String> {
        let job = Some(&self.nesting.job).filter(|job| job.common_line)?;
        let say = |length: f64| measure((length * 10.0).round() / 10.0, job.units);
        let mut text = format!("{} shared", say(self.nesting.common_length(&self.patterns)));
        if let Some(programs) = self.programs.as_ref().ok().filter(|all| !all.is_empty()) {
            let Savings { length, pierces } =
                Savings::of(programs.iter().zip(self.patterns.iter().map(Pattern::count)));
            let (link, noun) = if pierces < 0 { ("for", "more pierce") } else { ("and", "pierce") };
            let pierces = count(pierces.unsigned_abs(), noun);
            text += &format!("; the programs save {} of cut {link} {pierces}", say(length));
        }
        Some(text)
    }

    /// A line for each of the [patterns](Solution::patterns) of a result on sheets, as in
    /// `pattern 1 x40: 8 parts on 1000 x 500 mm, 96.00 % used`.
    pub fn pattern_summaries(&self) -> Vec<String> {
        let (sheets, items) = (Sheet::all(&self.nesting), &self.nesting.job.items);
        let areas: Vec<_> = items.iter().map(|item| net_area(&item.shape.paths())).collect();
        let line = |(number, pattern): (usize, &Pattern)| {
            let sheet = &sheets[pattern.first()];
            let (parts, name) =
                (count(sheet.parts.len() as u64, "part"), self.name_of(sheet.bin?, sheet));
            let (times, used) = (pattern.count(), 100.0 * sheet.share_used(|item| areas[item]));
            Some(format!("pattern {number} x{times}: {parts} on {name}, {used:.2} % used"))
        };
        (1..).zip(&self.patterns).filter_map(line).collect()
    }

    fn name_of(&self, bin: &Bin, sheet: &Sheet) -> String {
        let name = bin.name.clone().unwrap_or_else(|| {
            let Vector(width, height) = bin.shape.bounds().size();
            format!("{} x {}", measure(width, None), measure(height, self.units()))
        });
        let material = sheet.made_of().label(self.units());
        material.map_or(name.clone(), |material| format!("{name} ({material})"))
    }

    /// Says which parts are lacking, and why. Leaving parts over is normal under [`Goal::Fill`].
    pub fn check_all_placed(&self) -> Result<()> {
        let Nesting { job, goal, .. } = &self.nesting;
        let unplaced: Vec<_> = self.nesting.left_over().collect();
        if unplaced.is_empty() || *goal == Goal::Fill {
            return Ok(());
        }
        let items = self.items_by_id();
        let lines = unplaced.iter().map(|left| {
            let reason = left.reason.map(|reason| format!(": {reason}")).unwrap_or_default();
            let item = items[&left.item];
            let material = item.made_of().label(job.units).map(|label| format!(" in {label}"));
            format!("\n  {} of {item}{}{reason}", left.count, material.unwrap_or_default())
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
            (false, _) if unplaced.iter().any(|left| left.reason == Some(Reason::NoStock)) => {
                "offer sheets of each material".into()
            }
            (false, _) => "use larger material".into(),
        };
        let (parts, lines) = (count(copies, "part"), lines.collect::<String>());
        let cause = format!("the layout is valid, but lacks {parts}:{lines}");
        Err(Diagnostic::new(Kind::LeftOver, cause).help(help).with_figure("count", copies as f64))
    }
}
