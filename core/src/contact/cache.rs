//! Builds contact tables on demand and keeps as many as there is room for.
//!
//! A table is a pure function of its two shapes, so the room changes only the speed.

use bytemuck::{Pod, Zeroable};
use core::hint::select_unpredictable;

use super::build::{self, Builder, Halt, Pair, most_edges};
use super::edges::pack;
use super::obstacles::hazards;
use super::prepare;
use super::shape::{Pose, Spot};
use super::shapes::Shapes;
use super::table::Table;
use crate::allowance::{Allowance, Paused};
use crate::geometry::Point;
use crate::job::Job;
use crate::lanes::{EdgeBlock, LANES, Lanes};
use crate::layout::Placement;
use crate::memory::Arena;
use crate::numbers::Coord;

/// The slots, one after another, in which a table may be listed.
const PROBES: usize = 4;
/// More slots than this would take longer to clear than they save.
const MOST_SLOTS: usize = 1 << 18;
/// With free rotation there is no end to the tables, but only recent ones are asked for again.
const SLOTS_FOR_FREE_TURNS: usize = 1 << 12;
/// Serial numbers start again before a key could overflow.
const MOST_RESHAPINGS: u32 = 1 << 30;

/// Where a table is in the ring of blocks.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Slot {
    key: u64,
    start: u32,
    /// The lap of the ring in which the table was written; 0 in an unused slot.
    lap: u16,
    block_count: u8,
    shift: u8,
}

/// The work whose lists are in the scratch memory. Any other work there makes it start again.
enum Unfinished {
    Nothing,
    Shape(prepare::Progress),
    /// With its key.
    Table(u64, build::Progress),
}

/// A job's shapes and the tables of their pairs.
pub(crate) struct Contacts<'m> {
    pub shapes: Shapes<'m>,
    /// What the current step may still spend.
    pub allowance: Allowance,
    slots: &'m mut [Slot],
    /// Tables are written round and round, so the oldest is overwritten first.
    ring: &'m mut [EdgeBlock],
    head: u32,
    /// Where the last lap's tables are still whole. A table in the making may be longer than in the end.
    spared: u32,
    lap: u16,
    scratch: &'m mut [u8],
    unfinished: Unfinished,
    most_points: usize,
    has_gaps: bool,
    /// The private shapes that have been made.
    reshapings: u32,
}

/// Lap 0 marks unused slots, and the lap before the current one is still alive.
const FIRST_LAP: u16 = 2;

impl<'m> Contacts<'m> {
    /// Takes all that is left of the arena, and at least room for the largest table.
    pub fn new(job: &Job<'_>, arena: &mut Arena<'m>, copies: usize) -> Self {
        let shapes = Shapes::new(job, arena, copies);
        let (most_points, has_gaps) = (shapes.most_points(), job.spacing() > 0 || job.margin() > 0);
        let need = |take: &dyn Fn(&mut Arena<'_>)| {
            let mut gauge = Arena::new(&mut []);
            take(&mut gauge);
            gauge.needed()
        };
        let for_parts = need(&|gauge| _ = shapes.take_cover(job, gauge))
            .max(need(&|gauge| _ = Builder::new(gauge, most_points, has_gaps, &mut [])))
            .max(need(&|gauge| _ = gauge.take_dirty::<Point>(2 * job.most_points())));
        let for_hazards = hazards(job).map(|hazard| need(&|gauge| _ = hazard.take_cover(gauge)));
        let scratch = arena.take_dirty(for_hazards.fold(for_parts, usize::max));

        let least_blocks = most_edges(most_points, has_gaps).div_ceil(LANES);
        let spare = arena.remaining().saturating_sub(least_blocks * size_of::<EdgeBlock>());
        let keys = shapes.capacity().saturating_mul(shapes.capacity() + 1).saturating_mul(2);
        let keys = if !shapes.private().is_empty() { keys.max(SLOTS_FOR_FREE_TURNS) } else { keys };
        // Few tables have less than two blocks.
        let wanted_slots = keys.min(spare / size_of::<[EdgeBlock; 2]>()).clamp(PROBES, MOST_SLOTS);
        let slots = arena.take(wanted_slots.next_power_of_two());
        let blocks = (arena.remaining() / size_of::<EdgeBlock>()).clamp(least_blocks, 1 << 30);
        let ring = arena.take_dirty(blocks);
        let allowance = Allowance::default();
        Self {
            shapes,
            allowance,
            slots,
            ring,
            head: 0,
            spared: 0,
            unfinished: Unfinished::Nothing,
            lap: FIRST_LAP,
            scratch,
            most_points,
            has_gaps,
            reshapings: 0,
        }
    }

