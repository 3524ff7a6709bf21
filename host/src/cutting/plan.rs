//! Pulls a sheet's program from the core.

use std::sync::Arc;

use tightnest_core::cutting::{CutError, Program, Pull, Setup, Statistics};
use tightnest_core::{Extent, Job, Layout, Placement, SheetId};

use super::common::Tally;
use super::cutter::{Tooling, Wording};
use super::effort::Meter;
use super::prepared::Prepared;
use crate::grid::GridJob;
use crate::model::{Effort, Lines};

/// All that one sheet's program is made from.
#[derive(Clone)]
pub struct Plan {
    pub job: Arc<GridJob>,
    pub tooling: Arc<Tooling>,
    pub extent: Extent,
    pub sheet: SheetId,
    pub placements: Vec<Placement>,
    pub prepared: Prepared,
    /// Of the first runs after the core's cuts, if those are common lines.
    pub common: Option<Tally>,
}

impl Plan {
    /// Planning takes most of the time, so the text is kept if there is room for so many lines.
    /// Otherwise the program is planned again whenever it is read.
    pub fn into_lines(
        self,
        has_room: impl FnOnce(u32) -> bool,
    ) -> Result<(Lines, Statistics), CutError> {
        let (totals, text) = self.planned(Wording::Users, |program, totals| {
            let text = has_room(totals.lines).then(|| {
                let mut text = String::new();
                pull(program, &mut |line| {
                    text += line;
                    true
                });
                text
            });
            (totals, text)
        })?;
        let lines: Lines = match text {
            Some(text) => Box::new(move |take| _ = text.split_inclusive('\n').all(take)),
            None => Box::new(move |take| {
                self.planned(Wording::Users, |program, _| pull(program, take))
                    .expect("the same plan was made before")
            }),
        };
        Ok((lines, totals))
    }

    /// For each bit that the sheet needs beside that of the kerf, with its width in micrometres.
    pub fn for_other_bits(&self, kerf: u32) -> Vec<(u32, Self)> {
        let alone = |bit| {
            let before = self.tooling.milled(&self.placements, bit);
            let prepared = Prepared { before, is_alone: true, ..Prepared::default() };
            let tooling = Arc::new(self.tooling.for_bit(bit));
            (bit, Self { tooling, prepared, common: None, ..self.clone() })
        };
        let bits = self.tooling.bits(&self.placements).into_iter();
        bits.rev().filter(|&bit| bit != kerf).map(alone).collect()
    }

    /// By the id of the item, for a plan that has given its lines. Lengths are so many `per_mm`.
    pub fn efforts(&self, per_mm: f64) -> Vec<(u64, Effort)> {
        let all = self.metered(per_mm);
        let Some(common) = &self.common else { return all };
        let mut rest = self.clone();
        rest.prepared.after.drain(..common.runs);
        let mut own = rest.metered(per_mm);
        let more = |figure: fn(&Effort) -> f64| {
            let [all, own] = [&all, &own].map(|it| it.iter().map(|it| figure(&it.1)).sum::<f64>());
            (all - own).max(0.0)
        };
        let (cut_length, seconds) = (more(|it| it.cut_length), more(|it| it.seconds));
        let pierces = more(|it| it.pierces as f64) as u64;
        own.extend(common.share_out(Effort { cut_length, pierces, seconds }));
        own
    }

    fn metered(&self, per_mm: f64) -> Vec<(u64, Effort)> {
        let measured = self.planned(Wording::Bare, |program, totals| {
            let mut meter = Meter::new(&self.tooling.profile);
            pull(program, &mut |line| {
                meter.follow(line.trim_end());
                true
            });
            meter.finish(totals.pierces as usize, self.prepared.before.len())
        });
        let ids: Vec<_> = self.job.part_origins().map(|(item, _)| item.id).collect();
        let of_item = |(part, effort): (usize, Effort)| {
            (ids[part], Effort { cut_length: effort.cut_length * per_mm, ..effort })
        };
        measured.expect("the same plan was made before").into_iter().map(of_item).collect()
    }

    /// Lends the program before its first line, when the core has found every fault.
    fn planned<T>(
        &self,
        wording: Wording,
        borrower: impl FnOnce(&mut Program, Statistics) -> T,
    ) -> Result<T, CutError> {
        let (layout, sheet) = (Layout::new(self.extent, &self.placements), self.sheet);
        let plan = |job: &Job, setup: &Setup| {
            let mut memory = match Program::new(job, layout, sheet, setup, &mut []).err() {
                Some(CutError::Memory(short)) => vec![0; short.needed],
                _ => Vec::new(),
            };
            let mut program = Program::new(job, layout, sheet, setup, &mut memory)?;
            loop {
                match program.statistics() {
                    Some(totals) => return Ok(borrower(&mut program, totals)),
                    None => _ = program.pull()?,
                }
            }
        };
        self.tooling.lend_as(wording, |setup| {
            self.prepared
                .lend(|runs| self.job.with_core(|job| plan(job, &setup.with_prepared(runs))))
        })
    }
}

fn pull(program: &mut Program, take: &mut dyn FnMut(&str) -> bool) {
    loop {
        match program.pull().expect("a program that begins also ends") {
            Pull::Busy => {}
            Pull::Line(line) if take(&String::from_utf8_lossy(line)) => {}
            Pull::Line(_) | Pull::Done => return,
        }
    }
}
