//! Makes one job of an order's inputs and settings.

use std::path::PathBuf;

use super::stock::Source;
use super::{Job, Length, Order, Warnings, revision};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::input::{Gathering, Request};
use crate::model::{self, Conversion, Goal};
use crate::solution::Solution;

impl Order {
    /// Reads the inputs. Whether the job can be nested shows when a [`Session`](crate::Session)
    /// starts, so that its warnings can be seen before that.
    pub fn build(&self) -> Result<Job> {
        self.check_numbers()?;
        let mut warnings = Warnings::default();
        let mut all = match &self.pinned {
            Some(input) => {
                let saved = Solution::read(input)?.into_saved(&mut warnings);
                let mut job = model::Job { pinned: saved.layouts, start: Vec::new(), ..saved.job };
                revision::apply(&self.changes, &mut job).map_err(|f| f.in_file(input.name()))?;
                let mut all = Gathering::upon(job, &self.drawing);
                all.files.push(input.name().to_owned());
                all
            }
            None if !self.changes.is_empty() => {
                let cause = "only what a saved result holds can be done, unpinned or dropped";
                return Err(
                    Diagnostic::new(Kind::Usage, cause).help(words!["name it with ", Setting::Pin])
                );
            }
            None => match self.base.as_deref() {
                Some(job) => Gathering::upon(job.clone(), &self.drawing),
                None => Gathering::new(&self.drawing),
            },
        };
        all.reads_quantities = self.reads_quantities;
        for request in &self.requests {
            let angles = request.angles.clone().or_else(|| self.rotations.clone());
            let mirror = request.mirror.or(self.mirror);
            all.add(&Request { angles, mirror, ..request.clone() })?;
        }
        if !self.changes.is_empty() && all.job.wanted_items().next().is_none() {
            let cause = "nothing is left to nest: every part is done or dropped";
            return Err(Diagnostic::new(Kind::Empty, cause)
                .help("add an input with more parts, or export the result as it is"));
        }
        self.set_goal(&mut all);
        self.set_sheets(&mut all)?;
        let [strip, spacing, margin] = [self.strip, self.spacing, self.margin]
            .map(|given| given.map(|length| self.convert(length, &mut all)));
        let mut job = all.job;
        all.warnings.extend(job.complete_materials());
        job.spell_materials_alike();
        job.strip_height = strip.or(job.strip_height);
        let has_spacing = spacing.is_some() || job.common_line && job.spacing > 0.0;
        job.common_line = self.common_line.unwrap_or(job.common_line);
        job.spacing = spacing.unwrap_or(job.spacing);
        job.margin = margin.unwrap_or(job.margin);
        job.aspect = self.aspect.or(job.aspect);
        // What is allowed by default goes unsaid in a result.
        job.parts_in_holes = self
            .parts_in_holes
            .map_or(job.parts_in_holes, |is_allowed| (!is_allowed).then_some(false));
        if !job.goal().has_sheets() && job.items.iter().any(|item| item.priority.is_some()) {
            let text = "priorities are not used: they count only on sheets";
            all.warnings.push(Diagnostic::new(Kind::Unused, text));
        }
        if job.goal() == Goal::Circle && job.has_fillers() {
            let text = "fillers are left out: they would upset the circle's balance";
            all.warnings.push(Diagnostic::new(Kind::Unused, text));
        }
        warnings.add(Diagnostic::merged(all.warnings));
        if self.has_labels {
            warnings.add(super::labels::add(&mut job));
        }
        Ok(Job {
            bare_units: self.drawing.units.or(job.units),
            has_spacing,
            has_margin: self.margin.is_some(),
            ..Job::new(job, warnings, all.files, self.only_input())
        })
    }

    /// The file to blame for a fault of the job, if there is only one.
    fn only_input(&self) -> Option<PathBuf> {
        let mut all = self.requests.iter().map(Request::input).chain(self.pinned.iter().map(Some));
        let has_sheet_file = self.stock_list.is_some()
            || self.stock.iter().any(|at| matches!(at.source, Source::File(_)));
        let only = all.next().filter(|_| all.next().is_none() && !has_sheet_file)?;
        Some(only?.name().to_owned())
    }

    fn set_goal(&self, all: &mut Gathering) {
        let job = &mut all.job;
        let implied = match job.goal() {
            _ if self.strip.is_some() => Some(Goal::Strip),
            goal if self.has_stock() && goal != Goal::Fill => Some(Goal::Sheets),
            _ => None,
        };
        if let Some(goal) = self.goal.or(implied) {
            job.turn_to(goal);
        }
        job.goal = self.goal.or(job.goal);
        if all.has_listed_values && job.goal() != Goal::Fill {
            job.items.iter_mut().for_each(|item| item.value = None);
            let text = "a cut list's values are not used: they count only with ";
            all.warnings
                .push(Diagnostic::new(Kind::Unused, words![text, Setting::Goal.to(Goal::Fill)]));
        }
    }

    /// To the job's unit.
    pub(super) fn convert(&self, length: Length, all: &mut Gathering) -> f64 {
        match length.units.or(self.drawing.units) {
            Some(from) => Conversion { from, to: all.units() }.length(length.number),
            None => length.number,
        }
    }
}