    /// Gives every shape its outline. It must have succeeded before a table is asked for, both at
    /// the start and after [`Contacts::spot`].
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn prepare(&mut self, job: &Job<'_>) -> Result<(), Paused> {
        if self.shapes.are_prepared() { Ok(()) } else { self.go_on_preparing(job) }
    }

    #[inline(never)]
    fn go_on_preparing(&mut self, job: &Job<'_>) -> Result<(), Paused> {
        loop {
            if let Unfinished::Shape(progress) = &mut self.unfinished {
                return self.shapes.prepare(job, self.scratch, progress, &mut self.allowance);
            }
            self.unfinished = Unfinished::Shape(prepare::Progress::default());
        }
    }

    /// Gives the parts finer outlines, which must then be prepared, and forgets all tables.
    pub fn refine(&mut self) {
        self.shapes.refine();
        bytemuck::fill_zeroes(self.slots);
        (self.head, self.spared, self.unfinished) = (0, 0, Unfinished::Nothing);
    }

    /// Room for two of any part's outlines, which holds nothing between calls.
    pub fn scratch(&mut self, job: &Job<'_>) -> &mut [Point] {
        self.unfinished = Unfinished::Nothing;
        Arena::new(self.scratch).take_dirty(2 * job.most_points())
    }

    /// The spot of a placement. If no stock shape has its angle, the private shape is given it.
    pub fn spot(
        &mut self,
        job: &Job<'_>,
        placement: &Placement,
        private: Option<u32>,
    ) -> Option<Spot> {
        self.shapes.locate(placement, private).or_else(|| {
            if self.reshapings == MOST_RESHAPINGS {
                self.shapes.renumber();
                bytemuck::fill_zeroes(self.slots);
                self.reshapings = 0;
            }
            let serial = self.shapes.capacity() as u32 + self.reshapings;
            self.reshapings += 1;
            self.unfinished = Unfinished::Nothing;
            self.shapes.reshape(job, (private?, serial), placement, self.scratch);
            self.allowance
                .spend(prepare::PER_POINT * job.part(placement.part()).outline().points().len());
            self.shapes.locate(placement, private)
        })
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn table(&mut self, fixed: Pose, moving: Pose) -> Result<Table<'_>, Paused> {
        // Swapping the parts negates the polygon, and turning both turns it.
        let serials = [self.shapes.of(fixed).serial, self.shapes.of(moving).serial];
        let is_swapped = serials[0] > serials[1];
        let first = select_unpredictable(is_swapped, moving, fixed);
        let second = select_unpredictable(is_swapped, fixed, moving);
        let half_turn = 2 * u32::from(is_swapped);
        let relative =
            Pose::new(second.shape(), second.quarter_turns().wrapping_sub(first.quarter_turns()));
        let (older, newer) = (serials[0].min(serials[1]), serials[0].max(serials[1]));
        let row = u64::from(newer) * u64::from(newer + 1) / 2;
        let key = (row + u64::from(older)) * 4 + u64::from(relative.quarter_turns());
        let mut slot = self.slots[key as usize & (self.slots.len() - 1)];
        if slot.key != key || !self.is_alive(&slot) {
            slot = self.find_or_build(key, first.shape(), relative)?;
        }
        Ok(Table {
            blocks: &self.ring[slot.start as usize..][..slot.block_count.into()],
            quarter_turns: half_turn.wrapping_sub(first.quarter_turns()) & 3,
            shift: slot.shift.into(),
        })
    }

