//! Changes the goal without losing the stock.

use std::sync::Arc;

use crate::diagnostic::Result;
use crate::model::{Goal, Job, Method};
use crate::studio::Project;

pub const GOALS: [(Goal, &str); 5] = [
    (Goal::Sheets, "All parts, on the cheapest sheets"),
    (Goal::Fill, "As much as fits on my sheets"),
    (Goal::Strip, "The shortest length of a roll"),
    (Goal::Box, "The smallest rectangle"),
    (Goal::Circle, "The smallest balanced circle"),
];

impl Project {
    pub(in crate::studio) fn turn_to(&mut self, goal: Goal) -> Result<()> {
        let (job, search) = (Arc::make_mut(&mut self.job), &mut self.search);
        let endless = std::mem::take(&mut search.endless);
        for sheet in job.bins.iter_mut().filter(|sheet| endless.contains(&sheet.id)) {
            sheet.stock = sheet.stock.filter(|&count| count != 1);
        }
        if !job.bins.is_empty() {
            let stock = Job { units: job.units, bins: job.bins.clone(), ..Job::default() };
            search.stock_aside = Some(stock);
        }
        let aside = search.stock_aside.clone().unwrap_or_default();
        let sheets = job.units.into_iter().fold(aside, Job::converted).bins;
        job.turn_to(goal);
        match goal {
            Goal::Sheets | Goal::Fill => (job.bins, search.stock_aside) = (sheets, None),
            Goal::Strip => {
                let of_sheet = sheets.first().map(|sheet| sheet.shape.bounds().size().1);
                job.strip_height = job.strip_height.or(of_sheet);
            }
            _ => {}
        }
        if goal == Goal::Fill {
            // With endless sheets, filling would leave nothing to choose.
            for sheet in job.bins.iter_mut().filter(|sheet| sheet.stock.is_none()) {
                sheet.stock = Some(1);
                search.endless.push(sheet.id);
            }
        }
        if !search.method.serves(goal) {
            (search.method, search.parameters) = (Method::default(), Default::default());
        }
        Ok(())
    }
}
