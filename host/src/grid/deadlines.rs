//! The job of one material in which urgent parts are held to their sheets, but to no place on them.
//!
//! A zone covers each later sheet, and bars the parts that are more urgent than any that it holds.

use std::collections::HashMap;

use super::job::Material;
use super::sheet::{GridSheet, narrowed};
use super::stages::DISCOUNT;
use super::{GridJob, Stage};
use crate::model::{Extent, Goal, Layout, copies_by_item};

/// All that such a job takes from a layout of its material.
#[derive(PartialEq)]
pub struct Deadlines {
    /// Each with its most urgent priority, in that order.
    sheets: Vec<(u64, Extent)>,
    copies: HashMap<u64, u64>,
}

impl GridJob {
    /// Those with several priorities. A job has none if it needs its pins or qualities for itself.
    pub(crate) fn materials_with_deadlines(&self) -> Vec<usize> {
        let has_qualities = self.parts.iter().any(|part| part.properties.min_quality.is_some());
        if self.source.goal() != Goal::Sheets || !self.pinned.is_empty() || has_qualities {
            return Vec::new();
        }
        let mut materials: Vec<_> = self.stages().iter().map(|stage| stage.material).collect();
        materials.sort_unstable();
        materials.chunk_by(usize::eq).filter(|all| all.len() > 1).map(|all| all[0]).collect()
    }

    /// Of the sheets of one material, the most urgent first.
    pub(crate) fn deadlines(&self, layouts: &[Layout]) -> Deadlines {
        let due = |it: &Layout| Some((self.stage_of_sheet(it)?.priority, it.extent));
        Deadlines {
            sheets: layouts.iter().filter_map(due).collect(),
            copies: copies_by_item(layouts),
        }
    }

    /// It has no other sheets or copies, so its layouts take no stock from other materials.
    pub(crate) fn within(&self, Deadlines { sheets, copies }: &Deadlines) -> Option<Self> {
        let mut priorities: Vec<_> = sheets.iter().map(|&(priority, _)| priority).collect();
        priorities.dedup();
        let quality = |own| 1 + priorities.iter().filter(|&&later| later > own).count() as u32;
        let cheapest = self.sheets().iter().map(|sheet| sheet.properties.cost).min()?;
        let mut kinds = Vec::new();
        for alike in sheets.chunk_by(|a, b| a == b) {
            let (priority, extent) = alike[0];
            let is_its =
                |it: &&GridSheet| extent == Extent::Sheet { bin: self.source.bins[it.bin].id };
            let mut kind = self.sheets().iter().find(is_its)?.clone();
            kind.properties.stock = Some(alike.len() as u32);
            kind.zones.iter_mut().for_each(|(_, quality)| *quality = 0);
            if priority > priorities[0] {
                kind.zones.push((kind.outline.clone(), quality(priority)));
            }
            if quality(priority) > 1 {
                kind.properties.cost = cheapest.div_ceil(DISCOUNT);
            }
            kinds.push(kind);
        }
        let mut job = self.clone();
        (job.stage_of, job.source.start) = Default::default();
        job.material = Material::Sheets(kinds);
        job.parts.retain_mut(|part| {
            let id = self.item(part).id;
            let Stage { priority, .. } = self.stage_of[&id];
            part.properties.min_quality = Some(quality(priority));
            part.demand = copies.get(&id).map_or(0, |&it| narrowed(it));
            part.demand > 0
        });
        let is_within_limit = job.sheets().len() <= tightnest_core::Job::MAX_SHEET_KINDS as usize;
        (is_within_limit && !job.is_empty()).then_some(job)
    }
}