    /// [`Table::depth`] of two spots that overlap. A line may ask for thousands, so it can pause.
    #[inline(always)]
    pub fn depth(&mut self, lanes: impl Lanes, fixed: Spot, moving: Spot) -> Result<u32, Paused> {
        if !lanes.has_vectors() {
            self.allowance.check()?;
        }
        let table = self.table(fixed.pose, moving.pose)?;
        let (depth, blocks) = (table.depth(lanes, moving.at - fixed.at), table.block_count());
        self.spend_on_blocks(lanes, blocks);
        Ok(depth)
    }

    /// Follows a question to a table of so many blocks.
    #[inline(always)]
    pub fn spend_on_blocks(&mut self, lanes: impl Lanes, blocks: usize) {
        const INSTRUCTIONS_PER_BLOCK: usize = 160;
        if !lanes.has_vectors() {
            self.allowance.spend(INSTRUCTIONS_PER_BLOCK * blocks);
        }
    }

    #[inline(always)]
    fn is_alive(&self, slot: &Slot) -> bool {
        slot.lap == self.lap || (slot.lap == self.lap - 1 && slot.start >= self.spared)
    }

    #[inline(never)]
    fn find_or_build(&mut self, key: u64, fixed: u32, moving: Pose) -> Result<Slot, Paused> {
        let mask = self.slots.len() - 1;
        let probes = (0..PROBES).map(|probe| (key as usize).wrapping_add(probe) & mask);
        let mut listed = probes.clone().map(|index| self.slots[index]);
        if let Some(slot) = listed.find(|slot| slot.key == key && self.is_alive(slot)) {
            return Ok(slot);
        }
        let slot = self.build(key, fixed, moving)?;
        let age = |slot: &Slot| self.is_alive(slot).then_some((slot.lap, slot.start));
        let oldest = probes.min_by_key(|&index| age(&self.slots[index]));
        self.slots[oldest.unwrap_or(0)] = slot;
        Ok(slot)
    }

    fn build(&mut self, key: u64, fixed: u32, moving: Pose) -> Result<Slot, Paused> {
        debug_assert!(self.shapes.are_prepared());
        let gap = self.shapes.gap_between(fixed, moving.shape());
        let count = gap.map_or(Ok(0), |gap| self.find_edges(key, fixed, moving, gap))?;
        let (start, block_count) = (self.head, count.div_ceil(LANES));
        self.head += block_count as u32;
        pack(&mut self.ring[start as usize..], count);
        self.allowance.spend(1_000 * count);

        let (a, b) = (self.shapes.bounds(Pose::new(fixed, 0)), self.shapes.bounds(moving));
        let size = (a.width() + b.width()).max(a.height() + b.height()) + 2 * gap.unwrap_or(0) + 4;
        let shift = size.ilog2().saturating_sub(14) as u8;
        Ok(Slot { key, start, lap: self.lap, block_count: block_count as u8, shift })
    }

    /// Leaves them at the head of the ring, and counts them.
    fn find_edges(
        &mut self,
        key: u64,
        fixed: u32,
        moving: Pose,
        gap: Coord,
    ) -> Result<usize, Paused> {
        let outlines = [self.shapes.outline(fixed), self.shapes.outline(moving.shape())];
        let pair = Pair { outlines, quarter_turns: moving.quarter_turns() + 2, gap };
        let mut progress = match core::mem::replace(&mut self.unfinished, Unfinished::Nothing) {
            Unfinished::Table(begun, progress) if begun == key => progress,
            _ => build::Progress::default(),
        };
        loop {
            let (head, arena) = (self.head as usize, &mut Arena::new(self.scratch));
            let edges = bytemuck::cast_slice_mut(&mut self.ring[head..]);
            let mut builder = Builder::new(arena, self.most_points, self.has_gaps, edges);
            let halt = builder.run(&pair, &mut progress, &mut self.allowance);
            self.spared = self.spared.max((head + progress.peak.div_ceil(LANES)) as u32);
            match halt {
                Halt::Done(count) => return Ok(count),
                Halt::Paused => {
                    self.unfinished = Unfinished::Table(key, progress);
                    return Err(Paused);
                }
                Halt::Cramped => self.ring.copy_within(head.., 0),
            }
            (self.head, self.spared, self.lap) = (0, 0, self.lap.wrapping_add(1));
            if self.lap == 0 {
                bytemuck::fill_zeroes(self.slots);
                self.lap = FIRST_LAP;
            }
        }
    }
}
