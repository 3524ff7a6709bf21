//! Patterns with the times that each is cut, and what they leave of the order.

use bytemuck::{Pod, Zeroable};

use super::pool::{Block, PatternId, Pool};
use crate::job::{Goal, Job};
use crate::layout::{Cost, SheetCounts, size_of_last, worth};
use crate::memory::{Arena, Full, List, must_fit};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Run {
    pub pattern: PatternId,
    pub repeats: u16,
}

pub(super) struct Plan<'m> {
    pub runs: List<'m, Run>,
}

impl Plan<'_> {
    pub fn add(&mut self, pattern: PatternId, repeats: u16) -> Result<(), Full> {
        match self.runs.iter_mut().find(|run| run.pattern == pattern) {
            Some(run) => run.repeats += repeats,
            None => self.runs.push(Run { pattern, repeats })?,
        }
        Ok(())
    }

    /// Cuts one pattern in place of another.
    pub fn replace(&mut self, old: PatternId, new: PatternId) {
        if let Some(index) = self.runs.iter().position(|run| run.pattern == old) {
            let Run { repeats, .. } = self.runs.swap_remove(index);
            must_fit(self.add(new, repeats));
        }
    }

    /// Takes one sheet out of a run, and names its pattern.
    pub fn take_one(&mut self, index: usize) -> PatternId {
        let Run { pattern, repeats } = self.runs[index];
        self.runs[index].repeats -= 1;
        if repeats == 1 {
            self.runs.swap_remove(index);
        }
        pattern
    }

    pub fn patterns(&self) -> impl Iterator<Item = PatternId> {
        self.runs.iter().map(|run| run.pattern)
    }

    pub fn sheets(&self) -> u32 {
        self.runs.iter().map(|run| u32::from(run.repeats)).sum()
    }

    /// The run whose unused end is worth most, with its size as a cost.
    pub fn last(&self, job: &Job<'_>, pool: &Pool<'_>) -> Option<(u64, usize)> {
        let sizes = self.patterns().map(|id| {
            let sheet = &job.sheet_kinds()[usize::from(pool.get(id).kind())];
            size_of_last(sheet, pool.get(id).reach - sheet.outline().bounds().min.x)
        });
        sizes.zip(0..).min()
    }

    /// As a layout's, but for the pins and the parts that are not wanted.
    pub fn cost(&self, job: &Job<'_>, pool: &Pool<'_>, rest: &Rest<'_>) -> Cost {
        let worth = |part: usize, count: u32| match rest.wanted[part] {
            0 => 0,
            _ => worth(job, &job.part(part as u32)) * u64::from(count),
        };
        let placed = self.runs.iter().flat_map(|run| {
            let blocks = pool.blocks(run.pattern).iter();
            blocks.map(|block| worth(block.part(), block.copies() * u32::from(run.repeats)))
        });
        let all = rest.wanted.iter().enumerate().map(|(part, &count)| worth(part, count.into()));
        let left_out = all.sum::<u64>().saturating_sub(placed.sum());
        let prices = self.runs.iter().map(|run| {
            let sheet = &job.sheet_kinds()[usize::from(pool.get(run.pattern).kind())];
            u64::from(sheet.cost()) * u64::from(run.repeats)
        });
        match (job.goal(), self.last(job, pool)) {
            (_, None) => Cost::WORST,
            (Goal::Sheets { .. }, Some((size, _))) => Cost { left_out, price: prices.sum(), size },
            _ => Cost { left_out, ..Cost::default() },
        }
    }
}

/// The copies and the sheets that are still to be had.
pub(super) struct Rest<'m> {
    /// The whole order, less its pins and the parts that fit nowhere.
    pub wanted: &'m mut [u16],
    pub copies: &'m mut [u16],
    /// Scratch for each part, which is zero between calls.
    counted: &'m mut [u16],
    pub stock: &'m mut [u16],
}

