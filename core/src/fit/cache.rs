//! Keeps lists of words under keys of any length, as many as there is room for.
//!
//! Keys are compared whole, so the room changes only the speed. A full cache starts afresh.

use bytemuck::{Pod, Zeroable};
use core::ops::Range;

use crate::memory::{Arena, Full, List};

/// About the size of a small entry.
const BYTES_PER_SLOT: usize = 128;
/// More slots than this would take longer to clear than they save.
const MOST_SLOTS: usize = 1 << 17;
const MOST_WORDS: usize = 1 << 30;

/// Where a key and the value after it are among the words.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Slot {
    /// The filling of the cache in which they were written; 0 in an unused slot.
    lap: u32,
    key: u32,
    value: u32,
    end: u32,
}

pub(super) struct Cache<'m> {
    slots: &'m mut [Slot],
    words: List<'m, u32>,
    lap: u32,
}

impl<'m> Cache<'m> {
    /// Takes all that is left of the arena, which may be nothing.
    pub fn new(arena: &mut Arena<'m>) -> Self {
        let slots = arena.take((arena.remaining() / BYTES_PER_SLOT).min(MOST_SLOTS));
        let words = arena.list((arena.remaining() / size_of::<u32>()).min(MOST_WORDS));
        Self { slots, words, lap: 1 }
    }

    /// Where the key's value is, until the next insertion.
    pub fn find(&self, key: &[u32]) -> Option<Range<usize>> {
        let slot = self.slots.get(self.slot_of(key)).filter(|slot| slot.lap == self.lap)?;
        let [start, value, end] = [slot.key, slot.value, slot.end].map(|index| index as usize);
        (self.words[start..value] == *key).then_some(value..end)
    }

    pub fn read(&self, place: Range<usize>) -> &[u32] {
        &self.words[place]
    }

    /// Keeps what `write` adds to the words, unless that is too much for an empty cache.
    pub fn insert(
        &mut self,
        key: &[u32],
        write: &dyn Fn(&mut List<u32>) -> Result<(), Full>,
    ) -> Option<Range<usize>> {
        loop {
            let (start, slot) = (self.words.len(), self.slot_of(key));
            if self.words.extend(key.iter().copied()).and_then(|()| write(&mut self.words)).is_ok()
            {
                let place = start + key.len()..self.words.len();
                let [key, value, end] = [start, place.start, place.end].map(|index| index as u32);
                *self.slots.get_mut(slot)? = Slot { lap: self.lap, key, value, end };
                return Some(place);
            }
            self.clear();
            if start == 0 {
                return None;
            }
        }
    }

    fn clear(&mut self) {
        self.words.clear();
        self.lap = self.lap.checked_add(1).unwrap_or_else(|| {
            bytemuck::fill_zeroes(self.slots);
            1
        });
    }

    fn slot_of(&self, key: &[u32]) -> usize {
        const GOLDEN_RATIO: u32 = 0x9e37_79b9;
        let mix = |hash: u32, &word: &u32| (hash.rotate_left(13) ^ word).wrapping_mul(GOLDEN_RATIO);
        ((u64::from(key.iter().fold(0, mix)) * self.slots.len() as u64) >> 32) as usize
    }
}