impl<'m> Rest<'m> {
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>) -> Self {
        let [wanted, copies, counted] = [(); 3].map(|()| arena.take(job.parts().len()));
        Self { wanted, copies, counted, stock: arena.take(job.sheet_kinds().len()) }
    }

    pub fn reset(&mut self, job: &Job<'_>) {
        self.copies.copy_from_slice(self.wanted);
        let pinned = SheetCounts::of(job.pinned());
        for (kind, (stock, sheet)) in (0..).zip(self.stock.iter_mut().zip(job.sheet_kinds())) {
            *stock = sheet.supply().saturating_sub(pinned.of_kind(kind));
        }
    }

    pub fn reset_to(&mut self, job: &Job<'_>, pool: &Pool<'_>, plan: &Plan<'_>) {
        self.reset(job);
        plan.runs.iter().for_each(|run| self.take(pool, run.pattern, run.repeats));
    }

    pub fn is_empty(&self) -> bool {
        self.copies.iter().all(|&left| left == 0)
    }

    pub fn kinds_in_stock(&self) -> impl Iterator<Item = u16> + Clone {
        (0..self.stock.len() as u16).filter(|&kind| self.stock[usize::from(kind)] > 0)
    }

    pub fn take(&mut self, pool: &Pool<'_>, id: PatternId, repeats: u16) {
        for block in pool.blocks(id) {
            let left = &mut self.copies[block.part()];
            *left = u32::from(*left).saturating_sub(block.copies() * u32::from(repeats)) as u16;
        }
        let stock = &mut self.stock[usize::from(pool.get(id).kind())];
        *stock = stock.saturating_sub(repeats);
    }

    /// Calls `visit` with each block's index and part, and those of its copies that are to be had.
    pub fn visit(
        &mut self,
        pool: &Pool<'_>,
        id: PatternId,
        mut visit: impl FnMut(usize, usize, u16),
    ) {
        for (index, &block) in pool.blocks(id).iter().enumerate() {
            visit(index, block.part(), self.count(block));
        }
        self.forget(pool.blocks(id));
    }

    /// Adds a pattern's rows of outlines to the open one, as far as their copies are to be had.
    pub fn copy_outlines(&mut self, pool: &mut Pool<'_>, id: PatternId) {
        for index in 0..pool.get(id).outlines.into() {
            let block = pool.blocks(id)[index];
            pool.push(Block::new(block.first(), [self.count(block), 1]));
        }
        self.forget(pool.blocks(id));
    }

    fn count(&mut self, block: Block) -> u16 {
        let part = block.part();
        let count = (self.copies[part] - self.counted[part]).min(block.copies() as u16);
        self.counted[part] += count;
        count
    }

    fn forget(&mut self, blocks: &[Block]) {
        blocks.iter().for_each(|block| self.counted[block.part()] = 0);
    }

    /// What those of a pattern's copies that are to be had are worth together.
    pub fn value(&mut self, pool: &Pool<'_>, id: PatternId, values: &[i64]) -> i64 {
        let mut sum = 0i64;
        self.visit(pool, id, |_, part, count| {
            sum = sum.saturating_add(values[part].saturating_mul(count.into()));
        });
        sum
    }

    /// Whether a plan has no copy that is not wanted. It is a valid layout's, so no count overflows.
    pub fn allows(&mut self, pool: &Pool<'_>, plan: &Plan<'_>) -> bool {
        for run in plan.runs.iter() {
            for block in pool.blocks(run.pattern) {
                self.counted[block.part()] += block.copies() as u16 * run.repeats;
            }
        }
        let is_within = self.counted.iter().zip(&*self.wanted).all(|(count, most)| count <= most);
        self.counted.fill(0);
        is_within
    }

    /// How often a pattern can be cut whole.
    pub fn repeats(&mut self, pool: &Pool<'_>, id: PatternId) -> u16 {
        let blocks = pool.blocks(id);
        blocks.iter().for_each(|block| self.counted[block.part()] += block.copies() as u16);
        let each = blocks.iter().map(|it| self.copies[it.part()] / self.counted[it.part()]);
        let repeats = each.fold(self.stock[usize::from(pool.get(id).kind())], u16::min);
        self.forget(blocks);
        repeats
    }
}
